package panlam

import (
	"context"
	"errors"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes"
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
	term, err := oneTerm(ctx, p.term)
	if err != nil {
		return nil, inFile(p.name, err)
	}
	draw := backends.Diagram
	if options.SVG {
		draw = backends.DiagramSVG
	}
	picture, err := draw(ctx, term, Limits{MaxSize: options.MaxSize}.size())
	if d := (*Diagnostic)(nil); errors.As(err, &d) && d.Severity == Limit && !options.SVG && ctx.Err() == nil {
		d.Hint = "SVG takes far less room; or " + d.Hint
	}
	return picture, inFile(p.name, err)
}

// mostAdded is how many nodes the unfolding of definitions may add to a picture.
const mostAdded = 2000

// oneTerm returns the main term of p without definitions.
func oneTerm(ctx context.Context, p *ast.Program) (_ *ast.Program, err error) {
	if p, err = mainOnly(ctx, p); err == nil {
		p, err = shaped(ctx, p, passes.ShapeLam)
	}
	if err != nil {
		return nil, err
	}
	defer walk.Recover(&err)
	g, unfolded := walk.NewGuard(ctx), map[*ast.Symbol]*ast.Term{}
	for _, def := range p.Defs {
		unfolded[def.Symbol] = walk.ReplaceRefs(g, def.Body, unfolded)
	}
	if main := walk.ReplaceRefs(g, p.Main, unfolded); main.Size() <= walk.Size(p)+mostAdded {
		return &ast.Program{Main: main, Source: p.Source}, nil
	}
	return shaped(ctx, p, passes.ShapeLuambda)
}

// shaped returns p in a shape, with only the changes that this forces.
func shaped(ctx context.Context, p *ast.Program, shape passes.Shape) (*ast.Program, error) {
	t, err := follow(ctx, passes.Plans(passes.Goal{Shape: shape}, p)[0], p)
	if err != nil {
		return nil, err
	}
	return t.result, nil
}
