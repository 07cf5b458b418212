package tamago

import (
	"cmp"
	"slices"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

// mostKnots is how many of them get a warning.
const mostKnots = 10

// Warnings is passes.TamagoWarnings.
func Warnings(g *walk.Guard, p *syntax.Program, io ast.Convention, recursByName bool) (warnings []*ast.Diagnostic) {
	if io == ast.IOLola && arity(p.Entry) == 1 {
		if b := follow(g, p.Entry.Last()).breach; b != nil {
			warnings = append(warnings, b.at.Source.Diagnose(ast.Warning, b.at.Offset, "%s, so under lola the program runs again whenever it needs more input", b.cause).
				WithHint("a long dialogue will stall, unless it is written with interact, or follows bytes or lazyk").WithCode(ast.CodeRunsAgain))
		}
	}
	knots := findKnots(g, p.Entry, recursByName)
	for _, n := range knots[:min(len(knots), mostKnots)] {
		hint := "in python and lola a definition can refer to itself, and is computed once"
		if n.Kind == syntax.Binder {
			hint = "make it a definition; " + hint
		}
		warnings = append(warnings, n.Source.Diagnose(ast.Warning, n.Offset, "%s depends on itself, and other interpreters will compute it anew each time that it does", quote(n.Name)).
			WithHint("%s", hint).WithCode(ast.CodeSharingLost))
	}
	return warnings
}

// findKnots returns the definitions and Binders within reach of entry whose values take work
// and depend on themselves. Such a value needs a fixpoint, which cannot share it.
func findKnots(g *walk.Guard, entry *syntax.Node, recursByName bool) (knots []*syntax.Node) {
	definitions, graph := []*syntax.Node{entry}, []ast.Def{}
	symbols := map[*syntax.Node]*ast.Symbol{entry: {}}
	for i := 0; i < len(definitions); i++ {
		var uses []*ast.Term
		eachNode(g, definitions[i], func(n *syntax.Node) {
			switch {
			case n.Kind == syntax.Let && n.Target != nil && takesWork(g, n.Parts[1]):
				knots = append(knots, n.Target)
			case n.Target != nil && n.Target.Kind != syntax.Binder:
				if symbols[n.Target] == nil {
					symbols[n.Target], definitions = &ast.Symbol{Offset: len(definitions)}, append(definitions, n.Target)
				}
				uses = append(uses, ast.NewRef(symbols[n.Target]))
			}
		})
		graph = append(graph, ast.Def{Symbol: symbols[definitions[i]], Body: ast.NewApp(combinator.I.Body, uses...)})
	}
	for _, group := range walk.Groups(g, graph) {
		for _, def := range group.Defs {
			if n := definitions[def.Symbol.Offset]; group.Recursive && !recursByName && takesWork(g, n.Last()) {
				knots = append(knots, n)
			}
		}
	}
	slices.SortFunc(knots, func(a, b *syntax.Node) int {
		return cmp.Or(cmp.Compare(a.Source.Name, b.Source.Name), cmp.Compare(a.Offset, b.Offset))
	})
	return knots
}

// takesWork reports whether a value has a call outside its funs. Without one, as in
// [1, ...ones], little is lost by making it again.
func takesWork(g *walk.Guard, value *syntax.Node) bool {
	return anyOutsideFuns(g, value, func(n *syntax.Node) bool { return n.Kind == syntax.Call || n.Kind == syntax.Apply })
}

func anyOutsideFuns(g *walk.Guard, root *syntax.Node, test func(*syntax.Node) bool) bool {
	for pending := []*syntax.Node{root}; len(pending) > 0; pending = pending[1:] {
		g.Tick()
		if test(pending[0]) {
			return true
		}
		if pending[0].Kind != syntax.Fun {
			pending = append(pending, pending[0].Parts...)
		}
	}
	return false
}
