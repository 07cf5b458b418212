// Package python writes a term as one plain Python expression, or a program as a
// module that evaluates it lazily.
//
// In a module an abstraction is a lambda, and an application is spelled by where
// it stands:
//
//	call(f, a, b)            as the body of a lambda; it pushes a and b, and returns f
//	lazy(f, a, b)            elsewhere; a thunk
//	lazy(lambda: call(…))    in large terms; a thunk that builds nothing until it is forced
//
// A lifted piece of a tall term is a lambda of several parameters, called as
// piece(x, y) where call(…) may stand. No Python call nests in another but that
// one, so the depth of Python's stack is bounded whatever the program does.
package python

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends/internal/emit"
	"github.com/panlam/panlam/backends/internal/naming"
	"github.com/panlam/panlam/internal/walk"
)

const (
	// maxHeight keeps a module within CPython's 200 parentheses, at two a level.
	maxHeight = 80
	// maxEager is about how many nodes are built at once for an argument that may
	// never be needed. Thunks cost less than lambdas, to run and to compile.
	maxEager = 32
)

type moduleWriter struct {
	*emit.Output
	scope *naming.Scope
	// captures counts the parameters of each piece. One with a single parameter
	// is an ordinary function.
	captures map[*ast.Symbol]int
	written  map[*ast.Symbol]bool
	height   int
}

// WriteModule writes the runtime, the definitions and the main term.
func WriteModule(out *emit.Output) {
	out.Reserve(8)
	p := out.Program
	w := moduleWriter{
		Output: out, scope: naming.NewScope(out, &parameterNames),
		captures: map[*ast.Symbol]int{}, written: make(map[*ast.Symbol]bool, len(p.Defs)),
	}
	names := naming.Definitions(out.Guard, p, &definitionNames)
	for i, def := range p.Defs {
		w.scope.Define(def.Symbol, names[i])
		if def.Captures > 1 {
			w.captures[def.Symbol] = def.Captures
		}
	}
	writeRuntime(out)
	for i, def := range p.Defs {
		w.Text(names[i])
		w.Text(" = ")
		w.definition(def)
		w.Byte('\n')
	}
	w.Text("_main = lambda: ")
	w.scope.Begin(p.Main)
	w.body(p.Main)
	w.Text("\n\nif __name__ == \"__main__\":\n    _run(_main)\n")
}

func (w *moduleWriter) definition(def ast.Def) {
	w.scope.Begin(def.Body)
	switch {
	case def.Captures > 1:
		w.piece(def.Body, def.Captures)
	case w.looksAhead(def.Body):
		w.suspend(def.Body)
	default:
		w.operand(def.Body)
	}
	w.written[def.Symbol] = true
}

// looksAhead reports whether t, outside its abstractions, names a definition that
// Python has not reached yet.
func (w *moduleWriter) looksAhead(t *ast.Term) (ahead bool) {
	walk.Visit(w.Guard, t, func(t *ast.Term, _ int) bool {
		ahead = ahead || t.Kind() == ast.Ref && !w.written[t.Symbol()]
		return t.Kind() == ast.App
	})
	return ahead
}

func (w *moduleWriter) piece(t *ast.Term, parameters int) {
	separator := "lambda "
	for range parameters {
		if t.Kind() != ast.Lam {
			w.Refuse("a lifted definition without its parameters")
		}
		w.Text(separator)
		w.Text(w.scope.Bind(true))
		t, separator = t.Body(), ", "
	}
	w.Text(": ")
	if head, args := walk.Spine(t); w.parameters(head) > 0 && w.parameters(head) == len(args) {
		w.suspend(t)
	} else {
		w.body(t)
	}
	for range parameters {
		w.scope.Unbind()
	}
}

// parameters is 0 unless t names a piece.
func (w *moduleWriter) parameters(t *ast.Term) int {
	if t.Kind() != ast.Ref {
		return 0
	}
	return w.captures[t.Symbol()]
}

// body writes t as the result of a lambda.
func (w *moduleWriter) body(t *ast.Term) {
	head, args := walk.Spine(t)
	captured := w.parameters(head)
	switch {
	case len(args) == 0 || len(args) < captured:
		w.operand(head)
	case captured == len(args):
		w.Text(w.scope.Leaf(head))
		w.Byte('(')
		w.operand(args[0])
		w.finishCall(args[1:])
	case captured > 0:
		for range args[captured:] {
			t = t.Fun()
		}
		w.Text("call(")
		w.suspend(t)
		w.finishCall(args[captured:])
	default:
		w.Text("call(")
		w.operand(head)
		w.finishCall(args)
	}
}

func (w *moduleWriter) finishCall(args []*ast.Term) {
	for _, arg := range args {
		w.Text(", ")
		w.operand(arg)
	}
	w.Byte(')')
}

// operand writes an expression that yields t without reducing it.
func (w *moduleWriter) operand(t *ast.Term) {
	w.Guard.Tick()
	if w.height++; w.height > maxHeight {
		w.Refuse("a term this deep in one definition")
	}
	switch {
	case t.Kind() == ast.Lam:
		w.Text("lambda ")
		w.Text(w.scope.Bind(false))
		w.Text(": ")
		w.body(t.Body())
		w.scope.Unbind()
	case t.Kind() == ast.Free || w.parameters(t) > 0:
		w.RefuseNode(t)
	case t.Kind() != ast.App:
		w.Text(w.scope.Leaf(t))
	case w.buildsAtOnce(t):
		head, args := walk.Spine(t)
		w.Text("lazy(")
		w.operand(head)
		w.finishCall(args)
	default:
		w.suspend(t)
	}
	w.height--
}

func (w *moduleWriter) suspend(t *ast.Term) {
	w.Text("lazy(lambda: ")
	w.body(t)
	w.Byte(')')
}

// buildsAtOnce reports whether the application t can go without a suspension. One
// stands wherever the size of a term passes a multiple of maxEager, which cuts
// the term into parts of about that size.
func (w *moduleWriter) buildsAtOnce(t *ast.Term) bool {
	size, largest := t.Size(), 0
	for ; t.Kind() == ast.App; t = t.Fun() {
		largest = max(largest, t.Arg().Size())
	}
	return w.parameters(t) == 0 && max(largest, t.Size())/maxEager == size/maxEager
}
