// Package share gives definitions to subterms that occur more than once.
package share

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

// A node is an application, or iota. Equal subterms are one node.
type node struct {
	fun, arg *node
	// names are the source's definitions of this node.
	names []*ast.Symbol
	uses  int
	// term and cost are what a use of the node is, and takes in bytes.
	term *ast.Term
	cost int
}

type graph struct {
	guard   *walk.Guard
	nodes   []*node // each after its parts
	apps    map[[2]*node]*node
	defined map[*ast.Symbol]*node
}

func (gr *graph) intern(t *ast.Term) *node {
	if gr.guard.Enter() {
		return walk.Continue(gr.guard, func() *node { return gr.intern(t) })
	}
	defer gr.guard.Leave()
	if t.Kind() == ast.Ref {
		return gr.defined[t.Symbol()]
	}
	key := [2]*node{gr.intern(t.Fun()), gr.intern(t.Arg())}
	n := gr.apps[key]
	if n == nil {
		n = &node{fun: key[0], arg: key[1]}
		gr.apps[key], gr.nodes = n, append(gr.nodes, n)
	}
	return n
}

const (
	// shortNames is about how many names take a single byte.
	shortNames = 90
	// maxHeight keeps every definition well within what readers accept.
	maxHeight = walk.MaxNesting / 2
)

// Definitions takes a program of applications of iota. It returns p with a
// definition for each subterm that is shorter to
// name than to repeat. Definitions that have a name keep it if keepNames is set,
// and exported ones always do.
func Definitions(g *walk.Guard, p *ast.Program, keepNames bool) *ast.Program {
	iota := &node{term: ast.NewRef(combinator.Iota.Symbol), cost: len("u ")}
	gr := &graph{guard: g, apps: make(map[[2]*node]*node, walk.Size(p)/4), defined: map[*ast.Symbol]*node{combinator.Iota.Symbol: iota}}
	exported := map[*ast.Symbol]bool{}
	for _, export := range p.Exports {
		exported[export.Symbol()] = true
	}
	for _, def := range p.Defs {
		if def.Symbol == combinator.Iota.Symbol {
			continue
		}
		n := gr.intern(def.Body)
		gr.defined[def.Symbol] = n
		if exported[def.Symbol] || keepNames && def.Symbol.Name != "" && !combinator.IsPrimitive(def.Symbol) {
			n.names = append(n.names, def.Symbol)
			n.uses++
		}
	}
	main := gr.intern(p.Main)
	main.uses++
	nameLength := gr.countUses()

	q := *p
	q.Defs = []ast.Def{combinator.Iota}
	q.Defs = iota.define(q.Defs)
	for _, n := range gr.nodes {
		if n.uses == 0 {
			continue
		}
		n.term, n.cost = ast.NewApp(n.fun.term, n.arg.term), n.fun.cost+n.arg.cost+1
		if use := nameLength + 1; n.names == nil && ((n.uses-1)*n.cost > (n.uses+1)*use || n.term.Height() >= maxHeight) {
			n.names, n.cost = []*ast.Symbol{{}}, use
		}
		q.Defs = n.define(q.Defs)
	}
	q.Main = main.term
	if p.Main.Kind() == ast.Ref && exported[p.Main.Symbol()] {
		q.Main = p.Main
	}
	return &q
}

// countUses returns how long the name of a rarely used definition will be.
func (gr *graph) countUses() (nameLength int) {
	repeated := 0
	for i := len(gr.nodes) - 1; i >= 0; i-- {
		if n := gr.nodes[i]; n.uses > 0 {
			n.fun.uses++
			n.arg.uses++
			if n.uses > 1 {
				repeated++
			}
		}
	}
	for nameLength = 1; repeated > shortNames; repeated /= shortNames {
		nameLength++
	}
	return nameLength
}

// define appends the definitions of n. Later uses of n go by its first name.
func (n *node) define(defs []ast.Def) []ast.Def {
	for i, name := range n.names {
		defs = append(defs, ast.Def{Symbol: name, Body: n.term})
		if i == 0 && n.fun != nil {
			n.term = ast.NewRef(name)
			if name.Name != "" {
				n.cost = len(name.Name) + 1
			}
		}
	}
	return defs
}
