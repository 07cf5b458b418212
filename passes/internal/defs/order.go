package defs

import (
	"cmp"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// MostUsedLast puts the definitions, which must come in dependency order, in
// another such order. Once they are bound, the most used have the smallest indices.
func MostUsedLast(g *walk.Guard, p *ast.Program) *ast.Program {
	uses := Uses(g, p)
	// A definition cannot come later than one that uses it.
	rank := make(map[*ast.Symbol]int, len(p.Defs))
	for _, def := range p.Defs {
		rank[def.Symbol] = uses[def.Symbol]
	}
	for _, def := range slices.Backward(p.Defs) {
		walk.EachRef(g, def.Body, func(used *ast.Symbol) { rank[used] = min(rank[used], rank[def.Symbol]) })
	}
	q := *p
	q.Defs = slices.Clone(p.Defs)
	slices.SortStableFunc(q.Defs, func(a, b ast.Def) int { return cmp.Compare(rank[a.Symbol], rank[b.Symbol]) })
	return &q
}
