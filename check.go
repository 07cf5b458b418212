package panlam

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/runtime"
)

// CheckOptions say how to compare two programs.
type CheckOptions struct {
	// Eta makes the comparison work up to η.
	Eta bool
	Limits
}

// A Comparison is the result of Check.
type Comparison struct {
	Judgement
	// Lowering is the weaker verdict on the lowerings of those of the two
	// programs that are PyLambda or Tamago.
	Lowering *Judgement
}

// Check looks for a proof that a and b are equal, and for a witness that they are
// not. It needs nothing but the two programs.
func Check(ctx context.Context, a, b *Program, options CheckOptions) (*Comparison, error) {
	judgement, err := compare(ctx, a, b, options)
	if err != nil {
		return nil, err
	}
	c := &Comparison{Judgement: judgement}
	for _, p := range []*Program{a, b} {
		lowering, err := p.lowering.test(ctx, options.Limits)
		if err != nil {
			return nil, err
		}
		if lowering != nil && (c.Lowering == nil || c.Lowering.Verdict != Different && lowering.Verdict != Tested) {
			c.Lowering = lowering
		}
	}
	return c, nil
}

// A checker compares the main terms of two programs.
type checker struct {
	CheckOptions
	programs [2]*Program
	// terms are those of the programs, without unused definitions, and with the
	// input after them accounted for.
	terms [2]*ast.Program
}

func compare(ctx context.Context, a, b *Program, options CheckOptions) (Judgement, error) {
	if shareClosedNames(a, b) {
		judgement, err := compare(ctx, a.reopened(), b.reopened(), options)
		judgement.Remarks = append(judgement.Remarks, "the two share free variables, so those were matched by name and not by order")
		return judgement, err
	}
	c := &checker{CheckOptions: options, programs: [2]*Program{a, b}}
	sameInput := bytes.Equal(inputBits(a.term), inputBits(b.term))
	for i, p := range c.programs {
		term, err := mainOnly(ctx, p.term)
		if err == nil && !sameInput && len(term.Input) > 0 {
			term.IO = cmp.Or(term.IO, c.programs[1-i].IO())
			term, err = embedInput(term)
		}
		if c.terms[i] = term; err != nil {
			return Judgement{}, inFile(p.name, err)
		}
	}
	judgement, err := c.judge(ctx)
	if err == nil && judgement.Verdict != Different && areLibraries(a, b) {
		judgement, err = c.judgeDefinitions(ctx, judgement)
	}
	judgement.Remarks = append(judgement.Remarks, c.remarkOnLibraries()...)
	for i, remark := range judgement.Remarks {
		judgement.Remarks[i] = ast.Printable(remark)
	}
	return judgement, err
}

// shareClosedNames reports whether a name was free in both before they were closed.
// Closed each in its own order, x y and y x would be one term.
func shareClosedNames(a, b *Program) bool {
	names := map[string]bool{}
	for _, name := range a.closed {
		names[name.Name] = true
	}
	return slices.ContainsFunc(b.closed, func(name *ast.Symbol) bool { return names[name.Name] })
}

func (p *Program) reopened() *Program {
	q := *p
	q.term, q.open, q.closed = p.open, nil, nil
	return &q
}

// firstLook is the part of the steps that the trees get before the costly proofs.
const firstLook = 8

// judge tries the cheap arguments first.
func (c *checker) judge(ctx context.Context) (Judgement, error) {
	if proof, err := c.prove(ctx, quick); proof != nil || err != nil {
		return *cmp.Or(proof, &Judgement{}), err
	}
	trees, err := c.compareTrees(ctx, c.Eta, c.machine().Steps/firstLook)
	if err != nil {
		return Judgement{}, err
	}
	// An adapter or another encoding may yet explain a difference between programs.
	if trees.Outcome != runtime.Equal && (trees.Outcome != runtime.Differ || c.mayHideAdapter()) {
		if proof, err := c.prove(ctx, thorough); proof != nil || err != nil {
			return *cmp.Or(proof, &Judgement{}), err
		}
	}
	if trees.Outcome != runtime.Equal && trees.Outcome != runtime.Differ {
		if trees, err = c.compareTrees(ctx, c.Eta, c.machine().Steps); err != nil {
			return Judgement{}, err
		}
	}
	if trees.Outcome == runtime.Equal {
		return c.proved(sameNormalForm, nil), nil
	}
	judgement, err := c.test(ctx, trees)
	if err == nil && trees.Outcome == runtime.Differ && !c.Eta {
		err = c.remarkOnEta(ctx, &judgement)
	}
	return judgement, err
}

