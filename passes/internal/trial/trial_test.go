package trial

import (
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
)

func TestTrialsTellWhatInliningCosts(t *testing.T) {
	identity := combinator.Lambda("x", ast.NewVar(0))
	costly := ast.NewApp(numeral(200), identity, identity)
	for name, c := range map[string]struct {
		// body is that of the let, whose variable has the index 0.
		body *ast.Term
		want bool
	}{
		"a value used once":           {ast.NewApp(ast.NewVar(0), identity), true},
		"a value used forty times":    {ast.NewApp(numeral(40), combinator.Lambda("x", ast.NewApp(ast.NewVar(1), ast.NewVar(0))), identity), false},
		"a value that no run reaches": {ast.NewApp(bits[0], identity, ast.NewVar(0)), false},
	} {
		let := combinator.Lambda("v", c.body)
		var trials Trials
		if got := trials.AllowInlining(ast.NewApp(let, costly), let); got != c.want {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}
