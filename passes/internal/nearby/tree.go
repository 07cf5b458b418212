package nearby

import (
	"math"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A tree is a term as an array in preorder. A place is an index into it.
type tree struct {
	guard *walk.Guard
	nodes []node
	// occurrences counts the nodes of each class.
	occurrences []int32
	classes     map[shape]int32
	scope       []int32
}

type node struct {
	term *ast.Term
	bits int
	// parent and skip make a skew-binary list of the places above; height is its length.
	parent, skip, height int32
	// depth counts the binders above.
	depth  int32
	binder int32 // of a variable
	// global marks the binder of a let that lies in no function. A subterm is constant
	// if it has no other free variables, and constant ones of one class are equal.
	global bool
	class  int32
}

const noClass = -1

func (n *node) size() int32 { return int32(n.term.Size()) }

// A shape identifies a term. A global variable goes by its binder, any other by its index.
type shape struct {
	kind        ast.Kind
	left, right int32
}

func newTree(g *walk.Guard, main *ast.Term) *tree {
	t := &tree{guard: g, nodes: make([]node, 0, main.Size()), classes: map[shape]int32{}}
	t.add(main, 0, true, false)
	return t
}

// A summary has the number of a node's shape, and the depth of the outermost binder that
// it needs, globals apart.
type summary struct{ shape, needs int32 }

func (t *tree) add(term *ast.Term, parent int32, atTop, applied bool) summary {
	if t.guard.Enter() {
		return walk.Continue(t.guard, func() summary { return t.add(term, parent, atTop, applied) })
	}
	defer t.guard.Leave()
	at, depth := int32(len(t.nodes)), int32(len(t.scope))
	t.nodes = append(t.nodes, node{term: term, bits: nodeBits, depth: depth, class: noClass})
	t.hang(at, parent)
	n, key, needs := &t.nodes[at], shape{kind: term.Kind()}, int32(math.MaxInt32)
	switch term.Kind() {
	case ast.Lam:
		n.global, t.scope = atTop && applied, append(t.scope, at)
		body := t.add(term.Body(), at, n.global, false)
		t.scope, n.bits = t.scope[:depth], n.bits+t.nodes[at+1].bits
		if key.left, needs = body.shape, body.needs; n.global {
			key.right = at // equal to no other
		}
	case ast.App:
		fun, arg := t.add(term.Fun(), at, atTop, true), t.add(term.Arg(), at, atTop, false)
		n.bits += t.nodes[at+1].bits + t.nodes[t.argument(at)].bits
		key.left, key.right, needs = fun.shape, arg.shape, min(fun.needs, arg.needs)
	case ast.Var:
		n.binder, n.bits = t.scope[int(depth)-1-term.Index()], n.bits+term.Index()
		if binder := &t.nodes[n.binder]; binder.global {
			key.left, key.right = -1, n.binder
		} else {
			key.left, needs = int32(term.Index()), binder.depth
		}
	default:
		key.right = at
	}
	number, known := t.classes[key]
	if !known {
		number = int32(len(t.occurrences))
		t.classes[key], t.occurrences = number, append(t.occurrences, 0)
	}
	if needs >= depth {
		n.class = number
		t.occurrences[number]++
	}
	return summary{number, needs}
}

func (t *tree) argument(app int32) int32 { return app + 1 + t.nodes[app+1].size() }

func (t *tree) hang(at, parent int32) {
	if n, above := &t.nodes[at], &t.nodes[parent]; at > 0 {
		n.parent, n.skip, n.height = parent, parent, above.height+1
		if far := &t.nodes[above.skip]; above.height-far.height == far.height-t.nodes[far.skip].height {
			n.skip = far.skip
		}
	}
}

func (t *tree) holds(outer, inner int32) bool {
	return outer <= inner && inner < outer+t.nodes[outer].size()
}

// around returns the innermost place that holds both a and b.
func (t *tree) around(a, b int32) int32 {
	for !t.holds(a, b) {
		if n := &t.nodes[a]; t.holds(n.skip, b) {
			a = n.parent
		} else {
			a = n.skip
		}
	}
	return a
}

// sums is a Fenwick tree: numbers by place, with quick sums of those before a place.
type sums []int32

func (s sums) add(at, amount int32) {
	for at++; int(at) <= len(s); at += at & -at {
		s[at-1] += amount
	}
}

func (s sums) before(at int32) (sum int32) {
	for ; at > 0; at -= at & -at {
		sum += s[at-1]
	}
	return sum
}
