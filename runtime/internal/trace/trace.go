// Package trace reduces a term one redex at a time, as one would on paper.
//
// No work is shared, and a definition is unfolded in a step of its own. The term
// is held as a focus inside a stack of frames, so finding the next redex does not
// start again at the root, and no depth of term overflows Go's stack. Reduction
// works on indices; names matter only when a term is shown.
package trace

import (
	"context"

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

// A Step is a term that is about to be reduced, as text cut round its redex.
type Step struct {
	Number int64
	// Rule is β, δ for the unfolding of a definition, or one of u, s and k.
	Rule                 string
	Before, Redex, After string
	// Renamed lists the binders that the step renames, or they would capture.
	Renamed []Renaming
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

// largestCompared bounds the cost of noticing a step that changes nothing.
const largestCompared = 1000

type reducer struct {
	Strategy
	guard  *walk.Guard
	bodies map[*ast.Symbol]*ast.Term
	names  *names
	show   func(Step) error

	focus  *ast.Term
	frames []frame
	budget
}

// Reduce follows a strategy to its end. It calls show, unless that is nil, for
// each step, and stops at its first error.
func Reduce(ctx context.Context, p *ast.Program, strategy Strategy, limits Limits, show func(Step) error) (_ Result, err error) {
	defer walk.Recover(&err)
	g := walk.NewGuard(ctx)
	p = withoutAliases(g, p)
	if strategy.Combinators {
		p = inCombinators(g, p, limits.Nodes)
	}
	r := reducer{Strategy: strategy, guard: g, budget: budget{limits: limits}, bodies: p.Bodies(), show: show, focus: p.Main}
	r.names = newNames(g, p, strategy.Combinators)
	r.grow(int64(p.Main.Size()))
	if show != nil {
		r.focus, _ = r.named(r.focus)
	}
	for rule := r.search(); rule != nil; rule = r.search() {
		r.step(rule)
	}
	result := &ast.Program{Defs: p.Defs, IO: ast.IONone, Source: p.Source}
	result.Main, _ = r.named(r.focus)
	text, _, _ := r.print(result.Main, nil)
	return Result{walk.Prune(g, result), text}, nil
}

// step contracts the redex in focus.
func (r *reducer) step(rule *rule) {
	r.countStep(r.show != nil)
	redex := r.focus
	r.focus = rule.contract(r, redex)
	endless := r.limits.Steps == 0 && redex.Size() < largestCompared && walk.Identical(redex, r.focus)
	if r.show != nil {
		r.report(rule, redex)
	}
	if endless {
		walk.Fail(ast.Diagnose(ast.Limit, "the reduction never ends: step %d gives the same term again", r.steps).
			WithHint("another strategy may end; given a limit of steps, this one goes on for that many").WithCode(ast.CodeReductionLoops))
	}
}

// report shows the step from redex to the focus. Renaming may touch any part of
// the term, so the next search starts at the root.
func (r *reducer) report(rule *rule, redex *ast.Term) {
	// A node may stand in several places, but this copy in only one.
	marked := new(*redex)
	step := Step{Number: r.steps, Rule: rule.name}
	step.Before, step.Redex, step.After = r.print(r.plug(marked), marked)
	r.focus, step.Renamed = r.named(r.plug(r.focus))
	r.frames = r.frames[:0]
	if err := r.show(step); err != nil {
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
