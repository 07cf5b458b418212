package compare

import (
	"context"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/activity"
	"github.com/panlam/panlam/internal/domain"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/verdict"
	"github.com/panlam/panlam/runtime"
)

// compareFunctions judges the entries of two programs on the arguments of options.On.
func compareFunctions(ctx context.Context, programs [2]*program.Program, options Options) (verdict.Judgement, error) {
	functions, err := options.On.Functions(ctx, programs)
	if err != nil {
		return verdict.Judgement{}, err
	}
	c := &pair{Options: options}
	for i, f := range functions {
		c.programs[i], c.terms[i] = program.New(f.Name, format.Usual, f.Term), f.Term
	}
	judgement, err := c.judgeFunctions(ctx, functions)
	for _, p := range programs {
		remarkOnEntry(&judgement, p)
	}
	return judgement, err
}

// judgeFunctions looks for a proof that the terms are equal anyway: briefly before the
// cases are tried, and at length after.
func (c *pair) judgeFunctions(ctx context.Context, functions [2]domain.Function) (verdict.Judgement, error) {
	judgement, trees, err := c.claim().ByTrees(ctx, c.AtMost(glanceSteps))
	mayBeEqual := trees.Outcome != runtime.Differ
	if err == nil && !judgement.IsProved() && mayBeEqual {
		judgement, err = c.prove(ctx, quick)
	}
	if err != nil || judgement.IsProved() {
		return judgement, err
	}
	activity.Begin(ctx, "trying arguments")
	tried, err := c.On.Compare(ctx, functions, c.Eta, c.Limits)
	if err != nil || tried.IsProved() || tried.Is(verdict.Different) || !mayBeEqual || c.brief {
		return tried, err
	}
	judgement, _, err = c.search(ctx)
	if err != nil || judgement.IsProved() {
		return judgement, err
	}
	return tried, nil
}

// onIntegers judges two programs whose parameter is not meant for the text of an input.
func (c *pair) onIntegers(ctx context.Context) (judgement verdict.Judgement, err error) {
	options := c.Options
	options.On = domain.Domain{runtime.Int}
	judgement, err = compareFunctions(ctx, c.programs, options)
	judgement.Remark("text is the wrong type for both, so they were tried on integers").WithCode(ast.CodeNotForText)
	return judgement, err
}

// remarkOnValues says if two different terms look like one function on numbers or booleans.
func (c *pair) remarkOnValues(ctx context.Context, judgement *verdict.Judgement) error {
	onlyByEta := slices.ContainsFunc(judgement.Remarks, func(d *ast.Diagnostic) bool { return d.Code == ast.CodeEtaOnly })
	if onlyByEta || program.DoesIO(c.terms[0].IO) || program.DoesIO(c.terms[1].IO) {
		return nil
	}
	d, err := domain.Guess(ctx, [2]domain.Function{{Term: c.terms[0]}, {Term: c.terms[1]}}, c.Limits)
	if err == nil && d != nil {
		judgement.Remark("they give the same values on small arguments of %s", d).WithCode(ast.CodeAgreeOnValues).WithDetail(d.String())
	}
	return err
}
