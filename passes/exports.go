package passes

import (
	"context"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/tamago"
)

// ExportTamago resolves the names of p, in place, and returns it as a library
// without a main term. Besides its definitions, the library exports fromNat,
// fromBool, toNat, toInt and toBool, which convert between their values and
// Church's.
func ExportTamago(ctx context.Context, p *syntax.Program) (_ *ast.Program, err error) {
	defer walk.Recover(&err)
	return tamago.Export(walk.NewGuard(ctx), p), nil
}
