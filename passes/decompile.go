package passes

import (
	"context"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/bracket"
	"github.com/panlam/panlam/passes/internal/defs"
	"github.com/panlam/panlam/passes/internal/nearby"
	"github.com/panlam/panlam/passes/internal/partial"
	"github.com/panlam/panlam/passes/internal/search"
	"github.com/panlam/panlam/passes/internal/simplify"
)

// Decompiles reports whether, from level 1 up, the plans for this shape turn the
// combinators of p back into abstractions.
func Decompiles(shape Shape, p *ast.Program) bool {
	return shapes[shape].variables && partial.IsCombinatorCode(p)
}

// Uncompiled returns a plan that brings a program and its combinator code closer than
// Canonical does. The result may repeat work that the program shared, so it is for
// comparing and not for running.
func Uncompiled() Plan { return decompile(partial.Options{RepeatWork: true}) }

// decompilations returns the plans for combinator code. The planner is that of level 1.
func (pl planner) decompilations(level int) []Plan {
	options := partial.Options{WithY: pl.recursion || pl.recursiveLet}
	named := options
	named.Own = partial.OwnDefinitions(pl.program)
	plans := []Plan{slices.Concat(decompile(named), pl.tidy(), pl.fit(pl))}
	if level < 2 {
		return plans
	}
	// Bracket abstraction takes all the work that it can out of each function.
	pl.level, pl.calledOnce = level, true
	searches := pl.searches(pl)
	if pl.weights.Index > 0 {
		plans = append(plans, slices.Concat(decompile(options), pl.searchNearUses()))
	} else {
		plans = append(plans, slices.Concat(decompile(options), searches[len(searches)-1]))
	}
	if pl.isSmall() && pl.weights.Index > 0 {
		// The search seldom finds by itself that several fixpoints can share one Y.
		plans = append(plans, slices.Concat(decompile(partial.Options{WithY: true}), pl.searchNearUses()))
	}
	if pl.isSmall() {
		// Now and then the search finds more in the combinators themselves.
		plans = append(plans, searches...)
	}
	return plans
}

// smallestRepeat is about the size of B in S and K.
const smallestRepeat = 8

func decompile(options partial.Options) Plan {
	plan := Plan{pass("fixpoints", defs.Fixpoints), pass("fold iota", bracket.FoldIota)}
	if len(options.Own) == 0 {
		// Code without definitions has a copy of each at every use.
		plan = append(plan, shareClosed(smallestRepeat, 1))
	}
	return append(plan, pass("decompile", func(g *walk.Guard, p *ast.Program) []ast.Step { return partial.Decompile(g, p, options) }))
}

// farCost is about how many nodes of a definition are worth copying, to be bound afresh
// near its uses.
const farCost = 200

// searchNearUses is for a format that writes indices in unary. A large decompiled program
// has hundreds of definitions, which would put most of them far from their uses.
func (pl planner) searchNearUses() Plan {
	return slices.Concat(pl.opening(), Plan{ifLarge(inlineSmall(farCost))}, bindNear,
		Plan{ifLarge(pass("bind near uses", nearby.Bind)), pl.searchSpelled()}, pl.repeatWork(), forgetNames)
}

// ifLarge skips a pass for a program that the search takes in whole.
func ifLarge(large Pass) Pass {
	return Pass{large.Name, func(ctx context.Context, p *ast.Program) ([]ast.Step, error) {
		if walk.Size(p) <= search.LargestWhole {
			return nil, nil
		}
		return large.Run(ctx, p)
	}}
}

// tidy is prepare for a decompiled program. Where the target has definitions it does
// not simplify, which would undo the fixpoints and inline the author's names.
func (pl planner) tidy() (plan Plan) {
	if pl.recursion {
		plan = Plan{pass("recur by name", defs.Recursion)}
	}
	switch {
	case !pl.recursion && !pl.recursiveLet:
		plan = append(plan, pl.simplify())
	case pl.eta:
		plan = append(plan, pass("shorten by η", simplify.Eta))
	}
	return plan
}
