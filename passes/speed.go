package passes

import (
	"context"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/speed"
)

// ForSpeed returns a program to be run in place of p. Its main term has the same
// tree, and it repeats no work that p shares. Names and Exports are not kept.
func ForSpeed(ctx context.Context, p *ast.Program) (_ *ast.Program, err error) {
	defer walk.Recover(&err)
	return speed.Optimise(walk.NewGuard(ctx), p), nil
}
