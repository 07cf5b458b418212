package partial

import (
	"math/rand/v2"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
)

// randomProgram mixes in what the rewrites look for: fixpoints and combinators.
func randomProgram(random *rand.Rand) *ast.Program {
	p := testkit.RandomProgram(random, 1+random.IntN(100))
	if random.IntN(3) == 0 {
		return p
	}
	half := combinator.Y.Body().Arg()
	leaves := []*ast.Term{combinator.Y, ast.NewLam(nil, ast.NewApp(half, half)), ast.NewFree(&ast.Symbol{Name: "a"})}
	for _, def := range p.Defs {
		leaves = append(leaves, ast.NewRef(def.Symbol))
	}
	for _, def := range []ast.Def{combinator.S, combinator.K, combinator.Iota} {
		p.Defs, leaves = append(p.Defs, def), append(leaves, ast.NewRef(def.Symbol))
	}
	shape := testkit.Shape{Leaves: leaves}
	for range random.IntN(3) {
		function := ast.NewApp(leaves[random.IntN(2)], testkit.RandomTerm(random, 3+random.IntN(30), shape))
		shape.Leaves = append(shape.Leaves, function, function)
	}
	p.Main = ast.NewApp(testkit.RandomTerm(random, 1+random.IntN(60), shape), p.Main)
	return p
}

func TestTheTreeIsKept(t *testing.T) {
	random, g, normalised := rand.New(rand.NewPCG(1, 1)), walk.NewGuard(t.Context()), 0
	for range 5000 {
		p := randomProgram(random)
		q := ForSpeed(g, p)
		if want, ok := testkit.NormalForm(p, 3000); ok {
			normalised++
			if got, ok := testkit.NormalForm(q, 1_000_000); !ok || !walk.Identical(got, want) {
				t.Fatalf("%s became %s", testkit.Show(p.Main), testkit.Show(q.Main))
			}
		} else if testkit.Differ(p, q, 7, 500) {
			t.Fatalf("%s became %s", testkit.Show(p.Main), testkit.Show(q.Main))
		}
	}
	if normalised < 1500 {
		t.Errorf("only %d programs had a normal form", normalised)
	}
}

func TestCombinatorsBecomeAbstractions(t *testing.T) {
	u := ast.NewRef(combinator.Iota.Symbol)
	inIota := app(u, app(u, app(u, u)))
	for _, sk := range [][2]*ast.Term{{ast.NewRef(combinator.S.Symbol), ast.NewRef(combinator.K.Symbol)}, {app(u, inIota), inIota}} {
		s, k := sk[0], sk[1]
		b := app(s, app(k, s), k)
		for term, want := range map[*ast.Term]*ast.Term{
			b:                       combinator.Lambda("fgx", app(v(2), app(v(1), v(0)))),
			app(s, b, app(s, k, k)): testkit.Numeral(2),
		} {
			p := &ast.Program{Main: term, Defs: []ast.Def{combinator.S, combinator.K, combinator.Iota}}
			if got := ForSpeed(walk.NewGuard(t.Context()), p).Main; !walk.Identical(got, want) {
				t.Errorf("%s became %s", testkit.Show(term), testkit.Show(got))
			}
		}
	}
}

func TestGrowthIsBounded(t *testing.T) {
	x := ast.NewVar(0)
	for name, body := range map[string]func(previous *ast.Term) *ast.Term{
		"exponential": func(f *ast.Term) *ast.Term { return app(f, app(f, x)) },
		"quadratic":   func(f *ast.Term) *ast.Term { return app(f, x, f) },
		"endless":     func(f *ast.Term) *ast.Term { return app(x, f, app(f, f)) },
	} {
		p := &ast.Program{Main: ast.NewLam(nil, app(x, x, x))}
		for range 3000 {
			def := ast.Def{Symbol: &ast.Symbol{}, Body: p.Main}
			p.Defs, p.Main = append(p.Defs, def), ast.NewLam(nil, body(ast.NewRef(def.Symbol)))
		}
		if size := walk.Size(ForSpeed(walk.NewGuard(t.Context()), p)); size > 1<<20 {
			t.Errorf("%s: %d nodes became %d", name, walk.Size(p), size)
		}
	}
}

func TestLargeDataIsLeftAsItIs(t *testing.T) {
	pair := ast.Def{Symbol: &ast.Symbol{}, Body: combinator.Lambda("abf", ast.NewApp(ast.NewVar(0), ast.NewVar(2), ast.NewVar(1)))}
	p := &ast.Program{Defs: []ast.Def{pair}, Main: ast.NewLam(nil, ast.NewVar(0))}
	for range 18 {
		p.Main = ast.NewApp(ast.NewRef(pair.Symbol), p.Main, p.Main)
	}
	if size := walk.Size(ForSpeed(walk.NewGuard(t.Context()), p)); size != walk.Size(p) {
		t.Errorf("%d nodes became %d", walk.Size(p), size)
	}
}

func TestTermsDeeperThanAStack(t *testing.T) {
	const depth = 40_000
	identity, term := ast.NewLam(nil, ast.NewVar(0)), ast.NewVar(0)
	for range depth {
		term = ast.NewApp(identity, ast.NewVar(1), term)
	}
	p := &ast.Program{Main: combinator.Lambda("fx", term)}
	if !walk.Identical(ForSpeed(walk.NewGuard(t.Context()), p).Main, testkit.Numeral(depth)) {
		t.Error("the result is not the numeral")
	}
}
