package speed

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
		q := Optimise(g, p)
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
