package grammar

import (
	"context"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/grammar/internal/tamago"
	"github.com/panlam/panlam/internal/walk"
)

// Tamago reads Lambda Tamago into its surface syntax, with names unresolved and imports not loaded.
func Tamago(ctx context.Context, src *ast.Source) (_ *syntax.Program, err error) {
	defer walk.Recover(&err)
	return tamago.Read(walk.NewGuard(ctx), src), nil
}
