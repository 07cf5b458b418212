package walk

import (
	"slices"

	"github.com/panlam/panlam/ast"
)

// Visit calls see on each node of t in preorder, with the number of binders
// above it. It skips the children of a node for which see returns false.
func Visit(g *Guard, t *ast.Term, see func(t *ast.Term, depth int) bool) {
	type place struct {
		term  *ast.Term
		depth int
	}
	pending := append(make([]place, 0, 32), place{t, 0})
	for len(pending) > 0 {
		at := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		g.Tick()
		if !see(at.term, at.depth) {
			continue
		}
		switch at.term.Kind() {
		case ast.Lam:
			pending = append(pending, place{at.term.Body(), at.depth + 1})
		case ast.App:
			pending = append(pending, place{at.term.Arg(), at.depth}, place{at.term.Fun(), at.depth})
		}
	}
}

// A Replacer gives the replacement for a node below depth binders, or nil to
// have its children rewritten.
type Replacer func(t *ast.Term, depth int) *ast.Term

// Rewrite rebuilds t from the top down, reusing the nodes that do not change.
func Rewrite(g *Guard, t *ast.Term, replace Replacer) *ast.Term {
	return rewrite(g, t, 0, replace)
}

func rewrite(g *Guard, t *ast.Term, depth int, replace Replacer) *ast.Term {
	if g.Enter() {
		return Continue(g, func() *ast.Term { return rewrite(g, t, depth, replace) })
	}
	defer g.Leave()
	if replacement := replace(t, depth); replacement != nil {
		return replacement
	}
	switch t.Kind() {
	case ast.Lam:
		return WithBody(t, rewrite(g, t.Body(), depth+1, replace))
	case ast.App:
		return WithParts(t, rewrite(g, t.Fun(), depth, replace), rewrite(g, t.Arg(), depth, replace))
	}
	return t
}

// WithBody returns the abstraction lam with another body, or lam itself if the
// body is the same.
func WithBody(lam, body *ast.Term) *ast.Term {
	if body == lam.Body() {
		return lam
	}
	return ast.NewLam(lam.Symbol(), body)
}

// WithParts is WithBody for an application.
func WithParts(app, fun, arg *ast.Term) *ast.Term {
	if fun == app.Fun() && arg == app.Arg() {
		return app
	}
	return ast.NewApp(fun, arg)
}

// Shift adds by to each loose index of t.
func Shift(g *Guard, t *ast.Term, by int) *ast.Term {
	if by == 0 {
		return t
	}
	return Rewrite(g, t, func(t *ast.Term, depth int) *ast.Term {
		switch {
		case t.Loose() <= depth:
			return t
		case t.Kind() == ast.Var:
			return ast.NewVar(t.Index() + by)
		}
		return nil
	})
}

// Substitute returns the contraction of (λ.body) arg.
func Substitute(g *Guard, body, arg *ast.Term) *ast.Term {
	return Rewrite(g, body, func(t *ast.Term, depth int) *ast.Term {
		switch {
		case t.Loose() <= depth:
			return t
		case t.Kind() != ast.Var:
			return nil
		case t.Index() == depth:
			return Shift(g, arg, depth)
		}
		return ast.NewVar(t.Index() - 1)
	})
}

// Spine splits t into a head that is no application and its arguments in order.
func Spine(t *ast.Term) (head *ast.Term, args []*ast.Term) {
	for ; t.Kind() == ast.App; t = t.Fun() {
		args = append(args, t.Arg())
	}
	slices.Reverse(args)
	return t, args
}

// Identical reports whether a and b are the same tree up to the names of
// binders. Refs must have the same Symbol.
func Identical(a, b *ast.Term) bool {
	pending := append(make([][2]*ast.Term, 0, 16), [2]*ast.Term{a, b})
	for len(pending) > 0 {
		a, b := pending[len(pending)-1][0], pending[len(pending)-1][1]
		pending = pending[:len(pending)-1]
		switch {
		case a == b:
		case a.Kind() != b.Kind() || a.Size() != b.Size() || a.Loose() != b.Loose(),
			a.Kind() == ast.Free && a.Name() != b.Name(),
			a.Kind() == ast.Ref && a.Symbol() != b.Symbol():
			return false
		case a.Kind() == ast.Lam:
			pending = append(pending, [2]*ast.Term{a.Body(), b.Body()})
		case a.Kind() == ast.App:
			pending = append(pending, [2]*ast.Term{a.Arg(), b.Arg()}, [2]*ast.Term{a.Fun(), b.Fun()})
		}
	}
	return true
}
