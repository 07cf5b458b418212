package trace

import (
	"math"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// Limits bound a reduction.
type Limits struct {
	// Steps is the most steps; 0 means a few seconds' worth, or a long trace.
	Steps int64
	// Nodes is the most that a term may hold, and Bytes the most text in all.
	Nodes, Bytes int
}

const (
	defaultShownSteps = 10_000
	defaultWork       = 60_000_000
	workPerStep       = 16
)

// A trace that is known to reach a limit stops after so many steps, or at so large a term.
const briefSteps, briefNodes = 40, 100_000

// A budget counts what a reduction has used.
//
// Copies of an argument share their nodes, so a term may be a vast tree in little
// memory. It is too large only if both its size as a tree and the work so far, each
// of which bounds the nodes in memory, are beyond the limit.
type budget struct {
	limits Limits
	// work counts the nodes that were visited or made.
	steps, work, size int64
	printed           int
	// traced counts the nodes of all the terms of a trace.
	traced int64
}

func (b *budget) countStep(shown bool) {
	spent := b.steps >= b.limits.Steps
	switch {
	case b.limits.Steps > 0:
	case shown:
		spent = b.steps >= defaultShownSteps
	default:
		spent = b.work+workPerStep*b.steps >= defaultWork
	}
	if spent {
		walk.Fail(ast.Diagnose(ast.Limit, "no result by step %d", b.steps).
			WithHint("the reduction may never end; if it does, raise the limit").WithCode(ast.CodeStepLimit))
	}
	b.steps++
}

// countTraced bounds the time of a trace whose text does not: a term has to be gone
// through for its names, however little of it is shown.
func (b *budget) countTraced() {
	if b.traced += b.size; b.traced > int64(b.limits.Bytes) {
		walk.Fail(ast.Diagnose(ast.Limit, "the terms up to step %d have more than %d nodes together", b.steps, b.limits.Bytes).
			WithHint("they may grow for ever; if they do not, raise the limit").WithCode(ast.CodeSizeLimit))
	}
}

// grow changes the size. Terms stop counting at math.MaxInt32, so from there on it
// is unknown.
func (b *budget) grow(nodes int64) {
	if b.size < math.MaxInt32 {
		b.size += nodes
	}
}

func (b *budget) spend(work int64) {
	if b.work += work; min(b.work, b.size) > int64(b.limits.Nodes) {
		b.tooLarge()
	}
}

func (b *budget) tooLarge() {
	walk.Fail(ast.Diagnose(ast.Limit, "the term has more than %d nodes at step %d", b.limits.Nodes, b.steps).
		WithHint("it may grow for ever; if it does not, raise the limits").WithCode(ast.CodeTermGrowth))
}
