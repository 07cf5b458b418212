package runtime

import (
	"context"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime/internal/cyclic"
)

// A Divergence is a proved reason that a term has no normal form.
type Divergence = cyclic.Divergence

// The reasons.
const (
	NotShown       = cyclic.NotShown       // none was found, which says nothing
	NoHead         = cyclic.NoHead         // the term has no head normal form
	NoHeadInside   = cyclic.NoHeadInside   // some part of its tree has none
	ContainsItself = cyclic.ContainsItself // some part of its tree is a proper part of itself
)

// Diverges looks for a proof that p has no normal form. Effort bounds the nodes it builds.
func Diverges(ctx context.Context, p *ast.Program, effort int) (_ Divergence, err error) {
	defer walk.Recover(&err)
	return cyclic.Diverges(walk.NewGuard(ctx), p, effort), nil
}

// watch returns the Pause for a machine that needs the normal form of p, or nil.
func (l Limits) watch(ctx context.Context, p *ast.Program) func() {
	if !l.StopIfEndless {
		return nil
	}
	return cyclic.Watch(ctx, p)
}

// FindBlank looks for the difference that CompareTrees cannot see: a place where one of
// a and b is proved to diverge, and the other does not. The Outcome is Differ or Undecided.
func FindBlank(ctx context.Context, a, b *ast.Program, eta bool, effort int) (_ TreeComparison, err error) {
	defer walk.Recover(&err)
	d := cyclic.FindBlank(walk.NewGuard(ctx), a, b, eta, effort)
	if d == nil {
		return TreeComparison{}, nil
	}
	return TreeComparison{Outcome: Differ, Path: d.Path, Binders: d.Binders, Left: d.Sketches[0], Right: d.Sketches[1], Blank: d.Blank}, nil
}
