package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/panlam/panlam"
)

// A target is a file to write, or "-" for standard output.
type target struct {
	format panlam.Format
	path   string
	// mirrored is set if the folders on the path are to be made.
	mirrored bool
}

// label returns how a verdict's line begins.
func (t target) label(s source) string {
	if t.path == "-" {
		return printable(s.name) + " -> " + t.format.Name + ": "
	}
	return printable(s.name+" -> "+t.path) + ": "
}

func (t target) write(ctx context.Context, c *console, data []byte) error {
	if t.path == "-" {
		return c.writeResult(data, t.format)
	}
	if folder, _ := filepath.Split(t.path); t.mirrored && folder != "" {
		if err := os.MkdirAll(folder, 0o777); err != nil {
			return fileError(t.path, "write", err)
		}
	}
	return c.writeFile(ctx, t.path, data)
}

// convert converts one source to each of its targets, and prints what came of it.
func (f *convertFlags) convert(ctx context.Context, c *console, s source, targets []target) []record {
	records := make([]record, len(targets))
	var p *panlam.Program
	for i, t := range targets {
		r := &records[i]
		*r = record{Source: s.name, Target: nullable(t.path), Format: t.format.Name}
		if i > 0 && p == nil && !f.lines {
			r.Error, r.code = records[0].Error, records[0].code
			continue
		}
		var err error
		if f.lines {
			err = f.convertLines(ctx, c, s, t, r)
		} else {
			err = f.bounded(ctx, s.name, func(ctx context.Context) (err error) {
				if p == nil {
					if p, err = f.load(ctx, c, s); err != nil {
						return err
					}
				}
				return f.convertProgram(ctx, c, p, s, t, r)
			})
		}
		if err != nil {
			c.err.error(err)
			r.fail(err)
		}
	}
	return records
}

func (f *convertFlags) translate(ctx context.Context, p *panlam.Program, t target, messages *printer) (*panlam.Conversion, error) {
	options := panlam.ConvertOptions{To: t.format.Name, Level: levels[f.level], Eta: f.eta, NoVerify: f.noVerify, Limits: f.limits()}
	conversion, err := panlam.Convert(ctx, p, options)
	if err != nil {
		return nil, err
	}
	messages.diagnostics(conversion.Notes...)
	if f.verbose {
		for _, pass := range conversion.Passes {
			fmt.Fprintf(messages, "%-24s %9d -> %9d nodes %10.3f ms\n", pass.Name, pass.Before, pass.After, float64(pass.Time)/float64(time.Millisecond))
		}
	}
	return conversion, nil
}

func (f *convertFlags) convertProgram(ctx context.Context, c *console, p *panlam.Program, s source, t target, r *record) error {
	conversion, err := f.translate(ctx, p, t, c.err)
	if err != nil {
		return err
	}
	r.judge(conversion.Judgement, conversion.Lowering, conversionCode(conversion))
	outcome := ", nothing written"
	if r.code == exitSuccess {
		if err := t.write(ctx, c, conversion.Output); err != nil {
			return err
		}
		r.Bytes, outcome = len(conversion.Output), ", "+count(len(conversion.Output), "byte")
	}
	c.err.judgement(t.label(s), conversion.Judgement, outcome)
	if conversion.Lowering != nil {
		c.err.judgement(printable(s.name)+": lowering: ", *conversion.Lowering, "")
	}
	return nil
}

// convertLines converts each line of s. If any fails, standard output still gets
// the others, but a file gets nothing.
func (f *convertFlags) convertLines(ctx context.Context, c *console, s source, t target, r *record) error {
	var output []byte
	collect := func(line []byte) error {
		if output = append(output, line...); len(output) > int(f.maxSize) {
			return &panlam.Diagnostic{Severity: panlam.Limit, File: s.name, Hint: "raise the limit with --max-size",
				Message: "the output would be larger than the limit of " + count(int(f.maxSize), "byte")}
		}
		if t.path == "-" {
			return c.write(line)
		}
		return nil
	}
	terms, verdict := 0, panlam.Proved
	if f.noVerify {
		verdict = panlam.Unverified
	}
	err := f.eachLine(ctx, c, s, collect, func(ctx context.Context, p *panlam.Program, messages *printer) ([]byte, error) {
		conversion, err := f.translate(ctx, p, t, messages)
		if err != nil {
			return nil, err
		}
		code := conversionCode(conversion)
		if code != exitSuccess {
			messages.diagnostics(invalid(s.name, "%s (%s)", conversion.Verdict, conversion.Reason))
			return nil, code
		}
		if terms++; conversion.Verdict == panlam.Tested {
			verdict = panlam.Tested
		}
		return conversion.Output, nil
	})
	if err != nil && !isExitCode(err) {
		return err
	}
	if err == nil && t.path != "-" {
		if err := t.write(ctx, c, output); err != nil {
			return err
		}
	}
	if err != nil {
		d := invalid(s.name, "not every line could be converted")
		if t.path != "-" {
			d.Message += ", so " + t.path + " was not written"
		}
		c.err.diagnostics(d)
		r.fail(d)
		r.code = exitCodeOf(err)
		return nil
	}
	judgement := panlam.Judgement{Verdict: verdict, Reason: count(terms, "term")}
	r.judge(judgement, nil, exitSuccess)
	r.Bytes = len(output)
	c.err.judgement(t.label(s), judgement, ", "+count(len(output), "byte"))
	return nil
}

func conversionCode(c *panlam.Conversion) exitCode {
	switch {
	case c.Verdict == panlam.Different || c.Lowering != nil && c.Lowering.Verdict == panlam.Different:
		return exitDifferent
	case c.Verdict == panlam.Unknown:
		return exitUndecided
	}
	return exitSuccess
}
