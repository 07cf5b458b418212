package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/batch"
	"github.com/panlam/panlam/internal/exit"
	"github.com/panlam/panlam/internal/files"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/session"
	"github.com/panlam/panlam/internal/wording"

	"github.com/panlam/panlam"
)

// A target is a file to write, or "-" for standard output.
type target struct {
	format *format.Format
	path   string
	// makeFolders is set if the folders on the path are to be made.
	makeFolders bool
}

// label returns how a verdict's line begins.
func (t target) label(s files.Source) string {
	if t.path == "-" {
		return ast.Printable(s.Name) + " -> " + t.format.Name + ": "
	}
	return ast.Printable(s.Name+" -> "+t.path) + ": "
}

func (t target) write(ctx context.Context, c *console, data []byte) error {
	if t.path == "-" {
		return c.Result(data, t.format)
	}
	if folder, _ := filepath.Split(t.path); t.makeFolders && folder != "" {
		if err := os.MkdirAll(folder, 0o777); err != nil {
			return files.Error(t.path, "write", err)
		}
	}
	return c.writeFile(ctx, t.path, data)
}

// convert converts one source to each of its targets, and prints what came of it.
func (f *convertFlags) convert(ctx context.Context, c *console, s files.Source, targets []target) []batch.Record {
	records := make([]batch.Record, len(targets))
	var p *panlam.Program
	screen := session.WithoutRepeats(c)
	for i, t := range targets {
		r := &records[i]
		*r = batch.Record{Source: s.Name, Target: batch.Nullable(t.path), Format: t.format.Name}
		if i > 0 && p == nil && !f.lines {
			r.Error, r.Code = records[0].Error, records[0].Code
			continue
		}
		var err error
		if f.lines {
			err = f.convertLines(ctx, c, s, t, r)
		} else {
			err = f.Do(ctx, s.Name, func(ctx context.Context) (err error) {
				if p == nil {
					p, err = f.load(ctx, c, s)
				}
				if err != nil {
					return err
				}
				return f.convertProgram(ctx, c, screen, p, s, t, r)
			})
		}
		c.fail(r, err)
	}
	if lowering := batch.Lowering(records); lowering != nil {
		fmt.Fprint(c.err, c.err.judgement(ast.Printable(s.Name)+": lowering: ", *lowering, ""))
	}
	return records
}

func (f *convertFlags) translate(ctx context.Context, p *panlam.Program, t target, screen session.Screen) (*panlam.Conversion, error) {
	options := panlam.ConvertOptions{To: t.format.Name, IO: f.toIO, Level: levels[f.level], Eta: f.eta, NoVerify: f.noVerify, Limits: f.limits()}
	conversion, err := panlam.Convert(ctx, p, options)
	if err != nil {
		return nil, err
	}
	screen.Diagnostics(conversion.Notes...)
	if f.verbose {
		for _, pass := range conversion.Passes {
			screen.Say(fmt.Sprintf("%-24s %9d -> %9d nodes %10.3f ms", pass.Name, pass.Before, pass.After, pass.Time.Seconds()*1000))
		}
	}
	return conversion, nil
}

func (f *convertFlags) convertProgram(ctx context.Context, c *console, screen session.Screen, p *panlam.Program, s files.Source, t target, r *batch.Record) error {
	conversion, err := f.translate(ctx, p, t, screen)
	if err != nil {
		return err
	}
	r.Judge(conversion.Judgement, conversion.Lowering, exit.OfConversion(conversion))
	outcome := ", nothing written"
	if r.Code == exit.Success {
		if err := t.write(ctx, c, conversion.Output); err != nil {
			return err
		}
		r.Bytes, outcome = len(conversion.Output), ", "+wording.Count(len(conversion.Output), "byte")
	}
	fmt.Fprint(c.err, c.err.judgement(t.label(s), conversion.Judgement, outcome))
	return nil
}

// convertLines converts each line of s. If any fails, standard output still gets
// the others, but a file gets nothing.
func (f *convertFlags) convertLines(ctx context.Context, c *console, s files.Source, t target, r *batch.Record) error {
	var output []byte
	// Each line that is written has the same verdict.
	terms, verdict := 0, map[bool]panlam.Verdict{false: panlam.Proved, true: panlam.Unverified}[f.noVerify]
	err := f.eachLine(ctx, c, s, func(ctx context.Context, screen session.Screen, p *panlam.Program) ([]byte, error) {
		conversion, err := f.translate(ctx, p, t, screen)
		if err != nil {
			return nil, err
		}
		if code := exit.OfConversion(conversion); code != exit.Success {
			screen.Diagnostics(wording.Invalid(s.Name, "%s (%s)", conversion.Verdict, conversion.Reason))
			return nil, code
		}
		terms, verdict = terms+1, conversion.Verdict
		return conversion.Output, nil
	}, func(line []byte) error {
		output = append(output, line...)
		if len(output) > int(f.maxSize) {
			return wording.Limit(s.Name, "the output would be larger than the limit of %s", wording.Count(int(f.maxSize), "byte")).WithHint("raise the limit with --max-size")
		}
		if t.path == "-" {
			return c.write(line)
		}
		return nil
	})
	if exit.IsCode(err) {
		d := wording.Invalid(s.Name, "not every line could be converted")
		if t.path != "-" {
			d.Message += ", so " + t.path + " was not written"
		}
		c.fail(r, d)
		r.Code = exit.Of(err)
		return nil
	}
	if err == nil && t.path != "-" {
		err = t.write(ctx, c, output)
	}
	if err != nil {
		return err
	}
	judgement := panlam.Judgement{Verdict: verdict, Reason: wording.Count(terms, "term")}
	r.Judge(judgement, nil, exit.Success)
	r.Bytes = len(output)
	fmt.Fprint(c.err, c.err.judgement(t.label(s), judgement, ", "+wording.Count(len(output), "byte")))
	return nil
}
