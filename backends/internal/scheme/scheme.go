// Package scheme writes a term as one Scheme expression, in which each lambda has one
// parameter and each call one argument.
package scheme

import (
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends/internal/emit"
	"github.com/panlam/panlam/backends/internal/naming"
	"github.com/panlam/panlam/internal/builtin"
	"github.com/panlam/panlam/internal/walk"
)

// maxHeight is what the reader takes, the last parameter list included. Guile 3.0
// overflows its stack only at 26,000, but may need seconds for this many.
const maxHeight = 9_999

// A name that starts with a digit or a sign may be a number.
var spelling = naming.Spelling{
	Allows: func(r rune) bool {
		return r >= '0' && r <= '9' || strings.ContainsRune("_-?!*<>=/", r) || r != 'λ' && naming.IsOldLetter(r)
	},
	Reserves: func(name string) bool {
		return strings.ContainsAny(name[:1], "0123456789-") || builtin.SchemeSyntax(name)
	},
}

type writer struct {
	*emit.Output
	scope *naming.Scope
}

// Write writes the main term on one line.
func Write(out *emit.Output) {
	out.RefuseDefinitions()
	out.Reserve(8)
	main := out.Program.Main
	if main.Height() > maxHeight {
		walk.Fail(ast.Diagnose(ast.Invalid, "scheme cannot hold this term: its parentheses would nest more than 10,000 deep").
			WithHint("the format python is a module, which works at any depth").WithCode(ast.CodeTooDeepForHost))
	}
	w := writer{out, naming.NewScope(out, &spelling)}
	w.scope.Begin(main)
	w.term(main)
	out.Byte('\n')
}

func (w *writer) term(t *ast.Term) {
	w.Guard.Tick()
	switch t.Kind() {
	case ast.Lam:
		w.Text("(lambda (")
		w.Text(w.scope.Bind(false))
		w.Text(") ")
		w.term(t.Body())
		w.scope.Unbind()
		w.Byte(')')
	case ast.App:
		w.Byte('(')
		w.term(t.Fun())
		w.Byte(' ')
		w.term(t.Arg())
		w.Byte(')')
	default:
		naming.RefuseBuiltin(w.Output, t, "Scheme", builtin.Scheme)
		w.Text(w.scope.Leaf(t))
	}
}
