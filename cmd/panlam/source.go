package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/panlam/panlam"
)

// A source is where a program comes from: a FILE, - or -e TEXT.
type source struct {
	kind sourceKind
	// name is the path of a file, and what messages call any source.
	name string
	text string
}

type sourceKind uint8

const (
	fileSource sourceKind = iota
	stdinSource
	textSource
)

func sourceAt(path string) source {
	if path == "-" {
		return source{kind: stdinSource, name: "<stdin>"}
	}
	return source{name: path}
}

func (s source) isFolder() bool { return s.kind == fileSource && isFolder(s.name) }

// sources returns the arguments and each -e, in the order in which they stand.
func (f *readFlags) sources(args []string) (all []source) {
	for _, arg := range args {
		all = append(all, sourceAt(arg))
	}
	for i, text := range f.texts.texts {
		name := "<text>"
		if len(f.texts.texts) > 1 {
			name = fmt.Sprintf("<text %d>", i+1)
		}
		all = slices.Insert(all, f.texts.places[i], source{textSource, name, text})
	}
	return all
}

// oneSource returns the source of a command that takes exactly one.
func (f *readFlags) oneSource(cmd *cobra.Command, args []string) (source, error) {
	all := f.sources(args)
	if len(all) != 1 {
		return source{}, usageError(cmd, "%s takes one program (FILE, - or -e TEXT), but got %d", cmd.Name(), len(all))
	}
	return all[0], nil
}

// load reads and parses s, and prints the notes on it.
func (f *readFlags) load(ctx context.Context, c *console, s source) (*panlam.Program, error) {
	data, err := s.read(ctx, c.in, f.maxSize)
	if err != nil {
		return nil, err
	}
	p, err := panlam.Parse(ctx, s.name, data, f.options(s))
	if err != nil {
		return nil, err
	}
	c.err.diagnostics(p.Notes()...)
	return p, nil
}

// read returns the bytes of s. A file whose size is known to be over the limit is
// not read at all.
func (s source) read(ctx context.Context, stdin io.Reader, limit byteSize) ([]byte, error) {
	switch s.kind {
	case textSource:
		return []byte(s.text), nil
	case stdinSource:
		return unlessStopped(ctx, s.name, func() ([]byte, error) { return s.readUpTo(stdin, 0, limit) })
	}
	info, err := os.Stat(s.name)
	switch {
	case err != nil:
		return nil, fileError(s.name, "read", err)
	case info.IsDir():
		return nil, invalid(s.name, "this is a folder, not a file")
	case info.Size() > int64(limit):
		return nil, s.tooLarge(limit)
	}
	readFile := func() ([]byte, error) {
		file, err := os.Open(s.name)
		if err != nil {
			return nil, fileError(s.name, "read", err)
		}
		data, err := s.readUpTo(file, info.Size(), limit)
		return data, errors.Join(err, file.Close())
	}
	if info.Mode().IsRegular() {
		return readFile()
	}
	return unlessStopped(ctx, s.name, readFile)
}

func (s source) readUpTo(r io.Reader, expected int64, limit byteSize) ([]byte, error) {
	data := bytes.NewBuffer(make([]byte, 0, expected+bytes.MinRead))
	switch n, err := data.ReadFrom(io.LimitReader(r, int64(limit)+1)); {
	case err != nil:
		return nil, fileError(s.name, "read", err)
	case n > int64(limit):
		return nil, s.tooLarge(limit)
	}
	return data.Bytes(), nil
}

func (s source) tooLarge(limit byteSize) error {
	return invalid(s.name, "the file is larger than the limit of %s", count(int(limit), "byte")).WithHint("raise it with --max-size")
}

// unlessStopped waits for a call that may block, for as long as ctx lasts.
func unlessStopped[T any](ctx context.Context, file string, call func() (T, error)) (T, error) {
	var result, none T
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = call()
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
	}
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return none, &panlam.Diagnostic{Severity: panlam.Limit, File: file, Message: "the time limit was reached", Hint: "raise it with --timeout"}
	}
	return none, ctx.Err()
}

// withProgram loads the one source of a command, and calls work within the limits.
func (f *readFlags) withProgram(cmd *cobra.Command, c *console, args []string, work func(context.Context, *panlam.Program) error) error {
	s, err := f.oneSource(cmd, args)
	if err != nil {
		return err
	}
	return f.bounded(cmd.Context(), s.name, func(ctx context.Context) error {
		p, err := f.load(ctx, c, s)
		if err != nil {
			return err
		}
		return work(ctx, p)
	})
}

// fileError words a failure of the system to read or write a file.
func fileError(name, verb string, err error) error {
	var pathErr *fs.PathError
	var linkErr *os.LinkError
	switch {
	case isClosedPipe(err):
		return err
	case errors.As(err, &pathErr):
		err = pathErr.Err
	case errors.As(err, &linkErr):
		err = linkErr.Err
	}
	return invalid(name, "cannot %s: %v", verb, err)
}
