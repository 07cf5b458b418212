package trace

import (
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A history notices a subterm that comes back inside its own reduct. If every step in
// between lay within that subterm, the strategy will take the same steps again, for ever.
type history struct {
	// path leads to the latest redex.
	path []turn
	// visits are the subterms on that path within which all later steps lay.
	visits []visit
}

// A turn is the way from a node to one of its parts.
type turn byte

const (
	intoBody turn = iota
	intoFunction
	intoArgument
)

func (f frame) turn() turn {
	switch {
	case f.node.Kind() == ast.Lam:
		return intoBody
	case f.isCall():
		return intoFunction
	}
	return intoArgument
}

// A visit is a subterm as it was at some step, below so many nodes and binders.
type visit struct {
	term           *ast.Term
	depth, binders int
	step           int64
}

// mostVisits bounds the cost of a step.
const mostVisits = 500

// recurs records the redex in focus, alone and with its arguments. It returns the step
// at which the reduction was at the same point, or 0.
func (r *reducer) recurs() (earlier int64) {
	h := &r.history
	shared, binders := 0, 0
	for shared < min(len(h.path), len(r.frames)) && h.path[shared] == r.frames[shared].turn() {
		shared++
	}
	h.visits = slices.DeleteFunc(h.visits[max(len(h.visits)-mostVisits, 0):], func(v visit) bool { return v.depth > shared })
	h.path = h.path[:0]
	for _, f := range r.frames {
		if h.path = append(h.path, f.turn()); f.turn() == intoBody {
			binders++
		}
	}
	redex := visit{r.focus, len(r.frames), binders, r.steps}
	call := redex
	for ; call.depth > 0 && h.path[call.depth-1] == intoFunction; call.depth-- {
		call.term = r.frames[call.depth-1].fill(call.term)
	}
	for _, v := range h.visits {
		// Arguments that the redex has gained matter only if it ever takes one.
		ignoresArguments := v.depth >= call.depth || !r.Combinators && h.path[v.depth] != intoBody
		if r.isAgain(v, call) || ignoresArguments && r.isAgain(v, redex) {
			return v.step
		}
	}
	if h.visits = append(h.visits, call); redex != call {
		h.visits = append(h.visits, redex)
	}
	return 0
}

func (r *reducer) isAgain(old, now visit) bool {
	return old.depth <= now.depth && old.term.Size() == now.term.Size() && now.term.Size() < largestCompared &&
		walk.Identical(walk.Shift(r.guard, old.term, now.binders-old.binders), now.term)
}

func neverEnds(format string, args ...any) {
	walk.Fail(ast.Diagnose(ast.Limit, "the reduction never ends: "+format, args...).
		WithHint("another strategy may end; given a limit of steps, this one goes on for that many").WithCode(ast.CodeReductionLoops))
}
