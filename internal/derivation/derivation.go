// Package derivation checks and writes derivations in the notation of Elsa.
//
// A derivation is a term followed by steps, each an operator and the term that it is said
// to give. A step is judged on its own two terms, so one slip does not spoil the rest.
// Unlike elsewhere, the names of binders matter here, since renaming is a step of its own.
//
// step.go and reach.go decide, and are all that has to be trusted. explain.go says what is
// wrong, and write.go turns a trace into a derivation.
package derivation

import (
	"context"
	"errors"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/activity"
	"github.com/panlam/panlam/internal/budget"
	"github.com/panlam/panlam/internal/walk"
)

// An Outcome is one of those of panlam.DerivationOutcome.
type Outcome string

// The outcomes.
const (
	Holds      Outcome = "holds"
	Wrong      Outcome = "wrong"
	Unfinished Outcome = "unfinished"
	Undecided  Outcome = "undecided"
)

// A Result is a panlam.CheckedDerivation.
type Result struct {
	Name    string
	Steps   int
	Outcome Outcome
	Faults  []*ast.Diagnostic
}

const (
	// A step may visit a node for each so many steps that the machine is allowed.
	stepsPerNode = 32
	// mostFaults ends the check of a derivation that is past saving.
	mostFaults = 10
)

// Check judges derivations whose definitions and source are those of p.
func Check(ctx context.Context, p *ast.Program, derivations []ast.Derivation, limits budget.Limits) (results []Result, err error) {
	defer walk.Recover(&err)
	c := checker{judge: newJudge(walk.NewGuard(ctx), p, limits), program: p, defined: map[string]bool{}}
	for _, def := range p.Defs {
		c.defined[def.Symbol.Name] = true
	}
	for _, d := range derivations {
		activity.Begin(ctx, "checking the steps")
		results = append(results, c.check(d))
	}
	return results, nil
}

func newJudge(g *walk.Guard, p *ast.Program, limits budget.Limits) *judge {
	j := &judge{guard: g, expansions: map[*ast.Symbol]*ast.Term{}, limits: limits.Machine()}
	for _, group := range walk.Groups(g, p.Defs) {
		def := group.Defs[0]
		if group.Recursive {
			walk.Fail(recursionError(p, def.Symbol))
		}
		j.expansions[def.Symbol] = walk.ReplaceRefs(g, def.Body, j.expansions)
	}
	return j
}

func recursionError(p *ast.Program, name *ast.Symbol) error {
	const message, hint = "%s is defined by recursion, so a derivation cannot expand it", "define it with a fixpoint combinator"
	for _, export := range p.Exports {
		if export.Symbol() == name {
			return p.Source.Errorf(name.Offset, message, name.Name).WithHint(hint)
		}
	}
	return ast.Diagnose(ast.Invalid, message, name.Name).WithHint(hint)
}

// within does work on a budget of so many steps, and reports whether that was enough.
func (j *judge) within(steps int64, work func()) bool {
	limits := j.limits
	defer func() { j.limits = limits }()
	j.limits.Steps = min(steps, limits.Steps)
	j.work = max(j.limits.Steps/stepsPerNode, glanceSteps)
	err := func() (err error) {
		defer walk.Recover(&err)
		work()
		return nil
	}()
	if err != nil && !errors.Is(err, errUndecided) {
		walk.Fail(err)
	}
	return err == nil
}

// A checker is a judge for the derivations of one text.
type checker struct {
	*judge
	program *ast.Program
	defined map[string]bool
}

func (c checker) check(d ast.Derivation) Result {
	r := Result{Name: d.Name.Name, Steps: len(d.Lines) - 1, Outcome: Holds}
	// decide keeps the worst outcome: wrong, then unfinished, then undecided.
	decide := func(line ast.DerivationLine, what string, holds func() bool, otherwise Outcome, explain func() *ast.Diagnostic) {
		held := false
		switch decided := c.within(c.limits.Steps, func() { held = holds() }); {
		case !decided:
			r.Faults = append(r.Faults, c.program.Source.Diagnose(ast.Limit, line.Offset, "the budget ran out before %s was decided", what).
				WithHint("smaller steps, or more steps or memory, may help").WithCode(ast.CodeBudgetSpent))
			if r.Outcome == Holds {
				r.Outcome = Undecided
			}
		case !held:
			if r.Faults = append(r.Faults, explain()); r.Outcome != Wrong {
				r.Outcome = otherwise
			}
		}
	}
	faultsBefore := 0
	for i, line := range d.Lines[1:] {
		from := d.Lines[i].Term
		faultsBefore = len(r.Faults)
		decide(line, "this step", func() bool { return c.holds(operatorOf(line.Operator), from, line.Term) },
			Wrong, func() *ast.Diagnostic { return c.explainStep(from, line) })
		if len(r.Faults) == mostFaults {
			return r
		}
	}
	// The form of a term that is wrong anyway is no news.
	if last := d.Lines[len(d.Lines)-1]; d.MustFinish && (r.Outcome != Wrong || len(r.Faults) == faultsBefore) {
		decide(last, "the form of the last term", func() bool { return c.isIn("s", c.expand(last.Term)) },
			Unfinished, func() *ast.Diagnostic { return c.explainEnd(last) })
	}
	return r
}
