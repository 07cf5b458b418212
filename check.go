package panlam

import (
	"context"

	"github.com/panlam/panlam/internal/budget"
	"github.com/panlam/panlam/internal/compare"
	"github.com/panlam/panlam/internal/domain"
)

// CheckOptions say how to compare two programs.
type CheckOptions struct {
	// Eta makes the comparison work up to η.
	Eta bool
	Limits

	// On, unless it is empty, compares the programs as functions on such arguments.
	On Arguments
	// Marking says that a is an answer, and b one of many attempts at it. Unless MaxSteps
	// is set, the comparison gives up after a small part of the usual work. If a has only
	// definitions, those of b are found by name, and its main term is ignored.
	Marking bool
}

// Arguments names the encodings of a function's arguments, with commas between, as in
// "nat,bool". They may be nat, bool, scott and int.
type Arguments string

// Count returns how many arguments there are, or an error if a names no encodings.
func (a Arguments) Count() (int, error) {
	d, err := domain.Parse(string(a))
	return len(d), err
}

// A Comparison is the result of Check.
type Comparison struct {
	Judgement
	// Lowering is the weaker verdict on the lowerings of those of the two
	// programs that are PyLambda or Tamago.
	Lowering *Judgement
}

// Check looks for a proof that a and b are equal, and for a witness that they are
// not. It needs nothing but the two programs.
func Check(ctx context.Context, a, b *Program, options CheckOptions) (*Comparison, error) {
	on, err := domain.Parse(string(options.On))
	if err != nil {
		return nil, err
	}
	judgement, lowering, err := compare.Check(ctx, a.inner(), b.inner(), compare.Options{Eta: options.Eta, On: on, Marking: options.Marking, Limits: budget.Limits(options.Limits)})
	if err != nil {
		return nil, err
	}
	return &Comparison{Judgement: judgementOf(judgement), Lowering: loweringOf(lowering)}, nil
}
