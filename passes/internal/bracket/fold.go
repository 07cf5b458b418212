package bracket

import (
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/defs"
)

// iotaPowers gives the meaning of u, u u, u (u u), and so on.
var iotaPowers = []*ast.Term{combinator.Iota.Body, combinator.I.Body, combinator.Lambda("xy", v(0)), combinator.K.Body, combinator.S.Body}

// FoldIota replaces the usual spellings of I, K and S in iota by definitions of
// their own. The definitions of p must come in dependency order.
func FoldIota(g *walk.Guard, p *ast.Program) []ast.Step {
	at := slices.Index(p.Defs, combinator.Iota)
	if at < 0 {
		return nil
	}
	u := ast.NewRef(combinator.Iota.Symbol)
	powers := map[*ast.Symbol]int{u.Symbol(): 1}
	refs, spelled, meant := []*ast.Term{u}, []ast.Def{combinator.Iota}, []ast.Def{combinator.Iota}
	unfold := map[*ast.Symbol]bool{u.Symbol(): true}
	for i, meaning := range iotaPowers[1:] {
		def := defs.Anonymous(app(u, refs[i]))
		refs, spelled, meant = append(refs, ast.NewRef(def.Symbol)), append(spelled, def), append(meant, ast.Def{Symbol: def.Symbol, Body: meaning})
		unfold[def.Symbol] = true
	}
	power := func(t *ast.Term) int {
		n := 0
		for ; t.Kind() == ast.App && t.Fun().Kind() == ast.Ref && powers[t.Fun().Symbol()] == 1 && n < len(refs); t = t.Arg() {
			n++
		}
		if t.Kind() != ast.Ref || powers[t.Symbol()] == 0 || n+powers[t.Symbol()] > len(refs) {
			return 0
		}
		return n + powers[t.Symbol()]
	}
	for _, def := range p.Defs {
		if def.Symbol != u.Symbol() {
			powers[def.Symbol] = power(def.Body)
		}
	}
	folded := walk.MapTerms(p, func(t *ast.Term) *ast.Term {
		return walk.Rewrite(g, t, func(t *ast.Term, _ int) *ast.Term {
			if n := power(t); n > 0 && t.Kind() == ast.App {
				return refs[n-1]
			}
			return nil
		})
	})
	others, redefined := slices.Delete(folded.Defs, at, at+1), *folded
	folded.Defs, redefined.Defs = slices.Concat(spelled, others), slices.Concat(meant, others)
	return []ast.Step{{Result: folded}, {Result: &redefined, Normalise: true, Unfold: unfold}}
}
