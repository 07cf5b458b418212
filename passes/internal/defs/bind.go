package defs

import (
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// Bind turns the definitions, which must come in dependency order, into redexes
// round the main term.
//
//	a = A; b = B; M  ⇒  (λa.(λb.M) B) A
func Bind(g *walk.Guard, p *ast.Program) []ast.Step {
	return bind(g, p, slices.Collect(slices.Chunk(p.Defs, 1)))
}

// BindInLayers is Bind with as few nested parentheses as may be: definitions
// that do not depend on each other share one redex.
//
//	a = A; b = B; M  ⇒  (λa.λb.M) A B
func BindInLayers(g *walk.Guard, p *ast.Program) []ast.Step {
	var layers [][]ast.Def
	layerOf := map[*ast.Symbol]int{}
	for _, def := range p.Defs {
		layer := 0
		walk.EachRef(g, def.Body, func(used *ast.Symbol) { layer = max(layer, layerOf[used]+1) })
		if layer == len(layers) {
			layers = append(layers, nil)
		}
		layerOf[def.Symbol] = layer
		layers[layer] = append(layers[layer], def)
	}
	return bind(g, p, layers)
}

func bind(g *walk.Guard, p *ast.Program, layers [][]ast.Def) []ast.Step {
	if len(layers) == 0 {
		return nil
	}
	levels := make(map[*ast.Symbol]int, len(p.Defs))
	for _, def := range slices.Concat(layers...) {
		levels[def.Symbol] = len(levels)
	}
	bound := len(levels)
	withVariables := func(t *ast.Term) *ast.Term {
		return walk.Rewrite(g, t, func(t *ast.Term, depth int) *ast.Term {
			if t.Kind() != ast.Ref {
				return nil
			}
			if level, defined := levels[t.Symbol()]; defined {
				return ast.NewVar(bound + depth - 1 - level)
			}
			return nil
		})
	}
	marked := make(map[*ast.Term]bool, len(p.Defs))
	term := withVariables(p.Main)
	for _, layer := range slices.Backward(layers) {
		bound -= len(layer)
		for _, def := range slices.Backward(layer) {
			term = ast.NewLam(def.Symbol, term)
		}
		for _, def := range layer {
			term = ast.NewApp(term, withVariables(def.Body))
			marked[term] = true
		}
	}
	q := *p
	q.Defs, q.Main = nil, term
	return []ast.Step{{Result: &q, Contract: marked}}
}
