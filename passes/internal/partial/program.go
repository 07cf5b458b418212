// Package partial evaluates what it can of a program before the program runs.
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
//
// ForSpeed and Decompile run the same rounds, and differ in what they copy. ForSpeed
// copies any small abstraction as soon as it meets it, and gives no proof. Decompile
// chooses before each round which definitions to copy, and copies nothing else. That
// choice is all that a checker needs to make the same reductions.
package partial

import (
	"strconv"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A program is a term with definitions in the form that a round takes and
// gives. The name of each binder is once or often, and the Offset of each Ref's
// Symbol is its place in defs.
type program struct {
	main    *ast.Term
	exports []*ast.Term
	defs    []definition
}

type definition struct {
	ast.Def
	uses int
	// origin is the definition of the source that this one stands for, if any.
	origin *ast.Symbol
	// A kept definition stays one, however it is used.
	kept bool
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

// result returns p as a program with the convention and the input of source.
func (p program) result(source *ast.Program) *ast.Program {
	q := *source
	q.Main, q.Exports, q.Defs = p.main, p.exports, make([]ast.Def, len(p.defs))
	for i, def := range p.defs {
		q.Defs[i] = def.Def
	}
	return &q
}

// ordered returns the definitions of p, each after those that it uses.
func (p program) ordered(g *walk.Guard) []ast.Def { return inOrder(g, p.result(&ast.Program{}).Defs) }

func inOrder(g *walk.Guard, defs []ast.Def) (ordered []ast.Def) {
	for _, group := range walk.Groups(g, defs) {
		ordered = append(ordered, group.Defs...)
	}
	return ordered
}
