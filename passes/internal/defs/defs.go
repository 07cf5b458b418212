// Package defs rearranges definitions for targets that lack recursion, have few
// names, or have no definitions at all.
package defs

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// Anonymous returns a new definition whose name is left to the writer.
func Anonymous(body *ast.Term) ast.Def { return ast.Def{Symbol: &ast.Symbol{}, Body: body} }

// Uses counts the Refs to each definition.
func Uses(g *walk.Guard, p *ast.Program) map[*ast.Symbol]int {
	uses := make(map[*ast.Symbol]int, len(p.Defs))
	count := func(symbol *ast.Symbol) { uses[symbol]++ }
	for _, def := range p.Defs {
		walk.EachRef(g, def.Body, count)
	}
	for _, root := range p.Roots() {
		walk.EachRef(g, root, count)
	}
	return uses
}

// Inline replaces each chosen definition by its body. It offers them in order,
// each with the earlier choices already made in its body, so a chosen one must
// come before every definition that uses it.
func Inline(g *walk.Guard, p *ast.Program, choose func(ast.Def) bool) *ast.Program {
	inlined := map[*ast.Symbol]*ast.Term{}
	var kept []ast.Def
	for _, def := range p.Defs {
		if def.Body = walk.ReplaceRefs(g, def.Body, inlined); choose(def) {
			inlined[def.Symbol] = def.Body
		} else {
			kept = append(kept, def)
		}
	}
	roots := *p
	roots.Defs = nil
	q := walk.MapTerms(&roots, func(t *ast.Term) *ast.Term { return walk.ReplaceRefs(g, t, inlined) })
	q.Defs = kept
	return q
}

// InlineSmall inlines each cheap definition whose copies add at most nodesPerUse
// nodes for each use. The definitions must come in dependency order.
func InlineSmall(g *walk.Guard, p *ast.Program, nodesPerUse int) *ast.Program {
	if len(p.Defs) == 0 {
		return p
	}
	uses, cheap := Uses(g, p), Cheap(g, p)
	return Inline(g, p, func(def ast.Def) bool {
		return cheap[def.Symbol] && (uses[def.Symbol]-1)*def.Body.Size() <= uses[def.Symbol]*nodesPerUse
	})
}
