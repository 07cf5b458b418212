package main

import (
	"bytes"
	"context"
	"errors"

	"github.com/panlam/panlam"
)

// A lineFunc turns the term of one line into text, without line breaks inside.
// It prints what it has to say on messages. An error leaves the line empty.
type lineFunc func(ctx context.Context, p *panlam.Program, messages *printer) ([]byte, error)

// eachLine is --lines. It parses each line of s as a program, calls f within
// limits of its own, and emits one line for each, so that the lines of input and
// output stay paired. A bad line does not stop the rest: the error returned is
// then the exit code.
func (f *readFlags) eachLine(ctx context.Context, c *console, s source, emit func([]byte) error, convert lineFunc) error {
	data, err := s.read(ctx, c.in, f.maxSize)
	if err != nil {
		return err
	}
	options := f.options(s)
	if _, known := panlam.FormatOf(s.name); !known && options.Format == "" {
		options.Format = "luambda"
	}
	code, number := exitSuccess, 0
	for line := range bytes.Lines(data) {
		number++
		var result []byte
		if len(bytes.TrimSpace(line)) > 0 {
			err = recovered(func() error {
				ctx, cancel := f.within(ctx)
				defer cancel()
				p, err := panlam.Parse(ctx, s.name, bytes.TrimRight(line, "\r\n"), options)
				if err == nil {
					result, err = convert(ctx, p, c.err)
				}
				return err
			})
			if d := (*panlam.Diagnostic)(nil); errors.As(err, &d) {
				d.File, d.Line, d.Column = s.name, number, max(d.Column, 1)
				c.err.diagnostics(d)
			}
			code = code.worse(exitCodeOf(err))
		}
		if err := emit(append(bytes.TrimSuffix(result, []byte("\n")), '\n')); err != nil {
			return err
		}
	}
	return code.asError()
}
