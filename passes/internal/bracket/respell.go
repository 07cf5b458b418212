package bracket

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

// SpellInIota rewrites applications of S, K and I as applications of iota.
func SpellInIota(g *walk.Guard, p *ast.Program) []ast.Step {
	u := ast.NewRef(combinator.Iota.Symbol)
	i := app(u, u)
	k := app(u, app(u, i))
	return respell(g, p, []ast.Def{combinator.Iota}, map[*ast.Symbol]*ast.Term{
		combinator.I.Symbol: i, combinator.K.Symbol: k, combinator.S.Symbol: app(u, k),
	})
}

// SpellInSK rewrites I as S K K.
func SpellInSK(g *walk.Guard, p *ast.Program) []ast.Step {
	s, k := ast.NewRef(combinator.S.Symbol), ast.NewRef(combinator.K.Symbol)
	return respell(g, p, []ast.Def{combinator.S, combinator.K}, map[*ast.Symbol]*ast.Term{combinator.I.Symbol: app(s, k, k)})
}

// respell first redefines some primitives in terms of a basis, then inlines them.
func respell(g *walk.Guard, p *ast.Program, basis []ast.Def, spellings map[*ast.Symbol]*ast.Term) []ast.Step {
	redefined, inlined := *p, *p
	redefined.Defs = basis
	unfold := map[*ast.Symbol]bool{}
	for _, def := range basis {
		unfold[def.Symbol] = true
	}
	for _, def := range p.Defs {
		if spelling := spellings[def.Symbol]; spelling != nil {
			redefined.Defs = append(redefined.Defs, ast.Def{Symbol: def.Symbol, Body: spelling})
		}
	}
	inlined.Defs, inlined.Main = basis, walk.ReplaceRefs(g, p.Main, spellings)
	return []ast.Step{{Result: &redefined, Normalise: true, Unfold: unfold}, {Result: &inlined}}
}