func (c *checker) compareTrees(ctx context.Context, eta bool, steps int64) (runtime.TreeComparison, error) {
	return runtime.CompareTrees(ctx, c.terms[0], c.terms[1], eta, c.withSteps(steps))
}

func (c *checker) proved(reason string, remarks []string) Judgement {
	if a, b := c.terms[0].IO, c.terms[1].IO; remarks == nil && isProgram(a) && isProgram(b) && a != b {
		remarks = []string{fmt.Sprintf("the terms are equal, but one is run as %s and the other as %s", a, b)}
	}
	return Judgement{Verdict: Proved, Reason: reason + upTo(c.Eta), Remarks: remarks}
}

// test gives the verdict when there is no proof.
func (c *checker) test(ctx context.Context, trees runtime.TreeComparison) (Judgement, error) {
	byTrees := Judgement{Verdict: Unknown, Reason: "the budget ran out before anything could be compared", Remarks: []string{"--max-steps and --max-memory raise it"}}
	switch trees.Outcome {
	case runtime.Differ:
		byTrees = differentTrees(trees, c.programs[0].name, c.programs[1].name)
	case runtime.Agree:
		byTrees = Judgement{Verdict: Tested, Reason: fmt.Sprintf("no proof was found; the trees agree to depth %d, and in %s", trees.Depth, count(trees.Nodes, "node"))}
	}
	if !isProgram(c.terms[0].IO) || !isProgram(c.terms[1].IO) {
		return byTrees, nil
	}
	t, err := c.runBoth(ctx)
	switch {
	case err != nil:
		return Judgement{}, err
	case t.witness != "":
		return Judgement{Verdict: Different, Reason: "they behave differently", Witness: t.witness}, nil
	case t.finished+t.partial == 0:
		byTrees.Remarks = append(byTrees.Remarks, "neither follows its convention, so they were compared as bare terms")
		return byTrees, nil
	case t.finished+t.agreedBytes == 0 && trees.Outcome == runtime.Differ:
		return Judgement{Verdict: Unknown, Reason: "the trees differ, but the budget ran out before either program did anything", Remarks: []string{"--io none compares the trees alone"}}, nil
	case t.finished+t.agreedBytes == 0:
		return byTrees, nil
	case trees.Outcome == runtime.Differ:
		return Judgement{Verdict: Tested, Reason: t.describe(), Remarks: []string{"the trees differ; --io none shows where"}}, nil
	}
	return Judgement{Verdict: Tested, Reason: "no proof was found; " + t.describe()}, nil
}

func (c *checker) runBoth(ctx context.Context) (trial, error) {
	inputs := generatedInputs()
	for _, p := range c.programs {
		if p.lowering != nil {
			inputs = slices.Concat(inputs, p.lowering.inputs)
		}
	}
	limits := c.withSteps(c.machine().Steps / int64(2*len(inputs)))
	var subjects [2]subject
	for i, term := range c.terms {
		var err error
		if subjects[i], err = machineSubject(ctx, c.programs[i].name, term, limits); err != nil {
			return trial{}, err
		}
	}
	return runSideBySide(ctx, subjects[0], subjects[1], inputs)
}

func (c *checker) remarkOnEta(ctx context.Context, judgement *Judgement) error {
	trees, err := c.compareTrees(ctx, true, c.machine().Steps/firstLook)
	if err != nil || trees.Outcome == runtime.Differ {
		return err
	}
	onlyEta := trees.Outcome == runtime.Equal
	if !onlyEta {
		lenient := *c
		lenient.Eta = true
		proof, err := lenient.prove(ctx, quick)
		if err != nil {
			return err
		}
		onlyEta = proof != nil
	}
	remark := "the first difference is one of η, and no other was found; --eta compares up to η"
	if onlyEta {
		remark = "they differ only by η: with --eta they are proved equal"
	}
	judgement.Remarks = append(judgement.Remarks, remark)
	return nil
}
