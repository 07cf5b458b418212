package passes

import (
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/bracket"
	"github.com/panlam/panlam/passes/internal/classic"
	"github.com/panlam/panlam/passes/internal/defs"
	"github.com/panlam/panlam/passes/internal/numeral"
	"github.com/panlam/panlam/passes/internal/search"
	"github.com/panlam/panlam/passes/internal/share"
)

// What the targets with variables spend on each kind of node: bits in BLC, else bytes.
var weights = map[Shape]search.Weights{
	ShapeBLC:     {Abstraction: 2, Application: 2, Leaf: 2, Index: 1},
	ShapeLuambda: {Abstraction: len("λx."), Application: 1, Leaf: 1, Redex: 2, Nested: 2},
	ShapeLam:     {Abstraction: len(`\x.`), Application: 1, Leaf: 1, Redex: 2, Nested: 2},
	ShapeLOLA:    {Abstraction: 1, Application: 1, Leaf: 1, Redex: 2},
	ShapePython:  {Abstraction: len("lambda x: "), Application: 2, Leaf: 1, Redex: 2, Nested: len("lambda: ")},
}

// What the targets of combinators spend on each, with the application that joins it.
var combinatorCosts = map[Shape]classic.Costs{
	ShapeLazyK:   {S: 2, K: 2, I: 2},
	ShapeLambada: {S: 3, K: 3, I: 3},
	ShapeSKI:     {S: 1, K: 1, I: 1, Nested: 2},
	ShapeIota:    {S: 10, K: 8, I: 4},
	ShapeJot:     {S: 9, K: 6, I: 21},
}

const (
	// A look at a term costs less with weights than with bracket abstraction.
	spelledEffort, abstractedEffort = 80, 160
	// With more variables than this, routers beat classic abstraction.
	fewVariables = 5
	// Up to this size, Lambada may be shorter without definitions of routers.
	tinyProgram = 300
)

var shortenNumerals = pass("shorten numerals", numeral.Shorten)

// searches returns the plans of level 2.
func (goal Goal) searches(p *ast.Program) []Plan {
	start := slices.Concat(Plan{shortenNumerals}, goal.prepare())
	isSmall := walk.Size(p) <= 2*search.LargestWhole && len(p.Exports) == 0
	forget := Plan{pass("shorten names", unhinted(defs.ForgetNames))}
	switch goal.Shape {
	case ShapePyExpr:
		// Moving a binding could change whether strict evaluation finishes.
		return []Plan{slices.Concat(start, goal.fit(), forget)}
	case ShapeBLC, ShapeLuambda:
		bind := slices.Concat(bindNear, Plan{goal.searchSpelled()})
		if isSmall {
			return []Plan{slices.Concat(start, bind, forget)}
		}
		return []Plan{slices.Concat(start, bind, forget), slices.Concat(start, Plan{shareClosed(3, 8)}, bind, forget)}
	case ShapeLam, ShapeLOLA, ShapePython:
		return []Plan{slices.Concat(start, Plan{shareClosed(2, 1), goal.searchSpelled(), shareClosed(2, 1), goal.simplify()}, forget, goal.fit())}
	case ShapeLambada:
		routed := search.Routed(bracket.DirectorCost, len("I "), goal.Eta)
		searchRouted := goal.search(spelledEffort, func(*walk.Guard) func(int) search.Cost { return only(routed) })
		plans := []Plan{slices.Concat(start, goal.fit())}
		// In a large program the search spoils more repetitions than it saves.
		if walk.Size(p) <= 2*search.LargestWhole {
			plans = append(plans, slices.Concat(start, Plan{searchRouted}, goal.fit()))
		}
		if isSmall && walk.Size(p) <= tinyProgram {
			plans = append(plans, slices.Concat(start, goal.searchCombinators(), Plan{goal.shareIota()}))
		}
		return plans
	}
	if isSmall {
		return []Plan{slices.Concat(start, goal.searchCombinators())}
	}
	// Where very many definitions are in use at once, copying larger ones pays.
	return []Plan{
		slices.Concat(start, Plan{inlineSmall(routingCost)}, goal.searchCombinators()),
		slices.Concat(start, Plan{inlineSmall(2 * routingCost), sink, pass("abstract brackets", goal.toSKI)}, goal.respell()),
		slices.Concat(start, Plan{inlineSmall(3 * routingCost), sink, pass("abstract brackets", goal.toSKI)}, goal.respell()),
	}
}

func shareClosed(definitionCost, useCost int) Pass {
	return pass("share subterms", unhinted(func(g *walk.Guard, p *ast.Program) *ast.Program {
		return share.Closed(g, p, definitionCost, useCost)
	}))
}

func only(cost search.Cost) func(int) search.Cost { return func(int) search.Cost { return cost } }

func (goal Goal) search(effort int, costs func(*walk.Guard) func(outerVariables int) search.Cost) Pass {
	return pass("search", func(g *walk.Guard, p *ast.Program) []ast.Step {
		return search.Program(g, p, search.Options{Cost: costs(g), Eta: goal.Eta, Effort: effort})
	})
}

func (goal Goal) searchSpelled() Pass {
	return goal.search(spelledEffort, func(*walk.Guard) func(int) search.Cost { return only(weights[goal.Shape]) })
}

// searchCombinators makes one term of a program, searches for the spelling whose
// code is shortest, and abstracts that.
func (goal Goal) searchCombinators() Plan {
	costs := combinatorCosts[goal.Shape]
	searchPass := goal.search(abstractedEffort, func(g *walk.Guard) func(int) search.Cost {
		exact, routed := search.Abstracted(costs, goal.Eta), search.Routed(bracket.RouterCosts(g), 1, goal.Eta)
		return func(outerVariables int) search.Cost {
			if outerVariables <= fewVariables {
				return exact
			}
			return routed
		}
	})
	abstract := pass("abstract brackets", func(g *walk.Guard, p *ast.Program) []ast.Step {
		routed, plain := goal.toSKI(g, p), classic.ToSKI(g, p, costs, goal.Eta)
		if plain != nil && walk.Size(plain[len(plain)-1].Result) < walk.Size(routed[len(routed)-1].Result) {
			return plain
		}
		return routed
	})
	return slices.Concat(Plan{sink, searchPass, abstract}, goal.respell())
}
