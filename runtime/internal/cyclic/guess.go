package cyclic

import (
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A guesser watches a head reduction for patterns. It needs no trust.
//
// It marks a state from time to time, at growing intervals. When the same head comes
// up again, the guess is what the two states have in common, among the arguments that
// were used in between.
type guesser struct {
	*store
	time int
	// firstSeen has the time at which each head first came up.
	firstSeen map[*node]int
	mark      state
	markedAt  int
	// unused counts the arguments of the mark that no step has taken since.
	unused int
	// proposed counts the steps that trying the guesses may have cost.
	proposed int
}

// guessShare is how many steps the guesses may cost for each that is watched.
const guessShare = 8

// next sees the state after a step. It returns a pattern with the steps in which it
// should come back, or 0.
func (g *guesser) next(s state) (pattern state, period int) {
	if g.time++; g.firstSeen == nil {
		g.firstSeen = map[*node]int{}
	}
	if g.firstSeen[s.head] == 0 {
		g.firstSeen[s.head] = g.time
	}
	if s.head == g.mark.head && len(s.args) >= len(g.mark.args) && g.proposed <= guessShare*g.time {
		used := g.mark.args[g.unused:]
		pattern, period = state{s.head, g.common(used, s.args[len(s.args)-len(used):])}, g.time-g.markedAt
		g.proposed += period
	}
	// A head that is old is likely to be code, and not data that changes on each round.
	if g.time > g.markedAt*3/2 && g.firstSeen[s.head] <= g.time/2 {
		g.mark, g.markedAt, g.unused, g.proposed = state{s.head, slices.Clone(s.args)}, g.time, len(s.args), 0
	}
	if s.head.kind == ast.Lam {
		g.unused = min(g.unused, max(len(s.args)-1, 0))
	}
	return pattern, period
}

// common returns the closed terms before, with holes where those after differ.
func (g *guesser) common(before, after []*node) []*node {
	// A pair has nil if it differs and cannot be a hole, because it has loose indices.
	done := map[pair]*node{}
	var visit func(a, b *node) *node
	visit = func(a, b *node) *node {
		if g.spend(); a == b {
			return a
		}
		n, isDone := done[pair{a, b}]
		if isDone {
			return n
		}
		if g.guard.Enter() {
			return walk.Continue(g.guard, func() *node { return visit(a, b) })
		}
		defer g.guard.Leave()
		if a.kind == b.kind && a.left != nil {
			if left := visit(a.left, b.left); left != nil && a.kind == ast.Lam {
				n = g.lambda(a.parameter, left)
			} else if left != nil && visit(a.right, b.right) != nil {
				n = g.apply(left, visit(a.right, b.right))
			}
		}
		if n == nil && a.reach+b.reach == 0 {
			n = g.invent(true)
		}
		done[pair{a, b}] = n
		return n
	}
	parts := make([]*node, len(before))
	for i := range parts {
		parts[i] = visit(before[i], after[i])
	}
	return parts
}
