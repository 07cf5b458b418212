package panlam

import (
	"context"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/budget"
	"github.com/panlam/panlam/internal/derivation"
	"github.com/panlam/panlam/internal/program"
)

// A DerivationOutcome says whether a derivation is right.
type DerivationOutcome = derivation.Outcome

// The outcomes.
const (
	DerivationHolds      = derivation.Holds      // every step is right
	DerivationWrong      = derivation.Wrong      // some step is not
	DerivationUnfinished = derivation.Unfinished // it is an eval, and stops short of a normal form
	DerivationUndecided  = derivation.Undecided  // the budget ran out on some step
)

// A CheckedDerivation has the Name of a derivation, how many Steps it has, its Outcome,
// and its Faults, each with its position and a hint of what would have been right.
type CheckedDerivation = derivation.Result

// CheckDerivations checks each step of each derivation of a text in Elsa's notation. It
// also returns the warnings about the text. The limits are for each step. Of the options,
// With, Numbers and MaxSize apply.
func CheckDerivations(ctx context.Context, name string, data []byte, options ReadOptions, limits Limits) (_ []CheckedDerivation, notes []*Diagnostic, _ error) {
	read, err := program.ParseDerivations(ctx, name, data, options.inner())
	if err != nil {
		return nil, nil, err
	}
	results, err := derivation.Check(ctx, read.Program, read.Derivations, budget.Limits(limits))
	return results, read.Notes, program.InFile(name, err)
}

// Derive returns the steps that [Reduce] would trace, as a text that [CheckDerivations]
// has passed. If the reduction reaches a limit, it returns the steps so far with that
// error. The options Trace, Fold and Width do not apply.
func Derive(ctx context.Context, p *Program, options ReduceOptions) ([]byte, error) {
	return program.WithMain(ctx, p.inner(), func(term *ast.Program) ([]byte, error) { return derivation.Write(ctx, term, options.inner()) })
}
