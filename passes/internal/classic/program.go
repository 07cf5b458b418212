package classic

import (
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

// A Translator takes terms into a Builder, and brings their code out.
type Translator struct {
	*Builder
	guard     *walk.Guard
	constants []*ast.Term
}

// NewTranslator returns a Translator with a Builder of its own.
func NewTranslator(g *walk.Guard, costs Costs, eta bool) *Translator {
	return &Translator{Builder: NewBuilder(costs, eta), guard: g}
}

// Reset forgets all terms, and allows so many cells for new ones.
func (tr *Translator) Reset(room int) {
	tr.Builder.Reset(room)
	tr.constants = tr.constants[:0]
}

// Load returns the code of t, which lies below depth binders and is not so deep as
// to need a guarded walk.
func (tr *Translator) Load(t *ast.Term, depth int) Term {
	tr.guard.Tick()
	switch t.Kind() {
	case ast.Var:
		return tr.Variable(depth - 1 - t.Index())
	case ast.Lam:
		return tr.Abstract(depth, tr.Load(t.Body(), depth+1))
	case ast.App:
		return tr.Apply(tr.Load(t.Fun(), depth), tr.Load(t.Arg(), depth), t.Fun().Kind() == ast.Lam)
	}
	tr.constants = append(tr.constants, t)
	return tr.Constant(len(tr.constants) - 1)
}

// unload returns closed code, and marks each application that has no guard.
func (tr *Translator) unload(t Term, primitives []*ast.Term, marked map[*ast.Term]bool) *ast.Term {
	c := tr.cells[t]
	switch {
	case t < firstFree:
		return primitives[t]
	case c.fun == leaf:
		return tr.constants[c.arg]
	}
	app := ast.NewApp(tr.unload(c.fun, primitives, marked), tr.unload(c.arg, primitives, marked))
	if marked != nil && !c.guarded {
		marked[app] = true
	}
	return app
}

// Unload returns closed code in terms of the given S, K and I.
func (tr *Translator) Unload(t Term, ownS, ownK, ownI *ast.Term) *ast.Term {
	return tr.unload(t, append([]*ast.Term{k: ownK, i: ownI}, slices.Repeat([]*ast.Term{ownS}, int(firstFree-s))...), nil)
}

// A term beyond these is left to a linear method.
const (
	largestTerm = 10_000
	programRoom = 1 << 19
)

// ToSKI returns steps that leave p, which has no definitions, as applications of
// S, K and I, or nil if it is too large.
//
// The checker is to reduce every application of the code but those that stand for
// redexes of the source. So the first step has an S for each choice of guards.
func ToSKI(g *walk.Guard, p *ast.Program, costs Costs, eta bool) []ast.Step {
	if p.Main.Size() > largestTerm {
		return nil
	}
	tr := NewTranslator(g, costs, eta)
	tr.Reset(programRoom)
	code := tr.Load(p.Main, 0)
	if tr.Exhausted() {
		return nil
	}
	guarded, plain, marked := *p, *p, map[*ast.Term]bool{}
	apply := func(fun, arg *ast.Term, guards guard) *ast.Term {
		app := ast.NewApp(fun, arg)
		marked[app] = guards == 0
		return app
	}
	bodies := []*ast.Term{k: combinator.K.Body, i: combinator.I.Body}
	for guards := range guard(firstFree - s) {
		v := ast.NewVar
		bodies = append(bodies, combinator.Lambda("fgx",
			apply(apply(v(2), v(0), guards&guardFun), apply(v(1), v(0), guards&guardArg), guards&guardWhole)))
	}
	var primitives []*ast.Term
	for _, body := range bodies {
		symbol := &ast.Symbol{}
		guarded.Defs, primitives = append(guarded.Defs, ast.Def{Symbol: symbol, Body: body}), append(primitives, ast.NewRef(symbol))
	}
	guarded.Main = tr.unload(code, primitives, marked)
	plain.Defs = []ast.Def{combinator.S, combinator.K, combinator.I}
	plain.Main = tr.Unload(code, ast.NewRef(combinator.S.Symbol), ast.NewRef(combinator.K.Symbol), ast.NewRef(combinator.I.Symbol))
	return []ast.Step{{Result: &guarded, Contract: marked}, {Result: &plain}}
}
