// Package speed rewrites a program so that it runs faster.
//
// A round evaluates the program symbolically, call by need and under binders,
// into a graph, and then writes the graph out as a program again. An
// abstraction is applied if this is its only use, or if it is small. That
// inlines helper functions, and turns combinator code back into abstractions
// with many parameters.
//
// Every rewrite is β, or names a fixpoint. No work is repeated: each node of
// the graph remembers the abstraction in whose body it arose, its home, and a
// node that does work is never written under a binder that lies deeper. Nor is
// it written further out, where it would stay alive for longer.
package speed

import (
	"math"
	"slices"
	"strconv"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A program is a term with definitions in the form that a round takes and
// gives. The name of each binder is once or often, and the Offset of each Ref's
// Symbol is its place in defs.
type program struct {
	main *ast.Term
	defs []definition
}

type definition struct {
	ast.Def
	uses int
	// The preparer sets these.
	isPrimitive, isIdiom bool
}

// define adds a definition, and returns a Ref to it.
func (p *program) define(def definition) *ast.Term {
	def.Symbol = &ast.Symbol{Name: "d" + strconv.Itoa(len(p.defs)), Offset: len(p.defs)}
	p.defs = append(p.defs, def)
	return ast.NewRef(def.Symbol)
}

// count notes one more use of a Ref, and returns it.
func (p *program) count(ref *ast.Term) *ast.Term {
	p.defs[ref.Symbol().Offset].uses++
	return ref
}

// The names that say how often a parameter occurs: at most once, or more.
var once, often = &ast.Symbol{Name: "x"}, &ast.Symbol{Name: "x"}

func occurrences(uses int) *ast.Symbol {
	if uses > 1 {
		return often
	}
	return once
}

const (
	maxRounds = 4
	// Larger programs would take more memory here than they may be allowed to run in.
	maxSize, maxHeight = 1 << 23, 1 << 18
)

// A budget keeps time and memory linear: once either part is spent, no more small
// abstractions are copied.
type budget struct {
	// fuel counts the nodes that may be copied, and maxNodes those of one graph.
	fuel, maxNodes int
	// hopeless is the size of graph at which to give up altogether.
	hopeless int
}

// budgetFor gives about twice what combinator code needs. Other code gains much
// less, and if it makes a large graph it is mostly data, which gains nothing.
func budgetFor(p program) budget {
	size := p.size()
	b := budget{fuel: 12*size + 1<<20, maxNodes: 2*size + 1<<18, hopeless: 1 << 20}
	if slices.ContainsFunc(p.defs, func(def definition) bool { return def.isPrimitive }) {
		b.hopeless = math.MaxInt
	}
	return b
}

// Optimise returns a program whose main term has the same tree as p's.
func Optimise(g *walk.Guard, p *ast.Program) *ast.Program {
	if isHuge(p) {
		return p
	}
	current := prepare(g, p)
	left := budgetFor(current)
	for range maxRounds {
		r := newReducer(g, current, left)
		root := r.graph(current.main)
		if root == nil {
			break
		}
		current = r.write(root)
		if left = r.budget; !r.worthRepeating {
			break
		}
	}
	q := &ast.Program{Main: current.main, IO: p.IO, Input: p.Input, InputIsBits: p.InputIsBits}
	for _, def := range current.defs {
		q.Defs = append(q.Defs, def.Def)
	}
	return q
}

func isHuge(p *ast.Program) bool {
	height := p.Main.Height()
	for _, def := range p.Defs {
		height = max(height, def.Body.Height())
	}
	return height > maxHeight || walk.Size(p) > maxSize
}

func (p program) size() int {
	size := p.main.Size()
	for _, def := range p.defs {
		size += def.Body.Size()
	}
	return size
}

func pop[T any](stack *[]T) T {
	top := (*stack)[len(*stack)-1]
	*stack = (*stack)[:len(*stack)-1]
	return top
}
