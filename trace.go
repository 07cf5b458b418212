package panlam

import (
	"context"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/budget"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/runtime"
)

// A Strategy is an order in which to contract redexes.
type Strategy = runtime.Strategy

// The strategies. All go from left to right.
const (
	StrategyNormal      = runtime.Normal      // outermost first, to the normal form; the default
	StrategyApplicative = runtime.Applicative // innermost first, to the normal form
	StrategyName        = runtime.ByName      // outermost first, not inside abstractions or arguments
	StrategyValue       = runtime.ByValue     // innermost first, not inside abstractions
	StrategyHead        = runtime.Head        // outermost first, not inside arguments
	StrategyIota        = runtime.Iota        // as combinators, by Lambada's rules for u, s and k
)

// A Step is a term that is about to be reduced. Its Number counts from 1. Its Rule
// is β, δ for the unfolding of a definition, one of u, s and k, or with
// [ReduceOptions] η or Y. Before, Redex and After together are the term in Luambda,
// safe to print on a terminal; it is whole unless Elided is set. Renamed lists the
// binders that the step takes From one name To another. Place counts the nodes before
// the redex, in preorder.
type Step = runtime.Step

// ReduceOptions say how to reduce a term.
type ReduceOptions struct {
	Strategy Strategy
	// Trace, if set, is called for each step. An error from it ends the reduction.
	Trace func(Step) error
	// MaxSteps counts these steps; with Trace the default is 10,000. MaxSize bounds
	// the nodes of the term, and the text of all steps together.
	Limits

	// Eta goes on with η steps, innermost first, once the strategy has no other.
	Eta bool
	// Fold keeps recursion under its name. A recursive let unfolds by δ as it was
	// written, and a name that is defined as Y g becomes g name, by the rule Y.
	Fold bool
	// Width, unless it is 0, is the most characters of a step's term. A longer one is
	// Elided: … stands for the parts far from the redex. The redex always keeps its
	// first word, and the result is always whole.
	Width int
	// Brief ends a trace once it is seen to repeat itself, and shows only the first
	// steps of one that would reach a limit. It has no effect if MaxSteps is set.
	Brief bool
}

func (o ReduceOptions) inner() runtime.ReduceOptions {
	return runtime.ReduceOptions{
		Strategy: o.Strategy, Show: o.Trace,
		Limits: runtime.Limits{Steps: o.MaxSteps, Memory: o.MaxMemory}, MaxBytes: budget.Limits(o.Limits).Size(),
		Eta: o.Eta, Fold: o.Fold, Width: o.Width, Brief: o.Brief,
	}
}

// A Reduction is the term at which a strategy stops.
type Reduction struct {
	Program *Program
	// Text is the term in Luambda. A definition that was not unfolded stands there
	// as its name.
	Text string
}

// Reduce rewrites p one redex at a time, as on paper. It shares no work, so [Eval]
// is far quicker at finding a normal form.
func Reduce(ctx context.Context, p *Program, options ReduceOptions) (*Reduction, error) {
	return program.WithMain(ctx, p.inner(), func(term *ast.Program) (*Reduction, error) {
		term, text, err := runtime.ReduceWith(ctx, term, options.inner())
		if err != nil {
			return nil, err
		}
		return &Reduction{p.result(term), text}, nil
	})
}
