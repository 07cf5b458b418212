// Package cyclic reasons about terms that come back: it proves infinite trees equal,
// without certificates, and proves that a term diverges (diverge.go).
//
// Two terms are equal if they are the same, if they are built alike from equal
// parts, or if head reduction leads to terms that are. While a pair's reducts
// are compared, the pair itself is assumed equal: it can come up again only
// inside them, so in the limit both sides reduce to one infinite term.
package cyclic

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

type pair struct{ left, right *node }

type prover struct {
	*store
	eta bool
	// held are the pairs assumed or proved; trail lists them for undoing.
	held  map[pair]bool
	trail []pair
	// failed gives the allowance with which a pair could not be proved.
	failed map[pair]int
	steps  int
	// cutShort is set when a larger allowance might have helped.
	cutShort bool
	// blanks has the terms that were tried for divergence in this round. That has fuel of
	// its own, so that it takes none from the rest of a proof.
	blanks    map[*node]bool
	blankFuel int
}

// Equal reports whether it finds a proof, building about fuel nodes at most,
// that the main terms of a and b have the same tree.
func Equal(g *walk.Guard, a, b *ast.Program, eta bool, fuel int) (proved bool, err error) {
	defer walk.Recover(&err)
	p := &prover{store: newStore(g), eta: eta, held: map[pair]bool{}, cutShort: true, blankFuel: fuel}
	goal := pair{p.load(a), p.load(b)}
	p.within(fuel, func() {
		for allowance := 2; p.cutShort && !proved; allowance *= 2 {
			p.failed, p.blanks, p.steps, p.cutShort = map[pair]int{}, map[*node]bool{}, 16*allowance, false
			proved = p.equal(goal, allowance)
		}
	})
	return proved, nil
}

// equal looks for a proof with at most allowance head reductions on any path.
func (p *prover) equal(goal pair, allowance int) bool {
	if goal.left == goal.right || p.held[goal] {
		return true
	}
	if tried, failed := p.failed[goal]; failed && tried >= allowance {
		return false
	}
	if p.guard.Enter() {
		return walk.Continue(p.guard, func() bool { return p.equal(goal, allowance) })
	}
	defer p.guard.Leave()
	p.spend()
	mark := len(p.trail)
	if p.partsEqual(goal, allowance) {
		p.hold(goal)
		return true
	}
	p.undo(mark)
	if p.reductsEqual(p.compact(goal), allowance) {
		p.hold(goal)
		return true
	}
	p.undo(mark)
	p.failed[goal] = allowance
	return false
}

func (p *prover) hold(goal pair) {
	if !p.held[goal] {
		p.held[goal], p.trail = true, append(p.trail, goal)
	}
}

// undo forgets what may rest on an assumption that did not work out.
func (p *prover) undo(mark int) {
	for _, goal := range p.trail[mark:] {
		delete(p.held, goal)
	}
	p.trail = p.trail[:mark]
}

func (p *prover) partsEqual(goal pair, allowance int) bool {
	s, t := goal.left, goal.right
	switch {
	case s.kind == ast.Lam && t.kind == ast.Lam:
		return p.equal(pair{s.left, t.left}, allowance)
	case s.kind == ast.App && t.kind == ast.App:
		return p.equal(pair{s.left, t.left}, allowance) && p.equal(pair{s.right, t.right}, allowance)
	}
	return s == t
}

func (p *prover) reductsEqual(goal pair, allowance int) bool {
	if p.held[goal] {
		return true
	}
	if allowance == 0 {
		p.cutShort = true
		return false
	}
	s, t := p.head(goal.left), p.head(goal.right)
	// M = λx.M x. The goal may be assumed only once both sides show their heads.
	for p.eta && s != nil && t != nil && (s.kind == ast.Lam) != (t.kind == ast.Lam) {
		s, t = p.head(p.opened(s)), p.head(p.opened(t))
	}
	if s == nil || t == nil {
		return (p.eta || s == t) && p.isBlank(goal.left) && p.isBlank(goal.right)
	}
	if (pair{s, t}) == goal {
		return false
	}
	p.hold(goal)
	return p.partsEqual(pair{s, t}, allowance-1)
}

// head returns the weak head normal form of n, or nil if the steps of this round are too few.
func (p *prover) head(n *node) *node {
	s := p.start(n)
	for range p.steps {
		if !p.step(&s, manner{}) {
			return p.whole(s)
		}
	}
	p.cutShort = p.cutShort || !p.isBlank(n)
	return nil
}

// isBlank reports whether n is shown to diverge. With η, so does a term without a head.
func (p *prover) isBlank(n *node) bool {
	if _, tried := p.blanks[n]; !tried && p.blankFuel > 0 {
		p.blankFuel = p.within(p.blankFuel, func() {
			_, end := p.reduce(p.closed(n), p.steps, p.eta)
			p.blanks[n] = end == diverges
		})
	}
	return p.blanks[n]
}

// opened applies n to a fresh variable.
func (p *prover) opened(n *node) *node {
	if n.kind == ast.Lam {
		return n.left
	}
	return p.apply(p.shift(n, 1), p.variable(0))
}
