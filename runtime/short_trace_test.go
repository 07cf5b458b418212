package runtime_test

import (
	"errors"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/runtime"
)

var allStrategies = append([]runtime.Strategy{runtime.Iota}, betaStrategies...)

func stepsOf(t *testing.T, p *ast.Program, options runtime.ReduceOptions) (steps []runtime.Step, result *ast.Program, err error) {
	options.MaxBytes = 1 << 20
	options.Show = func(step runtime.Step) error {
		steps = append(steps, step)
		return nil
	}
	result, _, err = runtime.ReduceWith(t.Context(), p, options)
	return steps, result, err
}

func marked(step runtime.Step) string { return step.Before + "[" + step.Redex + "]" + step.After }

func balanced(text string) bool {
	depth := 0
	for _, r := range text {
		if depth += strings.Count(string(r), "(") - strings.Count(string(r), ")"); depth < 0 {
			return false
		}
	}
	return depth == 0
}

func TestAnElidedLineIsTheWholeLineWithGaps(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	gaps := strings.NewReplacer(" … ", ".+", "… ", ".+", " …", ".+", "…", ".+")
	elided := 0
	for range 60 {
		p, width := testkit.RandomProgram(random, 70), 40+random.IntN(50)
		for _, strategy := range allStrategies {
			options := runtime.ReduceOptions{Strategy: strategy, Limits: runtime.Limits{Steps: 12}, Eta: true}
			whole, _, _ := stepsOf(t, p, options)
			options.Width = width
			short, _, _ := stepsOf(t, p, options)
			if len(short) < len(whole) {
				t.Fatalf("%d steps became %d", len(whole), len(short))
			}
			for i, want := range whole {
				got := short[i]
				if fits := utf8.RuneCountInString(marked(want))-2 <= width; want.Elided || got.Elided == fits {
					t.Fatalf("at width %d, %+v became %+v", width, want, got)
				}
				if got.Elided {
					elided++
				}
				pattern := regexp.MustCompile("^" + gaps.Replace(regexp.QuoteMeta(marked(got))) + `\)*$`)
				keepsRedex := got.Redex == want.Redex || utf8.RuneCountInString(want.Redex) > width*2/3
				if !pattern.MatchString(marked(want)) || !keepsRedex || !balanced(got.Redex) || !balanced(marked(got)) ||
					utf8.RuneCountInString(marked(got))-2 > width || got.Rule != want.Rule {
					t.Fatalf("at width %d,\n%s became\n%s", width, marked(want), marked(got))
				}
			}
		}
	}
	if elided < 500 {
		t.Errorf("only %d lines were elided", elided)
	}
}

func TestOutlinesOfVastTerms(t *testing.T) {
	const n = 100_000
	for text, want := range map[string]string{
		strings.Repeat("f (", n) + "(λx.x) y" + strings.Repeat(")", n): "… (f (f (f (f (f ([(λx.x) y]))))))",
		"(λx.x) y" + strings.Repeat(" a", n):                           "[(λx.x) y] a a a a a a a a a a a …",
		"f" + strings.Repeat(" a", n) + " ((λx.x) y)":                  "f … a a a a a a a a a ([(λx.x) y])",
		"λy." + strings.Repeat("λa.", n) + "(λx.x) y":                  "… λa.λa.λa.λa.λa.λa.λa.[(λx.x) y]",
	} {
		steps, _, err := stepsOf(t, readBack(t, text), runtime.ReduceOptions{Width: 32})
		if err != nil || marked(steps[0]) != want {
			t.Errorf("got %+v and the error %v, want %s", steps, err, want)
		}
	}
}

