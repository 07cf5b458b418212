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
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A program is a term with definitions in the form that a round takes and
// gives. The hint of each binder is once or often, and the Offset of each Ref's
// Symbol is its place in defs.
type program struct {
	main *ast.Term
	defs []definition
}

type definition struct {
	ast.Def
	uses int
}

// The hints that say how often a parameter occurs: at most once, or more.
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
	// Fuel counts the nodes of small abstractions that may be copied.
	fuelPerNode, fuelForFree = 64, 1 << 12
)

// Optimise returns a program whose main term has the same tree as p's.
func Optimise(g *walk.Guard, p *ast.Program) *ast.Program {
	if isHuge(p) {
		return p
	}
	current := prepare(g, p)
	fuel := fuelPerNode*current.size() + fuelForFree
	for range maxRounds {
		r := newReducer(g, current, fuel)
		current = r.write(r.force(r.delay(current.main, nil)))
		if fuel = r.fuel; !r.worthRepeating {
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

// A preparer counts occurrences in what the main term reaches.
type preparer struct {
	program
	guard  *walk.Guard
	bodies map[*ast.Symbol]*ast.Term
	refs   map[*ast.Symbol]*ast.Term
	// uses counts the occurrences of each parameter in scope.
	uses []int
}

func prepare(g *walk.Guard, p *ast.Program) program {
	r := preparer{guard: g, bodies: p.Bodies(), refs: map[*ast.Symbol]*ast.Term{}}
	r.main = r.mark(p.Main)
	for i := 0; i < len(r.defs); i++ {
		body := r.mark(r.defs[i].Body)
		r.defs[i].Body = body
	}
	return r.program
}

func (r *preparer) mark(t *ast.Term) *ast.Term {
	if r.guard.Enter() {
		return walk.Continue(r.guard, func() *ast.Term { return r.mark(t) })
	}
	defer r.guard.Leave()
	switch t.Kind() {
	case ast.Var:
		r.uses[len(r.uses)-1-t.Index()]++
	case ast.Lam:
		r.uses = append(r.uses, 0)
		body := r.mark(t.Body())
		return ast.NewLam(occurrences(pop(&r.uses)), body)
	case ast.App:
		return walk.WithParts(t, r.mark(t.Fun()), r.mark(t.Arg()))
	case ast.Ref:
		return r.use(t.Symbol())
	}
	return t
}

func (r *preparer) use(symbol *ast.Symbol) *ast.Term {
	ref := r.refs[symbol]
	if ref == nil {
		body := r.bodies[symbol]
		if body == nil {
			walk.Fail(ast.Diagnose(ast.Invalid, "%s has no definition", symbol.Name))
		}
		ref = ast.NewRef(&ast.Symbol{Name: symbol.Name, Offset: len(r.defs)})
		r.refs[symbol] = ref
		r.defs = append(r.defs, definition{Def: ast.Def{Symbol: ref.Symbol(), Body: body}})
	}
	r.defs[ref.Symbol().Offset].uses++
	return ref
}

func pop[T any](stack *[]T) T {
	top := (*stack)[len(*stack)-1]
	*stack = (*stack)[:len(*stack)-1]
	return top
}
