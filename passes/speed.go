package passes

import (
	"context"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// ForSpeed returns a program with the same tree as p, to be run in its place.
func ForSpeed(ctx context.Context, p *ast.Program) (_ *ast.Program, err error) {
	defer walk.Recover(&err)
	return walk.Prune(walk.NewGuard(ctx), p), nil
}
