package passes

import (
	"github.com/panlam/panlam/passes/internal/bracket"
	"github.com/panlam/panlam/passes/internal/classic"
	"github.com/panlam/panlam/passes/internal/defs"
	"github.com/panlam/panlam/passes/internal/lola"
	"github.com/panlam/panlam/passes/internal/search"
)

// A Shape is a set of demands that a format makes on a program.
type Shape int

// The shapes, named after the formats that have them. Their order means nothing,
// but their values are public: a new one goes last.
const (
	ShapeLuambda Shape = iota
	ShapeLam
	ShapePython
	ShapePyExpr
	ShapeLOLA
	ShapeBLC
	ShapeLambada
	ShapeLazyK
	ShapeSKI
	ShapeIota
	ShapeJot
	ShapeLC
	shapeCount
)

// A shapeRow says everything about a Shape.
type shapeRow struct {
	// What a program of this shape may hold: recursion by name, abstractions and
	// their variables, and the combinator ι as such.
	recursion, variables, iota bool
	// recursiveLet is for a format that writes f = Y (λf.e) as a recursive definition.
	recursiveLet bool
	// keepsNames is for a format whose definitions are used by name from outside.
	// Below level 2 none is inlined away.
	keepsNames bool
	// sharesFreely is for a format in which thousands of definitions cost little.
	sharesFreely bool
	// runsInUni is for a format that John Tromp's uni reads.
	runsInUni bool
	// weights is what a format with variables spends on each kind of node.
	weights search.Weights
	// combinatorCosts is what a format without them spends on each combinator, with
	// the application that joins it.
	combinatorCosts classic.Costs
	// respell rewrites S, K and I in the combinators that the format has.
	respell Plan
	// fit returns the passes that the shape forces.
	fit func(planner) Plan
	// searches returns the plans of level 2.
	searches func(planner) []Plan
}

// Costs are in bytes, but for BLC's, which are in bits.
var shapes = map[Shape]shapeRow{
	ShapeLuambda: {
		variables: true,
		weights:   search.Weights{Abstraction: len("λx."), Application: 1, Leaf: 1, Redex: 2, Nested: 2},
		fit:       always(bind), searches: planner.searchOneTerm,
	},
	ShapeLam: {
		variables: true, recursiveLet: true,
		weights: search.Weights{Abstraction: len(`\x.`), Application: 1, Leaf: 1, Redex: 2, Nested: 2},
		fit:     always(), searches: planner.searchDefinitions,
	},
	ShapeLC: {
		variables: true, recursion: true, keepsNames: true, sharesFreely: true,
		weights: search.Weights{Abstraction: len(" x"), Application: 1, Leaf: 1, Redex: 2, Nested: 2},
		fit:     always(pass("recur by name", defs.Recursion)), searches: planner.searchDefinitions,
	},
	ShapePython: {
		variables: true, recursion: true, keepsNames: true, sharesFreely: true,
		weights: search.Weights{Abstraction: len("lambda x: "), Application: 2, Leaf: 1, Redex: 2, Nested: len("lambda: ")},
		fit:     always(splitForPython), searches: planner.searchDefinitions,
	},
	ShapePyExpr: {
		variables: true,
		fit:       always(pass("bind definitions", defs.BindInLayers)), searches: planner.shortenInPlace,
	},
	ShapeLOLA: {
		variables: true, recursion: true,
		weights: search.Weights{Abstraction: 1, Application: 1, Leaf: 1, Redex: 2},
		fit:     always(pass("fit into LOLA", lola.Fit)), searches: planner.searchDefinitions,
	},
	ShapeBLC: {
		variables: true, runsInUni: true,
		weights: search.Weights{Abstraction: 2, Application: 2, Leaf: 2, Index: 1},
		fit:     planner.fitSmallIndices, searches: planner.searchOneTerm,
	},
	ShapeLambada: {
		iota: true, sharesFreely: true,
		combinatorCosts: classic.Costs{S: 3, K: 3, I: 3},
		respell:         Plan{spellInIota},
		fit:             planner.fitDefinedRouters, searches: planner.searchDefinedRouters,
	},
	ShapeLazyK: {
		combinatorCosts: classic.Costs{S: 2, K: 2, I: 2},
		fit:             planner.fitSpelledRouters, searches: planner.searchSpelledRouters,
	},
	ShapeSKI: {
		combinatorCosts: classic.Costs{S: 1, K: 1, I: 1, Nested: 2},
		fit:             planner.fitSpelledRouters, searches: planner.searchSpelledRouters,
	},
	ShapeIota: {
		iota:            true,
		combinatorCosts: classic.Costs{S: 10, K: 8, I: 4},
		respell:         Plan{spellInIota},
		fit:             planner.fitSpelledRouters, searches: planner.searchSpelledRouters,
	},
	ShapeJot: {
		combinatorCosts: classic.Costs{S: 9, K: 6, I: 21},
		respell:         Plan{pass("spell in S and K", bracket.SpellInSK)},
		fit:             planner.fitSpelledRouters, searches: planner.searchSpelledRouters,
	},
}
