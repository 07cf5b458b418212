// Package lola reads LOLA: one function a line, one character a token, de Bruijn
// indices as lowercase letters, and application as a postfix comma. Functions
// come in any order and may be recursive.
package lola

import (
	"unicode/utf8"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/assemble"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

// argument is the kind of frame for an argument that begins with a symbol.
const argument scan.Kind = ','

type reader struct {
	*assemble.Builder
	refs [utf8.RuneSelf]*ast.Term
}

// Read fills in b's program.
func Read(b *assemble.Builder) {
	parsed, err := lines.Parse(b.Source, &lexer{Cursor: scan.Cursor{Source: b.Source}})
	if err != nil {
		walk.Fail(err)
	}
	if len(parsed.Functions) == 0 {
		walk.Fail(b.Source.Errorf(0, "the program has no functions").WithHint("a line that begins with a space is a comment"))
	}
	r := reader{Builder: b}
	r.declare(parsed.Functions)
	for _, f := range parsed.Functions {
		body := r.readBody(f.Body, f.Pos.Offset+len(f.Name))
		if f.Name == "" {
			b.Program.Main = body
		} else {
			b.Define(r.refs[f.Name[0]], body, true)
		}
	}
}

func (r *reader) declare(functions []function) {
	first := map[string]int{}
	for _, f := range functions {
		if offset, seen := first[f.Name]; seen {
			line := r.Source.Errorf(offset, "").Line
			if f.Name != "" {
				r.Failf(f.Pos.Offset, "the function %s is already defined on line %d", scan.Quote(f.Name), line)
			}
			walk.Fail(r.Source.Errorf(f.Pos.Offset, "a second main function; the first is on line %d", line).
				WithHint("a definition has two more symbols than commas, and a space begins a comment"))
		}
		first[f.Name] = f.Pos.Offset
		if f.Name != "" {
			r.refs[f.Name[0]] = assemble.NewRef(scan.Token{Text: f.Name, Offset: f.Pos.Offset})
		}
	}
}

func (r *reader) readBody(text string, start int) *ast.Term {
	r.Term = nil
	for i := range len(text) {
		r.Reach(start + i)
		switch c := text[i]; c {
		case '\\':
			r.Open(assemble.Lambda, nil)
		case ',':
			if !r.apply() {
				r.Failf(start+i, "this comma has no function and argument to apply")
			}
		default:
			if r.Term != nil {
				r.Open(argument, nil)
			}
			r.Add(r.symbol(c, start+i))
		}
	}
	if r.Term == nil {
		r.Failf(start+len(text), "an abstraction has no body")
	}
	if r.apply() {
		walk.Fail(r.Source.Errorf(start+len(text), "a comma is missing").WithHint("each argument is followed by a comma, and a space begins a comment"))
	}
	return r.Term
}

// apply closes frames up to the first that is an argument, and reports whether
// there was one.
func (r *reader) apply() bool {
	for r.Term != nil && r.Inside() != assemble.Outside {
		t := r.Close()
		isArgument := r.Term != nil
		if r.Add(t); isArgument {
			return true
		}
	}
	return false
}

func (r *reader) symbol(c byte, offset int) *ast.Term {
	if index := int(c) - 'a'; index >= 0 && c <= 'z' && index < r.Depth() {
		return ast.NewVar(index)
	}
	if r.refs[c] == nil {
		fault := r.Source.Errorf(offset, "unknown function %s", scan.Quote(string(rune(c))))
		if c >= 'a' && c <= 'z' {
			fault = fault.WithHint("as a variable it needs %d enclosing abstractions, and has %d", c-'a'+1, r.Depth())
		}
		walk.Fail(fault)
	}
	return r.refs[c]
}
