package passes

import (
	"context"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/tamago"
)

// LowerTamago resolves the names of p, in place, and returns the lola program
// that prints the definition called entry, or the default one if entry is empty.
func LowerTamago(ctx context.Context, p *syntax.Program, entry string) (_ *ast.Program, err error) {
	defer walk.Recover(&err)
	g := walk.NewGuard(ctx)
	tamago.Resolve(g, p, entry)
	return tamago.Lower(g, p), nil
}
