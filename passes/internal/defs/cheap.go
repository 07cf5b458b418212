package defs

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

// Cheap returns the definitions that are mere functions or data: evaluating one
// again does no more than build it. They must come in dependency order.
func Cheap(g *walk.Guard, p *ast.Program) map[*ast.Symbol]bool {
	cheap, arities := map[*ast.Symbol]bool{}, map[*ast.Symbol]int{}
	// arity is how many arguments t awaits before it does any work, or 0 if it or
	// one of its own arguments may do some already.
	var arity func(t *ast.Term) int
	arity = func(t *ast.Term) (n int) {
		if g.Enter() {
			return walk.Continue(g, func() int { return arity(t) })
		}
		defer g.Leave()
		switch {
		case t.Kind() == ast.Ref:
			return arities[t.Symbol()]
		case t.Kind() != ast.App:
			for ; t.Kind() == ast.Lam; t = t.Body() {
				n++
			}
			return n
		case walk.Identical(t.Fun(), combinator.Y):
			return max(arity(t.Arg())-1, 0)
		case t.Arg().Kind() == ast.App && arity(t.Arg()) == 0:
			return 0
		}
		return max(arity(t.Fun())-1, 0)
	}
	for _, def := range p.Defs {
		arities[def.Symbol] = arity(def.Body)
		cheap[def.Symbol] = arities[def.Symbol] > 0
	}
	return cheap
}
