package partial

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

// A preparer counts occurrences in what the roots reach.
type preparer struct {
	program
	guard  *walk.Guard
	bodies map[*ast.Symbol]*ast.Term
	refs   map[*ast.Symbol]*ast.Term
	// idioms names each short application of primitives, so that it is evaluated once.
	idioms   map[[2]*ast.Term]*ast.Term
	maxIdiom int
	// uses counts the occurrences of each parameter in scope.
	uses []int
}

func prepare(g *walk.Guard, p *ast.Program, maxIdiom int) program {
	r := preparer{guard: g, maxIdiom: maxIdiom, bodies: p.Bodies(), refs: map[*ast.Symbol]*ast.Term{}, idioms: map[[2]*ast.Term]*ast.Term{}}
	r.main = r.mark(p.Main)
	for _, export := range p.Exports {
		r.exports = append(r.exports, r.mark(export))
	}
	for i := 0; i < len(r.defs); i++ {
		if !r.defs[i].isIdiom {
			body := r.mark(r.defs[i].Body)
			r.defs[i].Body = body
		}
	}
	return r.program
}

func (r *preparer) mark(t *ast.Term) *ast.Term {
	if r.guard.Enter() {
		return walk.Continue(r.guard, func() *ast.Term { return r.mark(t) })
	}
	defer r.guard.Leave()
	switch t.Kind() {
	case ast.Var:
		r.uses[len(r.uses)-1-t.Index()]++
	case ast.Lam:
		r.uses = append(r.uses, 0)
		body := r.mark(t.Body())
		return ast.NewLam(occurrences(pop(&r.uses)), body)
	case ast.App:
		fun, arg := r.mark(t.Fun()), r.mark(t.Arg())
		if t.Size() <= r.maxIdiom && r.isCombinator(fun) && r.isCombinator(arg) {
			return r.idiom(fun, arg)
		}
		return walk.WithParts(t, fun, arg)
	case ast.Ref:
		return r.use(t.Symbol())
	}
	return t
}

func (r *preparer) use(symbol *ast.Symbol) *ast.Term {
	ref := r.refs[symbol]
	if ref == nil {
		body := r.bodies[symbol]
		if body == nil {
			walk.Fail(ast.Diagnose(ast.Invalid, "%s has no definition", symbol.Name))
		}
		ref = r.define(definition{Def: ast.Def{Body: body}, origin: symbol, isPrimitive: combinator.IsPrimitive(symbol)})
		r.refs[symbol] = ref
	}
	return r.count(ref)
}

func (r *preparer) isCombinator(t *ast.Term) bool {
	return t.Kind() == ast.Ref && (r.defs[t.Symbol().Offset].isPrimitive || r.defs[t.Symbol().Offset].isIdiom)
}

func (r *preparer) idiom(fun, arg *ast.Term) *ast.Term {
	parts := [2]*ast.Term{fun, arg}
	ref := r.idioms[parts]
	if ref == nil {
		ref = r.define(definition{Def: ast.Def{Body: ast.NewApp(fun, arg)}, isIdiom: true})
		r.idioms[parts] = ref
	}
	return r.count(ref)
}
