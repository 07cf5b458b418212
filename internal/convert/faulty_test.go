package convert

import (
	"context"
	"slices"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/budget"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/verdict"
	"github.com/panlam/panlam/passes"
)

func mustParse(t *testing.T, name, text string) *program.Program {
	t.Helper()
	p, err := program.Parse(t.Context(), name, []byte(text), program.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestAFaultyPassHoldsBackTheOutput(t *testing.T) {
	defer func(honest func(passes.Goal, *ast.Program) []passes.Plan) { plans = honest }(plans)
	for text, want := range map[string]verdict.Verdict{`\x\y.x y`: verdict.Different, `(\x.x x x) (\x.x x x) (\y.y)`: verdict.Unknown} {
		plans = func(passes.Goal, *ast.Program) []passes.Plan {
			return []passes.Plan{{{Name: "faulty", Run: func(_ context.Context, p *ast.Program) ([]ast.Step, error) {
				return []ast.Step{{Result: &ast.Program{Main: testkit.Numeral(2)}, Normalise: true}}, nil
			}}}}
		}
		c, err := Convert(t.Context(), mustParse(t, "term.lam", text), Options{To: "luambda", Limits: budget.Limits{MaxSteps: 100_000}})
		if err != nil || !c.Is(want) || c.Output != nil {
			t.Errorf("%s: got %+v, %v, want %v and no output", text, c, err, want)
		}
	}
}

func TestAPassCannotChooseWhichDefinitionIsChecked(t *testing.T) {
	defer func(honest func(passes.Goal, *ast.Program) []passes.Plan) { plans = honest }(plans)
	library := mustParse(t, "library.py", "true = lambda x: lambda y: x\nfalse = lambda x: lambda y: y\nid = lambda x: x\n")
	for name, spoil := range map[string]func(q *ast.Program){
		"two names swapped": func(q *ast.Program) {
			q.Defs[0].Body, q.Defs[1].Body, q.Exports[0], q.Exports[1] = q.Defs[1].Body, q.Defs[0].Body, q.Exports[1], q.Exports[0]
		},
		"a definition that is not in the output": func(q *ast.Program) { q.Exports[0], q.Defs = q.Defs[0].Body, q.Defs[1:] },
	} {
		plans = func(passes.Goal, *ast.Program) []passes.Plan {
			return []passes.Plan{{{Name: name, Run: func(_ context.Context, p *ast.Program) ([]ast.Step, error) {
				q := &ast.Program{Defs: slices.Clone(p.Defs), Main: p.Main, Exports: slices.Clone(p.Exports)}
				spoil(q)
				return []ast.Step{{Result: q}}, nil
			}}}}
		}
		if c, err := Convert(t.Context(), library, Options{To: "lam"}); err != nil || !c.Is(verdict.Unknown) || c.Output != nil {
			t.Errorf("%s: got %+v, %v", name, c, err)
		}
	}
}
