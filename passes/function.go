package passes

import (
	"context"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/tamago"
)

// LowerTamagoFunction resolves the names of p, in place, and returns the definition
// called entry, or else the last with parameters, as a function of arity values.
//
// It exports fromNat, fromBool, fromInt and fromScott, which make such values; toNat,
// toInt and toScott, which go back; toResult, which takes one of those three and makes
// it convert booleans too; and print, which makes a value a lola program.
func LowerTamagoFunction(ctx context.Context, p *syntax.Program, entry string, arity int) (_ *ast.Program, err error) {
	defer walk.Recover(&err)
	return tamago.Function(walk.NewGuard(ctx), p, entry, arity), nil
}
