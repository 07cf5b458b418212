package session

import (
	"bytes"
	"context"
	"errors"
	"io"
	"strings"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/internal/exit"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/watchdog"
	"github.com/panlam/panlam/internal/wording"
)

// FitsOnLines returns an error unless every term can be written on one line of the format.
func FitsOnLines(target *format.Format) error {
	if target.Has(format.OneLine) {
		return nil
	}
	fitting := format.Names(func(f *format.Format) bool { return f.Has(format.OneLine) })
	return wording.Invalid("", "--lines cannot write %s, whose terms do not fit on a line", target.Name).WithHint("it writes %s", strings.Join(fitting, ", "))
}

// Lines is a text with a program on each line.
type Lines struct {
	Name    string
	Options panlam.ReadOptions
	// Bounds hold for each line.
	Bounds watchdog.Bounds
	// Next gives the lines, and then io.EOF.
	Next func() (string, error)
}

// A LineFunc turns the term of one line into text. An error leaves the line empty.
type LineFunc func(context.Context, Screen, *panlam.Program) ([]byte, error)

// Each emits one line for each, so that the lines of input and output stay paired. A
// bad line does not stop the rest: the error returned is then an exit.Code.
func (l Lines) Each(ctx context.Context, screen Screen, convert LineFunc, emit func([]byte) error) error {
	f, err := format.Of(l.Name), error(nil)
	if l.Options.Format != "" {
		f, err = format.Named(l.Options.Format)
	}
	switch {
	case err != nil:
		return err
	case f == nil:
		f, l.Options.Typed = format.Handwritten, true
	case f.Has(format.Binary):
		return wording.Invalid(l.Name, "--lines cannot read %s, which is binary", f.Name)
	default:
		l.Options.Format = f.Name
	}
	placer, code := &linePlacer{Screen: screen, file: l.Name, said: map[string]bool{}}, exit.Success
	for {
		line, err := l.Next()
		if errors.Is(err, io.EOF) {
			return code.AsError()
		} else if err != nil {
			return err
		}
		placer.number++
		var result []byte
		if f.HoldsTerm(line) {
			result, err = l.convert(ctx, placer, line, convert)
		}
		var d *panlam.Diagnostic
		if errors.As(err, &d) {
			placer.Diagnostics(d)
		} else if err != nil && !exit.IsCode(err) {
			return err
		}
		code = code.Worse(exit.Of(err))
		if err := emit(onOneLine(result)); err != nil {
			return err
		}
	}
}

func (l Lines) convert(ctx context.Context, screen Screen, line string, convert LineFunc) (result []byte, err error) {
	err = l.Bounds.Do(ctx, l.Name, func(ctx context.Context) error {
		p, err := panlam.Parse(ctx, l.Name, []byte(line), l.Options)
		if err == nil {
			screen.Diagnostics(p.Notes()...)
			result, err = convert(ctx, screen, p)
		}
		return err
	})
	return result, err
}

// onOneLine joins text of a format in which a break is a space.
func onOneLine(text []byte) []byte {
	var parts [][]byte
	for part := range bytes.Lines(text) {
		parts = append(parts, bytes.TrimSpace(part))
	}
	return append(bytes.Join(parts, []byte(" ")), '\n')
}

// A linePlacer moves the diagnostics of one line to its place in the file.
type linePlacer struct {
	Screen
	file   string
	number int
	// said holds the notes that need not be repeated for every line.
	said map[string]bool
}

func (l *linePlacer) Diagnostics(all ...*panlam.Diagnostic) {
	for _, d := range all {
		if d.Severity == panlam.Note && d.Line == 0 {
			if l.said[d.Message] {
				continue
			}
			l.said[d.Message] = true
		}
		placed := *d
		placed.File, placed.Line, placed.Column = l.file, l.number, max(d.Column, 1)
		l.Screen.Diagnostics(&placed)
	}
}
