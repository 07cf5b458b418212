// Package trace reduces a term one redex at a time, as one would on paper.
//
// No work is shared, and a definition is unfolded in a step of its own. The term
// is held as a focus inside a stack of frames, so finding the next redex does not
// start again at the root, and no depth of term overflows Go's stack. Reduction
// works on indices; names matter only when a term is shown.
//
// Three options keep a trace short, each apart from the others: recursion stays
// under its name (fold.go), a long term is shown in outline (outline.go), and a
// reduction without an end is cut off (endless.go).
package trace

import (
	"context"
	"errors"
	"fmt"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A Strategy says where to look for redexes. Each goes from left to right.
type Strategy struct {
	// Bodies and Arguments say whether it looks inside abstractions and arguments.
	Bodies, Arguments bool
	// Innermost puts off a redex until nothing inside it is left to do.
	Innermost bool
	// Combinators turns the term into u, s and k, and rewrites those by their own rules.
	Combinators bool
}

// Options say how to reduce a term, and how to show the steps.
type Options struct {
	Strategy
	// Eta goes on with η steps, innermost first, once the strategy has no other.
	Eta bool
	// Fold keeps recursive definitions under their names.
	Fold bool
	// Width, unless it is 0, is the most characters of a step's term.
	Width int
	// Brief ends a trace early if it would not come to a result, unless steps are limited.
	Brief bool
	// Show, unless it is nil, is called for each step. Its first error ends the reduction.
	Show func(Step) error
}

// A Step is a term that is about to be reduced, as text cut round its redex.
type Step struct {
	Number int64
	// Rule is β, δ for the unfolding of a definition, η, Y for that of a fixpoint, or
	// one of u, s and k.
	Rule                 string
	Before, Redex, After string
	// Renamed lists the binders that the step renames, or they would capture.
	Renamed []Renaming
	// Elided says that the text has … in place of some parts of the term.
	Elided bool
	// Place counts the nodes of the term that come before the redex in preorder.
	Place int
}

// A Renaming gives a binder a new name.
type Renaming struct{ From, To string }

// A Result is the term at which a strategy stops.
type Result struct {
	// Program has the definitions that the term may still use.
	Program *ast.Program
	// Text is the term in Luambda, with those definitions as names.
	Text string
}

// largestCompared bounds the cost of noticing a term that comes back.
const largestCompared = 1000

type reducer struct {
	Options
	guard  *walk.Guard
	defs   []ast.Def
	bodies map[*ast.Symbol]*ast.Term
	// fixpoints are the definitions that were written as Y g, and now read g name.
	fixpoints map[*ast.Symbol]bool
	names     *names
	// tracing is set if the limits are those of a trace, even while nothing is shown.
	tracing bool
	// cutOff is the limit that the trace is known to reach, if any.
	cutOff *ast.Diagnostic

	focus    *ast.Term
	frames   []frame
	etaIsDue bool
	history  history
	budget
}

func newReducer(g *walk.Guard, p *ast.Program, options Options, limits Limits) *reducer {
	r := &reducer{Options: options, guard: g, budget: budget{limits: limits}, tracing: options.Show != nil}
	r.Brief = r.Brief && r.tracing && limits.Steps == 0
	p = withoutAliases(g, p)
	if r.Fold {
		// Y g has no end under an eager strategy, and a trace must not hide that.
		p, r.fixpoints = folded(g, p, !r.Innermost)
	}
	if r.Combinators {
		p = inCombinators(g, p, limits.Nodes, r.Eta)
	}
	r.defs, r.bodies, r.focus, r.names = p.Defs, p.Bodies(), p.Main, newNames(g, p, r.Combinators)
	r.grow(int64(p.Main.Size()))
	return r
}

// Reduce follows a strategy to its end.
func Reduce(ctx context.Context, p *ast.Program, options Options, limits Limits) (_ Result, err error) {
	defer walk.Recover(&err)
	g := walk.NewGuard(ctx)
	r := newReducer(g, p, options, limits)
	if r.Brief {
		if err := r.rehearse(); err != nil && (ctx.Err() != nil || !errors.As(err, &r.cutOff)) {
			return Result{}, err
		}
	}
	if r.tracing {
		r.focus, _ = r.named(r.focus)
	}
	r.run()
	result := &ast.Program{Defs: r.defs, IO: ast.IONone, Source: p.Source}
	result.Main, _ = r.named(r.focus)
	text, _, _ := r.print(result.Main, nil)
	return Result{walk.Prune(g, result), text}, nil
}

func (r *reducer) run() {
	for rule := r.search(); rule != nil; rule = r.search() {
		r.step(rule)
	}
}

// rehearse takes the steps of a trace unseen, on a copy of r, to learn how it ends.
func (r *reducer) rehearse() (err error) {
	defer walk.Recover(&err)
	unseen := *r
	unseen.Show, unseen.guard = nil, walk.NewGuard(r.guard.Context())
	unseen.run()
	return nil
}

// step contracts the redex in focus.
func (r *reducer) step(rule *rule) {
	if r.cutOff != nil && (r.steps == briefSteps || r.steps > 1 && r.size > briefNodes) {
		r.cutOff.Message += fmt.Sprintf("; only the first %d steps are shown", r.steps)
		walk.Fail(r.cutOff)
	}
	r.countStep(r.tracing)
	if r.tracing && (r.Width > 0 || r.Brief) {
		r.countTraced()
	}
	var earlier int64
	if rule == eta {
		r.history = history{}
	} else if r.Brief {
		earlier = r.recurs()
	}
	redex := r.focus
	r.focus = rule.contract(r, redex)
	same := r.limits.Steps == 0 && redex.Size() < largestCompared && walk.Identical(redex, r.focus)
	if r.Show != nil {
		r.report(rule, redex)
	}
	switch {
	case same:
		neverEnds("step %d gives the same term again", r.steps)
	case earlier > 0:
		neverEnds("the redex of step %d comes back at step %d, and so on for ever", earlier, r.steps)
	}
}

// report shows the step from redex to the focus. Renaming may touch any part of
// the term, so the next search starts at the root.
func (r *reducer) report(rule *rule, redex *ast.Term) {
	step := r.line(redex)
	step.Number, step.Rule, step.Place = r.steps, rule.name, r.place()
	r.focus, step.Renamed = r.named(r.plug(r.focus))
	r.frames = r.frames[:0]
	if err := r.Show(step); err != nil {
		walk.Fail(err)
	}
}

// named returns the whole term t, ready to be printed.
func (r *reducer) named(t *ast.Term) (*ast.Term, []Renaming) {
	if t.Size() > r.limits.Nodes {
		r.tooLarge()
	}
	return r.names.avoidCapture(t)
}
