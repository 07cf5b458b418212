package runtime_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/runtime"
)

var betaStrategies = []runtime.Strategy{runtime.Normal, runtime.Applicative, runtime.ByName, runtime.ByValue, runtime.Head}

// nextRedex is each strategy as a textbook defines it. It returns the redex, or nil.
func nextRedex(strategy runtime.Strategy, t *ast.Term) *ast.Term {
	eager := strategy == runtime.Applicative || strategy == runtime.ByValue
	switch {
	case t.Kind() == ast.Lam && strategy != runtime.ByName && strategy != runtime.ByValue:
		return nextRedex(strategy, t.Body())
	case t.Kind() != ast.App:
		return nil
	case !eager && t.Fun().Kind() == ast.Lam:
		return t
	}
	redex := nextRedex(strategy, t.Fun())
	if redex == nil && (eager || strategy == runtime.Normal) {
		redex = nextRedex(strategy, t.Arg())
	}
	if redex == nil && t.Fun().Kind() == ast.Lam {
		return t
	}
	return redex
}

func readBack(t *testing.T, text string) *ast.Program {
	t.Helper()
	p, _, err := grammar.Luambda(t.Context(), &ast.Source{Text: text})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// Each line is read back, so a name that captures shows as a change of meaning.
func TestEveryLineOfATraceIsTheSameTerm(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	shape := testkit.Shape{Leaves: []*ast.Term{ast.NewFree(&ast.Symbol{Name: "x"}), ast.NewFree(&ast.Symbol{Name: "y"})}}
	renamings, finished := 0, 0
	for range 400 {
		p := &ast.Program{Main: testkit.RandomTerm(random, 30, shape)}
		for _, strategy := range betaStrategies {
			var steps int64
			result, text, err := runtime.Reduce(t.Context(), p, strategy, runtime.Limits{Steps: 30}, 1<<16, func(step runtime.Step) error {
				steps, renamings = step.Number, renamings+len(step.Renamed)
				line := readBack(t, step.Before+step.Redex+step.After)
				if testkit.Differ(p, line, 8, 2000) {
					t.Fatalf("%s: %s became %+v", strategy, testkit.Show(p.Main), step)
				}
				holed := readBack(t, step.Before+"(hole hole)"+step.After)
				if want := withHole(line.Main, nextRedex(strategy, line.Main)); testkit.Show(holed.Main) != testkit.Show(want) {
					t.Fatalf("%s takes the wrong redex in %+v", strategy, step)
				}
				return nil
			})
			if err != nil {
				continue
			}
			finished++
			if nextRedex(strategy, result.Main) != nil || testkit.Show(readBack(t, text).Main) != testkit.Show(result.Main) {
				t.Fatalf("%s of %s stops at %s", strategy, testkit.Show(p.Main), text)
			}
			silent, _, err := runtime.Reduce(t.Context(), p, strategy, runtime.Limits{Steps: max(steps, 1)}, 1<<16, nil)
			if err != nil || testkit.Show(silent.Main) != testkit.Show(result.Main) {
				t.Fatalf("%s of %s goes another way without a trace (%v)", strategy, testkit.Show(p.Main), err)
			}
		}
	}
	if renamings < 100 || finished < 1000 {
		t.Errorf("only %d renamings and %d finished reductions were tried", renamings, finished)
	}
}

func withHole(t, redex *ast.Term) *ast.Term {
	switch {
	case t == redex:
		hole := ast.NewFree(&ast.Symbol{Name: "hole"})
		return ast.NewApp(hole, hole)
	case t.Kind() == ast.Lam:
		return ast.NewLam(nil, withHole(t.Body(), redex))
	case t.Kind() == ast.App:
		return ast.NewApp(withHole(t.Fun(), redex), withHole(t.Arg(), redex))
	}
	return t
}

func TestStrategiesKeepTheMeaningOfDefinitions(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	finished := map[runtime.Strategy]int{}
	strategies := append([]runtime.Strategy{runtime.Iota}, betaStrategies...)
	for range 400 {
		p := testkit.RandomProgram(random, 30)
		for _, strategy := range strategies {
			result, text, err := runtime.Reduce(t.Context(), p, strategy, runtime.Limits{Steps: 300}, 1<<14, nil)
			if err != nil {
				continue
			}
			finished[strategy]++
			if testkit.Differ(p, result, 8, 5000) || strategy == runtime.Iota && strings.Contains(text, "λ") {
				t.Fatalf("%s of %s gives %s", strategy, testkit.Show(p.Main), text)
			}
			if normal, ok := testkit.NormalForm(p, 1e5); ok && strategy == runtime.Normal && testkit.Show(normal) != testkit.Show(result.Main) {
				t.Fatalf("%s is not the normal form of %s", text, testkit.Show(p.Main))
			}
		}
	}
	for _, strategy := range strategies {
		if finished[strategy] < 200 {
			t.Errorf("%s finished only %d times", strategy, finished[strategy])
		}
	}
}

func TestTraceOfADeepTerm(t *testing.T) {
	const depth = 200_000
	p := &ast.Program{Main: ast.NewApp(testkit.Numeral(depth), ast.NewFree(&ast.Symbol{Name: "x"}))}
	var renamed int
	_, text, err := runtime.Reduce(t.Context(), p, runtime.Normal, runtime.Limits{}, 1<<24, func(step runtime.Step) error {
		renamed += len(step.Renamed)
		return nil
	})
	if want := "λx2." + strings.Repeat("x (", depth-1) + "x x2" + strings.Repeat(")", depth-1); err != nil || text != want || renamed != 1 {
		t.Errorf("got %.40s… with %d renamings and the error %v", text, renamed, err)
	}
}

func TestReduceStopsWhenAsked(t *testing.T) {
	omega := readBack(t, "(λx.x x) (λx.x x)")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := runtime.Reduce(ctx, omega, runtime.Normal, runtime.Limits{Steps: 1 << 60}, 1000, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling, got %v", err)
	}
	enough := errors.New("enough")
	if _, _, err := runtime.Reduce(t.Context(), omega, runtime.Normal, runtime.Limits{}, 1000, func(runtime.Step) error { return enough }); !errors.Is(err, enough) {
		t.Errorf("after an error of the caller, got %v", err)
	}
}
