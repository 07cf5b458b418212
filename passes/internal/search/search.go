// Package search looks for the cheapest spelling of a term by simulated annealing.
//
// Its moves are β-reduction, whole or at one place; moving a let; extracting a
// common subterm; making one function of similar subterms; and η-reduction if
// allowed. Unless Options.RepeatWork asks for it, none repeats more than a constant
// amount of work that the term had shared. The random numbers are seeded and the
// budget counts nodes, so the result is the same on every machine.
//
// A move takes time linear in the term. A large term is therefore cut into
// windows, which are searched one by one and proved side by side.
package search

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// Options say what to look for.
type Options struct {
	// Cost gives the cost for a window that uses so many variables from outside.
	Cost func(outerVariables int) Cost
	Eta  bool
	// Effort is the work allowed, in looks at the whole window for each of its nodes.
	Effort int
	// Starts is the most fresh starts among which to divide that work.
	Starts int
	// Functions allows the moves that make a function of similar subterms.
	Functions bool
	// CalledOnce says that a run calls the outermost abstractions of the main term once,
	// so that work may move into them.
	CalledOnce bool
	// RepeatWork looks in the main term for lets that do work but are shorter inlined, and
	// inlines those that pass a trial. If there is none, the program stays as it is.
	RepeatWork bool
}

const (
	// LargestWhole is the size up to which a program is cut only into its definitions.
	LargestWhole                  = 2500
	largestWindow, smallestWindow = 200, 5
	// maxWork bounds the nodes looked at in all moves, and maxProof those in all steps.
	maxWork, maxProof = 1 << 28, 1 << 23
)

// Program returns the steps to the cheapest program found.
func Program(g *walk.Guard, p *ast.Program, options Options) []ast.Step {
	size, largest := walk.Size(p), LargestWhole
	if size > LargestWhole {
		largest = largestWindow
	}
	var windows []*window
	wanted := 0
	eachWindow(g, p, largest, func(t *ast.Term) *ast.Term {
		w := newWindow(g, t)
		w.isProgram = t == p.Main && len(p.Defs)+len(p.Exports) == 0
		windows = append(windows, w)
		wanted += options.work(t.Size())
		return t
	})
	longest := 0
	for _, w := range windows {
		work := int(int64(options.work(len(w.nodes))) * maxWork / int64(max(wanted, maxWork)))
		if options.RepeatWork && !w.isProgram {
			continue
		}
		if best := anneal(g, w, &options, work, maxProof/size); best.repeats || !options.RepeatWork {
			w.follow(best)
		}
		longest = max(longest, len(w.path))
	}
	if longest <= 1 {
		return nil
	}
	var steps []ast.Step
	var scratch term
	var arriving map[*ast.Term]bool
	for step := range longest {
		leaving, next := map[*ast.Term]bool{}, 0
		q := eachWindow(g, p, largest, func(*ast.Term) *ast.Term {
			w := windows[next]
			if next++; step < len(w.path) {
				w.build(step, &scratch, arriving, leaving)
			}
			return w.term
		})
		steps, arriving = append(steps, ast.Step{Result: q, Contract: arriving}), leaving
	}
	return steps
}

func (options *Options) work(nodes int) int { return options.Effort * nodes * min(nodes, 300) }

// eachWindow replaces each window of p, always in the same order.
func eachWindow(g *walk.Guard, p *ast.Program, largest int, replace func(*ast.Term) *ast.Term) *ast.Program {
	return walk.MapTerms(p, func(t *ast.Term) *ast.Term {
		return walk.Rewrite(g, t, func(t *ast.Term, _ int) *ast.Term {
			switch {
			case t.Size() < smallestWindow:
				return t
			case t.Size() <= largest:
				return replace(t)
			}
			return nil
		})
	})
}
