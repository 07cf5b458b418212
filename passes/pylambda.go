package passes

import (
	"context"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/pylambda"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/pylambda"
)

// LowerPyLambda checks the types of p, and compiles it to a term that follows the
// lola convention. Integers are lists of bits, or with church pairs of Church numerals.
func LowerPyLambda(ctx context.Context, p *syntax.Program, church bool) (_ *ast.Program, err error) {
	defer walk.Recover(&err)
	return pylambda.Lower(walk.NewGuard(ctx), p, church), nil
}
