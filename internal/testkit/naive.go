package testkit

import (
	"fmt"
	"strings"

	"github.com/panlam/panlam/ast"
)

// A reducer rewrites by substitution, in normal order, without sharing.
type reducer struct {
	bodies map[*ast.Symbol]*ast.Term
	fuel   int
}

// NormalForm returns the normal form of p's main term, or false if it takes
// more than about fuel node visits.
func NormalForm(p *ast.Program, fuel int) (*ast.Term, bool) {
	r := reducer{p.Bodies(), fuel}
	t := r.normal(p.Main)
	return t, r.fuel > 0
}

// Differ reports whether the lazy trees of a and b are seen to differ within
// depth levels, with fuel node visits for each node of either tree.
func Differ(a, b *ast.Program, depth, fuel int) bool {
	left, right := reducer{bodies: a.Bodies()}, reducer{bodies: b.Bodies()}
	var differ func(s, t *ast.Term, depth int) bool
	differ = func(s, t *ast.Term, depth int) bool {
		left.fuel, right.fuel = fuel, fuel
		s, t = left.weakHead(s), right.weakHead(t)
		switch {
		case depth == 0 || left.fuel <= 0 || right.fuel <= 0:
			return false
		case s.Kind() != t.Kind():
			return true
		case s.Kind() == ast.Lam:
			return differ(s.Body(), t.Body(), depth-1)
		case s.Kind() == ast.App:
			return differ(s.Fun(), t.Fun(), depth) || differ(s.Arg(), t.Arg(), depth-1)
		}
		return Show(s) != Show(t)
	}
	return differ(a.Main, b.Main, depth)
}

func (r *reducer) normal(t *ast.Term) *ast.Term {
	t = r.weakHead(t)
	switch {
	case r.fuel <= 0:
		return t
	case t.Kind() == ast.Lam:
		return ast.NewLam(t.Symbol(), r.normal(t.Body()))
	case t.Kind() == ast.App:
		return ast.NewApp(r.normal(t.Fun()), r.normal(t.Arg()))
	}
	return t
}

func (r *reducer) weakHead(t *ast.Term) *ast.Term {
	for r.fuel--; r.fuel > 0; r.fuel-- {
		switch t.Kind() {
		case ast.Ref:
			t = r.bodies[t.Symbol()]
		case ast.App:
			fun := r.weakHead(t.Fun())
			if fun.Kind() != ast.Lam {
				return ast.NewApp(fun, t.Arg())
			}
			t = r.substitute(fun.Body(), t.Arg())
		default:
			return t
		}
	}
	return t
}

func (r *reducer) substitute(body, arg *ast.Term) *ast.Term {
	return r.mapLoose(body, 0, func(index, depth int) *ast.Term {
		if index > depth {
			return ast.NewVar(index - 1)
		}
		return r.mapLoose(arg, 0, func(index, _ int) *ast.Term { return ast.NewVar(index + depth) })
	})
}

func (r *reducer) mapLoose(t *ast.Term, depth int, change func(index, depth int) *ast.Term) *ast.Term {
	r.fuel--
	switch {
	case r.fuel <= 0 || t.Loose() <= depth:
		return t
	case t.Kind() == ast.Lam:
		return ast.NewLam(t.Symbol(), r.mapLoose(t.Body(), depth+1, change))
	case t.Kind() == ast.App:
		return ast.NewApp(r.mapLoose(t.Fun(), depth, change), r.mapLoose(t.Arg(), depth, change))
	}
	return change(t.Index(), depth)
}

// Show prints t with de Bruijn indices, so that terms equal up to the names of
// binders print alike: λx.x y is "(λ(0 y))", and a Ref is "@name".
func Show(t *ast.Term) string {
	var text strings.Builder
	var show func(t *ast.Term)
	show = func(t *ast.Term) {
		switch t.Kind() {
		case ast.Var:
			fmt.Fprint(&text, t.Index())
		case ast.Free:
			text.WriteString(t.Name())
		case ast.Ref:
			text.WriteString("@" + t.Name())
		case ast.Lam:
			text.WriteString("(λ")
			show(t.Body())
			text.WriteString(")")
		case ast.App:
			text.WriteString("(")
			show(t.Fun())
			text.WriteString(" ")
			show(t.Arg())
			text.WriteString(")")
		}
	}
	show(t)
	return text.String()
}

// Mentions reports whether the loose index occurs in t.
func Mentions(t *ast.Term, index int) bool {
	switch t.Kind() {
	case ast.Lam:
		return Mentions(t.Body(), index+1)
	case ast.App:
		return Mentions(t.Fun(), index) || Mentions(t.Arg(), index)
	}
	return t.Kind() == ast.Var && t.Index() == index
}

// ShowProgram is Show for a whole program.
func ShowProgram(p *ast.Program) (text string) {
	for _, def := range p.Defs {
		text += def.Symbol.Name + " = " + Show(def.Body) + "; "
	}
	return text + Show(p.Main)
}
