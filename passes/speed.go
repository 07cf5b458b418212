package passes

import (
	"context"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/partial"
)

// ForSpeed returns a program to be run in place of p. Its main term has the same
// tree, and it repeats no work that p shares. Names and Exports are not kept.
func ForSpeed(ctx context.Context, p *ast.Program) (_ *ast.Program, err error) {
	defer walk.Recover(&err)
	return partial.ForSpeed(walk.NewGuard(ctx), p), nil
}
