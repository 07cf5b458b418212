package passes

import (
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/classic"
	"github.com/panlam/panlam/passes/internal/defs"
)

func TestEachShapeHasAWholeRow(t *testing.T) {
	for shape := range shapeCount {
		row := shapes[shape]
		if row.fit == nil || row.searches == nil || row.variables != (row.combinatorCosts == classic.Costs{}) {
			t.Errorf("shape %d has the row %+v", shape, row)
		}
	}
}

func TestAnUnlistedShapeFails(t *testing.T) {
	p := &ast.Program{Main: testkit.Numeral(1)}
	for _, shape := range []Shape{-1, shapeCount} {
		_, err := Plans(Goal{Shape: shape, Level: 2}, p)[0][0].Run(t.Context(), p)
		if d := new(ast.Diagnostic); !errors.As(err, &d) || d.Code != ast.CodeBadRequest {
			t.Errorf("shape %d gives %v", shape, err)
		}
	}
}

func TestPlansKeepTheMeaningAndReachTheShape(t *testing.T) {
	for shape, row := range shapes {
		random := rand.New(rand.NewPCG(1, 2))
		for round := range 36 {
			goal, p := Goal{Shape: shape, Level: round % 3}, testkit.RandomProgram(random, 16)
			for _, plan := range Plans(goal, p) {
				q := follow(t, plan, p)
				if testkit.Differ(p, q, 4, 2000) {
					t.Errorf("%+v changes the meaning of program %d", goal, round)
				}
				if excess := row.excess(walk.NewGuard(t.Context()), q); excess != "" {
					t.Errorf("%+v leaves %s in program %d", goal, excess, round)
				}
			}
		}
	}
}

func follow(t *testing.T, plan Plan, p *ast.Program) *ast.Program {
	for _, pass := range plan {
		steps, err := pass.Run(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		for _, step := range steps {
			p = step.Result
		}
	}
	return p
}

// excess names something in p that the row does not allow.
func (row shapeRow) excess(g *walk.Guard, p *ast.Program) (found string) {
	if !row.recursion && len(defs.Fixpoints(g, p)) > 0 {
		return "recursion"
	}
	terms := p.Roots()
	for _, def := range p.Defs {
		if !combinator.IsPrimitive(def.Symbol) {
			terms = append(terms, def.Body)
		}
	}
	for _, term := range terms {
		walk.Visit(g, term, func(t *ast.Term, _ int) bool {
			if t.Kind() == ast.Lam && !row.variables {
				found = "an abstraction"
			}
			if t.Kind() == ast.Ref && t.Symbol() == combinator.Iota.Symbol && !row.iota {
				found = "iota"
			}
			return true
		})
	}
	return found
}
