package nearby

import (
	"math/rand/v2"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime"
)

func bits(t *ast.Term) int {
	switch t.Kind() {
	case ast.Lam:
		return 2 + bits(t.Body())
	case ast.App:
		return 2 + bits(t.Fun()) + bits(t.Arg())
	}
	return 2 + t.Index()
}

func TestBindingKeepsTheTreeAndSavesBits(t *testing.T) {
	random, g, shortened := rand.New(rand.NewPCG(1, 1)), walk.NewGuard(t.Context()), 0
	for range 300 {
		var shape testkit.Shape
		for range 4 {
			shape.Leaves = append(shape.Leaves, testkit.RandomTerm(random, 2+random.IntN(12), shape))
		}
		p := &ast.Program{Main: testkit.RandomTerm(random, 10+random.IntN(300), shape)}
		steps := Bind(g, p)
		if len(steps) == 0 {
			continue
		}
		shortened++
		q := steps[len(steps)-1].Result
		if proved, _ := runtime.Prove(t.Context(), p, steps, q, false); !proved || testkit.Differ(p, q, 6, 3000) || bits(q.Main) >= bits(p.Main) {
			t.Fatalf("%s became %s (proved: %t)", testkit.Show(p.Main), testkit.Show(q.Main), proved)
		}
	}
	if shortened < 150 {
		t.Errorf("only %d terms were shortened", shortened)
	}
}

func TestAFarVariableIsBoundAgain(t *testing.T) {
	const distance, uses = 50, 20
	term := ast.NewVar(distance)
	for range uses - 1 {
		term = ast.NewApp(term, ast.NewVar(distance))
	}
	for range distance + 1 {
		term = ast.NewLam(nil, term)
	}
	steps := Bind(walk.NewGuard(t.Context()), &ast.Program{Main: term})
	// One let, with one far variable, and then every use is the nearest.
	want := bits(term) - uses*distance + letBits + nodeBits + distance
	if len(steps) == 0 || bits(steps[len(steps)-1].Result.Main) != want {
		t.Errorf("%d steps did not lead to %d bits", len(steps), want)
	}
}
