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
// Each import must have its Program.
func LowerTamago(ctx context.Context, p *syntax.Program, entry string) (_ *ast.Program, err error) {
	defer walk.Recover(&err)
	g := walk.NewGuard(ctx)
	tamago.Resolve(g, p, entry)
	return tamago.Lower(g, p, tamago.Target{IO: ast.IOLola}), nil
}

// A TamagoTarget says how a lowered program does its input and output.
type TamagoTarget struct {
	// IO is lola, bytes or lazyk.
	IO ast.Convention
	// AtOnce, under bytes or lazyk, makes a program without input write each character as
	// soon as it has it. The byte 255 then stands before an error, for the reader to take
	// back the unfinished line.
	AtOnce bool
}

// RelowerTamago lowers a program that LowerTamago has resolved, for another target.
func RelowerTamago(ctx context.Context, p *syntax.Program, target TamagoTarget) (_ *ast.Program, err error) {
	defer walk.Recover(&err)
	return tamago.Lower(walk.NewGuard(ctx), p, tamago.Target(target)), nil
}

// TamagoWarnings returns the places where a program that LowerTamago has resolved will repeat
// work: under a convention, and in a format whose definitions can or cannot refer to themselves.
func TamagoWarnings(ctx context.Context, p *syntax.Program, io ast.Convention, recursByName bool) (_ []*ast.Diagnostic, err error) {
	defer walk.Recover(&err)
	return tamago.Warnings(walk.NewGuard(ctx), p, io, recursByName), nil
}
