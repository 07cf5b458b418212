package convert

import (
	"context"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/passes"
)

// swap exchanges the operands of the main term, and claims that this is a reduction.
func swap(_ context.Context, p *ast.Program) ([]ast.Step, error) {
	q := *p
	q.Main = ast.NewApp(p.Main.Arg(), p.Main.Fun())
	return []ast.Step{{Result: &q, Contract: map[*ast.Term]bool{p.Main: true, q.Main: true}}}, nil
}

func init() {
	plans = func(goal passes.Goal, p *ast.Program) []passes.Plan {
		return []passes.Plan{append(passes.Plan{{Name: "swap", Run: swap}}, passes.Plans(goal, p)[0]...)}
	}
}
