package runtime_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime"
)

const library = `let
	I = \x.x; K = \x\y.x; nil = \x\y.y; cons = \h\t\s.s h t; omega = (\x.x x) (\x.x x);
	Y = \f.(\x.x x) (\x.f (x x)); Theta = (\x\f.f (x x f)) (\x\f.f (x x f));
	0 = \f\x.x; 2 = \f\x.f (f x); 3 = \f\x.f (f (f x)); succ = \n\f\x.f (n f x); mul = \m\n\f.m (n f);
	65 = succ (3 (2 2)); 256 = 2 2 (2 2); 65536 = 2 2 2 2
in `

type reader func(context.Context, *ast.Source) (*ast.Program, []*ast.Diagnostic, error)

func readWith(tb testing.TB, read reader, text string) *ast.Program {
	tb.Helper()
	p, _, err := read(tb.Context(), &ast.Source{Name: "test", Text: text})
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

// withLibrary reads a term in lam syntax that may use the library.
func withLibrary(tb testing.TB, term string) *ast.Program {
	tb.Helper()
	return readWith(tb, grammar.Lam, library+term)
}

func wantDiagnostic(t *testing.T, err error, severity ast.Severity, parts ...string) {
	t.Helper()
	var diagnostic *ast.Diagnostic
	if !errors.As(err, &diagnostic) || diagnostic.Severity != severity {
		t.Fatalf("got error %v, want a diagnostic of severity %d", err, severity)
	}
	for _, part := range parts {
		if !strings.Contains(err.Error()+" "+string(diagnostic.Code)+" "+diagnostic.Detail, part) {
			t.Errorf("%q does not mention %q", err, part)
		}
	}
}

var ample = runtime.Limits{Steps: runtime.DefaultSteps}

func TestPublishedNormalForms(t *testing.T) {
	compared := 0
	for line := range strings.Lines(string(testkit.ReadFile(t, testkit.SharedCases(t, "normal-forms/terms.tsv")))) {
		term, normal, _ := strings.Cut(line, "\t")
		p, want := readWith(t, grammar.Luambda, term), readWith(t, grammar.Luambda, normal)
		compared++
		if got, err := runtime.Normalise(t.Context(), p, ample, 0); err != nil || !walk.Identical(got, want.Main) {
			t.Errorf("line %d: wrong normal form, or error %v", compared, err)
		}
		if got, err := runtime.CompareTrees(t.Context(), p, want, false, ample); err != nil || got.Outcome != runtime.Equal {
			t.Errorf("line %d: outcome %d, error %v", compared, got.Outcome, err)
		}
	}
	if compared != 279 {
		t.Errorf("compared %d terms, want 279", compared)
	}
}

func TestNormalFormsKeepTheNamesOfBinders(t *testing.T) {
	got, err := runtime.Normalise(t.Context(), withLibrary(t, `(\a\b\c\d.d b) K`), ample, 0)
	if err != nil {
		t.Fatal(err)
	}
	if names := got.Name() + got.Body().Name() + got.Body().Body().Name(); names != "bcd" {
		t.Errorf("the binders are %q", names)
	}
}

func TestObserve(t *testing.T) {
	for term, want := range map[string]runtime.Observation{
		`I`: {1, 0, 0}, `\f\x.f x`: {2, 0, 1}, `nil`: {2, 1, 0}, `cons omega omega`: {1, 0, 2}, `Y`: {1, 0, 1}, `3 K I`: {4, 3, 0},
	} {
		if got, err := runtime.Observe(t.Context(), withLibrary(t, term), ample); err != nil || got != want {
			t.Errorf("%s: got %v, error %v; want %v", term, got, err, want)
		}
	}
	_, err := runtime.Observe(t.Context(), readWith(t, grammar.Luambda, "λx.y x"), ample)
	wantDiagnostic(t, err, ast.Invalid, "free variable y")
}

func TestCompareTrees(t *testing.T) {
	for _, c := range []struct {
		a, b         string
		plain, byEta runtime.Outcome
		path         []int
	}{
		{`mul 2 3`, `mul 3 2`, runtime.Equal, runtime.Equal, nil},
		{`I`, `\f\x.f x`, runtime.Differ, runtime.Equal, []int{0}},
		{`\f.f f`, `\f\x.f (\y\z.f y (\w.z w)) x`, runtime.Differ, runtime.Equal, []int{0}},
		{`I`, `\f\x.f f`, runtime.Differ, runtime.Differ, []int{0}},
		{`Y`, `Theta`, runtime.Agree, runtime.Agree, nil},
		{`omega`, `I`, runtime.Undecided, runtime.Undecided, nil},
		{`\x.omega`, `\x.omega`, runtime.Agree, runtime.Agree, nil},
		{`cons (Y I) I`, `cons (Y I) I`, runtime.Agree, runtime.Agree, nil},
		// Neither an endless branch, nor an infinite one, nor infinitely many hide a difference.
		{`cons omega K`, `cons omega nil`, runtime.Differ, runtime.Differ, []int{0, 2, 0, 0}},
		{`cons K omega`, `cons nil omega`, runtime.Differ, runtime.Differ, []int{0, 1, 0, 0}},
		{`cons Y (65536 I K)`, `cons Y nil`, runtime.Differ, runtime.Differ, []int{0, 2, 0, 0}},
		{`cons (Y (\t.cons t t)) (256 I K)`, `cons (Y (\t.cons t t)) nil`, runtime.Differ, runtime.Differ, []int{0, 2, 0, 0}},
		{`cons (Y (cons omega)) (256 I K)`, `cons (Y (cons omega)) nil`, runtime.Differ, runtime.Differ, []int{0, 2, 0, 0}},
		{`cons (Y (\f.f f f)) K`, `cons I nil`, runtime.Differ, runtime.Differ, []int{0, 2, 0, 0}},
	} {
		for eta, want := range map[bool]runtime.Outcome{false: c.plain, true: c.byEta} {
			got, err := runtime.CompareTrees(t.Context(), withLibrary(t, c.a), withLibrary(t, c.b), eta, runtime.Limits{Steps: 5_000_000})
			if err != nil || got.Outcome != want || !eta && !slices.Equal(got.Path, c.path) {
				t.Errorf("%s against %s, η %t: outcome %d at %v, error %v", c.a, c.b, eta, got.Outcome, got.Path, err)
			}
		}
	}
}

func TestADistantDifferenceIsFoundOrLeftOpen(t *testing.T) {
	a, b := withLibrary(t, `\f\g.65536 f (Y f)`), withLibrary(t, `\f\g.65536 f (Y g)`)
	got, err := runtime.CompareTrees(t.Context(), a, b, false, ample)
	if err != nil || got.Outcome != runtime.Differ || len(got.Path) != 2+65536 || !slices.Equal(got.Binders, []string{"f", "g"}) {
		t.Errorf("outcome %d after %d turns under %v, error %v", got.Outcome, len(got.Path), got.Binders, err)
	}
	got, err = runtime.CompareTrees(t.Context(), a, b, false, runtime.Limits{Steps: 100_000})
	if err != nil || got.Outcome != runtime.Agree || got.Depth < 1000 || got.Depth > 65536 {
		t.Errorf("with few steps: outcome %d to depth %d, error %v", got.Outcome, got.Depth, err)
	}
}

func nest(depth int, t *ast.Term, wrap func(*ast.Term) *ast.Term) *ast.Term {
	for range depth {
		t = wrap(t)
	}
	return t
}

func TestTheDeepestTerms(t *testing.T) {
	const depth = walk.MaxNesting
	x, identity := ast.NewVar(0), ast.NewLam(nil, ast.NewVar(0))
	numeral := testkit.Numeral(depth)
	spine := ast.NewLam(nil, nest(depth, x, func(t *ast.Term) *ast.Term { return ast.NewApp(t, x) }))
	binders := nest(depth, ast.NewVar(depth-1), func(t *ast.Term) *ast.Term { return ast.NewLam(nil, t) })
	lets := ast.NewLam(nil, nest(depth/2, x, func(t *ast.Term) *ast.Term { return ast.NewApp(ast.NewLam(nil, t), ast.NewApp(identity, x)) }))
	for name, c := range map[string][2]*ast.Term{
		"arguments": {numeral, numeral}, "functions": {spine, spine}, "binders": {binders, binders}, "lets": {lets, identity},
	} {
		if got, err := runtime.Normalise(t.Context(), &ast.Program{Main: c[0]}, ample, 0); err != nil || !walk.Identical(got, c[1]) {
			t.Errorf("%s: wrong normal form, or error %v", name, err)
		}
	}
}

func TestLimits(t *testing.T) {
	const small = 4 << 20
	for _, c := range []struct {
		term     string
		limits   runtime.Limits
		maxNodes int
		want     string
	}{
		{`omega`, runtime.Limits{Steps: 1000}, 0, "step-limit"},
		{`Y`, runtime.Limits{Steps: 1000}, 0, "step-limit"},
		{`Y`, ample, 1000, "size-limit"},
		{`Y`, runtime.Limits{Memory: small}, 0, "memory-limit"},
		{`(\x.x x x) (\x.x x x)`, runtime.Limits{Memory: small}, 0, "4MiB"},
		{`Y (\f\x.f (cons x x)) I`, runtime.Limits{Memory: small}, 0, "4MiB"},
		{`I`, runtime.Limits{Memory: 100}, 0, "100 bytes"},
	} {
		t.Run(c.term, func(t *testing.T) {
			_, err := runtime.Normalise(t.Context(), withLibrary(t, c.term), c.limits, c.maxNodes)
			wantDiagnostic(t, err, ast.Limit, c.want)
		})
	}
}

func TestAValueThatNeedsItself(t *testing.T) {
	self := ast.NewRef(&ast.Symbol{Name: "self"})
	p := &ast.Program{Main: self, Defs: []ast.Def{{Symbol: self.Symbol(), Body: ast.NewApp(self, self)}}}
	_, err := runtime.Normalise(t.Context(), p, runtime.Limits{}, 0)
	wantDiagnostic(t, err, ast.Limit, "depends on itself")
}

func TestTheContextEndsAnEvaluation(t *testing.T) {
	omega := withLibrary(t, `omega`)
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Millisecond)
	defer cancel()
	_, err := runtime.Normalise(ctx, omega, runtime.Limits{}, 0)
	wantDiagnostic(t, err, ast.Limit, "time-limit")
	_, err = runtime.CompareTrees(ctx, omega, omega, false, runtime.Limits{})
	wantDiagnostic(t, err, ast.Limit, "time-limit")

	ctx, cancel = context.WithCancel(t.Context())
	time.AfterFunc(5*time.Millisecond, cancel)
	if _, err = runtime.Run(ctx, omega, nil, &strings.Builder{}, runtime.Limits{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got error %v after cancelling", err)
	}
}

func TestMachinesRunSideBySide(t *testing.T) {
	p, want := withLibrary(t, `mul 256 (65536 I 3)`), testkit.Numeral(768)
	var group errgroup.Group
	for range 8 {
		group.Go(func() error {
			got, err := runtime.Normalise(t.Context(), p, runtime.Limits{Memory: 1 << 20}, 0)
			if err == nil && !walk.Identical(got, want) {
				return errors.New("wrong normal form")
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		t.Error(err)
	}
}

func TestFinishesStrictly(t *testing.T) {
	for term, want := range map[string]bool{`3 2 I I`: true, `\x.omega`: true, `K I omega`: false, `Y K`: false} {
		if got := runtime.FinishesStrictly(t.Context(), withLibrary(t, term), 100_000); got != want {
			t.Errorf("%s: got %t", term, got)
		}
	}
}

func BenchmarkTinyEvaluation(b *testing.B) {
	p := withLibrary(b, `mul 2 3`)
	b.ReportAllocs()
	for b.Loop() {
		if _, err := runtime.Normalise(b.Context(), p, ample, 0); err != nil {
			b.Fatal(err)
		}
	}
}
