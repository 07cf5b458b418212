package search

// A Cost estimates the size of a term in some target.
type Cost interface {
	// of also returns the work that it took, beyond a look at each node.
	of(t *term, w *window) (cost, work int)
	// unit is a typical small difference.
	unit() int
}

// Weights is the Cost of a target that spells each node.
type Weights struct {
	Abstraction, Application, Leaf int
	// Index is added for each binder between a variable and its own.
	Index int
	// Redex is added for an abstraction that is applied, and Nested for an
	// argument that is no leaf.
	Redex, Nested int
}

func (c Weights) unit() int { return c.Leaf }

func (c Weights) of(t *term, w *window) (cost, work int) {
	facts := t.facts
	for at, n := range t.nodes {
		switch n.kind() {
		case application:
			if cost += c.Application; t.nodes[at+1].kind() == abstraction {
				cost += c.Redex
			}
			if facts[at].end-facts[at+1].end > 1 {
				cost += c.Nested
			}
		case abstraction:
			cost += c.Abstraction
		case variable:
			cost += c.Leaf + c.Index*int(facts[at].depth-1-facts[n.number()].depth)
		default:
			if cost += c.Leaf; int(n.number()) < w.outer {
				cost += c.Index * (int(facts[at].depth) + w.constants[n.number()].Index())
			}
		}
	}
	return cost, 0
}
