// Package compare judges two programs that come without a proof.
//
// It tries the cheap arguments first: proofs (search.go), then the trees, then costlier
// proofs, and last running both. A proof is only proposed here; package verdict checks it.
package compare

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/activity"
	"github.com/panlam/panlam/internal/behaviour"
	"github.com/panlam/panlam/internal/budget"
	"github.com/panlam/panlam/internal/domain"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/verdict"
	"github.com/panlam/panlam/internal/witness"
	"github.com/panlam/panlam/internal/wording"
	"github.com/panlam/panlam/runtime"
)

// Options are panlam.CheckOptions.
type Options struct {
	Eta, Marking bool
	On           domain.Domain
	budget.Limits
	// brief leaves out the costly arguments.
	brief bool
}

// The limits of a brief comparison are some hundredths of a second's worth.
const briefSteps, briefMemory = 8_000_000, 128 << 20

// Check returns the judgement on a and b, and the weaker one on their lowerings, if any.
func Check(ctx context.Context, a, b *program.Program, options Options) (judgement verdict.Judgement, weaker *verdict.Judgement, err error) {
	options.brief = options.Marking && options.MaxSteps == 0
	if options.brief {
		options.MaxSteps, options.MaxMemory = briefSteps, min(cmp.Or(options.MaxMemory, briefMemory), briefMemory)
	}
	programs := [2]*program.Program{a, b}
	for i, p := range programs {
		// A source is compiled for the convention of its counterpart, as a conversion would be.
		if other := programs[1-i]; other.Lowering() == nil && options.On == nil {
			programs[i], err = p.CompiledFor(ctx, other.IO())
		}
		if err != nil {
			return judgement, nil, err
		}
	}
	judgement, err = compare(ctx, programs[0], programs[1], options)
	if err != nil {
		return judgement, nil, err
	}
	for _, p := range programs {
		if p != a && p != b {
			judgement.Remarks = append(judgement.Remarks, remarkOnConvention(p))
		}
		lowering, err := behaviour.TestLowering(ctx, p.Lowering(), options.Limits)
		if err != nil {
			return judgement, nil, err
		}
		if lowering != nil && (weaker == nil || !weaker.Is(verdict.Different) && !lowering.Is(verdict.Tested)) {
			weaker = lowering
		}
	}
	return judgement, weaker, nil
}

func compare(ctx context.Context, a, b *program.Program, options Options) (verdict.Judgement, error) {
	if shareClosedNames(a, b) {
		judgement, err := compare(ctx, a.Reopened(), b.Reopened(), options)
		judgement.Remark("the two share free variables, so those were matched by name and not by order")
		return judgement, err
	}
	if options.On != nil {
		return compareFunctions(ctx, [2]*program.Program{a, b}, options)
	}
	if namesake := namesakeOfEntry(a, b, options.Marking); namesake != nil {
		return compareByName(ctx, a, b, namesake, options)
	}
	c, err := newPair(ctx, a, b, options)
	if err != nil {
		return verdict.Judgement{}, err
	}
	judgement, err := c.judge(ctx)
	if from, to := c.terms[0].IO, c.terms[1].IO; judgement.IsProved() && judgement.Remarks == nil && c.bothDoIO() && from != to {
		judgement.Remark("the terms are equal, but one is run as %s and the other as %s", from, to)
	}
	if err == nil && !judgement.Is(verdict.Different) && areLibraries(a, b) {
		judgement, err = c.judgeDefinitions(ctx, judgement)
	}
	c.remarkOnLibraries(&judgement)
	return judgement, err
}

const (
	// glanceSteps is what the trees get before blanks are looked for, and firstLook the
	// part of the steps that they get before the costly proofs.
	glanceSteps, firstLook = 200_000, 8
	// These bound the nodes of the first search for a blank, and of the last.
	quickBlanks, thoroughBlanks = 50_000, 1_000_000
)

func (c *pair) judge(ctx context.Context) (verdict.Judgement, error) {
	judgement, trees, err := c.search(ctx)
	if err != nil || judgement.IsProved() {
		return judgement, err
	}
	judgement, err = c.test(ctx, trees)
	if err == nil && trees.Outcome == runtime.Differ && !c.Eta {
		err = c.remarkOnEta(ctx, &judgement)
	}
	if err == nil && judgement.Is(verdict.Different) {
		err = c.remarkOnValues(ctx, &judgement)
	}
	return judgement, err
}

// search looks for a proof and for a difference in the trees, by turns.
func (c *pair) search(ctx context.Context) (judgement verdict.Judgement, trees runtime.TreeComparison, err error) {
	differ := func() bool { return trees.Outcome == runtime.Differ }
	look := func(limits runtime.Limits) {
		if !differ() {
			activity.Begin(ctx, "comparing the trees")
			judgement, trees, err = c.claim().ByTrees(ctx, limits)
		}
	}
	prove := func(e effort) {
		// An adapter or another encoding may yet explain a difference between programs.
		if !differ() || c.mayHideAdapter() {
			judgement, err = c.prove(ctx, e)
		}
	}
	seekBlank := func(nodes int) {
		// Programs are judged by what they do, so their trees are not worth the long search.
		if !differ() && (nodes == quickBlanks || !c.bothDoIO()) {
			trees, err = c.findBlank(ctx, trees, nodes)
		}
	}
	quickProof, glance, quickBlank := func() { prove(quick) }, func() { look(c.AtMost(glanceSteps)) }, func() { seekBlank(quickBlanks) }
	lastLook := func() { look(c.Machine()) }
	stages := []func(){
		quickProof, glance, quickBlank,
		func() { look(c.Share(firstLook)) }, func() { prove(thorough) }, func() { seekBlank(thoroughBlanks) }, lastLook,
	}
	if c.brief {
		stages = []func(){glance, quickBlank, quickProof, lastLook}
	}
	for _, stage := range stages {
		if stage(); err != nil || judgement.IsProved() {
			break
		}
	}
	return judgement, trees, err
}

