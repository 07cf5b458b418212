package runtime_test

import (
	"math/rand/v2"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/runtime"
)

const loops = `let I = \x.x; K = \x\y.x; omega = (\x.x x) (\x.x x); growing = (\x.x x x) (\x.x x x); Y = ` + curry + `;
	succ = \n\f\x.f (n f x); pred = \n\f\x.n (\g\h.h (g f)) (\u.x) I; mult = \m\n\f.m (n f); one = \f\x.f x; three = \f\x.f (f (f x));
	isZero = \n.n (\x\a\b.b) K; factorial = \next.Y (\f\n.isZero n one (mult n (f (next n)))) in `

func diverges(t *testing.T, p *ast.Program, effort int) runtime.Divergence {
	t.Helper()
	why, err := runtime.Diverges(t.Context(), p, effort)
	if err != nil {
		t.Fatal(err)
	}
	return why
}

func findBlank(t *testing.T, a, b *ast.Program, eta bool, effort int) runtime.TreeComparison {
	t.Helper()
	found, err := runtime.FindBlank(t.Context(), a, b, eta, effort)
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func TestDiverges(t *testing.T) {
	for text, want := range map[string]runtime.Divergence{
		`omega`:                              runtime.NoHead,
		`omega a b c d e f g`:                runtime.NoHead,
		`growing`:                            runtime.NoHead,
		`Y K`:                                runtime.NoHead,
		`\x.omega`:                           runtime.NoHead,
		`Y (\f\x.f (x x)) a`:                 runtime.NoHead,
		`Y (\f\x\y.f y x) a b`:               runtime.NoHead,
		`Y (\f\x.f (\y.y x) x) a`:            runtime.NoHead,
		`factorial I three`:                  runtime.NoHead,
		`factorial succ three`:               runtime.NoHead,
		`factorial (\n.pred (succ n)) three`: runtime.NoHead,
		`factorial (\n.n) three`:             runtime.NoHead,
		`Y (\f\n.mult (f (pred n)) n) three`: runtime.NoHead,
		`a b (c omega)`:                      runtime.NoHeadInside,
		`Y`:                                  runtime.ContainsItself,
		`factorial pred three`:               runtime.NotShown,
		`K a omega`:                          runtime.NotShown,
		`a (I b) (I b)`:                      runtime.NotShown,
		`three three I a`:                    runtime.NotShown,
		`three three (\k\x.k (x x)) I a0`:    runtime.NotShown,
	} {
		if got := diverges(t, vocabulary{}.read(t, loops+text), 50_000); got != want {
			t.Errorf("%s: got %d, want %d", text, got, want)
		}
	}
}

func TestBlanks(t *testing.T) {
	type outcome int
	const equal, different outcome = 1, 2
	for _, c := range []struct {
		a, b           string
		plain, withEta outcome
	}{
		{`omega`, `I`, different, different},
		{`omega`, `\x.omega`, different, equal},
		{`omega`, `\x.omega x`, different, equal},
		{`omega`, `Y K`, different, equal},
		{`\x\y.omega`, `Y K`, different, equal},
		{`omega`, `growing`, equal, equal},
		{`x omega`, `x I`, different, different},
		{`x omega a`, `x growing (I a)`, equal, equal},
		{`x (Y a) omega`, `x (a (Y a)) b`, different, different},
		{`a`, `\x.omega`, 0, different},
		{`a omega`, `\x.a I x`, 0, different},
		{`factorial I three`, `factorial pred three`, different, different},
		{`factorial succ three`, `factorial I three`, equal, equal},
	} {
		a, b := vocabulary{}.read(t, loops+c.a), vocabulary{}.read(t, loops+c.b)
		for eta, want := range map[bool]outcome{false: c.plain, true: c.withEta} {
			differs, proved := findBlank(t, a, b, eta, 50_000).Outcome == runtime.Differ, provesCyclic(t, a, b, eta, 50_000)
			if differs != (want == different) || proved != (want == equal) {
				t.Errorf("%s and %s, with η %t: a blank was found: %t; proved: %t", c.a, c.b, eta, differs, proved)
			}
		}
	}
}

// loopyProgram returns a random program that is rich in self-application and in long
// reductions that end.
func loopyProgram(random *rand.Rand, leaves []*ast.Term) *ast.Program {
	if random.IntN(4) == 0 {
		return testkit.RandomProgram(random, 4+random.IntN(30))
	}
	part := func() *ast.Term { return testkit.RandomTerm(random, 1+random.IntN(12), testkit.Shape{Leaves: leaves}) }
	return &ast.Program{Main: ast.NewApp(part(), part(), part())}
}

func loopyLeaves(t *testing.T) []*ast.Term {
	leaves := []*ast.Term{testkit.Numeral(2), testkit.Numeral(3), testkit.Numeral(9)}
	for _, text := range []string{curry, `\x.x x`, `\x\y.x`, `\x\y.y`, `a`} {
		leaves = append(leaves, vocabulary{}.read(t, text).Main)
	}
	return leaves
}

const naiveFuel = 20_000

func TestNoTermWithAHeadIsSaidToDiverge(t *testing.T) {
	random, leaves := rand.New(rand.NewPCG(17, 1)), loopyLeaves(t)
	counts := map[runtime.Divergence]int{}
	for range 1500 {
		p := loopyProgram(random, leaves)
		why := diverges(t, p, 3000)
		if counts[why]++; why == runtime.NotShown {
			continue
		}
		if _, hasNormalForm := testkit.NormalForm(p, naiveFuel); hasNormalForm || why == runtime.NoHead && testkit.HasHead(p, naiveFuel) {
			t.Fatalf("reason %d is wrong for %s", why, testkit.ShowProgram(p))
		}
	}
	for why := range runtime.ContainsItself + 1 {
		if counts[why] < 10 {
			t.Errorf("too few cases of each kind: %v", counts)
		}
	}
}

func TestEveryBlankWitnessIsReal(t *testing.T) {
	random, leaves := rand.New(rand.NewPCG(17, 2)), loopyLeaves(t)
	witnesses, deep := 0, 0
	for range 1500 {
		sides := [2]*ast.Program{loopyProgram(random, leaves), loopyProgram(random, leaves)}
		if random.IntN(2) == 0 {
			context := testkit.RandomTerm(random, 8, testkit.Shape{Leaves: leaves})
			sides[0].Main, sides[1].Main = ast.NewApp(context, sides[0].Main), ast.NewApp(context, sides[1].Main)
		}
		eta := random.IntN(2) == 0
		found := findBlank(t, sides[0], sides[1], eta, 3000)
		if found.Outcome != runtime.Differ {
			continue
		}
		witnesses, deep = witnesses+1, deep+min(len(found.Path), 1)
		for i, p := range sides {
			fuel := 100 * naiveFuel
			if found.Blank[i] {
				fuel = naiveFuel
			}
			at := testkit.Follow(p, found.Path, eta, 100*naiveFuel)
			if at == nil || found.Blank[i] == (eta && testkit.HasHead(at, fuel) || !eta && testkit.HasWeakHead(at, fuel)) {
				t.Fatalf("with η %t, %+v is wrong of %s", eta, found, testkit.ShowProgram(p))
			}
		}
		if provesCyclic(t, sides[0], sides[1], eta, 1000) {
			t.Fatalf("both different and proved: %s and %s", testkit.ShowProgram(sides[0]), testkit.ShowProgram(sides[1]))
		}
	}
	if witnesses < 100 || deep < 30 {
		t.Errorf("only %d witnesses, %d of them below the root", witnesses, deep)
	}
}
