// Package tree explores the lazy tree of a term.
//
// A node of the tree is a weak head normal form: an abstraction, whose child
// is its body, or a variable, whose children are its arguments. The body is
// found by applying the abstraction to a neutral variable that is numbered by
// its level, the count of binders above it.
package tree

import (
	"context"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime/internal/machine"
)

// Normalise returns the normal form of p, if it has at most maxNodes nodes. Pause is
// that of the machine.
func Normalise(ctx context.Context, p *ast.Program, limits machine.Limits, maxNodes int, pause func()) (_ *ast.Term, err error) {
	defer walk.Recover(&err)
	m, mains := machine.New(ctx, limits, p)
	defer m.Close()
	m.Pause = pause
	r := reader{Machine: m, pending: mains, maxNodes: maxNodes}
	m.Roots = func(keep func(*machine.Ref)) { keepAll(r.pending, keep) }
	r.read()
	return r.build(walk.NewGuard(ctx)), nil
}

func keepAll(refs []machine.Ref, keep func(*machine.Ref)) {
	for i := range refs {
		keep(&refs[i])
	}
}

// A node is an abstraction, or a variable with a number of arguments. Listed in
// preorder they are far smaller than a term, which matters if it is infinite.
type node struct {
	// head is the number of the variable, or the place of the binder in parameters.
	head uint32
	args int32
}

const binder = -1

// A reader lists the nodes of a normal form.
type reader struct {
	*machine.Machine
	// pending holds the subtrees to come, last first, and a 0 where a binder's scope ends.
	pending []machine.Ref
	// chunks hold the nodes. One slice would be copied whenever it grew.
	chunks         [][]node
	parameters     []*ast.Symbol
	size, maxNodes int
}

// What a node of a term costs, with its share of the reader's lists.
const termBytes, termSteps = 64, 8

func (r *reader) read() {
	for level := uint32(0); len(r.pending) > 0; {
		r.Reserve(machine.ObjectWords)
		next := pop(&r.pending)
		if next == 0 {
			level--
			continue
		}
		value := r.Force(next)
		for ; !r.IsNeutral(value); level++ {
			r.add(node{uint32(len(r.parameters)), binder}, 1)
			r.parameters = append(r.parameters, r.Parameter(value))
			r.pending = append(r.pending, 0, value)
			r.Reserve(machine.ObjectWords)
			value = r.Apply(pop(&r.pending), r.Variable(level))
		}
		before := len(r.pending)
		var head uint32
		head, r.pending = r.Spine(value, r.pending)
		args := len(r.pending) - before
		if r.FreeVariable(head) == nil {
			head = level - 1 - head
		}
		r.add(node{head, int32(args)}, 1+args)
	}
}

func (r *reader) add(n node, size int) {
	if r.size += size; r.maxNodes > 0 && r.size > r.maxNodes {
		walk.Fail(ast.Diagnose(ast.Limit, "the normal form has more than %d nodes", r.maxNodes).
			WithHint("it may be infinite; if it is not, raise the limit").WithCode(ast.CodeSizeLimit))
	}
	r.Spend(int64(size) * termSteps)
	r.Charge(int64(size) * termBytes)
	if len(r.chunks) == 0 || len(r.chunks[len(r.chunks)-1]) == cap(r.chunks[len(r.chunks)-1]) {
		r.chunks = append(r.chunks, make([]node, 0, 32<<min(len(r.chunks), 12)))
	}
	last := &r.chunks[len(r.chunks)-1]
	*last = append(*last, n)
}

func (r *reader) build(g *walk.Guard) *ast.Term {
	var built []*ast.Term
	for len(r.chunks) > 0 {
		g.Tick()
		last := &r.chunks[len(r.chunks)-1]
		n := pop(last)
		if len(*last) == 0 {
			pop(&r.chunks)
		}
		var t *ast.Term
		if n.args == binder {
			t = ast.NewLam(r.parameters[n.head], pop(&built))
		} else if free := r.FreeVariable(n.head); free != nil {
			t = ast.NewFree(free)
		} else {
			t = ast.NewVar(int(n.head))
		}
		for range n.args {
			t = ast.NewApp(t, pop(&built))
		}
		built = append(built, t)
	}
	return built[0]
}

// Observe returns the number of binders in the head normal form of p, which of
// them is the head, and how many arguments that has.
func Observe(ctx context.Context, p *ast.Program, limits machine.Limits) (arity, head, args int, err error) {
	defer walk.Recover(&err)
	m, mains := machine.New(ctx, limits, p)
	defer m.Close()
	value := m.Force(mains[0])
	m.Roots = func(keep func(*machine.Ref)) { keep(&value) }
	for ; !m.IsNeutral(value); arity++ {
		m.Reserve(machine.ObjectWords)
		value = m.Apply(value, m.Variable(uint32(arity)))
	}
	variable, spine := m.Spine(value, nil)
	if free := m.FreeVariable(variable); free != nil {
		return 0, 0, 0, ast.Diagnose(ast.Invalid, "the term has no observation: its head is the free variable %s", free.Name).
			WithHint("define it, or bind it with a λ")
	}
	return arity, int(variable), len(spine), nil
}

func pop[T any](stack *[]T) T {
	top := (*stack)[len(*stack)-1]
	*stack = (*stack)[:len(*stack)-1]
	return top
}
