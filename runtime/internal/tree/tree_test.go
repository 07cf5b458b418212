package tree

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime/internal/code"
	"github.com/panlam/panlam/runtime/internal/machine"
)

// cramped makes the collector run every few steps.
var cramped = machine.Limits{Steps: 20_000_000, Memory: 1 << 28, Cramped: true}

// wantNormalForm tries the loop, then native code.
func wantNormalForm(t *testing.T, p *ast.Program, want *ast.Term, limits machine.Limits) {
	t.Helper()
	for _, limits.Native = range []bool{false, true} {
		if got, err := Normalise(t.Context(), p, limits, 0, nil); err != nil || !walk.Identical(got, want) {
			t.Fatalf("%s, native %t: error %v, or not %s", testkit.Show(p.Main), limits.Native, err, testkit.Show(want))
		}
	}
}

// Long calls that shuffle their parameters overwrite more of the stack than
// native code has registers for.
func TestCallsShuffleTheirArguments(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for range 100 {
		arity := 1 + random.IntN(1+random.IntN(2*code.MaxArity))
		parameter := func() *ast.Term { return ast.NewVar(random.IntN(arity)) }
		shuffle := parameter()
		for i := random.IntN(2 * arity); i > 0; i-- {
			shuffle = ast.NewApp(shuffle, []*ast.Term{parameter(), ast.NewVar(i % arity), ast.NewApp(parameter(), parameter())}[random.IntN(3)])
		}
		for range arity {
			shuffle = ast.NewLam(nil, shuffle)
		}
		for i := range arity {
			shuffle = ast.NewApp(shuffle, ast.NewFree(&ast.Symbol{Name: strconv.Itoa(i)}))
			shuffle = ast.NewApp(combinator.I.Body, shuffle)
		}
		p := &ast.Program{Main: shuffle}
		want, _ := testkit.NormalForm(p, 10_000_000)
		wantNormalForm(t, p, want, cramped)
	}
}

func TestNormalFormsAgreeWithTheNaiveReducer(t *testing.T) {
	random, compared := rand.New(rand.NewPCG(1, 1)), 0
	for range 3000 {
		p := testkit.RandomProgram(random, 1+random.IntN(120))
		want, ok := testkit.NormalForm(p, 20_000)
		if !ok {
			continue
		}
		compared++
		wantNormalForm(t, p, want, cramped)
	}
	if compared < 1500 {
		t.Errorf("only %d programs had a normal form", compared)
	}
}

// wide returns a term whose closures hold so many variables that the compiler
// chains them: λx1…λxn.(λ_.body) (λ_.x1 (… xn)).
func wide(random *rand.Rand, n int) *ast.Term {
	uses := ast.NewVar(1)
	for i := 2; i <= n; i++ {
		uses = ast.NewApp(ast.NewVar(i), uses)
	}
	var grow func(size, depth int) *ast.Term
	grow = func(size, depth int) *ast.Term {
		switch left := random.IntN(size); {
		case size == 1 && random.IntN(2) == 0:
			return ast.NewVar(random.IntN(n + 1 + depth))
		case size == 1:
			return ast.NewVar(random.IntN(1 + depth))
		case left == 0 || random.IntN(3) == 0:
			return ast.NewLam(nil, grow(size-1, depth+1))
		default:
			return ast.NewApp(grow(left, depth), grow(size-left, depth))
		}
	}
	t := ast.NewApp(ast.NewLam(nil, ast.NewApp(ast.NewVar(1), grow(60, 0), grow(60, 0))), ast.NewLam(nil, uses))
	for range n {
		t = ast.NewLam(nil, t)
	}
	return t
}

func TestChainedEnvironmentsAgreeWithTheNaiveReducer(t *testing.T) {
	random, compared := rand.New(rand.NewPCG(2, 2)), 0
	for range 6 {
		p := &ast.Program{Main: wide(random, 1100+random.IntN(100))}
		want, ok := testkit.NormalForm(p, 100_000)
		if !ok {
			continue
		}
		compared++
		wantNormalForm(t, p, want, cramped)
	}
	if compared < 3 {
		t.Errorf("only %d programs had a normal form", compared)
	}
}

