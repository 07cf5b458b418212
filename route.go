package panlam

import (
	"context"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/runtime"
)

// A route is a run of the passes, made only to get hints for a proof.
type route struct {
	source *ast.Program
	steps  []ast.Step
	// remarks say how source differs from the program as it was read.
	remarks []string
}

func (r route) end() *ast.Program {
	if len(r.steps) == 0 {
		return r.source
	}
	return r.steps[len(r.steps)-1].Result
}

func (r route) leadsTo(ctx context.Context, target *ast.Program, eta bool) (bool, error) {
	return runtime.Prove(ctx, r.source, r.steps, target, eta)
}

// mapped returns r with a change made to each of its programs.
func (r route) mapped(change func(*ast.Program) *ast.Program) route {
	r.source, r.steps = change(r.source), slices.Clone(r.steps)
	for i := range r.steps {
		r.steps[i].Result = change(r.steps[i].Result)
	}
	return r
}

func (r route) withoutExports() route {
	return r.mapped(func(p *ast.Program) *ast.Program { return withExports(p, nil) })
}

// narrowed returns r with some exports of its source as its only roots.
func (r route) narrowed(exports []*ast.Term) (_ route, ok bool) {
	positions := make(map[*ast.Term]int, len(r.source.Exports))
	for i, export := range r.source.Exports {
		positions[export] = i + 1
	}
	if slices.ContainsFunc(exports, func(export *ast.Term) bool { return positions[export] == 0 }) {
		return r, false
	}
	return r.mapped(func(p *ast.Program) *ast.Program {
		roots := make([]*ast.Term, len(exports))
		for i, export := range exports {
			roots[i] = p.Exports[positions[export]-1]
		}
		q := withExports(p, roots[1:])
		q.Main = roots[0]
		return q
	}), true
}
