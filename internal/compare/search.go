package compare

import (
	"context"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/activity"
	"github.com/panlam/panlam/internal/convert"
	"github.com/panlam/panlam/internal/verdict"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes"
)

// An effort says which proofs to look for.
type effort struct {
	levels []convert.Level
	// cyclicNodes bounds the search for a cyclic proof, and decompiledNodes that between
	// decompiled programs, which is likelier to succeed.
	cyclicNodes, decompiledNodes int
	// anyTarget allows for conversions by way of other formats.
	anyTarget bool
}

var (
	quick    = effort{levels: []convert.Level{convert.DefaultLevel, convert.O0, convert.O1}, cyclicNodes: 20_000, decompiledNodes: 300_000}
	thorough = effort{levels: []convert.Level{convert.O2}, cyclicNodes: 1_500_000, decompiledNodes: 1_500_000, anyTarget: true}
)

// prove returns a proved judgement, or else the zero one.
func (c *pair) prove(ctx context.Context, e effort) (judgement verdict.Judgement, err error) {
	activity.Begin(ctx, "looking for a proof")
	for _, attempt := range []func(context.Context, effort) (verdict.Judgement, error){c.proveSame, c.proveConverted, c.proveDecompiled, c.proveCyclic} {
		judgement, err = attempt(ctx, e)
		if err != nil || judgement.IsProved() {
			break
		}
	}
	return judgement, err
}

func (c *pair) proveSame(ctx context.Context, _ effort) (verdict.Judgement, error) {
	return c.claim().ByChain(ctx, nil, "both unfold to the same term")
}

// proveConverted sees whether either program is a conversion of the other.
func (c *pair) proveConverted(ctx context.Context, e effort) (verdict.Judgement, error) {
	for side, chain := range c.replays(ctx, e) {
		// A conversion that keeps the input after its term is compared with the other
		// term as it stands.
		other := c.terms[1-side]
		if len(chain.source.Input) > 0 {
			other = walk.WithExports(c.programs[1-side].Term(), nil)
		}
		if !verdict.SameInput(chain.source, other) {
			continue
		}
		judgement, err := chain.withoutExports().leadsTo(ctx, other, c.Eta)
		if err != nil || judgement.IsProved() {
			return judgement, err
		}
	}
	return verdict.Judgement{}, walk.Interrupted(ctx)
}

// proveCyclic looks for a cyclic proof: on the programs as they stand, and then
// simplified and without recursion by name.
func (c *pair) proveCyclic(ctx context.Context, e effort) (verdict.Judgement, error) {
	judgement, err := c.claim().ByCycles(ctx, nil, nil, e.cyclicNodes)
	if err != nil || judgement.IsProved() {
		return judgement, err
	}
	return c.byCyclesAfter(ctx, passes.Canonical(c.Eta), e.cyclicNodes)
}

// proveDecompiled looks for a cyclic proof once both programs are free of routers.
func (c *pair) proveDecompiled(ctx context.Context, e effort) (verdict.Judgement, error) {
	isCode := func(p *ast.Program) bool { return passes.Decompiles(passes.ShapeLam, p) }
	if !e.anyTarget && !slices.ContainsFunc(c.terms[:], isCode) {
		return verdict.Judgement{}, nil
	}
	return c.byCyclesAfter(ctx, passes.Uncompiled(), e.decompiledNodes)
}

func (c *pair) byCyclesAfter(ctx context.Context, plan passes.Plan, nodes int) (verdict.Judgement, error) {
	var steps [2][]ast.Step
	for i, term := range c.terms {
		t, err := convert.Follow(ctx, plan, term)
		if err != nil {
			return verdict.Judgement{}, err
		}
		steps[i] = t.Steps
	}
	return c.claim().ByCycles(ctx, steps[0], steps[1], nodes)
}
