package cyclic

import (
	"math/bits"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A node is a term without names. Equal terms are one node, on either side.
type node struct {
	shape
	// loose has bit i set if index i is loose; the top bit stands for all from 63 up.
	loose uint64
	reach int
	// body is the meaning of a recursive definition.
	body *node
}

type shape struct {
	kind        ast.Kind
	index       int // of a variable, or a serial number for a free one
	left, right *node
}

type store struct {
	guard *walk.Guard
	nodes map[shape]*node
	free  map[string]int
	fuel  int
}

const farIndices = 63

func (st *store) make(s shape) *node {
	st.fuel--
	if n := st.nodes[s]; n != nil {
		return n
	}
	n := &node{shape: s}
	switch s.kind {
	case ast.Var:
		n.loose, n.reach = 1<<min(s.index, farIndices), s.index+1
	case ast.Lam:
		n.loose, n.reach = s.left.loose>>1|s.left.loose&(1<<farIndices), max(s.left.reach-1, 0)
	case ast.App:
		n.loose, n.reach = s.left.loose|s.right.loose, max(s.left.reach, s.right.reach)
	}
	st.nodes[s] = n
	return n
}

func (st *store) variable(index int) *node { return st.make(shape{kind: ast.Var, index: index}) }
func (st *store) lambda(body *node) *node  { return st.make(shape{kind: ast.Lam, left: body}) }
func (st *store) apply(fun, arg *node) *node {
	return st.make(shape{kind: ast.App, left: fun, right: arg})
}

// load returns the main term of p. Only recursive definitions remain names.
func (st *store) load(p *ast.Program) *node {
	defined := map[*ast.Symbol]*node{}
	for _, group := range walk.Groups(st.guard, p.Defs) {
		if !group.Recursive {
			defined[group.Defs[0].Symbol] = st.intern(group.Defs[0].Body, defined)
			continue
		}
		for _, def := range group.Defs {
			defined[def.Symbol] = &node{shape: shape{kind: ast.Ref}}
		}
		for _, def := range group.Defs {
			defined[def.Symbol].body = st.intern(def.Body, defined)
		}
	}
	return st.intern(p.Main, defined)
}

func (st *store) intern(t *ast.Term, defined map[*ast.Symbol]*node) *node {
	if st.guard.Enter() {
		return walk.Continue(st.guard, func() *node { return st.intern(t, defined) })
	}
	defer st.guard.Leave()
	switch t.Kind() {
	case ast.Var:
		return st.variable(t.Index())
	case ast.Lam:
		return st.lambda(st.intern(t.Body(), defined))
	case ast.App:
		return st.apply(st.intern(t.Fun(), defined), st.intern(t.Arg(), defined))
	case ast.Ref:
		return defined[t.Symbol()]
	}
	if st.free[t.Name()] == 0 {
		st.free[t.Name()] = len(st.free) + 1
	}
	return st.make(shape{kind: ast.Free, index: st.free[t.Name()]})
}

// mapLoose replaces each loose index i of n, met below depth binders of n, by
// change(i, depth).
func (st *store) mapLoose(n *node, change func(index, depth int) *node) *node {
	type place struct {
		*node
		depth int
	}
	done := map[place]*node{}
	var visit func(at place) *node
	visit = func(at place) *node {
		if at.reach <= at.depth {
			return at.node
		}
		if at.kind == ast.Var {
			return change(at.index-at.depth, at.depth)
		}
		if st.guard.Enter() {
			return walk.Continue(st.guard, func() *node { return visit(at) })
		}
		defer st.guard.Leave()
		if st.fuel < 0 {
			walk.Fail(errOutOfFuel)
		}
		if done[at] == nil && at.kind == ast.Lam {
			done[at] = st.lambda(visit(place{at.left, at.depth + 1}))
		} else if done[at] == nil {
			done[at] = st.apply(visit(place{at.left, at.depth}), visit(place{at.right, at.depth}))
		}
		return done[at]
	}
	return visit(place{n, 0})
}

func (st *store) shift(n *node, by int) *node {
	if by == 0 {
		return n
	}
	return st.mapLoose(n, func(index, depth int) *node { return st.variable(index + by + depth) })
}

func (st *store) substitute(body, arg *node) *node {
	return st.mapLoose(body, func(index, depth int) *node {
		if index == 0 {
			return st.shift(arg, depth)
		}
		return st.variable(index - 1 + depth)
	})
}

// compact renumbers the loose indices of both terms alike, leaving no gaps, so
// that a pair is recognised when it returns under more binders.
func (st *store) compact(p pair) pair {
	used := p.left.loose | p.right.loose
	if used&(used+1) == 0 || used>>farIndices == 1 {
		return p
	}
	renumber := func(index, depth int) *node { return st.variable(bits.OnesCount64(used&(1<<index-1)) + depth) }
	return pair{st.mapLoose(p.left, renumber), st.mapLoose(p.right, renumber)}
}

// weakHead reduces n at its head for at most so many steps. It returns nil if
// that is too few, and also reports whether the reduction runs in a circle.
func (st *store) weakHead(n *node, steps int) (result *node, circles bool) {
	var args []*node
	seen := map[*node]bool{}
	for ; steps > 0; steps-- {
		for st.fuel--; n.kind == ast.App; st.fuel-- {
			n, args = n.left, append(args, n.right)
		}
		reducible := n.kind == ast.Ref || n.kind == ast.Lam && len(args) > 0
		if !reducible || len(args) <= circleWidth {
			whole := n
			for i := len(args) - 1; i >= 0; i-- {
				whole = st.apply(whole, args[i])
			}
			if !reducible {
				return whole, false
			}
			if seen[whole] {
				return nil, true
			}
			seen[whole] = true
		}
		if n.kind == ast.Ref {
			n = n.body
		} else {
			n, args = st.substitute(n.left, args[len(args)-1]), args[:len(args)-1]
		}
	}
	return nil, false
}

// circleWidth is the most arguments with which a state is remembered.
const circleWidth = 4
