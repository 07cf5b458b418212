package partial

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
)

// These bracket abstractions are written from the literature, and share nothing with ours.

var (
	app, v  = ast.NewApp, ast.NewVar
	s, k, i = ast.NewRef(combinator.S.Symbol), ast.NewRef(combinator.K.Symbol), ast.NewRef(combinator.I.Symbol)
	b       = app(s, app(k, s), k)
	c       = app(s, app(b, b, s), app(k, k))
)

type abstractor func(g *walk.Guard, t *ast.Term) *ast.Term

var abstractors = map[string]struct {
	abstractor
	eta bool
}{
	"Curry":           {oneByOne(false, false), false},
	"Curry with η":    {oneByOne(false, true), true},
	"Turner":          {oneByOne(true, false), false},
	"Turner with η":   {oneByOne(true, true), true},
	"Kiselyov's bulk": {inBulk, false},
}

func oneByOne(withBC, eta bool) abstractor {
	var remove, convert abstractor
	remove = func(g *walk.Guard, t *ast.Term) *ast.Term {
		if !testkit.Mentions(t, 0) {
			return app(k, walk.Shift(g, t, -1))
		}
		if t.Kind() == ast.Var {
			return i
		}
		inFun, inArg := testkit.Mentions(t.Fun(), 0), testkit.Mentions(t.Arg(), 0)
		switch {
		case eta && !inFun && t.Arg().Kind() == ast.Var:
			return walk.Shift(g, t.Fun(), -1)
		case withBC && !inFun:
			return app(b, walk.Shift(g, t.Fun(), -1), remove(g, t.Arg()))
		case withBC && !inArg:
			return app(c, remove(g, t.Fun()), walk.Shift(g, t.Arg(), -1))
		}
		return app(s, remove(g, t.Fun()), remove(g, t.Arg()))
	}
	convert = func(g *walk.Guard, t *ast.Term) *ast.Term {
		return walk.Rewrite(g, t, func(t *ast.Term, _ int) *ast.Term {
			if t.Kind() == ast.Lam {
				return remove(g, convert(g, t.Body()))
			}
			return nil
		})
	}
	return convert
}

// inBulk passes every variable in scope to both parts of each application, by Sₙ.
func inBulk(_ *walk.Guard, t *ast.Term) *ast.Term {
	// ignore returns λx1…λxn.t, and Sₙ₊₁ is B S (B Sₙ f) as a function of f.
	ignore := func(n int, t *ast.Term) *ast.Term {
		for range n {
			t = app(k, t)
		}
		return t
	}
	var convert func(t *ast.Term, depth int) *ast.Term
	convert = func(t *ast.Term, depth int) *ast.Term {
		switch t.Kind() {
		case ast.Var:
			first := i
			for range t.Index() {
				first = app(b, k, first)
			}
			return ignore(depth-1-t.Index(), first)
		case ast.Lam:
			return convert(t.Body(), depth+1)
		case ast.App:
			router := i
			for range depth {
				router = app(b, app(b, s), b, router)
			}
			return app(router, convert(t.Fun(), depth), convert(t.Arg(), depth))
		}
		return ignore(depth, t)
	}
	return convert(t, 0)
}

func (a abstractor) program(g *walk.Guard, p *ast.Program) *ast.Program {
	q := walk.MapTerms(p, func(t *ast.Term) *ast.Term { return a(g, t) })
	q.Defs = append([]ast.Def{combinator.S, combinator.K, combinator.I}, q.Defs...)
	return q
}
