package machine

import (
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/testkit"
)

// With Y, each round of the endless list would make its element again.
func TestAKnotIsTiedOnce(t *testing.T) {
	v, app := ast.NewVar, ast.NewApp
	lam := func(body *ast.Term) *ast.Term { return ast.NewLam(nil, body) }
	first, second := combinator.K.Body, lam(lam(v(0)))
	// λx.Knot (λt.λs.s x t), applied to K by a call that the compiler cannot see through.
	cycle := app(lam(app(v(0), first)), lam(app(combinator.Knot, lam(lam(app(v(0), v(2), v(1)))))))
	for _, native := range []bool{false, true} {
		m, roots := New(t.Context(), Limits{Memory: 1 << 24, Native: native, Cramped: true},
			&ast.Program{Main: app(testkit.Numeral(100), lam(app(v(0), second)), cycle)}, &ast.Program{Main: second})
		m.Roots = func(keep func(*Ref)) {
			keep(&roots[0])
			keep(&roots[1])
		}
		roots[0] = m.Force(roots[0])
		if tail := m.Apply(roots[0], roots[1]); tail != roots[0] {
			t.Errorf("native %t: the list is not one cell that leads to itself", native)
		}
		m.Close()
	}
}
