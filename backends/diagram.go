package backends

import (
	"context"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends/internal/diagram"
	"github.com/panlam/panlam/backends/internal/emit"
)

// Diagram draws a closed term without definitions as a lambda diagram, in box
// characters.
func Diagram(ctx context.Context, p *ast.Program, maxBytes int) ([]byte, error) {
	return emit.Run(ctx, "a diagram", p, maxBytes, diagram.WriteBoxes)
}

// DiagramSVG is Diagram as SVG.
func DiagramSVG(ctx context.Context, p *ast.Program, maxBytes int) ([]byte, error) {
	return emit.Run(ctx, "a diagram", p, maxBytes, diagram.WriteSVG)
}
