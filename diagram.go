package panlam

import (
	"cmp"
	"context"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/convert"
	"github.com/panlam/panlam/internal/program"
)

// DiagramOptions say how to draw a term.
type DiagramOptions struct {
	// SVG asks for SVG in place of box characters.
	SVG bool
	// MaxSize is the most bytes of output; by default DefaultMaxSize.
	MaxSize int
}

// Diagram draws the closed term p, unevaluated, as one of John Tromp's lambda
// diagrams. Recursion is drawn as a fixpoint. Definitions are drawn where they are
// used or, if that would be vast, once each as the argument of a redex.
func Diagram(ctx context.Context, p *Program, options DiagramOptions) ([]byte, error) {
	return program.WithMain(ctx, p.inner(), func(term *ast.Program) ([]byte, error) {
		return convert.Draw(ctx, term, options.SVG, cmp.Or(options.MaxSize, DefaultMaxSize))
	})
}
