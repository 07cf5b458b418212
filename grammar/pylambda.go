package grammar

import (
	"context"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/pylambda"
	"github.com/panlam/panlam/grammar/internal/pylambda"
	"github.com/panlam/panlam/internal/walk"
)

// PyLambda reads PyLambda into its surface syntax, with types unchecked.
func PyLambda(ctx context.Context, src *ast.Source) (_ *syntax.Program, err error) {
	defer walk.Recover(&err)
	return pylambda.Read(walk.NewGuard(ctx), src), nil
}
