package acceptance

import (
	"bytes"
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime"
)

// etaNormal η-reduces a normal form, in the plainest way.
func etaNormal(g *walk.Guard, t *ast.Term) *ast.Term {
	switch t.Kind() {
	case ast.App:
		return ast.NewApp(etaNormal(g, t.Fun()), etaNormal(g, t.Arg()))
	case ast.Lam:
		body := etaNormal(g, t.Body())
		if body.Kind() == ast.App && walk.Identical(body.Arg(), ast.NewVar(0)) && !testkit.Mentions(body.Fun(), 0) {
			return walk.Shift(g, body.Fun(), -1)
		}
		return ast.NewLam(nil, body)
	}
	return t
}

func TestEveryLevelAgreesWithTheNaiveReducer(t *testing.T) {
	few := panlam.Limits{MaxSteps: 100_000}
	for _, to := range targets() {
		t.Run(to, func(t *testing.T) {
			t.Parallel()
			g := walk.NewGuard(t.Context())
			rapid.Check(t, func(rt *rapid.T) {
				p, eta := fromTerm(testkit.Programs(45).Draw(rt, "program")), rapid.Bool().Draw(rt, "eta")
				want, isNormal := testkit.NormalForm(termOf(p), 5000)
				observed, unobserved := panlam.Observe(t.Context(), p, few)
				var sizes []int
				for _, level := range []panlam.Level{panlam.O1, panlam.O2} {
					written, size := keepsMeaning(t, rt, p, panlam.ConvertOptions{To: to, Level: level, Eta: eta, Limits: few})
					sizes = append(sizes, size)
					if got, ok := testkit.NormalForm(termOf(written), 100_000); ok && isNormal && !walk.Identical(etaNormal(g, got), etaNormal(g, want)) {
						rt.Fatalf("%s became %s", testkit.ShowProgram(termOf(p)), testkit.ShowProgram(termOf(written)))
					}
					if eta || unobserved != nil {
						continue
					}
					if got, err := panlam.Observe(t.Context(), written, panlam.Limits{}); got != observed || err != nil {
						rt.Fatalf("%s observes as %v, and then as %v, %v", testkit.ShowProgram(termOf(p)), observed, got, err)
					}
				}
				if sizes[1] > sizes[0] {
					rt.Fatalf("%s takes %d bytes at level 1 and %d at level 2", testkit.ShowProgram(termOf(p)), sizes[0], sizes[1])
				}
			})
		})
	}
}

// Each program uses a costly value 4,096 times. Computed once, it takes some
// hundred thousand steps; computed each time, a thousand times as many.
func TestOptimisationKeepsSharing(t *testing.T) {
	const prelude = `let two = \f\x.f (f x); three = \f\x.f (f (f x)); id = \x.x;
		true = \a\b.a; not = \p.p (\a\b.b) true; often = \f.two (three (two two)) f; costly = \p.often not p in `
	finishes := func(p *panlam.Program) bool {
		_, err := runtime.Normalise(t.Context(), termOf(p), runtime.Limits{Steps: 5_000_000}, 0)
		return err == nil
	}
	if finishes(mustParse(t, "unshared.lam", prelude+`\z.often (\x.costly true x x) z`, panlam.ReadOptions{})) {
		t.Fatal("the budget is too large to tell whether sharing is kept")
	}
	for name, text := range map[string]string{
		"a definition used once, in a function": `let value = costly true; pick = \x.value x x in \z.often pick z`,
		"a let used once, in a function":        `\z.(\value.often (\x.value x x) z) (costly true)`,
		"a partial application":                 `let make = \p.let value = costly p in \x.value x x in \z.often (make true) (make true z)`,
		"a value inside data":                   `let pair = \a\b\f.f a b; cell = pair (costly true) id in \z.often (\x.cell true x x) z`,
	} {
		p := mustParse(t, name+".lam", prelude+text, panlam.ReadOptions{})
		for _, to := range targets() {
			for _, level := range []panlam.Level{panlam.O0, panlam.O1, panlam.O2} {
				written := through(t, p, panlam.ConvertOptions{To: to, Level: level, Eta: level == panlam.O2, Limits: panlam.Limits{MaxSteps: 1000}})
				if !finishes(written) {
					t.Errorf("%s is no longer shared as %s at level %d", name, to, level-panlam.O0)
				}
			}
		}
	}
}

func TestLongNumeralsAreShortened(t *testing.T) {
	for _, n := range []int{17, 27, 72, 255, 256, 1009, 65_536} {
		numeral := fromTerm(&ast.Program{Main: testkit.Numeral(n)})
		written := through(t, numeral, panlam.ConvertOptions{To: "blc", Level: panlam.O2})
		if bits := bitCount([]byte(testkit.ShowProgram(termOf(written)))); bits > 130 || bits >= 5*n {
			t.Errorf("%d takes %d bits", n, bits)
		}
		if !walk.Identical(mustEval(t, written), termOf(numeral).Main) {
			t.Errorf("%d changed", n)
		}
	}
}

func TestTheSearchIsDeterministicAndReportsItsPasses(t *testing.T) {
	options := panlam.ConvertOptions{To: "ski", Level: panlam.O2}
	first, second := mustProve(t, example(t, "church.lam"), options), mustProve(t, example(t, "church.lam"), options)
	if !bytes.Equal(first.Output, second.Output) {
		t.Errorf("got %s and then %s", first.Output, second.Output)
	}
	for i, pass := range first.Passes[1:] {
		if pass.Before != first.Passes[i].After {
			t.Errorf("the sizes do not join up: %s", fmt.Sprint(first.Passes))
		}
	}
}
