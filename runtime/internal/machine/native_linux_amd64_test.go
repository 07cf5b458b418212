package machine

import (
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/testkit"
)

func TestOnlyLongEvaluationsBecomeNative(t *testing.T) {
	for _, c := range []struct {
		exponent      int
		allowed, want bool
	}{{3, true, false}, {18, true, true}, {18, false, false}} {
		term := ast.NewApp(testkit.Numeral(c.exponent), testkit.Numeral(2), combinator.I.Body, combinator.K.Body)
		m, mains := New(t.Context(), Limits{Memory: 1 << 28, Native: c.allowed}, &ast.Program{Main: term})
		if choice, ok := m.AsChoice(m.Force(mains[0])); !ok || choice != 0 || (m.native != nil) != c.want {
			t.Errorf("%+v: native is %t, and the value is choice %d, %t", c, m.native != nil, choice, ok)
		}
		m.Close()
	}
}
