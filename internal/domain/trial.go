package domain

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/budget"
	"github.com/panlam/panlam/internal/verdict"
	"github.com/panlam/panlam/internal/witness"
	"github.com/panlam/panlam/internal/wording"
	"github.com/panlam/panlam/runtime"
)

const (
	// mostCases is how many of an infinite domain are tried, unless mostCostly run out of
	// budget first. A case that lies beyond enoughCostly of those is passed over.
	mostCases, mostCostly, enoughCostly = 120, 6, 2
	// A case gets a share of the steps, up to a tenth of a second's worth, and a part of
	// that for reasoning about divergence, whose nodes cost far more than steps.
	caseShare, mostCaseSteps               = 32, 8_000_000
	stepsPerNode, leastNodes, lesserEffort = 32, 30_000, 8
)

// A trial is two functions being tried on a domain.
type trial struct {
	domain    Domain
	functions [2]Function
	eta       bool
	limits    runtime.Limits
	effort    int
}

// An outcome is how a case ended.
type outcome uint8

const (
	open outcome = iota
	agreed
	differed
	bothFailed
)

// A finding is the outcome of a case, with its evidence.
type finding struct {
	outcome
	// results are read only if the trees are not enough.
	results [2]result
	trees   runtime.TreeComparison
}

// Compare tries two functions on d.
func (d Domain) Compare(ctx context.Context, functions [2]Function, eta bool, limits budget.Limits) (verdict.Judgement, error) {
	t := &trial{domain: d, functions: functions, eta: eta, limits: limits.Share(caseShare)}
	if limits.MaxSteps == 0 {
		t.limits = limits.AtMost(mostCaseSteps)
	}
	t.effort = int(min(max(t.limits.Steps/stepsPerNode, leastNodes), mostCaseSteps/stepsPerNode))
	counts, firstOpen, reached := map[outcome]int{}, "", 0
	var costly [][]argument
	for args := range d.cases() {
		if reached++; len(costly) == mostCostly || reached > mostCases && !d.isFinite() {
			break
		}
		below := countBelow(args, costly)
		if below >= enoughCostly {
			continue
		}
		// What could not be shown of a smaller case is unlikely to be shown of this one.
		one := *t
		if below > 0 {
			one.effort /= lesserEffort
		}
		f, err := one.try(ctx, args)
		switch {
		case err != nil:
			return verdict.Judgement{}, err
		case f.outcome == differed:
			judgement := t.refuted(ctx, args, f)
			if firstOpen != "" {
				judgement.Remark("there may be a smaller witness: %s", firstOpen)
			}
			return judgement, nil
		case f.outcome == open && firstOpen == "":
			firstOpen = t.whyOpen(args, f)
		}
		if counts[f.outcome]++; f.results[0].unfinished || f.results[1].unfinished {
			costly = append(costly, args)
		}
	}
	if d.isFinite() && counts[open] == 0 && counts[agreed] > 0 {
		judgement, err := t.exhaust(ctx)
		if err != nil || judgement.IsProved() {
			return judgement, err
		}
	}
	return d.unrefuted(counts, firstOpen), nil
}

// exhaust asks for a proof on a finite domain in which no case differed. One value can
// have two trees, as 1 is also λf.f, so the proof may need η.
func (t *trial) exhaust(ctx context.Context) (verdict.Judgement, error) {
	claim := verdict.Claim{A: t.functions[0].Term, B: t.functions[1].Term, Eta: t.eta}
	judgement, err := claim.OnBooleans(ctx, len(t.domain), t.limits, t.effort)
	if err != nil || judgement.IsProved() || t.eta {
		return judgement, err
	}
	claim.Eta = true
	return claim.OnBooleans(ctx, len(t.domain), t.limits, t.effort)
}

func (d Domain) unrefuted(counts map[outcome]int, firstOpen string) verdict.Judgement {
	var parts []string
	if counts[agreed] > 0 {
		parts = append(parts, fmt.Sprintf("they agree in %s of %s", wording.Count(counts[agreed], "case"), d))
	}
	if counts[bothFailed] > 0 {
		parts = append(parts, "both stop with an error in "+wording.Count(counts[bothFailed], "case"))
	}
	if firstOpen != "" {
		parts = append(parts, firstOpen)
	}
	if counts[agreed] > 0 {
		return verdict.Tested.Because(strings.Join(parts, "; "))
	}
	judgement := verdict.Unknown.Because(strings.Join(parts, "; "))
	if firstOpen != "" {
		judgement.Remark("more steps or memory may help").WithCode(ast.CodeBudgetSpent)
	}
	return judgement
}

