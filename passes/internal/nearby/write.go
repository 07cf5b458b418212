package nearby

import (
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A writer makes the term that a planner has chosen.
type writer struct {
	*planner
	// levels has, for the place of each binder, how many lie outside it in the result.
	levels []int32
	marked map[*ast.Term]bool
}

// bind returns the term with lets for the groups, and marks each of them.
func (t *tree) bind(groups [][]int32, marked map[*ast.Term]bool) *ast.Term {
	if len(groups) == 0 {
		return t.nodes[0].term
	}
	w := writer{planner: newPlanner(t), levels: make([]int32, len(t.nodes)), marked: marked}
	for _, places := range groups {
		w.plan(places)
	}
	return w.write(0, 0)
}

// write returns what stands for a place, below depth binders.
func (w *writer) write(at, depth int32) *ast.Term {
	if w.guard.Enter() {
		return walk.Continue(w.guard, func() *ast.Term { return w.write(at, depth) })
	}
	defer w.guard.Leave()
	if use := w.uses[at]; use != nil {
		return variable(use.level, depth)
	}
	lets := w.lets[at]
	values := make([]*ast.Term, len(lets))
	for i, l := range slices.Backward(lets) {
		if l.source != nil {
			values[i] = variable(l.source.level, depth)
		} else {
			values[i] = w.spell(l.value, depth)
		}
		l.level = depth
		depth++
	}
	t := w.spell(at, depth)
	for _, value := range values {
		t = ast.NewApp(ast.NewLam(nil, t), value)
		w.marked[t] = true
	}
	return t
}

func (w *writer) spell(at, depth int32) *ast.Term {
	n := &w.nodes[at]
	switch n.term.Kind() {
	case ast.Var:
		return variable(w.levels[n.binder], depth)
	case ast.Lam:
		w.levels[at] = depth
		return ast.NewLam(n.term.Symbol(), w.write(at+1, depth+1))
	case ast.App:
		return ast.NewApp(w.write(at+1, depth), w.write(w.argument(at), depth))
	}
	return n.term
}

func variable(level, depth int32) *ast.Term { return ast.NewVar(int(depth - 1 - level)) }
