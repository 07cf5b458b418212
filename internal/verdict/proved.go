package verdict

import (
	"bytes"
	"context"
	"fmt"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/runtime"
)

// Every decision of proved is made in this file.
var proved = Verdict{"proved"}

// IsProved reports whether j has a proof.
func (j Judgement) IsProved() bool { return j.verdict == proved }

// A Claim is that two programs have the same trees, root by root, and the same input
// after them. Each method returns a proved Judgement, or else the zero one. The steps
// that it is given may be wrong.
type Claim struct {
	A, B *ast.Program
	// Eta weakens the claim to hold up to η.
	Eta bool
}

func (c Claim) provedIf(holds bool, err error, reason string) (Judgement, error) {
	if !holds || err != nil || !SameInput(c.A, c.B) {
		return Judgement{}, err
	}
	if c.Eta {
		reason += " up to η"
	}
	return proved.Because(reason), nil
}

// ByChain checks steps that lead from A to a program that unfolds as B does.
func (c Claim) ByChain(ctx context.Context, steps []ast.Step, reason string) (Judgement, error) {
	holds, err := runtime.Prove(ctx, c.A, steps, c.B, c.Eta)
	return c.provedIf(holds, err, reason)
}

// ByCycles looks for a cyclic proof between the programs that the steps lead to from A
// and from B. Effort bounds the nodes that it builds.
func (c Claim) ByCycles(ctx context.Context, fromA, fromB []ast.Step, effort int) (Judgement, error) {
	a, b := End(c.A, fromA), End(c.B, fromB)
	holds, err := runtime.ProveCyclic(ctx, a, b, c.Eta, effort)
	if holds && len(fromA) > 0 {
		holds, err = runtime.Prove(ctx, c.A, fromA, a, c.Eta)
	}
	if holds && len(fromB) > 0 {
		holds, err = runtime.Prove(ctx, c.B, fromB, b, c.Eta)
	}
	return c.provedIf(holds && c.hasOneRoot(), err, "both have the same tree, finite or cyclic")
}

// SameNormalForm is the reason that ByTrees gives.
const SameNormalForm = "both have the same normal form"

// ByTrees compares the trees node by node, which proves the claim if they are finite.
func (c Claim) ByTrees(ctx context.Context, limits runtime.Limits) (Judgement, runtime.TreeComparison, error) {
	trees, err := runtime.CompareTrees(ctx, c.A, c.B, c.Eta, limits)
	j, err := c.provedIf(trees.Outcome == runtime.Equal && c.hasOneRoot(), err, SameNormalForm)
	return j, trees, err
}

// OnBooleans judges the narrower claim that A and B are equal when both are given any
// arity Church booleans. It tries every such list of arguments.
func (c Claim) OnBooleans(ctx context.Context, arity int, limits runtime.Limits, effort int) (Judgement, error) {
	for bits := range 1 << arity {
		a, b := *c.A, *c.B
		for i := range arity {
			boolean := ast.NewLam(nil, ast.NewLam(nil, ast.NewVar(bits>>i&1)))
			a.Main, b.Main = ast.NewApp(a.Main, boolean), ast.NewApp(b.Main, boolean)
		}
		one := Claim{&a, &b, c.Eta}
		j, _, err := one.ByTrees(ctx, limits)
		if err == nil && !j.IsProved() {
			j, err = one.ByCycles(ctx, nil, nil, effort)
		}
		if !j.IsProved() {
			return Judgement{}, err
		}
	}
	return c.provedIf(true, nil, fmt.Sprintf("in all %d cases of booleans they are equal", 1<<arity))
}

// hasOneRoot reports whether an argument about the main terms covers the claim.
func (c Claim) hasOneRoot() bool { return len(c.A.Exports)+len(c.B.Exports) == 0 }

// And returns the judgement on two claims together: the weaker, or of equals the later.
// It is proved only if both are.
func (j Judgement) And(other Judgement) Judgement {
	if other.Is(Different) || !other.IsProved() && !j.Is(Unknown) && !j.Is(Different) {
		return other
	}
	return j
}

// End returns the program that steps lead to from p.
func End(p *ast.Program, steps []ast.Step) *ast.Program {
	if len(steps) == 0 {
		return p
	}
	return steps[len(steps)-1].Result
}

// SameInput reports whether the same bits follow the terms of a and b.
func SameInput(a, b *ast.Program) bool { return bytes.Equal(inputBits(a), inputBits(b)) }

func inputBits(p *ast.Program) (bits []byte) {
	if p.InputIsBits {
		return p.Input
	}
	for _, b := range p.Input {
		bits = fmt.Appendf(bits, "%08b", b)
	}
	return bits
}
