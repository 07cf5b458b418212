package trace

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A rule turns a redex into its contractum, and accounts for the change in size.
type rule struct {
	name     string
	arity    int
	contract func(r *reducer, redex *ast.Term) *ast.Term
}

// (λx.b) a  ⇒  b[x := a]
var beta = &rule{name: "β", contract: func(r *reducer, redex *ast.Term) *ast.Term {
	body, arg := redex.Fun().Body(), redex.Arg()
	var uses int64
	walk.Visit(r.guard, body, func(t *ast.Term, depth int) bool {
		if r.spend(1); t.Kind() == ast.Var && t.Index() == depth {
			uses++
		}
		return t.Loose() > depth
	})
	copied := uses * int64(arg.Size()-1)
	r.grow(copied + int64(body.Size()-redex.Size()))
	if arg.Loose() > 0 {
		r.spend(copied)
	}
	return walk.Substitute(r.guard, body, arg)
}}

// name  ⇒  its definition
var delta = &rule{name: "δ", contract: func(r *reducer, redex *ast.Term) *ast.Term {
	body := r.bodies[redex.Symbol()]
	r.grow(int64(body.Size() - 1))
	return body
}}

// Y g  ⇒  g (Y g)
var fixpoint = rewriting("Y", 1, func(x []*ast.Term) *ast.Term { return ast.NewApp(x[0], ast.NewApp(letY, x[0])) })

// name  ⇒  g name, if it was defined as Y g
var namedFixpoint = &rule{name: fixpoint.name, contract: delta.contract}

var combinatorRules = map[*ast.Symbol]*rule{
	// u a  ⇒  a s k
	refU.Symbol(): rewriting("u", 1, func(x []*ast.Term) *ast.Term { return ast.NewApp(x[0], refS, refK) }),
	// k a b  ⇒  a
	refK.Symbol(): rewriting("k", 2, func(x []*ast.Term) *ast.Term { return x[0] }),
	// s a b c  ⇒  a c (b c)
	refS.Symbol(): rewriting("s", 3, func(x []*ast.Term) *ast.Term { return ast.NewApp(x[0], x[2], ast.NewApp(x[1], x[2])) }),
}

func rewriting(name string, arity int, rewrite func(args []*ast.Term) *ast.Term) *rule {
	return &rule{name, arity, func(r *reducer, redex *ast.Term) *ast.Term {
		_, args := walk.Spine(redex)
		contractum := rewrite(args)
		r.grow(int64(contractum.Size() - redex.Size()))
		r.size = max(r.size, int64(contractum.Size()))
		return contractum
	}}
}

// withoutAliases drops each definition that only repeats an earlier one of the
// same name, since unfolding it would show nothing.
func withoutAliases(g *walk.Guard, p *ast.Program) *ast.Program {
	originals := map[*ast.Symbol]*ast.Term{}
	for _, def := range p.Defs {
		if body := def.Body; body.Kind() == ast.Ref && body.Name() == def.Symbol.Name {
			originals[def.Symbol] = walk.ReplaceRefs(g, body, originals)
		}
	}
	return walk.Prune(g, walk.MapTerms(p, func(t *ast.Term) *ast.Term { return walk.ReplaceRefs(g, t, originals) }))
}
