package runtime

import (
	"cmp"
	"context"
	"math"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime/internal/trace"
)

// A Strategy is an order in which to contract redexes.
type Strategy string

// The strategies. All go from left to right.
const (
	Normal      Strategy = "normal"      // outermost first, to the normal form
	Applicative Strategy = "applicative" // innermost first, to the normal form
	ByName      Strategy = "name"        // outermost first, not inside abstractions or arguments
	ByValue     Strategy = "value"       // innermost first, not inside abstractions
	Head        Strategy = "head"        // outermost first, not inside arguments
	Iota        Strategy = "iota"        // outermost first, by Lambada's rules for u, s and k
)

var strategies = map[Strategy]trace.Strategy{
	Normal:      {Bodies: true, Arguments: true},
	Applicative: {Bodies: true, Arguments: true, Innermost: true},
	ByName:      {},
	ByValue:     {Arguments: true, Innermost: true},
	Head:        {Bodies: true},
	Iota:        {Bodies: true, Arguments: true, Combinators: true},
}

// A Step is a term that is about to be reduced: its Number from 1, the Rule, the
// text Before, of and After the Redex, and the binders that it has Renamed, each
// From one name To another. If it is Elided, the text has … for some parts.
type Step = trace.Step

// nodeBytes is what a node may cost Reduce: itself, its frame, its copy with other
// names, and Go's spare heap.
const nodeBytes = 256

// Reduce rewrites p one redex at a time, without sharing, and returns the term at
// which the strategy stops, also as text. It calls show, unless that is nil, for
// each step. Limits.Steps counts these steps, and 0 stands for a few seconds'
// worth; all the text together has at most maxBytes. Under Iota, abstractions
// first become combinators, and free variables called u, s and k are those.
func Reduce(ctx context.Context, p *ast.Program, strategy Strategy, limits Limits, maxBytes int, show func(Step) error) (_ *ast.Program, text string, _ error) {
	return ReduceWith(ctx, p, ReduceOptions{Strategy: strategy, Limits: limits, MaxBytes: maxBytes, Show: show})
}

// ReduceOptions are the arguments of Reduce, and what ReduceWith adds to them.
type ReduceOptions struct {
	Strategy Strategy
	Limits   Limits
	MaxBytes int
	Show     func(Step) error

	// Eta goes on with η steps once the strategy has no other.
	Eta bool
	// Fold keeps recursive definitions under their names.
	Fold bool
	// Width, unless it is 0, is the most characters of a step's term.
	Width int
	// Brief shows only the first steps if there will be no result, unless steps are limited.
	Brief bool
}

// ReduceWith is Reduce with more options.
func ReduceWith(ctx context.Context, p *ast.Program, o ReduceOptions) (_ *ast.Program, text string, _ error) {
	order, err := orderOf(o.Strategy)
	if err != nil {
		return nil, "", err
	}
	nodes := min(o.Limits.forMachine().Memory/nodeBytes, int64(o.MaxBytes), math.MaxInt32/4)
	options := trace.Options{Strategy: order, Eta: o.Eta, Fold: o.Fold, Width: o.Width, Brief: o.Brief, Show: o.Show}
	result, err := trace.Reduce(ctx, p, options, trace.Limits{Steps: o.Limits.Steps, Nodes: int(nodes), Bytes: o.MaxBytes})
	return result.Program, result.Text, err
}

func orderOf(strategy Strategy) (trace.Strategy, error) {
	order, known := strategies[cmp.Or(strategy, Normal)]
	if !known {
		return order, ast.Diagnose(ast.Invalid, "unknown strategy %q", strategy).
			WithHint("the strategies are normal, applicative, name, value, head and iota")
	}
	return order, nil
}

// A Moment is a term of a reduction whose steps the caller chooses: its Program, its Text,
// the Redexes in that, the index of the one that the strategy takes Next or else -1, and the
// binders that were just Renamed. Its method After takes a step.
type Moment = trace.Moment

// BeginReduction returns the first Moment of p. Each Text may have at most maxBytes. The
// strategy may not be Iota.
func BeginReduction(ctx context.Context, p *ast.Program, strategy Strategy, maxBytes int) (*Moment, error) {
	order, err := orderOf(strategy)
	switch {
	case err != nil:
		return nil, err
	case order.Combinators:
		return nil, ast.Diagnose(ast.Invalid, "the steps of the strategy %s cannot be chosen", strategy)
	}
	return trace.Begin(ctx, p, order, trace.Limits{Nodes: maxBytes, Bytes: maxBytes})
}

// EtaNormal returns t, which has no loose indices, with all its η-redexes contracted.
// A β normal form becomes the βη normal form.
func EtaNormal(ctx context.Context, t *ast.Term) (_ *ast.Term, err error) {
	defer walk.Recover(&err)
	return trace.EtaNormal(walk.NewGuard(ctx), t), nil
}
