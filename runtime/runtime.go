// Package runtime gives programs their meaning: it runs them, normalises them,
// and decides whether two are equal.
//
// Terms are evaluated call by need on one machine, described in
// docs/machine.md. The meaning of a term is its lazy tree: its weak head normal
// form, continued under binders and into arguments. A program may have
// recursive definitions and free variables, and may nest to any depth, but it
// must have a main term. Every call has a machine of its own, so calls may run
// in parallel.
package runtime

import (
	"context"
	"io"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/runtime/internal/drive"
	"github.com/panlam/panlam/runtime/internal/machine"
	"github.com/panlam/panlam/runtime/internal/strict"
	"github.com/panlam/panlam/runtime/internal/tree"
)

// Limits bound an evaluation. Reaching one gives a Diagnostic of severity Limit.
type Limits struct {
	// Steps counts the machine's operations and its collector's work; 0 means no limit.
	Steps int64
	// Memory counts the bytes of the heap, its spare half, the stack, the
	// compiled code and the result being built; 0 means 4 GiB.
	Memory int64
	// StopIfEndless has Normalise and Decode look now and then for a proof that there is
	// no normal form, and end with it.
	StopIfEndless bool
}

// DefaultSteps is a few seconds' worth of steps.
const DefaultSteps = 1_000_000_000

const defaultMemory = 4 << 30

func (l Limits) forMachine() machine.Limits {
	if l.Memory <= 0 {
		l.Memory = defaultMemory
	}
	return machine.Limits{Steps: l.Steps, Memory: l.Memory, Native: true}
}

// Run runs p under its convention, or under lola if it names none, and returns
// its exit code. The program reads p.Input and then in, only on demand. Output
// is flushed before each wait for input, and every few milliseconds. If ctx
// ends while in.Read or out.Write is blocked, that one call is left pending.
func Run(ctx context.Context, p *ast.Program, in io.Reader, out io.Writer, limits Limits) (exit int, err error) {
	return drive.Run(ctx, p, in, out, limits.forMachine())
}

// Normalise returns the β normal form of p, whose binders keep their names. It
// may have at most maxNodes nodes, unless that is 0.
func Normalise(ctx context.Context, p *ast.Program, limits Limits, maxNodes int) (*ast.Term, error) {
	return tree.Normalise(ctx, p, limits.forMachine(), maxNodes, limits.watch(ctx, p))
}

// An Observation is Lambada's (n, i, a): given Arity arguments, the term calls
// the one at position Head, counted from 0, with Args arguments.
type Observation struct{ Arity, Head, Args int }

// Observe returns the observation of p. A term whose head is a free variable
// has none.
func Observe(ctx context.Context, p *ast.Program, limits Limits) (Observation, error) {
	arity, head, args, err := tree.Observe(ctx, p, limits.forMachine())
	return Observation{arity, head, args}, err
}

// An Outcome is how a comparison of trees ended.
type Outcome uint8

// The outcomes.
const (
	Undecided Outcome = iota // not even the roots could be compared
	Agree                    // no difference was found, but some nodes were not compared
	Equal                    // both trees are finite, and all their nodes are alike
	Differ                   // two nodes at the same place differ
)

// A TreeComparison is the result of CompareTrees.
type TreeComparison struct {
	Outcome Outcome
	// Nodes counts the pairs of nodes that were found alike. They include all
	// those in the first Depth levels, of which the root is the first.
	Nodes int64
	Depth int

	// Path leads from the root to a difference: 0 goes under a binder, and k into
	// the kth argument. It may be millions long.
	Path []int
	// Left and Right are the tops of the subtrees there, with the free variable
	// "…" for what was not explored. If memory did not suffice to retrace the
	// Path, it is nil and they are both just that.
	Left, Right *ast.Term
	// Binders gives distinct names to the binders on the Path, outermost first.
	// They are free in Left and Right.
	Binders []string
	// Blank says which of Left and Right is a blank, written "⊥". Only FindBlank sets it.
	Blank [2]bool
}

// CompareTrees compares the lazy trees of a and b, up to η if eta is set. Free
// variables match by name. No endless or infinite branch hides a difference in
// another. Running out of steps or memory is an outcome, not an error.
func CompareTrees(ctx context.Context, a, b *ast.Program, eta bool, limits Limits) (TreeComparison, error) {
	// Equal is a proof, and no proof rests on generated code.
	interpreted := limits.forMachine()
	interpreted.Native = false
	found, err := tree.Compare(ctx, a, b, eta, interpreted)
	result := TreeComparison{Nodes: found.Nodes, Depth: found.Depth}
	switch d := found.Difference; {
	case d != nil:
		result.Outcome, result.Path, result.Binders, result.Left, result.Right = Differ, d.Path, d.Binders, d.Left, d.Right
	case found.Complete:
		result.Outcome = Equal
	case found.Nodes > 0:
		result.Outcome = Agree
	}
	return result, err
}

// FinishesStrictly reports whether call-by-value evaluation of p, which stops
// at abstractions and free variables, ends within the given number of steps.
func FinishesStrictly(ctx context.Context, p *ast.Program, steps int64) bool {
	return strict.Finishes(ctx, p, steps)
}
