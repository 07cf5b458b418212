// Package lola fits any closed program into LOLA's grammar, which has few
// names, 26 indices, and no abstraction on the left of an application.
package lola

import (
	"cmp"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/defs"
)

const (
	// names counts the symbols that no depth hides: all but the lowercase letters.
	names = 66
	// tableNames are a table and the three definitions that build and read it.
	tableNames = 4
)

// Fit returns the steps that make p writable as LOLA.
func Fit(g *walk.Guard, p *ast.Program) []ast.Step {
	steps := []ast.Step{fitTerms(g, p)}
	if p = steps[0].Result; len(p.Defs) <= names {
		return steps
	}
	uses := defs.Uses(g, p)
	byUse := slices.Clone(p.Defs)
	slices.SortStableFunc(byUse, func(a, b ast.Def) int { return cmp.Compare(uses[b.Symbol], uses[a.Symbol]) })
	return append(steps, tabulate(g, p, byUse[names-tableNames:])...)
}

// tabulate frees the names of some definitions by putting them in one table.
func tabulate(g *walk.Guard, p *ast.Program, nameless []ast.Def) []ast.Step {
	bundled := defs.Bundle(p, nameless)
	bodies := bundled.Result.Bodies()
	selections := make(map[*ast.Symbol]*ast.Term, len(nameless))
	for _, def := range nameless {
		selections[def.Symbol] = bodies[def.Symbol]
	}
	q := walk.MapTerms(bundled.Result, func(t *ast.Term) *ast.Term { return walk.ReplaceRefs(g, t, selections) })
	q.Defs = slices.DeleteFunc(q.Defs, func(def ast.Def) bool { return selections[def.Symbol] != nil })
	return []ast.Step{bundled, {Result: q}}
}
