package panlam

import (
	"context"

	"github.com/panlam/panlam/internal/budget"
	"github.com/panlam/panlam/internal/compare"
)

// CheckOptions say how to compare two programs.
type CheckOptions struct {
	// Eta makes the comparison work up to η.
	Eta bool
	Limits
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
	judgement, lowering, err := compare.Check(ctx, a.inner(), b.inner(), compare.Options{Eta: options.Eta, Limits: budget.Limits(options.Limits)})
	if err != nil {
		return nil, err
	}
	return &Comparison{Judgement: judgementOf(judgement), Lowering: loweringOf(lowering)}, nil
}
