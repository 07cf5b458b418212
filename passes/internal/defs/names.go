package defs

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// ForgetNames drops the names of binders, and of definitions that are not exported,
// so that the writer gives each the shortest that it can.
func ForgetNames(g *walk.Guard, p *ast.Program) *ast.Program {
	renamed := make(map[*ast.Symbol]*ast.Term, len(p.Defs))
	for _, def := range p.Defs {
		renamed[def.Symbol] = ast.NewRef(&ast.Symbol{})
	}
	for _, export := range p.Exports {
		renamed[export.Symbol()] = export
	}
	var forget func(t *ast.Term) *ast.Term
	forget = func(t *ast.Term) *ast.Term {
		return walk.Rewrite(g, t, func(t *ast.Term, _ int) *ast.Term {
			switch t.Kind() {
			case ast.Lam:
				return ast.NewLam(nil, forget(t.Body()))
			case ast.Ref:
				return renamed[t.Symbol()]
			}
			return nil
		})
	}
	q := walk.MapTerms(p, forget)
	for i, def := range q.Defs {
		q.Defs[i].Symbol = renamed[def.Symbol].Symbol()
	}
	return q
}
