package compare

import (
	"context"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/verdict"
	"github.com/panlam/panlam/internal/walk"
)

// A chain is the steps of a replayed conversion, offered as a proof.
type chain struct {
	source *ast.Program
	steps  []ast.Step
	// remarks say how source differs from the program as it was read.
	remarks []*ast.Diagnostic
}

// leadsTo judges the claim that the source of the chain equals target.
func (c chain) leadsTo(ctx context.Context, target *ast.Program, eta bool) (verdict.Judgement, error) {
	judgement, err := verdict.Claim{A: c.source, B: target, Eta: eta}.ByChain(ctx, c.steps, "a checked chain of reductions leads from one to the other")
	judgement.Remarks = slices.Clone(c.remarks)
	return judgement, err
}

// mapped returns c with a change made to each of its programs.
func (c chain) mapped(change func(*ast.Program) *ast.Program) chain {
	c.source, c.steps = change(c.source), slices.Clone(c.steps)
	for i := range c.steps {
		c.steps[i].Result = change(c.steps[i].Result)
	}
	return c
}

func (c chain) withoutExports() chain {
	return c.mapped(func(p *ast.Program) *ast.Program { return walk.WithExports(p, nil) })
}

// narrowed returns c with some exports of its source as its only roots.
func (c chain) narrowed(exports []*ast.Term) (_ chain, ok bool) {
	positions := make(map[*ast.Term]int, len(c.source.Exports))
	for i, export := range c.source.Exports {
		positions[export] = i + 1
	}
	if slices.ContainsFunc(exports, func(export *ast.Term) bool { return positions[export] == 0 }) {
		return c, false
	}
	return c.mapped(func(p *ast.Program) *ast.Program {
		roots := make([]*ast.Term, len(exports))
		for i, export := range exports {
			roots[i] = p.Exports[positions[export]-1]
		}
		q := walk.WithExports(p, roots[1:])
		q.Main = roots[0]
		return q
	}), true
}
