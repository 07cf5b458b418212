package partial

import (
	"math"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

type kind uint8

const (
	parameter   kind = iota // of its home
	abstraction             // left is the parameter, right the body
	application             // of left to right
	recursion               // a definition within itself; left is its value
	reference               // a use of a kept definition; left is its value
	free                    // name is the variable
)

// A node is part of the result of symbolic evaluation. The graph has no cycles
// but through a recursion.
type node struct {
	left, right *node
	// home is the abstraction in whose body the node arose, or nil at the top.
	home *node
	// name is a term that stands for the node where it is not written out.
	name *ast.Term
	// copy is an abstraction as a term, once it has been found small.
	copy *ast.Term
	// depth counts the homes around the node.
	depth int32
	// index is the node's place in the layout being made, if it has one.
	index int32
	// reach is the least depth of a node within this one that is tied to its home.
	reach int32
	kind  kind
	// selfApplied says that the graph has x x for this parameter.
	selfApplied bool
	large       bool
	// rolled says that this w w stands for its own reduct.
	rolled bool
}

func (r *reducer) newNode(kind kind, home, left, right *node) *node {
	if r.nodes++; r.nodes > r.hopeless {
		walk.Fail(errHopeless)
	}
	n := &node{kind: kind, home: home, left: left, right: right, reach: math.MaxInt32}
	if home != nil {
		n.depth = home.depth + 1
		n.reach = n.depth
	}
	if kind == application {
		n.reach = min(n.reach, left.reach, right.reach)
	}
	return n
}

// isSelfApplication reports whether n is w w.
func (n *node) isSelfApplication() bool { return n.kind == application && n.left == n.right }

func (n *node) isSelfApplicationOf(w *node) bool { return n.isSelfApplication() && n.left == w }

// isUnrolled reports whether f arg is f (w w) with w = λx.f (x x), and so equals w w.
func isUnrolled(f, arg *node) bool {
	if !arg.isSelfApplication() || arg.left.kind != abstraction {
		return false
	}
	x, body := arg.left.left, arg.left.right
	return body.kind == application && body.left == f && body.right.isSelfApplicationOf(x)
}

const (
	// maxWeight bounds what a small abstraction allocates.
	maxWeight = 4
	// maxCopy bounds its nodes. Most may be variables: a combinator can route hundreds.
	maxCopy = 1 << 12
)

// isSmall reports whether an abstraction is worth copying into its callers.
func (n *node) isSmall() bool {
	weight, size := 0, 0
	var weigh func(part *node, delayed bool)
	weigh = func(part *node, delayed bool) {
		if size++; size > maxCopy || weight > maxWeight || part.kind == parameter || part != n && part.depth <= n.depth {
			return
		}
		if delayed {
			weight++
		}
		switch part.kind {
		case application:
			weigh(part.right, true)
			weigh(part.left, part.left.kind == abstraction)
		case abstraction:
			weigh(part.right, false)
		}
	}
	weigh(n, false)
	return size <= maxCopy && weight <= maxWeight
}
