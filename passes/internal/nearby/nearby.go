// Package nearby binds what is repeated near where it is used, to shorten BLC.
//
// BLC writes an index in unary, so a variable costs its distance from its binder. One
// binding at the top of a large program can then cost more than it saves, while several
// local ones pay. For each closed subterm that is repeated, and each variable that is
// used far from its binder, this package chooses a set of sites at which to bind it:
//
//	C[M[N, N]]  ⇒  C[(λx.M[x, x]) N]
//
// That only ever adds sharing. Subterms are taken largest first, a band of sizes at a
// time, and variables last. Each round takes about linear time.
package nearby

import (
	"cmp"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

const (
	// What BLC spends on an abstraction or an application, and on a variable besides its index.
	nodeBits, letBits = 2, 2 * nodeBits
	// smallestShared is the size of K.
	smallestShared = 6
	// A larger program is left as it is.
	largestProgram = 1 << 22
	variableRounds = 3
)

// Bind returns steps that shorten p, which must have no definitions, as BLC.
func Bind(g *walk.Guard, p *ast.Program) (steps []ast.Step) {
	if p.Main.Size() > largestProgram || len(p.Defs) > 0 {
		return nil
	}
	current := newTree(g, p.Main)
	try := func(groups [][]int32) bool {
		marked := map[*ast.Term]bool{}
		main := current.bind(groups, marked)
		if len(marked) == 0 {
			return false
		}
		next := newTree(g, main)
		if next.nodes[0].bits >= current.nodes[0].bits {
			return false
		}
		q := *p
		q.Main, current = main, next
		steps = append(steps, ast.Step{Result: &q, Contract: marked})
		return true
	}
	for upper := current.nodes[0].bits; upper >= smallestShared; {
		lower := upper * 3 / 4
		try(current.repeated(lower, upper))
		upper = lower
	}
	for round := 0; round < variableRounds && try(current.variables()); round++ {
	}
	return steps
}

// repeated returns the places of each constant subterm that has more than lower bits,
// and at most upper. None lies within another.
func (t *tree) repeated(lower, upper int) [][]int32 {
	groups := map[int32][]int32{}
	for at := int32(0); int(at) < len(t.nodes); {
		switch n := &t.nodes[at]; {
		case n.bits <= lower:
			at += n.size()
		case n.bits <= upper && n.class != noClass && t.occurrences[n.class] > 1 && n.term.Kind() != ast.Var:
			groups[n.class] = append(groups[n.class], at)
			at += n.size()
		default:
			at++
		}
	}
	return commonestFirst(groups)
}

// variables returns the places of each variable.
func (t *tree) variables() [][]int32 {
	groups := map[int32][]int32{}
	for at, n := range t.nodes {
		if n.term.Kind() == ast.Var {
			groups[n.binder] = append(groups[n.binder], int32(at))
		}
	}
	return commonestFirst(groups)
}

// commonestFirst lets the commonest groups have the innermost bindings of a site.
func commonestFirst(byKey map[int32][]int32) (groups [][]int32) {
	for _, places := range byKey {
		if len(places) > 1 {
			groups = append(groups, places)
		}
	}
	slices.SortFunc(groups, func(a, b []int32) int { return cmp.Or(len(b)-len(a), int(a[0]-b[0])) })
	return groups
}
