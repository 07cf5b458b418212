package program

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/walk"
)

// detect tries the readers in turn. The first that yields a closed term, with
// nothing left over, wins; failing that, the one that leaves the fewest names free.
func detect(ctx context.Context, name string, data []byte, options Options) (*Program, error) {
	text, err := grammar.Decode(name, data)
	isText := err == nil && looksLikeText(text.Text)
	if isText && strings.TrimSpace(text.Text) == "" {
		return nil, ast.Diagnose(ast.Invalid, "the file is empty")
	}
	asWritten := options
	asWritten.Close = false
	var chosen *Program
	var fewest int
	var furthest misreading
	for _, f := range format.All {
		if f.StyleOf != "" || f.Has(format.Binary) == isText {
			continue
		}
		source := text
		if !isText {
			source = &ast.Source{Name: name, Text: string(data)}
		}
		p, err := read(ctx, f, source, asWritten)
		if interrupted := walk.Interrupted(ctx); interrupted != nil {
			return nil, interrupted
		}
		if err != nil {
			furthest.consider(f, err)
			continue
		}
		free, err := walk.Free(ctx, p.term)
		if err != nil {
			return nil, err
		}
		if len(free) == 0 && (len(p.term.Input) == 0 || f.Has(format.Binary)) {
			chosen = p
			break
		}
		// Luambda reads nearly any word as a name, but this is a faulty statement.
		isStatement := slices.ContainsFunc(free, func(name *ast.Symbol) bool { return strings.HasSuffix(name.Name, ";") })
		if !isStatement && (chosen == nil || len(free) < fewest) {
			chosen, fewest = p, len(free)
		}
	}
	if chosen == nil {
		return nil, furthest.explain()
	}
	chosen.note(ast.Note, "read as %s, judging by its content", chosen.format.Name).WithCode(ast.CodeFormatGuessed)
	chosen.options = options
	if options.Close {
		return chosen, chosen.close(ctx)
	}
	return chosen, nil
}

// looksLikeText allows for a few bytes of a legacy code page. Packed BLC nearly
// always has control characters.
func looksLikeText(text string) bool {
	sample := []byte(text[:min(len(text), 4096)])
	odd := 0
	for _, r := range bytes.Runes(sample) {
		switch {
		case r == utf8.RuneError:
			odd++
		case unicode.IsControl(r) && !unicode.IsSpace(r):
			return false
		}
	}
	return odd <= len(sample)/8
}

// A misreading is the error of the reader that got furthest into a file.
type misreading struct {
	format *format.Format
	fault  *ast.Diagnostic
}

func (m *misreading) consider(f *format.Format, err error) {
	var d *ast.Diagnostic
	if errors.As(err, &d) && (m.fault == nil || d.Line > m.fault.Line || d.Line == m.fault.Line && d.Column > m.fault.Column) {
		*m = misreading{f, d}
	}
}

func (m *misreading) explain() *ast.Diagnostic {
	d := *m.fault
	d.Message = "the file fits no format; read as " + m.format.Name + ", which gets furthest: " + d.Message
	return d.WithHint("name the format, or give the file its extension").WithCode(ast.CodeNoFormatFits)
}
