package proof

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

// An honest certificate takes a few evaluation steps for each node, and where a whole
// definition is normalised, a few for each node and live variable.
const (
	baseFuel          = 1 << 22
	fuelPerNode       = 1 << 6
	fuelPerNormalised = 1 << 14
)

// A prover checks one step. Symbols that both sides define are constants, and
// each one met adds the obligation to compare its two bodies.
type prover struct {
	guard       *walk.Guard
	step        ast.Step
	eta         bool
	fuel        int
	left, right *side
	constants   map[*ast.Symbol]*value
	free        map[string]*value
	obligations []*ast.Symbol
	arguments   []*value
}

// A side is one of the two programs.
type side struct {
	bodies   map[*ast.Symbol]*ast.Term
	meanings map[*ast.Symbol]*value
	empty    *environment
	// hold is the Hold of the certificate, on the earlier side only.
	hold map[*ast.Symbol]bool
}

func newSide(p *ast.Program, hold map[*ast.Symbol]bool) *side {
	s := &side{bodies: p.Bodies(), meanings: map[*ast.Symbol]*value{}, hold: hold}
	s.empty = &environment{side: s}
	s.empty.jump = s.empty
	return s
}

// convertible reports whether each root and each reachable definition of from
// reduces, as the certificate of step directs, to the same term as its counterpart.
func convertible(g *walk.Guard, from *ast.Program, step ast.Step, eta bool) bool {
	perNode := fuelPerNode
	if step.Normalise || step.Hold != nil {
		perNode = fuelPerNormalised
	}
	p := &prover{
		guard: g, step: step, eta: eta, fuel: baseFuel + perNode*(walk.Size(from)+walk.Size(step.Result)+len(from.Exports)),
		left: newSide(from, step.Hold), right: newSide(step.Result, nil),
		constants: map[*ast.Symbol]*value{}, free: map[string]*value{},
	}
	rightRoots := step.Result.Roots()
	for i, root := range from.Roots() {
		if !p.bodiesEqual(nil, root, rightRoots[i]) {
			return false
		}
	}
	for i := 0; i < len(p.obligations); i++ {
		symbol := p.obligations[i]
		if !p.bodiesEqual(symbol, p.left.bodies[symbol], p.right.bodies[symbol]) {
			return false
		}
	}
	return true
}

// bodiesEqual compares the two bodies of symbol, or two roots if it is nil.
func (p *prover) bodiesEqual(symbol *ast.Symbol, s, t *ast.Term) bool {
	if s.Loose() > 0 || t.Loose() > 0 {
		return false
	}
	if s == t && p.obligeAll(s) {
		return true
	}
	return p.equal(p.instantiate(symbol, s, p.left), p.instantiate(symbol, t, p.right))
}

// obligeAll makes every definition that t uses a constant, if both sides have it.
func (p *prover) obligeAll(t *ast.Term) bool {
	shared := true
	walk.EachRef(p.guard, t, func(symbol *ast.Symbol) {
		shared = shared && p.constant(symbol) != nil
	})
	return shared
}

// constant returns the value that stands for symbol on both sides, or nil if
// only one of them defines it.
func (p *prover) constant(symbol *ast.Symbol) *value {
	constant := p.constants[symbol]
	if constant == nil && p.left.bodies[symbol] != nil && p.right.bodies[symbol] != nil {
		constant = &value{form: atom}
		p.constants[symbol] = constant
		p.obligations = append(p.obligations, symbol)
	}
	return constant
}

// instantiate delays a body. If asked to, it reads  f = Y (λx.e)  as  f = e[x := f].
func (p *prover) instantiate(symbol *ast.Symbol, body *ast.Term, s *side) *value {
	if symbol != nil && p.step.Tie[symbol] &&
		body.Kind() == ast.App && body.Arg().Kind() == ast.Lam && walk.Identical(body.Fun(), combinator.Y) {
		return delay(body.Arg().Body(), s.empty.extend(p.constant(symbol)))
	}
	return delay(body, s.empty)
}

// equal compares two values part by part. A pair is recorded only once it is
// proved, so no argument is circular.
func (p *prover) equal(a, b *value) bool {
	if p.guard.Enter() {
		return walk.Continue(p.guard, func() bool { return p.equal(a, b) })
	}
	defer p.guard.Leave()
	a, b = p.release(a), p.release(b)
	if p.fuel--; a == nil || b == nil || p.fuel < 0 {
		return false
	}
	if a.find() == b.find() {
		return true
	}
	var holds bool
	switch {
	case a.form == application && b.form == application:
		holds = p.equal(a.fun, b.fun) && p.equal(a.arg, b.arg)
	case a.form == abstraction && b.form == abstraction,
		p.eta && (a.form == abstraction || b.form == abstraction):
		fresh := &value{form: atom}
		holds = p.equal(a.applyTo(fresh), b.applyTo(fresh))
	}
	if holds {
		merge(&a.class, &b.class)
	}
	return holds
}
