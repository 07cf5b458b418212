package proof

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// same reports whether the roots of a and b unfold to the same terms, which
// recursion may make infinite. It is Hopcroft and Karp's test for automata: a
// pair met at a definition is assumed equal while its parts are compared.
func same(g *walk.Guard, a, b *ast.Program) bool {
	left, right := newUnfolding(a), newUnfolding(b)
	var pending [][2]*ast.Term
	rightRoots := b.Roots()
	for i, root := range a.Roots() {
		pending = append(pending, [2]*ast.Term{root, rightRoots[i]})
	}
	for len(pending) > 0 {
		s, t := pending[len(pending)-1][0], pending[len(pending)-1][1]
		pending = pending[:len(pending)-1]
		g.Tick()
		if s.Kind() == ast.Ref || t.Kind() == ast.Ref {
			x, y := left.resolve(s), right.resolve(t)
			if x == nil || y == nil {
				return false
			}
			if !merge(&x.class, &y.class) {
				continue
			}
			s, t = x.term, y.term
		}
		switch {
		case s.Kind() != t.Kind(),
			s.Kind() == ast.Var && s.Index() != t.Index(),
			s.Kind() == ast.Free && s.Name() != t.Name():
			return false
		case s.Kind() == ast.Lam:
			pending = append(pending, [2]*ast.Term{s.Body(), t.Body()})
		case s.Kind() == ast.App:
			pending = append(pending, [2]*ast.Term{s.Arg(), t.Arg()}, [2]*ast.Term{s.Fun(), t.Fun()})
		}
	}
	return true
}

// A state is a closed term of one side. Its term is a Ref only if that leads to
// a circle of names (a = b; b = a), and all such circles mean the same.
type state struct {
	class
	term *ast.Term
}

type unfolding struct {
	bodies   map[*ast.Symbol]*ast.Term
	bySymbol map[*ast.Symbol]*state
	byTerm   map[*ast.Term]*state
}

func newUnfolding(p *ast.Program) *unfolding {
	return &unfolding{p.Bodies(), make(map[*ast.Symbol]*state, len(p.Defs)), map[*ast.Term]*state{}}
}

// resolve returns the state that t stands for, or nil if t is open or undefined.
func (u *unfolding) resolve(t *ast.Term) *state {
	if t.Kind() != ast.Ref {
		if t.Loose() == 0 && u.byTerm[t] == nil {
			u.byTerm[t] = &state{term: t}
		}
		return u.byTerm[t]
	}
	if known := u.bySymbol[t.Symbol()]; known != nil {
		return known
	}
	found := &state{term: t}
	for t.Kind() == ast.Ref {
		if known := u.bySymbol[t.Symbol()]; known != nil {
			found.term = known.term
			return found
		}
		u.bySymbol[t.Symbol()] = found
		if t = u.bodies[t.Symbol()]; t == nil || t.Loose() > 0 {
			return nil
		}
	}
	found.term = t
	return found
}
