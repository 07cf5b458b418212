package share

import (
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A subterm stands for all that are equal to it.
type subterm struct {
	shape
	first *ast.Term
	uses  int
	// term is what stands in its place in the result.
	term *ast.Term
}

type shape struct {
	kind        ast.Kind
	index       int
	symbol      *ast.Symbol
	left, right *subterm
}

type catalogue struct {
	guard    *walk.Guard
	byShape  map[shape]*subterm
	subterms []*subterm // each after its parts
}

func (c *catalogue) intern(t *ast.Term) *subterm {
	if c.guard.Enter() {
		return walk.Continue(c.guard, func() *subterm { return c.intern(t) })
	}
	defer c.guard.Leave()
	key := shape{kind: t.Kind()}
	switch t.Kind() {
	case ast.Var:
		key.index = t.Index()
	case ast.Lam:
		key.left = c.intern(t.Body())
	case ast.App:
		key.left, key.right = c.intern(t.Fun()), c.intern(t.Arg())
	default:
		key.symbol = t.Symbol()
	}
	s := c.byShape[key]
	if s == nil {
		s = &subterm{shape: key, first: t}
		c.byShape[key], c.subterms = s, append(c.subterms, s)
	}
	return s
}

// Closed gives a definition to each closed subterm that is cheaper to name than to
// repeat, if a definition and each use of it cost as much as so many nodes.
func Closed(g *walk.Guard, p *ast.Program, definitionCost, useCost int) *ast.Program {
	c := &catalogue{guard: g, byShape: make(map[shape]*subterm, walk.Size(p)/4)}
	roots := map[*ast.Term]*subterm{}
	walk.MapTerms(p, func(t *ast.Term) *ast.Term {
		roots[t] = c.intern(t)
		roots[t].uses++
		return t
	})
	worthNaming := func(s *subterm, t *ast.Term) bool {
		return t.Loose() == 0 && (s.uses-1)*t.Size() > definitionCost+s.uses*useCost
	}
	for _, s := range slices.Backward(c.subterms) {
		copies := s.uses
		if worthNaming(s, s.first) {
			copies = 1
		}
		for _, part := range []*subterm{s.left, s.right} {
			if part != nil {
				part.uses += copies
			}
		}
	}
	var added []ast.Def
	for _, s := range c.subterms {
		switch s.term = s.first; s.kind {
		case ast.Lam:
			s.term = walk.WithBody(s.first, s.left.term)
		case ast.App:
			s.term = walk.WithParts(s.first, s.left.term, s.right.term)
		}
		if worthNaming(s, s.term) {
			added = append(added, ast.Def{Symbol: &ast.Symbol{}, Body: s.term})
			s.term = ast.NewRef(added[len(added)-1].Symbol)
		}
	}
	if len(added) == 0 {
		return p
	}
	return withDefinitions(g, walk.MapTerms(p, func(t *ast.Term) *ast.Term { return roots[t].term }), added)
}
