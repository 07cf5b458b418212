// Package passes turns programs into other programs.
//
// A Plan is a list of passes that brings any program into the Shape that a
// writer needs. Each pass keeps the program's lazy tree, and returns the Steps
// by which a checker can see that it did. Lowering, adapters and Close are
// different: they make the program that a plan then starts from.
package passes

import (
	"context"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A Goal says what a plan is to achieve.
type Goal struct {
	Shape Shape
	// Level is 0 to change only what Shape forces, 1 to simplify, 2 to search.
	Level int
	// Eta allows steps that hold only up to η.
	Eta bool
	// RepeatWork lets level 2 save bits in a small program of ShapeBLC by computing again
	// what the program shares, where trial runs find that harmless. The pass that does so
	// is named RepeatWorkPass.
	RepeatWork bool
}

// RepeatWorkPass is the Name of the one pass that may give up sharing.
const RepeatWorkPass = "repeat work"

// A Pass is one named transformation. It returns no steps if it has nothing to do.
type Pass struct {
	Name string
	Run  func(context.Context, *ast.Program) ([]ast.Step, error)
}

// A Plan is a list of passes to run in order.
type Plan []Pass

// Size returns the number of nodes of p.
func Size(p *ast.Program) int { return walk.Size(p) }

type transform func(*walk.Guard, *ast.Program) []ast.Step

func pass(name string, change transform) Pass {
	return Pass{name, func(ctx context.Context, p *ast.Program) (steps []ast.Step, err error) {
		defer walk.Recover(&err)
		return change(walk.NewGuard(ctx), p), nil
	}}
}

// sameUnfolded makes a transform of a change that leaves the unfolded term as it is.
func sameUnfolded(change func(*walk.Guard, *ast.Program) *ast.Program) transform {
	return func(g *walk.Guard, p *ast.Program) []ast.Step {
		if q := change(g, p); q != p {
			return []ast.Step{{Result: q}}
		}
		return nil
	}
}
