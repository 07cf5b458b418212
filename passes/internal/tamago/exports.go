package tamago

import (
	"math/big"
	"slices"
	"strings"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/internal/walk"
)

// Export resolves p and lowers it as a library: the Exports are the functions of
// bridge.lam, then the definitions of p.
func Export(g *walk.Guard, p *syntax.Program) *ast.Program {
	// An entry that lists every definition, and each type that the bridge can make,
	// has them all linked. No source can spell its name.
	all := &syntax.Node{Kind: syntax.List, Parts: []*syntax.Node{{Kind: syntax.Literal, Value: true}, {Kind: syntax.Literal, Value: new(big.Int)}}}
	entry := &syntax.Node{Kind: syntax.DefineValue, Name: " ", Parts: []*syntax.Node{all}}
	whole := &syntax.Program{Source: p.Source, Imports: p.Imports, Definitions: append(slices.Clone(p.Definitions), entry)}
	Resolve(g, whole, entry.Name)
	for _, definition := range p.Definitions {
		all.Parts = append(all.Parts, &syntax.Node{Kind: syntax.Variable, Target: definition})
	}
	lowered, refs := lower(g, whole, Target{IO: ast.IOLola})

	library := bridge(g)
	linked := lowered.Bodies()
	library.Defs = append(lowered.Defs, slices.DeleteFunc(library.Defs, func(def ast.Def) bool { return linked[def.Symbol] != nil })...)
	for _, definition := range p.Definitions {
		symbol := refs[definition].Symbol()
		if !strings.Contains(definition.Name, " ") {
			symbol.Name = definition.Name // with its hyphens
		}
		library.Exports = append(library.Exports, ast.NewRef(symbol))
	}
	library.Source = p.Source
	return library
}

func bridge(g *walk.Guard) *ast.Program {
	l := loadLibrary().With(sources, "lam/bridge.lam")
	var exports []*ast.Term
	for name := range strings.FieldsSeq("fromNat fromBool toNat toInt toBool") {
		exports = append(exports, l.Call(name))
	}
	return &ast.Program{Defs: l.Link(g, nil, l.Call("id", exports...)).Defs, Exports: exports}
}
