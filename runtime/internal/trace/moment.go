package trace

import (
	"context"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A Moment is a term of a reduction whose steps the caller chooses. A step leaves it as it
// is, but the Moments of one reduction must not be used in parallel.
type Moment struct {
	// Program has the term, with the definitions that it may still use.
	Program *ast.Program
	// Text is the term in Luambda, and Redexes are its redexes, outermost and leftmost first.
	Text    string
	Redexes []Redex
	// Next is the index of the redex that the strategy takes, or -1 if it stops here.
	Next int
	// Renamed lists the binders that the step to here renamed.
	Renamed []Renaming

	reducer reducer
}

// A Redex lies in a Text from the byte Start up to End. Its Rule is as in a Step.
type Redex struct {
	Start, End int
	Rule       string

	place int
	rule  *rule
}

// Begin returns the first Moment of p, with recursion under its name. Limits.Bytes is for each Text.
func Begin(ctx context.Context, p *ast.Program, strategy Strategy, limits Limits) (_ *Moment, err error) {
	defer walk.Recover(&err)
	return newReducer(walk.NewGuard(ctx), p, Options{Strategy: strategy, Fold: true}, limits).moment(), nil
}

// After returns what comes of contracting the redex that has an index.
func (m *Moment) After(ctx context.Context, index int) (_ *Moment, err error) {
	defer walk.Recover(&err)
	r, redex := m.reducer, m.Redexes[index]
	r.guard, r.work = walk.NewGuard(ctx), 0
	r.names = new(*r.names)
	r.names.guard = r.guard
	r.steps++
	r.goTo(redex.place)
	r.focus = r.plug(redex.rule.contract(&r, r.focus))
	r.frames = nil
	return r.moment(), nil
}

// moment takes the focus as the whole term.
func (r *reducer) moment() *Moment {
	m := &Moment{Next: -1}
	r.focus, m.Renamed = r.named(r.focus)
	m.Program = walk.Prune(r.guard, &ast.Program{Defs: r.defs, Main: r.focus, IO: ast.IONone})
	m.reducer = *r
	next := Redex{rule: r.search()}
	next.place = r.place()
	p := printer{reducer: r, see: func(t *ast.Term, place, start, end int) {
		rule := r.ruleAnywhere(t)
		if place == next.place && next.rule != nil {
			rule = next.rule
		}
		if rule != nil {
			m.Redexes = append(m.Redexes, Redex{start, end, rule.name, place, rule})
		}
	}}
	p.term(m.Program.Main, false)
	slices.SortFunc(m.Redexes, func(a, b Redex) int { return a.place - b.place })
	if m.Text = string(p.text); next.rule != nil {
		m.Next = slices.IndexFunc(m.Redexes, func(redex Redex) bool { return redex.place == next.place })
	}
	return m
}

// ruleAnywhere returns the rule that contracts t wherever it stands, or nil.
func (r *reducer) ruleAnywhere(t *ast.Term) *rule {
	switch {
	case t.Kind() == ast.App && t.Fun().Kind() == ast.Lam:
		return beta
	case t.Kind() != ast.Ref:
		return nil
	case r.fixpoints[t.Symbol()]:
		return namedFixpoint
	}
	return delta
}

// goTo moves the focus down from the root, to the node that has so many before it.
func (r *reducer) goTo(place int) {
	for place > 0 {
		place--
		switch t := r.focus; {
		case t.Kind() == ast.Lam:
			r.enter(frame{node: t}, t.Body())
		case place < t.Fun().Size():
			r.enter(frame{node: t}, t.Fun())
		default:
			place -= t.Fun().Size()
			r.enter(frame{t, t.Fun()}, t.Arg())
		}
	}
}
