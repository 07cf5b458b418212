// Package classic is bracket abstraction one variable at a time, with rules after
// John Tromp's "Binary Lambda Calculus and Combinatory Logic". Its output grows
// with the square of the variables in use, but on small terms it is the shortest.
//
// It works in an arena, so that a search can afford it for every candidate.
package classic

// A Term is a place in a Builder.
type Term int32

// The primitives. Those from s up are all S; see Guard.
const (
	k Term = iota
	i
	s
	firstFree = s + 8
)

// A guard is set on an application that is a redex of the source, which the checker
// must leave alone. An S has one for each of the three applications that it makes.
type guard uint8

const (
	guardFun guard = 1 << iota
	guardArg
	guardWhole
)

type cell struct {
	// fun is leaf for a leaf; then arg is the number of a constant.
	fun, arg Term
	// top is the level of the innermost variable, or closed.
	top     int32
	cost    int32
	guarded bool
	// written is set if the application stands in the source.
	written bool
}

const (
	leaf   = -1
	closed = -1
)

// Costs are those of the primitives, each with one application, and of an
// argument that is no leaf.
type Costs struct{ S, K, I, Nested int32 }

// A Builder makes terms from the leaves up.
type Builder struct {
	cells []cell
	costs Costs
	eta   bool
	// room is how many cells may be made before the result is given up.
	room int
}

// NewBuilder returns a Builder that uses η if eta is set.
func NewBuilder(costs Costs, eta bool) *Builder {
	b := &Builder{costs: costs, eta: eta, cells: make([]cell, firstFree, 1<<10)}
	for t := range b.cells {
		b.cells[t] = cell{fun: leaf, top: closed, cost: costs.S}
	}
	b.cells[k].cost, b.cells[i].cost = costs.K, costs.I
	return b
}

// Reset forgets all terms, and allows so many cells for new ones.
func (b *Builder) Reset(room int) { b.cells, b.room = b.cells[:firstFree], room }

// Exhausted reports whether the room ran out, which makes all terms worthless.
func (b *Builder) Exhausted() bool { return len(b.cells) > b.room }

// Used returns the number of cells made.
func (b *Builder) Used() int { return len(b.cells) }

// Cost returns the sum of the costs of the leaves of t.
func (b *Builder) Cost(t Term) int { return int(b.cells[t].cost) }

func (b *Builder) add(c cell) Term {
	b.cells = append(b.cells, c)
	return Term(len(b.cells) - 1)
}

// Variable returns the variable of the binder that has so many outside it.
func (b *Builder) Variable(level int) Term { return b.add(cell{fun: leaf, top: int32(level)}) }

// Constant returns an opaque closed term.
func (b *Builder) Constant(number int) Term {
	return b.add(cell{fun: leaf, arg: Term(number), top: closed, cost: b.costs.S})
}

// Apply returns an application of the source, whose function there is an
// abstraction if isRedex is set.
func (b *Builder) Apply(fun, arg Term, isRedex bool) Term {
	t := b.app(fun, arg)
	b.cells[t].written, b.cells[t].guarded = true, isRedex
	return t
}

func (b *Builder) app(fun, arg Term) Term {
	f, a := &b.cells[fun], &b.cells[arg]
	cost := f.cost + a.cost
	if a.fun != leaf {
		cost += b.costs.Nested
	}
	return b.add(cell{fun: fun, arg: arg, top: max(f.top, a.top), cost: cost})
}

func (b *Builder) share(guards guard, fun, arg Term) Term {
	return b.app(b.app(s+Term(guards), fun), arg)
}

func (c *cell) guards(g guard) guard {
	if c.guarded {
		return g
	}
	return 0
}

// Abstract returns λx.t, where x has the given level and t no variable inside it.
func (b *Builder) Abstract(level int, t Term) Term {
	return b.abstract(int32(level), t, b.eta)
}

// abstract may use η if the result is sure to be applied.
func (b *Builder) abstract(x int32, t Term, mayEta bool) Term {
	c := b.cells[t]
	switch {
	case t == i || c.fun != leaf && !c.written && b.isSK(c.fun):
		// λx.S K M = S K
		return b.app(s, k)
	case c.top != x:
		// λx.M = K M
		return b.app(k, t)
	case c.fun == leaf || b.Exhausted():
		return i
	}
	fun, arg := b.cells[c.fun], b.cells[c.arg]
	if arg.fun == leaf && fun.top != x && !c.guarded && (mayEta || !c.written) {
		// λx.M x = M
		return c.fun
	}
	if rearranged := b.rearrange(&c, &fun, &arg); rearranged != leaf {
		return b.abstract(x, rearranged, mayEta)
	}
	// λx.M N = S (λx.M) (λx.N)
	return b.share(c.guards(guardWhole), b.abstract(x, c.fun, true), b.abstract(x, c.arg, true))
}

func (b *Builder) isSK(t Term) bool { return b.cells[t].fun == s && b.cells[t].arg == k }

// rearrange returns an equal application that is cheaper to abstract, or leaf.
func (b *Builder) rearrange(c, fun, arg *cell) Term {
	whole := c.guards(guardWhole)
	switch {
	case fun.top == closed && arg.fun != leaf && b.cells[arg.fun].top == closed:
		// M (N L) = S (K M) N L
		return b.app(b.share(whole|arg.guards(guardArg), b.app(k, c.fun), arg.fun), arg.arg)
	case fun.fun == leaf:
	case arg.top == closed && b.cells[fun.fun].top == closed:
		// M N L = S M (K L) N
		return b.app(b.share(whole|fun.guards(guardFun), fun.fun, b.app(k, c.arg)), fun.arg)
	case arg.fun != leaf && b.cells[fun.fun].top == closed && b.cells[arg.fun].top == closed && b.sameVariable(fun.arg, arg.arg):
		// M x (N x) = S M N x
		return b.app(b.share(whole|fun.guards(guardFun)|arg.guards(guardArg), fun.fun, arg.fun), fun.arg)
	case b.sameVariable(fun.fun, c.arg) && arg.top == c.top:
		// x M x = S S K x M
		return b.app(b.app(b.app(b.app(s, s), k), c.arg), fun.arg)
	}
	return leaf
}

func (b *Builder) sameVariable(m, n Term) bool {
	return b.cells[m].fun == leaf && b.cells[n].fun == leaf && b.cells[m].top != closed && b.cells[m].top == b.cells[n].top
}
