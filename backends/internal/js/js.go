// Package js writes a term as one JavaScript expression of arrow functions and calls.
package js

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends/internal/emit"
	"github.com/panlam/panlam/backends/internal/naming"
	"github.com/panlam/panlam/internal/builtin"
	"github.com/panlam/panlam/internal/walk"
)

// What each level takes of Node's stack, in hundred-thousandths. Node 20 manages 1,065
// functions, 1,379 arguments, 648 functions in parentheses or 4,808 chained calls.
const (
	inFunction = 94
	inArgument = 73
	inGroup    = 61
	inCallee   = 21
	// maxStack leaves a tenth for the code that will stand around the expression.
	maxStack = 90_000
)

// isKeyword has those of modules and strict code too, and the names that cannot be bound there.
var isKeyword = builtin.Words(`arguments async await break case catch class const continue debugger default delete do else
	enum eval export extends false finally for function if implements import in instanceof interface let new null package
	private protected public return static super switch this throw true try typeof undefined var void while with yield`)

var spelling = naming.Spelling{
	Allows:   func(r rune) bool { return r == '_' || r == '$' || r >= '0' && r <= '9' || naming.IsOldLetter(r) },
	Reserves: func(name string) bool { return name[0] >= '0' && name[0] <= '9' || isKeyword(name) },
}

type writer struct {
	*emit.Output
	scope *naming.Scope
}

// Write writes the main term on one line.
func Write(out *emit.Output) {
	out.RefuseDefinitions()
	out.Reserve(8)
	w := writer{out, naming.NewScope(out, &spelling)}
	w.scope.Begin(out.Program.Main)
	w.term(out.Program.Main, 0)
	out.Byte('\n')
}

func (w *writer) term(t *ast.Term, stack int) {
	w.Guard.Tick()
	switch {
	case stack > maxStack:
		walk.Fail(ast.Diagnose(ast.Invalid, "js cannot hold this term: it would nest more deeply than Node can parse").
			WithHint("the format python is a module, which works at any depth").WithCode(ast.CodeTooDeepForHost))
	case t.Kind() == ast.Lam:
		w.Text(w.scope.Bind(false))
		w.Text(" => ")
		w.term(t.Body(), stack+inFunction)
		w.scope.Unbind()
	case t.Kind() != ast.App:
		naming.RefuseBuiltin(w.Output, t, "JavaScript", builtin.JavaScript)
		w.Text(w.scope.Leaf(t))
	case t.Fun().Kind() == ast.Lam:
		w.enclose(t.Fun(), stack+inGroup)
		w.enclose(t.Arg(), stack+inArgument)
	default:
		w.term(t.Fun(), stack+inCallee)
		w.enclose(t.Arg(), stack+inArgument)
	}
}

func (w *writer) enclose(t *ast.Term, stack int) {
	w.Byte('(')
	w.term(t, stack)
	w.Byte(')')
}
