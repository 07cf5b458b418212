package runtime

import (
	"context"
	"errors"

	"golang.org/x/sync/errgroup"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime/internal/cyclic"
	"github.com/panlam/panlam/runtime/internal/proof"
)

var errUnproved = errors.New("a link does not hold")

// Below this many nodes, starting goroutines costs more than it saves.
const worthParallelProof = 10_000

// Prove reports whether steps, which it does not trust, lead from source to a
// program that unfolds to the same terms as target, root by root. If so, the
// two are equal, up to η if eta is set.
func Prove(ctx context.Context, source *ast.Program, steps []ast.Step, target *ast.Program, eta bool) (bool, error) {
	links := proof.Chain(source, steps, target)
	group, groupCtx := errgroup.WithContext(ctx)
	group.SetLimit(1 + min(walk.Size(source)/worthParallelProof, 1))
	// The last link is the likeliest to fail, and the late ones are the largest.
	for i := len(links) - 1; i >= 0 && groupCtx.Err() == nil; i-- {
		group.Go(func() (err error) {
			defer walk.Recover(&err)
			if !links[i].Holds(walk.NewGuard(groupCtx), eta) {
				return errUnproved
			}
			return nil
		})
	}
	err := group.Wait()
	if err == nil {
		// Links that were never started are not proved.
		err = walk.Interrupted(ctx)
	}
	if errors.Is(err, errUnproved) {
		return false, nil
	}
	return err == nil, err
}

// ProveCyclic looks for a proof, without certificates, that the main terms of a and b
// have the same tree, which may be infinite. Effort bounds the nodes it builds.
func ProveCyclic(ctx context.Context, a, b *ast.Program, eta bool, effort int) (bool, error) {
	return cyclic.Equal(walk.NewGuard(ctx), a, b, eta, effort)
}
