package cyclic

import (
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// This file is the whole argument for divergence.
//
// A pattern is a term with holes, which stand for any closed terms. A term fits it if
// it is the pattern with its holes filled, applied to any further arguments. A step of
// head reduction from the pattern is a step from all that fits it. So if the pattern
// reduces to something that fits it, then all that fits it reduces for ever.
//
// Arguments may be reduced on the way, since that never makes a head reduction longer.

// A state is a head, which is no application, with its arguments, the first one last.
type state struct {
	head *node
	args []*node
}

func (st *store) start(n *node) (s state) {
	st.enter(&s, n)
	return s
}

func (st *store) enter(s *state, n *node) {
	for st.spend(); n.kind == ast.App; st.spend() {
		n, s.args = n.left, append(s.args, n.right)
	}
	s.head = n
}

func (st *store) whole(s state) *node {
	for _, arg := range slices.Backward(s.args) {
		s.head = st.apply(s.head, arg)
	}
	return s.head
}

// A manner says whether a step may go into the body of an abstraction that has no
// argument, and whether it tidies the argument that it takes.
type manner struct{ underBinders, tidies bool }

// step takes a step of head reduction, if there is one.
func (st *store) step(s *state, how manner) bool {
	var arg *node
	switch last := len(s.args) - 1; {
	case s.head.kind == ast.Ref:
		st.enter(s, s.head.body)
		return true
	case s.head.kind != ast.Lam, last < 0 && !how.underBinders:
		return false
	case last < 0:
		arg = st.invent(false)
	case how.tidies:
		arg, s.args = st.tidied(s.args[last]), s.args[:last]
	default:
		arg, s.args = s.args[last], s.args[:last]
	}
	st.enter(s, st.substitute(s.head.left, arg))
	return true
}

// tidyFuel bounds the work on one argument, and so the depth of normal.
const tidyFuel = 3000

// tidied returns the normal form of n if that is quickly found, and otherwise n.
func (st *store) tidied(n *node) *node {
	if st.tidy[n] == nil {
		if st.tidy[n] = n; !n.mayRecur {
			left := st.within(tidyFuel, func() { st.tidy[n] = st.normal(n) })
			st.fuel -= tidyFuel - left
		}
	}
	return st.tidy[n]
}

func (st *store) normal(n *node) *node {
	s := st.start(n)
	for st.step(&s, manner{}) {
	}
	if s.head.kind == ast.Lam {
		return st.lambda(s.head.parameter, st.normal(s.head.left))
	}
	for i, arg := range s.args {
		s.args[i] = st.normal(arg)
	}
	return st.whole(s)
}

// An ending is what is known of a head reduction.
type ending uint8

const (
	undecided ending = iota
	stops
	diverges
)

// reduce takes at most so many steps in each manner. If n diverges, it has no weak head
// normal form, or with underBinders no head normal form. A guess may be wrong.
func (st *store) reduce(n *node, steps int, underBinders bool) (state, ending) {
	for _, how := range []manner{{underBinders, false}, {underBinders, true}} {
		s, guesses := st.start(n), guesser{store: st}
		for range steps {
			if !st.step(&s, how) {
				return s, stops
			}
			if pattern, period := guesses.next(s); period > 0 && st.fits(pattern, s) && st.returns(pattern, period, how) {
				return s, diverges
			}
		}
	}
	return state{}, undecided
}

// returns reports whether a pattern reduces, in one step or more, to what fits it.
func (st *store) returns(pattern state, steps int, how manner) bool {
	s := state{pattern.head, slices.Clone(pattern.args)}
	for ; steps > 0 && st.step(&s, how); steps-- {
		if st.fits(pattern, s) {
			return true
		}
	}
	return false
}

func (st *store) fits(pattern, s state) bool {
	further := len(s.args) - len(pattern.args)
	if further < 0 || s.head != pattern.head || s.head.hasHoles {
		return false
	}
	// One filling of the holes makes each part of the pattern just one term.
	filled := map[*node]*node{}
	var matches func(part, n *node) bool
	matches = func(part, n *node) bool {
		if st.guard.Enter() {
			return walk.Continue(st.guard, func() bool { return matches(part, n) })
		}
		defer st.guard.Leave()
		switch st.spend(); {
		case !part.hasHoles:
			return part == n
		case filled[part] != nil:
			return filled[part] == n
		}
		if filled[part] = n; part.isHole {
			return n.reach == 0
		}
		return part.kind == n.kind && matches(part.left, n.left) && (part.kind == ast.Lam || matches(part.right, n.right))
	}
	return slices.EqualFunc(pattern.args, s.args[further:], matches)
}
