package acceptance

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime"
)

func bitsAt(t *testing.T, level panlam.Level, text string) int {
	t.Helper()
	p := mustParse(t, "golf.lam", text, panlam.ReadOptions{})
	return bitCount(mustProve(t, p, panlam.ConvertOptions{To: "blc", Level: level}).Output)
}

// Each source must come out no longer than the equal term beside it.
func TestTheSearchFindsShorterSpellings(t *testing.T) {
	for name, c := range map[string]struct{ source, spelling string }{
		"subterms that differ in one place": {
			`\a\b\c.c (\x\y\z.y (x z z) (z y x) a) (\x\y\z.y (x z z) (z y x) b)`,
			`\a\b\c.(\f.c (f a) (f b)) (\p\x\y\z.y (x z z) (z y x) p)`,
		},
		"a function's body within itself": {
			`\a\b.b (\p\x\y\z.y (x z z) p) (\x\y\z.y (x z z) (\x\y\z.y (x z z) a))`,
			`\a\b.(\f.b f (f (f a))) (\p\x\y\z.y (x z z) p)`,
		},
		"Ω moved into a function": {
			`\a.a ((\o\f.f o) ((\x.x x) (\x.x x)))`,
			`\a.a (\f.f ((\x.x x) (\x.x x)))`,
		},
	} {
		if got, want := bitsAt(t, panlam.O2, c.source), bitsAt(t, panlam.O0, c.spelling); got > want {
			t.Errorf("%s: got %d bits, want at most %d", name, got, want)
		}
	}
}

// randomText returns a term over the variables. Each binder is called v, so that a
// term put in place of a variable may be captured, and then only looks like an argument.
func randomText(random *rand.Rand, leaves int, variables ...string) string {
	switch {
	case random.IntN(4) == 0:
		return `(\v.` + randomText(random, leaves, append(variables, "v")...) + ")"
	case leaves == 1:
		return variables[random.IntN(len(variables))]
	}
	left := 1 + random.IntN(leaves-1)
	return "(" + randomText(random, left, variables...) + " " + randomText(random, leaves-left, variables...) + ")"
}

func TestSimilarSubtermsKeepTheirMeaning(t *testing.T) {
	random, judged := rand.New(rand.NewPCG(1, 2)), 0
	for range 40 {
		pattern := randomText(random, 7, "a", "v", "P", "Q")
		instance := func(p string) string {
			return strings.NewReplacer("P", p, "Q", randomText(random, 1, "a", "b", "v")).Replace(pattern)
		}
		text := fmt.Sprintf(`\a\b\v.b %s %s (\v.%s)`, instance("b"), instance(instance("v")), instance("(a v)"))
		p := mustParse(t, "similar.lam", text, panlam.ReadOptions{})
		written := through(t, p, panlam.ConvertOptions{To: "blc", Level: panlam.O2})
		if want, isNormal := testkit.NormalForm(termOf(p), 5000); isNormal {
			judged++
			if got, ok := testkit.NormalForm(termOf(written), 100_000); !ok || !walk.Identical(got, want) {
				t.Errorf("%s became %s", text, testkit.ShowProgram(termOf(written)))
			}
		}
	}
	if judged < 20 {
		t.Errorf("only %d terms had a normal form", judged)
	}
}

// Writing the parts of a pair inside it saves bits, and would make this exponential.
func TestTheSearchKeepsThePartsOfAPairShared(t *testing.T) {
	p := mustParse(t, "fibonacci.lam", `let pair = \a\b\z.z a b; true = \a\b.a; false = \a\b.b;
		step = \p.pair (p true (p false false true) (p false)) (p true)
		in \z.(\f\x.f (f x)) (\f\x.f (f (f (f (f (f x)))))) step (pair true false) true z`, panlam.ReadOptions{})
	written := through(t, p, panlam.ConvertOptions{To: "blc", Level: panlam.O2, Eta: true})
	if _, err := runtime.Normalise(t.Context(), termOf(written), runtime.Limits{Steps: 100_000}, 0); err != nil {
		t.Error(err)
	}
}

// A pair that is looked into once is shorter with its parts written inside it.
func TestWithEtaHarmlessSharingIsGivenUpAndSaid(t *testing.T) {
	p := mustParse(t, "swap.lam", `let pair = \a\b\z.z a b in \f\x.pair (f x x) (x f f)`, panlam.ReadOptions{})
	kept := mustProve(t, p, smallestBLC)
	given := mustProve(t, p, panlam.ConvertOptions{To: "blc", Level: panlam.O2, Eta: true})
	inside := mustParse(t, "inside.lam", `\f\x\z.z (f x x) (x f f)`, panlam.ReadOptions{})
	if want := mustProve(t, inside, panlam.ConvertOptions{To: "blc"}).Output; string(given.Output) != string(want) || len(kept.Output) <= len(want) {
		t.Errorf("got %s with η and %s without, want %s and something longer", given.Output, kept.Output, want)
	}
	if messagesOf(given, ast.CodeWorkRepeated) == "" || messagesOf(kept, ast.CodeWorkRepeated) != "" {
		t.Errorf("got the notes %v with η and %v without", given.Notes, kept.Notes)
	}
}
