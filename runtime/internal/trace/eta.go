package trace

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// λx.f x  ⇒  f, if x is not in f
var eta = &rule{name: "η", contract: func(r *reducer, redex *ast.Term) *ast.Term {
	r.grow(-3)
	return walk.Shift(r.guard, redex.Body().Fun(), -1)
}}

// etaRule returns eta if that is due, and fits the abstraction in focus.
func (r *reducer) etaRule() *rule {
	body := r.focus.Body()
	if !r.etaIsDue || body.Kind() != ast.App || body.Arg().Kind() != ast.Var || body.Arg().Index() != 0 {
		return nil
	}
	used := false
	walk.Visit(r.guard, body.Fun(), func(t *ast.Term, depth int) bool {
		r.spend(1)
		used = used || t.Kind() == ast.Var && t.Index() == depth
		return !used && t.Loose() > depth
	})
	if used {
		return nil
	}
	return eta
}

// EtaNormal contracts all the η-redexes of t, which has no loose indices, in linear time.
func EtaNormal(g *walk.Guard, t *ast.Term) *ast.Term {
	s := shortener{guard: g}
	return s.renumber(s.shorten(t), 0)
}

// A shortener numbers variables by level, the count of binders above their own. Dropping a
// binder then changes no other variable, and all are renumbered once, at the end.
type shortener struct {
	guard *walk.Guard
	// uses counts the occurrences of each variable in scope.
	uses []int
	// kept holds the levels of the binders that stay, in postorder.
	kept []int
	// newLevels gives, for an old level in scope, the new one.
	newLevels []int
}

func (s *shortener) shorten(t *ast.Term) *ast.Term {
	if s.guard.Enter() {
		return walk.Continue(s.guard, func() *ast.Term { return s.shorten(t) })
	}
	defer s.guard.Leave()
	switch t.Kind() {
	case ast.Var:
		level := len(s.uses) - 1 - t.Index()
		s.uses[level]++
		return ast.NewVar(level)
	case ast.App:
		return walk.WithParts(t, s.shorten(t.Fun()), s.shorten(t.Arg()))
	case ast.Lam:
		level := len(s.uses)
		if s.uses = append(s.uses, 0); level == len(s.newLevels) {
			s.newLevels = append(s.newLevels, 0)
		}
		body := s.shorten(t.Body())
		once := s.uses[level] == 1
		s.uses = s.uses[:level]
		if once && body.Kind() == ast.App && body.Arg().Kind() == ast.Var && body.Arg().Index() == level {
			return body.Fun()
		}
		s.kept = append(s.kept, level)
		return walk.WithBody(t, body)
	}
	return t
}

// renumber turns levels back into indices. It goes from right to left, and so meets the
// binders in the reverse of postorder.
func (s *shortener) renumber(t *ast.Term, depth int) *ast.Term {
	if s.guard.Enter() {
		return walk.Continue(s.guard, func() *ast.Term { return s.renumber(t, depth) })
	}
	defer s.guard.Leave()
	switch t.Kind() {
	case ast.Var:
		return ast.NewVar(depth - 1 - s.newLevels[t.Index()])
	case ast.App:
		arg := s.renumber(t.Arg(), depth)
		return walk.WithParts(t, s.renumber(t.Fun(), depth), arg)
	case ast.Lam:
		last := len(s.kept) - 1
		s.newLevels[s.kept[last]], s.kept = depth, s.kept[:last]
		return walk.WithBody(t, s.renumber(t.Body(), depth+1))
	}
	return t
}
