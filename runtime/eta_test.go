package runtime_test

import (
	"math/rand/v2"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/runtime"
)

func hasEtaRedex(t *ast.Term) bool {
	switch t.Kind() {
	case ast.App:
		return hasEtaRedex(t.Fun()) || hasEtaRedex(t.Arg())
	case ast.Lam:
		b := t.Body()
		return b.Kind() == ast.App && b.Arg().Kind() == ast.Var && b.Arg().Index() == 0 && !testkit.Mentions(b.Fun(), 0) || hasEtaRedex(b)
	}
	return false
}

// expanded wraps random subterms e as (λf.λx.f x) e, which β turns into η-expansions.
func expanded(random *rand.Rand, t *ast.Term) *ast.Term {
	switch t.Kind() {
	case ast.App:
		t = ast.NewApp(expanded(random, t.Fun()), expanded(random, t.Arg()))
	case ast.Lam:
		t = ast.NewLam(nil, expanded(random, t.Body()))
	}
	if random.IntN(3) == 0 {
		return ast.NewApp(ast.NewLam(nil, ast.NewLam(nil, ast.NewApp(ast.NewVar(1), expanded(random, ast.NewVar(0))))), t)
	}
	return t
}

// A normal form without an η-redex is the one βη normal form of all its expansions.
func TestEtaUndoesExpansions(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	shape := testkit.Shape{Leaves: []*ast.Term{ast.NewFree(&ast.Symbol{Name: "x"})}}
	etaSteps := 0
	for range 500 {
		want, ok := testkit.NormalForm(&ast.Program{Main: testkit.RandomTerm(random, 25, shape)}, 2000)
		if !ok || hasEtaRedex(want) {
			continue
		}
		p := &ast.Program{Main: expanded(random, want)}
		long, _ := testkit.NormalForm(p, 1e6)
		if got, err := runtime.EtaNormal(t.Context(), long); err != nil || testkit.Show(got) != testkit.Show(want) {
			t.Fatalf("%s does not become %s (%v)", testkit.Show(long), testkit.Show(want), err)
		}
		for _, strategy := range []runtime.Strategy{runtime.Normal, runtime.Applicative} {
			steps, result, err := stepsOf(t, p, runtime.ReduceOptions{Strategy: strategy, Eta: true})
			if err != nil || testkit.Show(result.Main) != testkit.Show(want) {
				t.Fatalf("%s of %s is not %s (%v)", strategy, testkit.Show(p.Main), testkit.Show(want), err)
			}
			for _, step := range steps {
				if step.Rule == "η" {
					etaSteps++
				}
			}
		}
	}
	if etaSteps < 1000 {
		t.Errorf("only %d η steps were tried", etaSteps)
	}
}

func TestEtaNormalOfADeepTerm(t *testing.T) {
	const depth = 200_000
	term := ast.NewVar(depth)
	for i := range depth {
		term = ast.NewApp(term, ast.NewVar(depth-1-i))
	}
	for range depth + 1 {
		term = ast.NewLam(nil, term)
	}
	if got, err := runtime.EtaNormal(t.Context(), term); err != nil || testkit.Show(got) != "(λ0)" {
		t.Errorf("got another term, or the error %v", err)
	}
}
