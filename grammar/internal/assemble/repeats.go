package assemble

import "github.com/panlam/panlam/ast"

// A large text is generated, and may spell the same subterm many thousands of times.
// Terms are immutable, so one node can stand for them all.

const (
	// leastRepetitive is the size of text below which there is little to save.
	leastRepetitive = 1 << 21
	// trial is how many nodes are made before it is asked whether they come again.
	trial = 1 << 15
)

// parts tell nodes apart. An abstraction has no argument.
type parts struct {
	left, right *ast.Term
	parameter   *ast.Symbol
}

// repeats makes nodes, each once for as long as that saves more than it costs. Otherwise
// it rests, twice as long each time, so that a text without repeats pays next to nothing.
type repeats struct {
	made map[parts]*ast.Term
	// found counts the uses of made.
	found int
	// resting counts down the nodes of a rest, which is as long as rest.
	resting, rest int
}

func (r *repeats) node(p parts) *ast.Term {
	if r == nil {
		return p.node()
	}
	if r.resting > 0 {
		r.resting--
		return p.node()
	}
	if t := r.made[p]; t != nil {
		r.found++
		return t
	}
	if len(r.made) >= max(trial, r.found) {
		clear(r.made)
		r.found, r.rest = 0, 2*max(r.rest, trial)
		r.resting = r.rest
	}
	t := p.node()
	r.made[p] = t
	return t
}

func (p parts) node() *ast.Term {
	if p.right == nil {
		return ast.NewLam(p.parameter, p.left)
	}
	return ast.NewApp(p.left, p.right)
}

// repeatsFor returns nil for a small text.
func repeatsFor(src *ast.Source) *repeats {
	if len(src.Text) < leastRepetitive {
		return nil
	}
	return &repeats{made: map[parts]*ast.Term{}}
}
