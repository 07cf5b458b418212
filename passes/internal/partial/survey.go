package partial

import (
	"math"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A fixpoints says how a layout writes w w, where w = λx.M has x only as x x.
type fixpoints uint8

const (
	asTheyAre fixpoints = iota
	byName              // as a recursive definition, if w is closed and M a function
	withY               // as Y (λf.M), with f for x x
	// knotted is byName, and for any M that is no function Knot (λf.M), which computes M once.
	// It is for the last round, since the next would take a Knot for Y.
	knotted
)

// A layout decides where the nodes of a graph are written.
type layout struct {
	guard *walk.Guard
	// Nodes at this depth or less, but for the root, are only mentioned.
	outside   int32
	fixpoints fixpoints
	// repeatsWork lets work move under binders, for a program that is never to be run.
	repeatsWork bool
	// entries lists each node after its children.
	entries    []entry
	recursions []*node
}

// An entry is what a layout knows of a node.
type entry struct {
	*node
	uses, selfUses int32
	// mentions counts the uses as they are written.
	mentions int32
	// arity is how many arguments the node takes before it does any work. A node
	// with an arity is cheap to make again.
	arity int32
	// works says that an abstraction is home to a node without an arity.
	works bool
	// tied says that it is a closed fixpoint.
	tied bool
	// bound says that the node is written as a definition or a let.
	bound bool
	// level is how many binders lie outside that of a parameter or a let.
	level int32
	// used is the innermost place around all uses of the node; at is its own.
	used, at *place
	ref      *ast.Term
}

// entry returns nil for a node that is not part of the layout.
func (l *layout) entry(n *node) *entry {
	if n == nil || int(n.index) >= len(l.entries) || l.entries[n.index].node != n {
		return nil
	}
	return &l.entries[n.index]
}

// survey lists the nodes that the roots reach, and counts their uses.
func (l *layout) survey(roots []*node) {
	for _, root := range roots {
		if l.entry(root) == nil {
			l.list(root)
		}
		l.entry(root).uses++
	}
	for i := 0; i < len(l.recursions); i++ {
		l.visit(l.recursions[i].left)
	}
	l.findArities()
}

func (l *layout) visit(n *node) {
	if n.depth <= l.outside {
		return
	}
	if l.entry(n) == nil {
		l.list(n)
	}
	l.entry(n).uses++
}

func (l *layout) list(n *node) {
	if l.guard.Enter() {
		walk.Resume(l.guard, func() { l.list(n) })
		return
	}
	switch n.kind {
	case abstraction:
		l.list(n.left)
		l.visit(n.right)
	case application:
		l.visit(n.left)
		l.visit(n.right)
		if e := l.entry(n.left); e != nil && n.left == n.right {
			e.selfUses += 2
		}
	case reference:
		l.visit(n.left)
	case recursion:
		l.recursions = append(l.recursions, n)
	}
	n.index = int32(len(l.entries))
	l.entries = append(l.entries, entry{node: n})
	l.guard.Leave()
}

// fixpoint returns w if w = λx.M is used only as w w, and x only as x x. Then x is w.
func (l *layout) fixpoint(n *node) *entry {
	if n.kind == parameter {
		n = n.home
	}
	w := l.entry(n)
	if w == nil || w.kind != abstraction || w.uses != w.selfUses {
		return nil
	}
	if x := l.entry(w.left); x.uses != x.selfUses {
		return nil
	}
	return w
}

// alias returns the node that a parameter or a recursion is known to be.
func (l *layout) alias(e *entry) *entry {
	switch e.kind {
	case recursion:
		return l.entry(e.left)
	case parameter:
		return l.fixpoint(e.node)
	}
	return nil
}

// findArities starts from the hope that recursive functions take any number of
// arguments, and lowers that until it holds.
func (l *layout) findArities() {
	const maxTries = 8
	var hopes []*entry
	for i := range l.entries {
		if e := &l.entries[i]; l.alias(e) != nil {
			e.arity = math.MaxInt32
			hopes = append(hopes, e)
		}
	}
	for try, settled := 1, false; !settled; try++ {
		l.deriveArities()
		settled = true
		for _, e := range hopes {
			arity := int32(0)
			if value := l.alias(e); value.kind == abstraction && try < maxTries {
				arity = value.arity
			}
			if arity < e.arity {
				e.arity, settled = arity, false
			}
		}
	}
}

func (l *layout) deriveArities() {
	for i := range l.entries {
		l.guard.Tick()
		switch e := &l.entries[i]; e.kind {
		case abstraction:
			e.arity = 1
			if body := l.entry(e.right); body != nil && body.kind == abstraction && !e.works {
				e.arity += body.arity
			}
		case reference:
			e.arity = l.entry(e.left).arity
		case application:
			e.arity = 0
			if fun := l.entry(e.left); fun != nil {
				e.arity = max(fun.arity-1, 0)
			}
			if home := l.entry(e.home); home != nil && e.arity == 0 {
				home.works = true
			}
		}
	}
}