func (t *trial) try(ctx context.Context, args []argument) (f finding, err error) {
	a, b := applied(t.functions[0].Term, args), applied(t.functions[1].Term, args)
	arePlain := t.functions[0].printer == nil && t.functions[1].printer == nil
	if arePlain {
		if f.trees, err = runtime.CompareTrees(ctx, a, b, t.eta, t.limits); err != nil || f.trees.Outcome == runtime.Equal {
			return finding{outcome: agreed}, err
		}
	}
	for i, function := range t.functions {
		if f.results[i], err = t.evaluate(ctx, function, args); err != nil {
			return f, err
		}
	}
	switch texts, found := t.domain.inCommon(f.results[0], f.results[1]); {
	case found && texts[0] == texts[1]:
		f.outcome = agreed
	case found:
		f.outcome = differed
	case arePlain:
		err = t.settleTerms(ctx, &f)
	default:
		f.outcome, err = t.settlePrinted(ctx, f.results[0], f.results[1])
	}
	return f, err
}

// settleTerms goes by the trees of two results that are not both values.
func (t *trial) settleTerms(ctx context.Context, f *finding) (err error) {
	a, b := f.results[0], f.results[1]
	mayBeValue := func(r result) bool { return r.unfinished || r.isValue() }
	if f.trees.Outcome == runtime.Differ && mayBeValue(a) && mayBeValue(b) && (a.unfinished || b.unfinished) {
		f.outcome, err = t.settleSlowValues(ctx, a, b)
		return err
	}
	if f.trees.Outcome != runtime.Differ && (!a.unfinished || !b.unfinished) {
		f.trees, err = runtime.FindBlank(ctx, a.term, b.term, t.eta, t.effort)
	}
	if err != nil || f.trees.Outcome == runtime.Differ {
		f.outcome = differed
		return err
	}
	if a.isValue() || b.isValue() {
		return nil
	}
	// Results may be endless alike; most that get here are merely large.
	const part = 4
	equal, err := runtime.ProveCyclic(ctx, a.term, b.term, t.eta, t.effort/part)
	if equal {
		f.outcome = agreed
	}
	return err
}

// settleSlowValues judges results with different trees that may yet turn out to be one
// value: as two pairs can be one integer, or as other values can differ by η.
func (t *trial) settleSlowValues(ctx context.Context, a, b result) (outcome, error) {
	if !slices.Contains(t.domain, runtime.Int) {
		trees, err := runtime.CompareTrees(ctx, a.term, b.term, true, t.limits)
		if err != nil || trees.Outcome == runtime.Differ {
			return differed, err
		}
	}
	for _, r := range []result{a, b} {
		if !r.unfinished {
			continue
		}
		why, err := runtime.Diverges(ctx, r.term, t.effort)
		if err != nil || why != runtime.NotShown {
			return differed, err
		}
	}
	return open, nil
}

// settlePrinted judges two results of which one at least was printed.
func (t *trial) settlePrinted(ctx context.Context, a, b result) (outcome, error) {
	areCompiled := t.functions[0].printer != nil && t.functions[1].printer != nil
	switch {
	case a.failed && b.failed:
		return bothFailed, nil
	case a.mayBecome(b), b.mayBecome(a):
		return t.settleUnfinished(ctx, a, b)
	case areCompiled && a.printed == b.printed:
		return agreed, nil
	case areCompiled, a.isValue(), b.isValue():
		return differed, nil
	}
	return open, nil
}

// settleUnfinished tells a result that is there from one that is proved never to come.
func (t *trial) settleUnfinished(ctx context.Context, a, b result) (outcome, error) {
	if a.unfinished {
		a, b = b, a
	}
	if a.unfinished {
		return open, nil
	}
	// What is printed need not show all of a tree: it does not look into a function.
	why, err := runtime.Diverges(ctx, b.term, t.effort)
	if why == runtime.NoHead || why != runtime.NotShown && a.isValue() {
		return differed, err
	}
	return open, err
}

func (t *trial) whyOpen(args []argument, f finding) string {
	for i, r := range f.results {
		if r.unfinished && !f.results[1-i].unfinished {
			return fmt.Sprintf("on %s only %s ran out of budget", spellCase(args), ast.Printable(t.functions[i].Name))
		}
	}
	if f.results[0].unfinished {
		return fmt.Sprintf("on %s both ran out of budget", spellCase(args))
	}
	return fmt.Sprintf("on %s the results could not be compared", spellCase(args))
}

func (t *trial) refuted(ctx context.Context, args []argument, f finding) verdict.Judgement {
	texts, areValues := t.domain.inCommon(f.results[0], f.results[1])
	if !areValues {
		texts = [2]string{t.describe(ctx, f.results[0]), t.describe(ctx, f.results[1])}
	}
	names := [2]string{t.functions[0].Name, t.functions[1].Name}
	if f.trees.Outcome != runtime.Differ || f.results[0].isValue() || f.results[1].isValue() {
		return witness.InResults(spellCase(args), names, texts, nil)
	}
	judgement := witness.InResults(spellCase(args), names, texts, &f.trees)
	judgement.Remark("neither result is a number or a boolean, so their trees were compared")
	return judgement
}
