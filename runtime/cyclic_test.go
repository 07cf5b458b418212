package runtime_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/runtime"
)

func provesCyclic(t *testing.T, a, b *ast.Program, eta bool, effort int) bool {
	t.Helper()
	proved, err := runtime.ProveCyclic(t.Context(), a, b, eta, effort)
	if err != nil {
		t.Fatal(err)
	}
	return proved
}

func TestProveCyclic(t *testing.T) {
	const definitions = `let I = \x.x; omega = (\x.x x) (\x.x x); Y = ` + curry + `; Theta = (\x\f.f (x x f)) (\x\f.f (x x f));
		loop = loop; as = a as; eat = \x.eat; pass = \x.pass x; J = \x\y.x (J y) in `
	// Under these binders x is further out than a set of loose indices can tell.
	far := `\x\y.` + strings.Repeat(`\z.`, 70)
	for _, c := range []struct {
		name, a, b     string
		plain, withEta bool
	}{
		{"a redex", `I a`, `a`, true, true},
		{"two free variables", `a`, `b`, false, false},
		{"a bound and a free variable", `\x.x`, `\x.a`, false, false},
		{"an extra argument", `a b`, `a b b`, false, false},
		{"unequal parts with equal reducts", `(\x.a) b`, `(\x.a) c`, true, true},
		{"capture", `\y.(\x\y.x) y`, `\x\y.y`, false, false},

		{"two fixpoint combinators", `Y`, `Theta`, true, true},
		{"a recursion and its fixpoint", `as`, `Y a`, true, true},
		{"two periods", `as`, `Y (\r.a (a r))`, true, true},
		{"a difference on the third round", `as`, `Y (\r.a (a (b r)))`, false, false},
		{"a difference behind a cycle", `Y (\r.a r b)`, `Theta (\r.a r c)`, false, false},
		{"a recursion cut off", `as`, `a (a (a omega))`, false, false},
		{"endless binders", `eat`, `Y (\r\x\y.r)`, true, true},
		{"a cycle under more and more binders", `Y (\r\p\x.p (r x))`, `Theta (\r\p\x.p (r x))`, true, true},
		{"a cycle that keeps an old variable", `Y (\r\p\x.p (r x))`, `Y (\r\p\x.p (r p))`, false, false},
		{"a cycle that swaps its variables", `Y (\r\p\q.p (r p q))`, `Y (\r\p\q.p (r q p))`, false, false},
		{"gaps between indices", `\x\y\z.I x`, `\x\y\z.I z`, false, false},
		{"one far index", far + `I x`, far + `x`, true, true},
		{"two far indices", far + `I x`, far + `y`, false, false},
		{"an assumption that failed", `(\x\y.y) (I a) (c (I a))`, `(\x\y.y) (I b) (c (I b))`, false, false},

		{"two blanks", `omega`, `loop`, true, true},
		{"blanks with arguments", `omega a`, `Y I b`, true, true},
		{"a blank and a variable", `loop`, `a`, false, false},
		{"a blank and a value", `Y I`, `I`, false, false},
		{"a blank under a binder", `pass`, `\x.omega`, true, true},
		{"a blank under a binder and a value", `pass`, `I`, false, false},
		{"endless binders and a variable", `eat`, `a`, false, false},

		{"η", `\x.a x`, `a`, false, true},
		{"η under a binder", `\f\x\y.f x y`, `I`, false, true},
		{"η with the variable in use", `\x.x x`, `I`, false, false},
		{"η with swapped arguments", `\x\y.a y x`, `a`, false, false},
		{"η at each level", `Y (\r\x.a r x)`, `as`, false, true},
		{"η and a blank", `a`, `Y (\r\x.r x)`, false, false},
		{"η and a named blank", `a`, `pass`, false, false},
		{"η and a blank of two", `a b`, `Y (\r\x\y.r x y)`, false, false},
		{"η for ever", `J`, `I`, false, true},
	} {
		t.Run(c.name, func(t *testing.T) {
			a, b := vocabulary{}.read(t, definitions+c.a), vocabulary{}.read(t, definitions+c.b)
			for eta, want := range map[bool]bool{false: c.plain, true: c.withEta} {
				if there, back := provesCyclic(t, a, b, eta, 20_000), provesCyclic(t, b, a, eta, 20_000); there != want || back != want {
					t.Errorf("with η %t, proved: %t, and backwards: %t; want %t", eta, there, back, want)
				}
			}
		})
	}
}

func TestABlankIsNoAbstraction(t *testing.T) {
	if provesCyclic(t, withLibrary(t, `omega`), withLibrary(t, `\x.omega x`), false, 20_000) {
		t.Error("proved without η")
	}
}

func TestACyclicProofNeedsItsEffort(t *testing.T) {
	long := withLibrary(t, `256 I a`)
	if provesCyclic(t, long, withLibrary(t, `a`), false, 50) {
		t.Error("proved with too little effort")
	}
	if !provesCyclic(t, long, withLibrary(t, `a`), false, 200_000) {
		t.Error("not proved with enough")
	}
	for effort := 0; effort < 200_000; effort = 3*effort + 1 {
		if provesCyclic(t, long, withLibrary(t, `omega`), false, effort) {
			t.Errorf("with effort %d, a long reduction passed for an endless one", effort)
		}
		if provesCyclic(t, withLibrary(t, `65536 a b`), withLibrary(t, `Y a`), false, effort) {
			t.Errorf("with effort %d, a long path passed for an endless one", effort)
		}
	}
}

func TestAnInterruptedSearchIsNoProof(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	a, b := &ast.Program{Main: testkit.Numeral(50_000)}, &ast.Program{Main: testkit.Numeral(50_000)}
	if proved, err := runtime.ProveCyclic(ctx, a, b, false, 1_000_000); proved || !errors.Is(err, context.Canceled) {
		t.Errorf("got %t and %v", proved, err)
	}
}

func TestCyclicProofsOfRandomPairs(t *testing.T) {
	holdToNaiveReducer(t, 2000, func(_ *rand.Rand, a, b *ast.Program) bool { return provesCyclic(t, a, b, false, 2000) })
}
