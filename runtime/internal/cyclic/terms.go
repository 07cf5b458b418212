package cyclic

import (
	"errors"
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
	// hasHoles is set in a pattern: see diverge.go.
	hasHoles bool
	// mayRecur is set if the term holds a recursive name, or a variable applied to itself.
	mayRecur bool
	// parameter is the first name that was seen for an abstraction's variable.
	parameter *ast.Symbol
}

type shape struct {
	kind        ast.Kind
	isHole      bool
	index       int // of a variable, or a serial number for a free one
	left, right *node
}

type store struct {
	guard *walk.Guard
	nodes map[shape]*node
	free  map[string]int
	fuel  int
	// invented counts the free variables that no program has.
	invented int
	// tidy has the arguments that tidied has seen, with what it made of them.
	tidy map[*node]*node
}

func newStore(g *walk.Guard) *store {
	return &store{guard: g, nodes: map[shape]*node{}, free: map[string]int{}, tidy: map[*node]*node{}}
}

var errOutOfFuel = errors.New("out of fuel")

func (st *store) spend() {
	st.guard.Tick()
	if st.fuel--; st.fuel < 0 {
		walk.Fail(errOutOfFuel)
	}
}

// within does work until it has used so much fuel, and returns what is left. The store's
// own fuel is untouched.
func (st *store) within(fuel int, work func()) (left int) {
	fuel, st.fuel = st.fuel, fuel
	err := func() (err error) {
		defer walk.Recover(&err)
		work()
		return nil
	}()
	if err != nil && !errors.Is(err, errOutOfFuel) {
		walk.Fail(err)
	}
	left, st.fuel = st.fuel, fuel
	return left
}

const farIndices = 63

func (st *store) make(s shape) *node {
	st.fuel--
	if n := st.nodes[s]; n != nil {
		return n
	}
	n := &node{shape: s, hasHoles: s.isHole}
	switch s.kind {
	case ast.Var:
		n.loose, n.reach = 1<<min(s.index, farIndices), s.index+1
	case ast.Lam:
		n.loose, n.reach = s.left.loose>>1|s.left.loose&(1<<farIndices), max(s.left.reach-1, 0)
		n.hasHoles, n.mayRecur = s.left.hasHoles, s.left.mayRecur
	case ast.App:
		n.loose, n.reach = s.left.loose|s.right.loose, max(s.left.reach, s.right.reach)
		n.hasHoles = s.left.hasHoles || s.right.hasHoles
		n.mayRecur = s.left.mayRecur || s.right.mayRecur || s.left == s.right && s.left.kind == ast.Var
	}
	st.nodes[s] = n
	return n
}

func (st *store) variable(index int) *node { return st.make(shape{kind: ast.Var, index: index}) }

func (st *store) lambda(parameter *ast.Symbol, body *node) *node {
	n := st.make(shape{kind: ast.Lam, left: body})
	if n.parameter == nil {
		n.parameter = parameter
	}
	return n
}

func (st *store) apply(fun, arg *node) *node {
	return st.make(shape{kind: ast.App, left: fun, right: arg})
}

// invent returns a free variable, or a hole, that occurs nowhere yet.
func (st *store) invent(isHole bool) *node {
	st.invented++
	return st.make(shape{kind: ast.Free, isHole: isHole, index: -st.invented})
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
			defined[def.Symbol] = &node{shape: shape{kind: ast.Ref}, mayRecur: true}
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
		return st.lambda(t.Symbol(), st.intern(t.Body(), defined))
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
			done[at] = st.lambda(at.parameter, visit(place{at.left, at.depth + 1}))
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

// closed returns n with a new free variable for each loose index.
func (st *store) closed(n *node) *node {
	variables := map[int]*node{}
	return st.mapLoose(n, func(index, _ int) *node {
		if variables[index] == nil {
			variables[index] = st.invent(false)
		}
		return variables[index]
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
