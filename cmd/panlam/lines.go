package main

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/panlam/panlam"
)

// A lineFunc turns the term of one line into text. It prints what it has to say on
// messages. An error leaves the line empty.
type lineFunc func(ctx context.Context, p *panlam.Program, messages *printer) ([]byte, error)

// commentMarks start a line that holds no term.
var commentMarks = map[string]string{"lam": "--", "lazyk": "#", "ski": "#", "iota": "#", "jot": "#", "python": "#", "pyexpr": "#", "pylambda": "//", "tamago": "//"}

// lineFormats are those in which every term can be written on one line.
var lineFormats = []string{"blc", "iota", "jot", "lam", "lazyk", "luambda", "pyexpr", "ski"}

// fitsOnLines returns an error unless --lines can write the format.
func fitsOnLines(target panlam.Format) error {
	if slices.Contains(lineFormats, target.Name) {
		return nil
	}
	return invalid("", "--lines cannot write %s, whose terms do not fit on a line", target.Name).WithHint("it writes %s", strings.Join(lineFormats, ", "))
}

// eachLine is --lines. It parses each line of s as a program, calls convert within
// limits of its own, and emits one line for each, so that the lines of input and
// output stay paired. A bad line does not stop the rest: the error returned is
// then the exit code.
func (f *readFlags) eachLine(ctx context.Context, c *console, s source, emit func([]byte) error, convert lineFunc) error {
	options := f.options(s)
	if named, known := panlam.FormatOf(s.name); options.Format == "" && known {
		options.Format = named.Name
	} else if options.Format == "" {
		options.Format = "luambda"
	}
	if isBinary(panlam.Format{Name: options.Format}) {
		return invalid(s.name, "--lines cannot read %s, which is binary", options.Format)
	}
	next, err := f.openLines(ctx, c, s)
	if err != nil {
		return err
	}
	place := &linePlacer{file: s.name, said: map[string]bool{}}
	messages := c.err.into(c.err.Writer)
	messages.rewrite = place.rewrite
	code := exitSuccess
	for {
		line, err := next()
		if errors.Is(err, io.EOF) {
			return code.asError()
		} else if err != nil {
			return err
		}
		var result []byte
		if place.number++; holdsTerm(line, options.Format) {
			err := f.bounded(ctx, s.name, func(ctx context.Context) error {
				p, err := panlam.Parse(ctx, s.name, []byte(line), options)
				if err == nil {
					messages.diagnostics(p.Notes()...)
					result, err = convert(ctx, p, messages)
				}
				return err
			})
			if errors.Is(err, context.Canceled) {
				return err
			}
			messages.error(err)
			code = code.worse(exitCodeOf(err))
		}
		if err := emit(onOneLine(result)); err != nil {
			return err
		}
	}
}

// openLines returns a function that gives the lines of s, and then io.EOF. Only
// standard input is read as it comes.
func (f *readFlags) openLines(ctx context.Context, c *console, s source) (func() (string, error), error) {
	if s.kind == stdinSource {
		lines := newLineScanner(s, c.in, f.maxSize)
		return func() (string, error) {
			ctx, cancel := f.within(ctx)
			defer cancel()
			return unlessStopped(ctx, s.name, lines.read)
		}, nil
	}
	ctx, cancel := f.within(ctx)
	defer cancel()
	data, err := s.read(ctx, c.in, f.maxSize)
	return newLineScanner(s, bytes.NewReader(data), f.maxSize).read, err
}

func holdsTerm(line, format string) bool {
	line, mark := strings.TrimSpace(line), commentMarks[format]
	return line != "" && (mark == "" || !strings.HasPrefix(line, mark))
}

// onOneLine joins text of one of the lineFormats, in which a break is a space.
func onOneLine(text []byte) []byte {
	var parts [][]byte
	for part := range bytes.Lines(text) {
		parts = append(parts, bytes.TrimSpace(part))
	}
	return append(bytes.Join(parts, []byte(" ")), '\n')
}

// A linePlacer moves the diagnostics of one line to its place in the file.
type linePlacer struct {
	file   string
	number int
	// said holds the notes that need not be repeated for every line.
	said map[string]bool
}

func (l *linePlacer) rewrite(d panlam.Diagnostic) *panlam.Diagnostic {
	if d.Severity == panlam.Note && d.Line == 0 {
		if l.said[d.Message] {
			return nil
		}
		l.said[d.Message] = true
	}
	d.File, d.Line, d.Column = l.file, l.number, max(d.Column, 1)
	return &d
}
