package cyclic

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A place is a node of one tree, or of two, that is waiting to be looked at. Places take
// turns, and one that needs more steps goes to the back, so none hides another.
type place struct {
	terms  [2]*node
	parent *place
	// turn leads from the parent: 0 under a binder, and k into the kth argument.
	turn int
	// variable and parameter are those of that binder.
	variable  *node
	parameter *ast.Symbol
	steps     int
}

const firstSteps, stepsGrowth = 256, 4

// explore calls look on each place until it finds something or the fuel is spent. Look
// returns the places that are to come.
func (st *store) explore(root *place, fuel int, look func(*place) (more []*place, found bool)) {
	root.steps = firstSteps
	st.within(fuel, func() {
		for queue := []*place{root}; len(queue) > 0; queue = queue[1:] {
			more, found := look(queue[0])
			if found {
				return
			}
			queue = append(queue, more...)
		}
	})
}

func (at *place) later() []*place {
	at.steps *= stepsGrowth
	return []*place{at}
}

func (at *place) arguments(left, right state) (more []*place) {
	for i := len(left.args) - 1; i >= 0; i-- {
		more = append(more, &place{terms: [2]*node{left.args[i], right.args[i]}, parent: at, turn: len(left.args) - i, steps: firstSteps})
	}
	return more
}

// A Divergence is a reason that a term has no normal form.
type Divergence uint8

// The reasons.
const (
	NotShown       Divergence = iota
	NoHead                    // the term has no head normal form
	NoHeadInside              // some part of its tree has none
	ContainsItself            // some part of its tree is a proper part of itself
)

// Diverges looks for a reason that the main term of p has no normal form.
func Diverges(g *walk.Guard, p *ast.Program, fuel int) (why Divergence) {
	st, seen := newStore(g), map[*node]*place{}
	st.explore(&place{terms: [2]*node{st.load(p)}}, fuel, func(at *place) ([]*place, bool) {
		if first := seen[at.terms[0]]; first != nil && first != at {
			for ; at != nil && at != first; at = at.parent {
				st.spend()
			}
			if at != nil {
				why = ContainsItself
			}
			return nil, at != nil
		}
		seen[at.terms[0]] = at
		switch s, end := st.reduce(at.terms[0], at.steps, true); {
		case end == undecided:
			return at.later(), false
		case end == stops:
			return at.arguments(s, s), false
		case at.parent == nil:
			why = NoHead
		default:
			why = NoHeadInside
		}
		return nil, true
	})
	return why
}

// FindBlank looks for a place where one of two trees is blank and the other is not.
// With η, a blank is a term without a head normal form. It returns nil if it finds none.
func FindBlank(g *walk.Guard, a, b *ast.Program, eta bool, fuel int) *Difference {
	st := newStore(g)
	var found *place
	var isBlank [2]bool
	st.explore(&place{terms: [2]*node{st.load(a), st.load(b)}}, fuel, func(at *place) ([]*place, bool) {
		if at.terms[0] == at.terms[1] {
			return nil, false
		}
		var tops [2]state
		for i, term := range at.terms {
			var end ending
			if tops[i], end = st.reduce(term, at.steps, eta); end == undecided {
				return at.later(), false
			}
			if isBlank[i] = end == diverges; eta && end == stops {
				tops[i], _ = st.reduce(term, at.steps, false)
			}
		}
		switch {
		case isBlank[0] != isBlank[1]:
			found = at
		case !isBlank[0]:
			return st.below(at, tops[0], tops[1], eta), false
		}
		return nil, found != nil
	})
	if found == nil {
		return nil
	}
	return st.describe(found, isBlank)
}

// below returns the children of two nodes, if they are alike.
func (st *store) below(at *place, left, right state, eta bool) []*place {
	switch leftBinds, rightBinds := left.head.kind == ast.Lam, right.head.kind == ast.Lam; {
	case leftBinds && rightBinds, eta && leftBinds != rightBinds:
		body := &place{parent: at, variable: st.invent(false), parameter: left.head.parameter, steps: firstSteps}
		if body.parameter == nil {
			body.parameter = right.head.parameter
		}
		body.terms = [2]*node{st.apply(st.whole(left), body.variable), st.apply(st.whole(right), body.variable)}
		return []*place{body}
	case left.head == right.head && len(left.args) == len(right.args):
		return at.arguments(left, right)
	}
	return nil
}
