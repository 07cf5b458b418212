package defs

import (
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
)

// Pairs makes and takes apart Church pairs by applications that it marks for
// the checker to reduce.
type Pairs struct {
	pair, first, second ast.Def
	// Marked holds the applications made so far.
	Marked map[*ast.Term]bool
}

// NewPairs returns a Pairs with definitions of its own.
func NewPairs() *Pairs {
	ps := &Pairs{Marked: map[*ast.Term]bool{}}
	ps.pair = Anonymous(combinator.Lambda("abs", ps.Apply(ast.NewVar(0), ast.NewVar(2), ast.NewVar(1))))
	ps.first = Anonymous(combinator.Lambda("ab", ast.NewVar(1)))
	ps.second = Anonymous(combinator.Lambda("ab", ast.NewVar(0)))
	return ps
}

// Defs returns the definitions that the terms made by ps use.
func (ps *Pairs) Defs() []ast.Def { return []ast.Def{ps.pair, ps.first, ps.second} }

// Apply is ast.NewApp with each application marked.
func (ps *Pairs) Apply(fun *ast.Term, args ...*ast.Term) *ast.Term {
	for _, arg := range args {
		fun = ast.NewApp(fun, arg)
		ps.Marked[fun] = true
	}
	return fun
}

// Tree returns a balanced tree of pairs whose leaves are items.
func (ps *Pairs) Tree(items ...*ast.Term) *ast.Term {
	if len(items) == 1 {
		return items[0]
	}
	half := len(items) / 2
	return ps.Apply(ast.NewRef(ps.pair.Symbol), ps.Tree(items[:half]...), ps.Tree(items[half:]...))
}

// Select returns the leaf at index of a Tree of count items.
func (ps *Pairs) Select(tree *ast.Term, index, count int) *ast.Term {
	for count > 1 {
		half := count / 2
		if index < half {
			tree, count = ps.Apply(tree, ast.NewRef(ps.first.Symbol)), half
		} else {
			tree, index, count = ps.Apply(tree, ast.NewRef(ps.second.Symbol)), index-half, count-half
		}
	}
	return tree
}

// Bundle moves the bodies of each group of definitions into one new table.
//
//	f = F; g = G  ⇒  t = pair F G; f = t first; g = t second
func Bundle(p *ast.Program, groups ...[]ast.Def) ast.Step {
	pairs := NewPairs()
	q := *p
	q.Defs = slices.Concat(pairs.Defs(), p.Defs)
	selections := map[*ast.Symbol]*ast.Term{}
	for _, group := range groups {
		bodies := make([]*ast.Term, len(group))
		for i, def := range group {
			bodies[i] = def.Body
		}
		table := Anonymous(pairs.Tree(bodies...))
		for i, def := range group {
			selections[def.Symbol] = pairs.Select(ast.NewRef(table.Symbol), i, len(group))
		}
		q.Defs = append(q.Defs, table)
	}
	for i, def := range q.Defs {
		if selection := selections[def.Symbol]; selection != nil {
			q.Defs[i].Body = selection
		}
	}
	return ast.Step{Result: &q, Contract: pairs.Marked}
}
