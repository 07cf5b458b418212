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

const (
	// A look at a term costs less with weights than with bracket abstraction.
	spelledEffort, abstractedEffort = 80, 160
	// Where an index costs its size, as in BLC, the place of every binding counts, and
	// there are many more ways to settle.
	indexedEffort, indexedStarts = 320, 8
	// A term that has settled needs less.
	repeatingEffort, repeatingStarts = 80, 2
	// With more variables than this, routers beat classic abstraction.
	fewVariables = 5
	// Up to this size, Lambada may be shorter without definitions of routers.
	tinyProgram = 300
)

var forgetNames = Plan{pass("shorten names", sameUnfolded(defs.ForgetNames))}

// opening is how every plan of level 2 starts.
func (pl planner) opening() Plan {
	return slices.Concat(Plan{pass("shorten numerals", numeral.Shorten)}, pl.prepare())
}

// isSmall says whether the search can take in the program as one whole term.
func (pl planner) isSmall() bool {
	return walk.Size(pl.program) <= 2*search.LargestWhole && len(pl.program.Exports) == 0
}

// shortenInPlace is for strict formats, where moving a binding could change whether
// evaluation finishes.
func (pl planner) shortenInPlace() []Plan {
	return []Plan{slices.Concat(pl.opening(), pl.fit(pl), forgetNames)}
}

// searchOneTerm is for formats with variables and no definitions.
func (pl planner) searchOneTerm() []Plan {
	rest := slices.Concat(bindNear, Plan{pl.searchSpelled()}, pl.repeatWork(), forgetNames)
	plans := []Plan{slices.Concat(pl.opening(), rest)}
	if !pl.isSmall() {
		plans = append(plans, slices.Concat(pl.opening(), Plan{shareClosed(3, 8)}, rest))
	}
	return plans
}

// searchDefinitions is for formats with variables and definitions.
func (pl planner) searchDefinitions() []Plan {
	shorten := Plan{shareClosed(2, 1), pl.searchSpelled(), shareClosed(2, 1), pl.simplify()}
	return []Plan{slices.Concat(pl.opening(), shorten, forgetNames, pl.fit(pl))}
}

func (pl planner) searchDefinedRouters() []Plan {
	routed := search.Routed(bracket.DirectorCost, len("I "), pl.eta)
	searchRouted := pl.search(search.Options{Effort: spelledEffort}, func(*walk.Guard) func(int) search.Cost { return only(routed) })
	plans := []Plan{slices.Concat(pl.opening(), pl.fit(pl))}
	// In a large program the search spoils more repetitions than it saves.
	if walk.Size(pl.program) <= 2*search.LargestWhole {
		plans = append(plans, slices.Concat(pl.opening(), Plan{searchRouted}, pl.fit(pl)))
	}
	if pl.isSmall() && walk.Size(pl.program) <= tinyProgram {
		plans = append(plans, slices.Concat(pl.opening(), pl.searchCombinators(), Plan{pl.shareIota()}))
	}
	return plans
}

func (pl planner) searchSpelledRouters() []Plan {
	if pl.isSmall() {
		return []Plan{slices.Concat(pl.opening(), pl.searchCombinators())}
	}
	// Where very many definitions are in use at once, copying larger ones pays.
	return []Plan{
		slices.Concat(pl.opening(), Plan{inlineSmall(routingCost)}, pl.searchCombinators()),
		slices.Concat(pl.opening(), pl.inlineAndAbstract(2*routingCost)),
		slices.Concat(pl.opening(), pl.inlineAndAbstract(3*routingCost)),
	}
}

func shareClosed(definitionCost, useCost int) Pass {
	return pass("share subterms", sameUnfolded(func(g *walk.Guard, p *ast.Program) *ast.Program {
		return share.Closed(g, p, definitionCost, useCost)
	}))
}

func only(cost search.Cost) func(int) search.Cost { return func(int) search.Cost { return cost } }

func (pl planner) search(options search.Options, costs func(*walk.Guard) func(outerVariables int) search.Cost) Pass {
	return pass("search", func(g *walk.Guard, p *ast.Program) []ast.Step {
		options := options
		options.Cost, options.Eta = costs(g), pl.eta
		return search.Program(g, p, options)
	})
}

func (pl planner) searchSpelled() Pass {
	options := search.Options{Effort: spelledEffort, Functions: true, CalledOnce: pl.calledOnce}
	if pl.weights.Index > 0 {
		options.Effort, options.Starts = indexedEffort, indexedStarts
	}
	return pl.search(options, func(*walk.Guard) func(int) search.Cost { return only(pl.weights) })
}

// repeatWork follows the search, where the goal allows it and bits are counted.
func (pl planner) repeatWork() Plan {
	if !pl.repeatsWork || pl.weights.Index == 0 {
		return nil
	}
	options := search.Options{Effort: repeatingEffort, Starts: repeatingStarts, Functions: true, RepeatWork: true}
	repeat := pl.search(options, func(*walk.Guard) func(int) search.Cost { return only(pl.weights) })
	return Plan{{RepeatWorkPass, repeat.Run}}
}

// searchCombinators makes one term of a program, searches for the spelling whose
// code is shortest, and abstracts that.
func (pl planner) searchCombinators() Plan {
	costs := pl.combinatorCosts
	searchPass := pl.search(search.Options{Effort: abstractedEffort, Functions: true}, func(g *walk.Guard) func(int) search.Cost {
		exact, routed := search.Abstracted(costs, pl.eta), search.Routed(bracket.RouterCosts(g), 1, pl.eta)
		return func(outerVariables int) search.Cost {
			if outerVariables <= fewVariables {
				return exact
			}
			return routed
		}
	})
	abstract := pass("abstract brackets", func(g *walk.Guard, p *ast.Program) []ast.Step {
		routed, plain := pl.toSKI(g, p), classic.ToSKI(g, p, costs, pl.eta)
		if plain != nil && walk.Size(plain[len(plain)-1].Result) < walk.Size(routed[len(routed)-1].Result) {
			return plain
		}
		return routed
	})
	return slices.Concat(Plan{sink, searchPass, abstract}, pl.respell)
}