// findBlank returns a difference at a blank, or else what was known of the trees.
func (c *pair) findBlank(ctx context.Context, known runtime.TreeComparison, nodes int) (runtime.TreeComparison, error) {
	found, err := runtime.FindBlank(ctx, c.terms[0], c.terms[1], c.Eta, nodes)
	if found.Outcome != runtime.Differ {
		return known, err
	}
	return found, err
}

func (c *pair) byTrees(trees runtime.TreeComparison) verdict.Judgement {
	switch trees.Outcome {
	case runtime.Differ:
		return witness.InTrees(trees, c.programs[0].Name(), c.programs[1].Name())
	case runtime.Agree:
		return verdict.Tested.Because(fmt.Sprintf("no proof was found; the trees agree to depth %d, and in %s", trees.Depth, wording.Count(trees.Nodes, "node")))
	}
	judgement := verdict.Unknown.Because("the budget ran out before anything could be compared")
	judgement.Remark("more steps or memory may help").WithCode(ast.CodeBudgetSpent)
	return judgement
}

// test gives the verdict when there is no proof.
func (c *pair) test(ctx context.Context, trees runtime.TreeComparison) (verdict.Judgement, error) {
	for i, p := range c.programs {
		// Most formats do not record a convention, and another compiler makes another tree.
		if other := c.programs[1-i]; p.Lowering() != nil && program.DoesIO(p.IO()) && c.terms[1-i].IO == "" {
			running := *c
			running.terms[1-i] = new(*c.terms[1-i])
			running.terms[1-i].IO = p.IO()
			judgement, err := running.test(ctx, trees)
			judgement.Remark("%s names no convention, so it was run under %s", other.Name(), p.IO())
			return judgement, err
		}
	}
	judgement := c.byTrees(trees)
	if !c.bothDoIO() {
		return judgement, nil
	}
	t, err := c.runBoth(ctx)
	didNothing := t.Finished+t.AgreedBytes == 0
	switch {
	case err != nil:
		return verdict.Judgement{}, err
	case t.Witness != "":
		return verdict.Refuted("they behave differently", t.Witness), nil
	case didNothing && t.Refused > 0:
		return c.onIntegers(ctx)
	case t.Finished+t.Partial == 0:
		judgement.Remark("neither follows its convention, so they were compared as bare terms")
	case didNothing && trees.Outcome == runtime.Differ:
		judgement = verdict.Unknown.Because("the trees differ, but the budget ran out before either program did anything")
		judgement.Remark("as bare terms they are different").WithCode(ast.CodeNothingRan)
	case didNothing:
	case trees.Outcome == runtime.Differ:
		judgement = verdict.Tested.Because(t.Describe())
		judgement.Remark("the trees differ").WithHint("comparing bare terms shows where").WithCode(ast.CodeTreesDiffer)
	default:
		judgement = verdict.Tested.Because("no proof was found; " + t.Describe())
	}
	return judgement, nil
}

func (c *pair) runBoth(ctx context.Context) (_ behaviour.Trial, err error) {
	activity.Begin(ctx, "running both programs")
	inputs := behaviour.GeneratedInputs()
	for _, p := range c.programs {
		if p.Lowering() != nil {
			inputs = slices.Concat(inputs, p.Lowering().Inputs)
		}
	}
	var subjects [2]behaviour.Subject
	for i, term := range c.terms {
		subjects[i], err = behaviour.OnMachine(ctx, c.programs[i].Name(), term, c.Share(2*len(inputs)))
		if err != nil {
			return behaviour.Trial{}, err
		}
		if lowering := c.programs[i].Lowering(); lowering != nil {
			subjects[i].RefusesText = lowering.RefusesText
		}
		why, err := runtime.Diverges(ctx, term, quickBlanks)
		if err != nil {
			return behaviour.Trial{}, err
		}
		subjects[i].Diverges = why == runtime.NoHead
	}
	return behaviour.SideBySide(ctx, subjects[0], subjects[1], inputs)
}

func (c *pair) remarkOnEta(ctx context.Context, judgement *verdict.Judgement) error {
	lenient := *c
	lenient.Eta = true
	lenient.brief, lenient.MaxSteps = true, c.Share(firstLook).Steps
	upToEta, trees, err := lenient.search(ctx)
	if err != nil || trees.Outcome == runtime.Differ && !upToEta.IsProved() {
		return err
	}
	if upToEta.IsProved() {
		judgement.Remark("they differ only by η").WithHint("up to η they are proved equal").WithCode(ast.CodeEtaOnly)
	} else {
		judgement.Remark("the first difference is one of η, and no other was found").WithCode(ast.CodeEtaFirst)
	}
	return err
}
