package panlam

import (
	"bytes"
	"context"

	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes"
	"github.com/panlam/panlam/runtime"
)

// An effort says which proofs to look for.
type effort struct {
	levels []Level
	// cyclicNodes bounds the search for a cyclic proof.
	cyclicNodes int
	// anyTarget allows for conversions by way of other formats.
	anyTarget bool
}

var (
	quick    = effort{levels: []Level{DefaultLevel, O0, O1}, cyclicNodes: 20_000}
	thorough = effort{levels: []Level{O2}, cyclicNodes: 1_500_000, anyTarget: true}
)

// prove returns a Proved judgement, or nil.
func (c *checker) prove(ctx context.Context, e effort) (*Judgement, error) {
	for _, attempt := range []func(context.Context, effort) (*Judgement, error){c.proveSame, c.proveConverted, c.proveSimplified} {
		if proof, err := attempt(ctx, e); proof != nil || err != nil {
			return proof, err
		}
	}
	return nil, nil
}

func (c *checker) provedIf(holds bool, reason string, remarks []string) *Judgement {
	if !holds {
		return nil
	}
	return new(c.proved(reason, remarks))
}

func (c *checker) proveSame(ctx context.Context, _ effort) (*Judgement, error) {
	same, err := runtime.Prove(ctx, c.terms[0], nil, c.terms[1], false)
	return c.provedIf(same, "both unfold to the same term", nil), err
}

// proveConverted sees whether either program is a conversion of the other.
func (c *checker) proveConverted(ctx context.Context, e effort) (*Judgement, error) {
	for side, r := range c.conversions(ctx, e) {
		// A route that keeps the input after its term is compared with the other
		// term as it stands.
		other := c.terms[1-side]
		if len(r.source.Input) > 0 {
			other = withExports(c.programs[1-side].term, nil)
		}
		if !bytes.Equal(inputBits(r.source), inputBits(other)) {
			continue
		}
		if proved, err := r.withoutExports().leadsTo(ctx, other, c.Eta); proved || err != nil {
			return c.provedIf(proved, "a checked chain of reductions leads from one to the other", r.remarks), err
		}
	}
	return nil, walk.Interrupted(ctx)
}

// proveSimplified removes recursion by name from both programs, simplifies them,
// and looks for a cyclic proof. It also tries them as they stand.
func (c *checker) proveSimplified(ctx context.Context, e effort) (*Judgement, error) {
	const reason = "both have the same tree, finite or cyclic"
	if proved, err := runtime.ProveCyclic(ctx, c.terms[0], c.terms[1], c.Eta, e.cyclicNodes); proved || err != nil {
		return c.provedIf(proved, reason, nil), err
	}
	var routes [2]route
	for i, term := range c.terms {
		t, err := follow(ctx, passes.Canonical(c.Eta), term)
		if err != nil {
			return nil, err
		}
		routes[i] = route{source: term, steps: t.steps}
	}
	proved, err := runtime.ProveCyclic(ctx, routes[0].end(), routes[1].end(), c.Eta, e.cyclicNodes)
	for _, r := range routes {
		if proved {
			proved, err = r.leadsTo(ctx, r.end(), c.Eta)
		}
	}
	return c.provedIf(proved, reason, nil), err
}
