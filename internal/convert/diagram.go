package convert

import (
	"context"
	"errors"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes"
)

// Draw returns the lambda diagram of p, in box characters or as SVG.
func Draw(ctx context.Context, p *ast.Program, svg bool, maxSize int) ([]byte, error) {
	term, err := oneTerm(ctx, p)
	switch {
	case err != nil:
		return nil, err
	case svg:
		return backends.DiagramSVG(ctx, term, maxSize)
	}
	picture, err := backends.Diagram(ctx, term, maxSize)
	var d *ast.Diagnostic
	if errors.As(err, &d) && d.Code == ast.CodeSizeLimit {
		d.Hint = "SVG takes far less room; or " + d.Hint
	}
	return picture, err
}

// mostAdded is how many nodes the unfolding of definitions may add to a picture.
const mostAdded = 2000

// oneTerm returns the main term of p without definitions.
func oneTerm(ctx context.Context, p *ast.Program) (_ *ast.Program, err error) {
	p, err = shaped(ctx, p, passes.ShapeLam)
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
	t, err := Follow(ctx, passes.Plans(passes.Goal{Shape: shape}, p)[0], p)
	if err != nil {
		return nil, err
	}
	return t.Result, nil
}
