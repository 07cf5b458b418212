package search

import (
	"math"

	"github.com/panlam/panlam/passes/internal/classic"
)

// Abstracted returns the Cost that is the exact size of a term's classic code.
func Abstracted(costs classic.Costs, eta bool) Cost {
	return &abstracted{builder: classic.NewBuilder(costs, eta), leaf: int(costs.S)}
}

type abstracted struct {
	builder *classic.Builder
	leaf    int
	stack   []classic.Term
}

const cellsPerNode = 200

func (c *abstracted) unit() int { return 2 * c.leaf }

func (c *abstracted) of(t *term, w *window) (cost, work int) {
	b, stack := c.builder, c.stack[:0]
	b.Reset(cellsPerNode * len(t.nodes))
	for at := len(t.nodes) - 1; at >= 0; at-- {
		n, top := t.nodes[at], len(stack)-1
		switch {
		case n.kind() == application:
			stack = append(stack[:top-1], b.Apply(stack[top], stack[top-1], t.nodes[at+1].kind() == abstraction))
		case n.kind() == abstraction:
			stack[top] = b.Abstract(w.outer+int(t.facts[at].depth), stack[top])
		case n.kind() == variable:
			stack = append(stack, b.Variable(w.outer+int(t.facts[n.number()].depth)))
		case int(n.number()) < w.outer:
			stack = append(stack, b.Variable(int(n.number())))
		default:
			stack = append(stack, b.Constant(0))
		}
	}
	code := stack[0]
	for level := w.outer - 1; level >= 0; level-- {
		code = b.Abstract(level, code)
	}
	if c.stack = stack; b.Exhausted() {
		return math.MaxInt32 / 2, b.Used()
	}
	return b.Cost(code), b.Used()
}