// A reduction that is said never to end is tried again, without the option, for far longer.
func TestOnlyEndlessTracesAreCalledSo(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	shape := testkit.Shape{Leaves: []*ast.Term{combinator.Y, combinator.K.Body, ast.NewFree(&ast.Symbol{Name: "x"})}}
	endless := 0
	for i := range 400 {
		p := &ast.Program{Main: ast.NewApp(combinator.Y, ast.NewLam(nil, ast.NewApp(testkit.RandomTerm(random, 9, shape), ast.NewVar(0))))}
		if i%2 == 0 {
			p = testkit.RandomProgram(random, 25)
		}
		for _, strategy := range allStrategies {
			options := runtime.ReduceOptions{Strategy: strategy, Brief: true, Eta: i%3 == 0, MaxBytes: 1 << 15, Show: func(runtime.Step) error { return nil }}
			_, _, err := runtime.ReduceWith(t.Context(), p, options)
			if d := new(ast.Diagnostic); !errors.As(err, &d) || d.Code != ast.CodeReductionLoops {
				continue
			}
			endless++
			options.Show, options.Limits.Steps = nil, 1000
			if _, text, ended := runtime.ReduceWith(t.Context(), p, options); ended == nil {
				t.Fatalf("%s of %s gives %s, but: %v", strategy, testkit.ShowProgram(p), text, err)
			}
		}
	}
	if endless < 500 {
		t.Errorf("only %d reductions were called endless", endless)
	}
}

// The redex comes back inside its own reduct, but with an argument that throws it away.
func TestARedexMayComeBackAndStillEnd(t *testing.T) {
	p := readBack(t, "(λx.λk.k (x x (λa.done))) (λx.λk.k (x x (λa.done)))")
	if _, result, err := stepsOf(t, p, runtime.ReduceOptions{Brief: true}); err != nil || testkit.Show(result.Main) != "(λ(0 done))" {
		t.Errorf("got %v and the error %v", result, err)
	}
}

func TestFoldingKeepsTheMeaning(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	written := readBack(t, "λf.(λx.f (x x)) (λx.f (x x))").Main
	rules := map[string]int{}
	for i := range 400 {
		name := &ast.Symbol{Name: "r"}
		// The inner fixpoint is closed or not, as the random term has it.
		inner := ast.NewApp(combinator.Y, ast.NewLam(nil, ast.NewApp(testkit.RandomTerm(random, 8, testkit.Shape{}), ast.NewVar(i/2%2), ast.NewVar(0))))
		body := ast.NewLam(nil, ast.NewApp(testkit.RandomTerm(random, 8, testkit.Shape{}), inner, ast.NewVar(0)))
		p := &ast.Program{
			Defs: []ast.Def{{Symbol: name, Body: ast.NewApp([]*ast.Term{combinator.Y, written}[i%2], body)}},
			Main: ast.NewApp(ast.NewRef(name), testkit.RandomTerm(random, 6, testkit.Shape{})),
		}
		for _, strategy := range allStrategies {
			steps, result, err := stepsOf(t, p, runtime.ReduceOptions{Strategy: strategy, Fold: true, Limits: runtime.Limits{Steps: 25}})
			if err != nil {
				continue
			}
			for _, step := range steps {
				rules[step.Rule]++
			}
			if testkit.Differ(p, result, 8, 3000) {
				t.Fatalf("%s of %s gives %s", strategy, testkit.ShowProgram(p), testkit.ShowProgram(result))
			}
		}
	}
	if rules["Y"] < 50 || rules["δ"] < 100 {
		t.Errorf("too few unfoldings were tried: %v", rules)
	}
}

func TestRecursionIsFoldedOnlyOnRequest(t *testing.T) {
	p, _, err := grammar.Lam(t.Context(), &ast.Source{Text: `let go = \b.b a (go b) in go (\x\y.x)`})
	if err != nil {
		t.Fatal(err)
	}
	for fold, want := range map[bool]string{
		true:  "[(λb.b a (go b)) (λx.λy.x)]",
		false: "[(λf.(λx.x x) (λx.f (x x))) (λgo.λb.b a (go b))] (λx.λy.x)",
	} {
		if steps, _, err := stepsOf(t, p, runtime.ReduceOptions{Fold: fold}); err != nil || marked(steps[1]) != want {
			t.Errorf("got %+v and the error %v, want %s", steps, err, want)
		}
	}
}