// subtree follows a path in a normal form.
func subtree(t *ast.Term, path []int) *ast.Term {
	for _, turn := range path {
		if _, args := walk.Spine(t); turn == 0 {
			t = t.Body()
		} else {
			t = args[turn-1]
		}
	}
	return t
}

func sameNode(a, b *ast.Term) bool {
	aHead, aArgs := walk.Spine(a)
	bHead, bArgs := walk.Spine(b)
	return aHead.Kind() == bHead.Kind() && len(aArgs) == len(bArgs) && (aHead.Kind() == ast.Lam || aHead.Index() == bHead.Index())
}

// damaged returns p with about one variable changed.
func damaged(g *walk.Guard, random *rand.Rand, p *ast.Program) *ast.Program {
	return walk.MapTerms(p, func(t *ast.Term) *ast.Term {
		return walk.Rewrite(g, t, func(t *ast.Term, depth int) *ast.Term {
			if t.Kind() == ast.Var && random.IntN(walk.Size(p)) < 3 {
				return ast.NewVar(random.IntN(depth))
			}
			return nil
		})
	})
}

func TestComparisonsAgreeWithTheNaiveReducer(t *testing.T) {
	random, g := rand.New(rand.NewPCG(3, 3)), walk.NewGuard(t.Context())
	limits := cramped
	limits.Steps = 20_000
	var equal, different int
	for range 2500 {
		a := testkit.RandomProgram(random, 1+random.IntN(60))
		b := damaged(g, random, a)
		got, err := Compare(t.Context(), a, b, false, limits)
		if err != nil {
			t.Fatal(err)
		}
		left, leftOK := testkit.NormalForm(a, 5000)
		right, rightOK := testkit.NormalForm(b, 5000)
		switch d := got.Difference; {
		case d == nil && testkit.Differ(a, b, 4, 200):
			t.Fatalf("%s: a difference was missed", testkit.Show(a.Main))
		case !leftOK || !rightOK:
		case got.Complete != walk.Identical(left, right) || got.Complete != (d == nil):
			t.Fatalf("%s against %s: %+v", testkit.Show(left), testkit.Show(right), got)
		case d == nil:
			equal++
		case sameNode(subtree(left, d.Path), subtree(right, d.Path)):
			t.Fatalf("%s and %s are alike at %v", testkit.Show(left), testkit.Show(right), d.Path)
		case len(d.Binders) != len(slices.DeleteFunc(d.Path, func(turn int) bool { return turn > 0 })):
			t.Fatalf("binders %v do not fit the path", d.Binders)
		default:
			different++
		}
	}
	if equal < 200 || different < 200 {
		t.Errorf("only %d equal and %d different pairs", equal, different)
	}
}

func TestSuspensionKeepsTheMeaning(t *testing.T) {
	random, suspensions := rand.New(rand.NewPCG(4, 4)), 0
	for range 2000 {
		p := testkit.RandomProgram(random, 1+random.IntN(120))
		p.Main = ast.NewApp(p.Main, testkit.Numeral(2), testkit.Numeral(3))
		want, ok := testkit.NormalForm(p, 20_000)
		if !ok {
			continue
		}
		m, mains := machine.New(t.Context(), cramped, p)
		r := reader{Machine: m, pending: mains}
		m.Roots = func(keep func(*machine.Ref)) { keepAll(r.pending, keep) }
		for slice := range int64(12) {
			if _, result := m.Try(r.pending[0], 1+slice); result == machine.Suspended {
				suspensions++
			}
		}
		r.read()
		if got := r.build(walk.NewGuard(t.Context())); !walk.Identical(got, want) {
			t.Fatalf("got %s, want %s", testkit.Show(got), testkit.Show(want))
		}
		m.Close()
	}
	if suspensions < 2000 {
		t.Errorf("only %d suspensions", suspensions)
	}
}
