// Package simplify makes the reductions that shrink a program and cannot repeat
// work: it drops what is unused, and inlines what is a mere name or is used once.
//
// A round first surveys the program, pairing arguments with parameters as one
// pairs brackets, so that (λx.λy.M) A B and (λx.(λy.M) B) A both bind x and y.
// Then it rewrites. Either half takes linear time.
package simplify

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// Options say what else to do.
type Options struct {
	// Hoist makes a definition of each closed argument that stays bound.
	Hoist bool
	// KeepNamed leaves alone the definitions that have a name and a use.
	KeepNamed bool
	// Eta allows λx.M x ⇒ M.
	Eta bool
}

const (
	maxRounds = 32
	// A round that saves less than one node in this many is the last.
	worthwhile = 200
)

// Program simplifies p round by round.
func Program(g *walk.Guard, p *ast.Program, options Options) []ast.Step {
	var steps []ast.Step
	take := func(step ast.Step, changed bool) bool {
		if changed {
			steps, p = append(steps, step), step.Result
		}
		return changed
	}
	for range maxRounds {
		before := walk.Size(p)
		changed := take(round(g, p, options))
		if options.Eta {
			changed = take(etaRound(g, p)) || changed
		}
		if !changed || before-walk.Size(p) < before/worthwhile {
			break
		}
	}
	return steps
}
