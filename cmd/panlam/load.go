package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/files"
	"github.com/panlam/panlam/internal/session"
	"github.com/panlam/panlam/internal/wording"
)

// sources returns the arguments and each -e, in the order in which they stand.
func (f *readFlags) sources(args []string) (all []files.Source) {
	for _, arg := range args {
		all = append(all, files.At(arg))
	}
	for i, text := range f.texts.texts {
		name := "<text>"
		if len(f.texts.texts) > 1 {
			name = fmt.Sprintf("<text %d>", i+1)
		}
		all = slices.Insert(all, f.texts.places[i], files.Source{Kind: files.Text, Name: name, Text: text})
	}
	return all
}

// everyFile adds those of --with to the sources, so that no output is written over them.
func (f *readFlags) everyFile(sources ...files.Source) []files.Source {
	for _, path := range f.with {
		sources = append(sources, files.At(path))
	}
	return sources
}

// oneSource returns the source of a command that takes exactly one.
func (f *readFlags) oneSource(cmd *cobra.Command, args []string) (files.Source, error) {
	all := f.sources(args)
	if len(all) != 1 {
		return files.Source{}, usageError(cmd, "%s takes one program (FILE, - or -e TEXT), but got %d", cmd.Name(), len(all))
	}
	return all[0], nil
}

// options returns the options with which to parse s.
func (f *readFlags) options(s files.Source) panlam.ReadOptions {
	options := panlam.ReadOptions{Format: f.from, IO: f.io, Entry: f.entry, Numbers: f.numbers, Close: f.close, MaxSize: int(f.maxSize), With: f.scope}
	options.Typed, options.Imports = s.Kind == files.Text, files.Disk{}
	return options
}

// load reads and parses s, and prints the notes on it.
func (f *readFlags) load(ctx context.Context, c *console, s files.Source) (*panlam.Program, error) {
	data, err := s.Read(ctx, c.in, f.maxSize)
	if err != nil {
		return nil, err
	}
	p, err := panlam.Parse(ctx, s.Name, data, f.options(s))
	if err == nil {
		c.Diagnostics(slices.DeleteFunc(p.Notes(), func(d *panlam.Diagnostic) bool { return f.takesAllTerms && d.Code == ast.CodeOneTermTaken })...)
	}
	return p, err
}

// withProgram loads the one source of a command, and calls work within the limits.
func (f *readFlags) withProgram(cmd *cobra.Command, c *console, args []string, work func(context.Context, *panlam.Program) error) error {
	s, err := f.oneSource(cmd, args)
	if err == nil {
		err = f.loadScope(cmd.Context(), c, s)
	}
	if err != nil {
		return err
	}
	return f.Do(cmd.Context(), s.Name, func(ctx context.Context) error {
		p, err := f.load(ctx, c, s)
		if err != nil {
			return err
		}
		return work(ctx, p)
	})
}

// loadScope reads each --with in turn, for use by the programs.
func (f *readFlags) loadScope(ctx context.Context, c *console, programs ...files.Source) error {
	stdinTaken := slices.Contains(programs, files.At("-"))
	for _, path := range f.with {
		s := files.At(path)
		if s.Kind == files.Stdin && stdinTaken {
			return wording.Invalid("", "standard input can be read only once").WithHint("give --with a file")
		}
		stdinTaken, f.scope = stdinTaken || s.Kind == files.Stdin, cmp.Or(f.scope, new(panlam.Scope))
		if err := f.Do(ctx, s.Name, func(ctx context.Context) error { return f.loadDefinitions(ctx, c, s) }); err != nil {
			return err
		}
	}
	return nil
}

// loadDefinitions adds a file to the scope. Flags such as --from are not about it.
func (f *readFlags) loadDefinitions(ctx context.Context, c *console, s files.Source) error {
	if s.Name == "std" && !isFile(s.Name) {
		f.scope.LoadStandard()
		return nil
	}
	data, err := s.Read(ctx, c.in, f.maxSize)
	if err != nil {
		return err
	}
	notes, err := f.scope.Load(ctx, s.Name, data, panlam.ReadOptions{Numbers: f.numbers, MaxSize: int(f.maxSize), Imports: files.Disk{}})
	c.Diagnostics(notes...)
	return err
}

// eachLine is --lines. Only standard input is read as it comes.
func (f *readFlags) eachLine(ctx context.Context, c *console, s files.Source, convert session.LineFunc, emit func([]byte) error) error {
	lines := session.Lines{Name: s.Name, Options: f.options(s), Bounds: f.Bounds}
	if s.Kind == files.Stdin {
		scanner := session.NewScanner(s.Name, c.in, f.maxSize)
		lines.Next = func() (string, error) {
			ctx, cancel := f.StartClock(ctx)
			defer cancel()
			return files.UnlessStopped(ctx, s.Name, scanner.Next)
		}
		return lines.Each(ctx, c, convert, emit)
	}
	reading, cancel := f.StartClock(ctx)
	defer cancel()
	data, err := s.Read(reading, c.in, f.maxSize)
	if err != nil {
		return err
	}
	lines.Next = session.NewScanner(s.Name, bytes.NewReader(data), f.maxSize).Next
	return lines.Each(ctx, c, convert, emit)
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}
