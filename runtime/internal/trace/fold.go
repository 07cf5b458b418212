package trace

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

// letY names the combinator that a reader puts round a recursive let.
var letY = ast.NewRef(&ast.Symbol{Name: "Y"})

// A folder puts recursion back under names, where a fixpoint combinator would copy
// the whole function into every call.
type folder struct {
	guard  *walk.Guard
	bodies map[*ast.Symbol]*ast.Term
	defs   []ast.Def
}

// folded returns p with its recursion folded, and the names that step by the rule Y.
// A combinator that the author wrote is folded only if written is set.
func folded(g *walk.Guard, p *ast.Program, written bool) (_ *ast.Program, fixpoints map[*ast.Symbol]bool) {
	f := folder{g, p.Bodies(), []ast.Def{{Symbol: letY.Symbol(), Body: combinator.Y}}}
	fixpoints = map[*ast.Symbol]bool{}
	for _, def := range p.Defs {
		switch body := def.Body; {
		case isRecursiveLet(body):
			f.define(def.Symbol, body)
		case written && body.Kind() == ast.App && f.isFixpointCombinator(body.Fun()):
			// name = Y g  ⇒  name = g name
			fixpoints[def.Symbol] = true
			f.add(def.Symbol, ast.NewApp(body.Arg(), ast.NewRef(def.Symbol)))
		default:
			f.add(def.Symbol, body)
		}
	}
	q := *p
	q.Main = walk.Rewrite(g, p.Main, f.foldLet)
	q.Defs = f.defs
	return walk.Prune(g, &q), fixpoints
}

// isRecursiveLet knows a reader's Y by its address, which no term of an author's has.
func isRecursiveLet(t *ast.Term) bool {
	return t.Kind() == ast.App && t.Fun() == combinator.Y && t.Arg().Kind() == ast.Lam
}

// name = Y (λx.e)  ⇒  name = e[x := name]
func (f *folder) define(name *ast.Symbol, let *ast.Term) {
	f.add(name, walk.Substitute(f.guard, let.Arg().Body(), ast.NewRef(name)))
}

func (f *folder) add(name *ast.Symbol, body *ast.Term) {
	body = walk.Rewrite(f.guard, body, f.foldLet)
	f.defs = append(f.defs, ast.Def{Symbol: name, Body: body})
}

// foldLet makes a definition of an inner let. One that uses the variables round it
// cannot be one, so it keeps its Y, as a name.
func (f *folder) foldLet(t *ast.Term, _ int) *ast.Term {
	switch {
	case t == combinator.Y:
		return letY
	case isRecursiveLet(t) && t.Loose() == 0:
		name := &ast.Symbol{Name: t.Arg().Name()}
		f.define(name, t)
		return ast.NewRef(name)
	}
	return nil
}

// fixpointCombinators are Curry's, in both its spellings, and Turing's. Z is not among
// them, since Z g equals g (Z g) only up to η.
var fixpointCombinators = func() []*ast.Term {
	v, app, lambda := ast.NewVar, ast.NewApp, combinator.Lambda
	curry, turing := lambda("x", app(v(1), app(v(0), v(0)))), lambda("xf", app(v(0), app(v(1), v(1), v(0))))
	return []*ast.Term{combinator.Y, lambda("f", app(curry, curry)), app(turing, turing)}
}()

func (f *folder) isFixpointCombinator(t *ast.Term) bool {
	for _, known := range fixpointCombinators {
		if f.unfoldsTo(t, known) {
			return true
		}
	}
	return false
}

// mostAliases ends a chain of names that may be a circle.
const mostAliases = 16

func (f *folder) unfoldsTo(t, small *ast.Term) bool {
	for i := 0; t.Kind() == ast.Ref && i < mostAliases; i++ {
		t = f.bodies[t.Symbol()]
	}
	switch {
	case t.Kind() != small.Kind():
		return false
	case t.Kind() == ast.Lam:
		return f.unfoldsTo(t.Body(), small.Body())
	case t.Kind() == ast.App:
		return f.unfoldsTo(t.Fun(), small.Fun()) && f.unfoldsTo(t.Arg(), small.Arg())
	}
	return t.Index() == small.Index()
}
