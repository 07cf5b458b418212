package passes

import (
	"context"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/adapter"
	"github.com/panlam/panlam/passes/internal/defs"
)

// Adapt returns p wrapped so that it follows another convention, or nil if
// there is no adapter from its own.
func Adapt(ctx context.Context, p *ast.Program, to ast.Convention) (adapted *ast.Program, err error) {
	defer walk.Recover(&err)
	return adapter.Wrap(walk.NewGuard(ctx), p, to), nil
}

// EmbedInput returns p with its Input made part of its term, or nil if p has no
// convention by which to read it.
func EmbedInput(p *ast.Program) *ast.Program { return adapter.EmbedInput(p) }

// Close binds the free variables of p round its main term, the first outermost.
// Each definition that mentions one, however indirectly, is bound inside them.
func Close(ctx context.Context, p *ast.Program, free []*ast.Symbol) (closed *ast.Program, err error) {
	defer walk.Recover(&err)
	g := walk.NewGuard(ctx)
	if steps := defs.Fixpoints(g, p); len(steps) > 0 {
		p = steps[len(steps)-1].Result
	}
	q := *p
	open, isOpen := ast.Program{Main: p.Main}, map[*ast.Symbol]bool{}
	q.Defs = nil
	for _, def := range p.Defs {
		walk.Visit(g, def.Body, func(t *ast.Term, _ int) bool {
			if t.Kind() == ast.Free || t.Kind() == ast.Ref && isOpen[t.Symbol()] {
				isOpen[def.Symbol] = true
			}
			return true
		})
		if isOpen[def.Symbol] {
			open.Defs = append(open.Defs, def)
		} else {
			q.Defs = append(q.Defs, def)
		}
	}
	q.Exports = slices.DeleteFunc(slices.Clone(p.Exports), func(export *ast.Term) bool { return isOpen[export.Symbol()] })
	if steps := defs.Bind(g, &open); len(steps) > 0 {
		q.Main = steps[0].Result.Main
	}
	levels := make(map[string]int, len(free))
	for level, symbol := range free {
		levels[symbol.Name] = level
	}
	q.Main = walk.Rewrite(g, q.Main, func(t *ast.Term, depth int) *ast.Term {
		if t.Kind() == ast.Free {
			return ast.NewVar(len(free) + depth - 1 - levels[t.Name()])
		}
		return nil
	})
	for _, symbol := range slices.Backward(free) {
		q.Main = ast.NewLam(symbol, q.Main)
	}
	return &q, nil
}
