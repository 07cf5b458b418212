package partial

import (
	"math"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/defs"
)

// Options say how to decompile.
type Options struct {
	// Own holds the definitions that are neither copied nor inlined.
	Own map[*ast.Symbol]bool
	// WithY asks for each fixpoint in the form Y (λf.M), and for a definition of each
	// closed one.
	WithY bool
	// RepeatWork gives up the sharing of work between the calls of a function. Bracket
	// abstraction adds such sharing, so this brings its result closer to its source.
	RepeatWork bool
}

const (
	// routerWeight is that of Turner's B* and S', the heaviest routers in common use.
	routerWeight = 2
	// One round may unfold this many nodes, and so many more for each of the source.
	baseRoom, roomPerNode = 1 << 16, 32
	// All rounds together may do as much as so many full ones.
	fullRounds = 8
	// The result may have this many nodes, and so many more for each of the source.
	baseGrowth, growthPerNode = 1 << 8, 3
	// Rounds stop after so many, or after so many without a gain.
	mostRounds, patience = 32, 5
)

// Beyond routers, numerals and then larger definitions are copied, if that shrinks the
// program. Numerals route variables in bulk, and a file may name any part of its code.
var furtherWeights = []int{routerWeight, 2 * routerWeight, 4 * routerWeight}

// An allowance keeps the time linear: it has the room for one round, and the fuel for all.
type allowance struct{ room, fuel int }

// A stage is a program, with the steps that led to it.
type stage struct {
	program
	steps []ast.Step
}

// Decompile returns steps that turn the combinator code in p into abstractions. No
// definition of p may be recursive.
func Decompile(g *walk.Guard, p *ast.Program, options Options) []ast.Step {
	if isTooLarge(p) {
		return nil
	}
	start := stage{program: prepare(g, p, 0)}
	for i, def := range start.defs {
		start.defs[i].kept = options.Own[def.origin]
	}
	for _, export := range start.exports {
		walk.EachRef(g, export, func(symbol *ast.Symbol) { start.defs[symbol.Offset].kept = true })
	}
	start.steps = []ast.Step{{Result: start.result(p)}}
	room := baseRoom + roomPerNode*start.size()
	left := &allowance{room: room, fuel: fullRounds * room}
	best := start.settle(g, policy{Options: options, weight: routerWeight}, left)
	for _, weight := range furtherWeights {
		if next := best.settle(g, policy{Options: options, weight: weight, repeaters: true}, left); next.size() < best.size() {
			best = next
		} else if weight > routerWeight {
			break
		}
	}
	if best.size() > baseGrowth+growthPerNode*start.size() {
		best = start.settle(g, policy{Options: options}, &allowance{fuel: room})
	}
	if options.WithY {
		best = best.next(g, choose(g, best.program, policy{Options: options}, 0), withY)
	}
	return append(best.steps, ast.Step{Result: finish(g, best.program, p)})
}

func (s stage) next(g *walk.Guard, c *choice, f fixpoints) stage {
	q, step := c.round(g, s.program, s.steps[0].Result, f)
	return stage{q, append(slices.Clip(s.steps), step)}
}

// settle adds rounds until one changes nothing. Copying may also unroll a loop, and
// never settle; then it goes back to where the least was left to do.
func (s stage) settle(g *walk.Guard, allowed policy, left *allowance) stage {
	c := choose(g, s.program, allowed, left.room)
	best, least := s, math.MaxInt
	for round := 0; round < mostRounds && left.fuel > 0 && len(s.steps) <= len(best.steps)+patience; round++ {
		left.fuel -= c.unfolded
		next := s.next(g, c, asTheyAre)
		nextChoice := choose(g, next.program, allowed, left.room)
		if next.size() == s.size() && nextChoice.remaining == c.remaining && len(s.steps) > 1 {
			return s
		}
		if s, c = next, nextChoice; c.remaining < least {
			best, least = s, c.remaining
		}
	}
	return best
}

// largestAtom is the size of K: such an abstraction is as plain as a name.
const largestAtom = 3

// finish gives definitions their own symbols back, and leaves the other names to the writer.
func finish(g *walk.Guard, p program, source *ast.Program) *ast.Program {
	refs := make([]*ast.Term, len(p.defs))
	for i, def := range p.defs {
		if refs[i] = ast.NewRef(&ast.Symbol{}); def.origin != nil {
			refs[i] = ast.NewRef(def.origin)
		}
	}
	var rename func(t *ast.Term) *ast.Term
	rename = func(t *ast.Term) *ast.Term {
		return walk.Rewrite(g, t, func(t *ast.Term, _ int) *ast.Term {
			switch {
			case t == combinator.Y:
				return t
			case t.Kind() == ast.Lam:
				return ast.NewLam(nil, rename(t.Body()))
			case t.Kind() == ast.Ref:
				return refs[t.Symbol().Offset]
			}
			return nil
		})
	}
	q, kept := walk.MapTerms(p.result(source), rename), map[*ast.Symbol]bool{}
	for i, def := range p.defs {
		q.Defs[i].Symbol = refs[i].Symbol()
		kept[q.Defs[i].Symbol] = def.kept
	}
	// As far as they can, definitions stay in the order of the source.
	places := make(map[*ast.Symbol]int, len(source.Defs))
	for i, def := range source.Defs {
		places[def.Symbol] = i - len(source.Defs)
	}
	slices.SortStableFunc(q.Defs, func(a, b ast.Def) int { return places[a.Symbol] - places[b.Symbol] })
	q.Defs = inOrder(g, q.Defs)
	return defs.Inline(g, q, func(def ast.Def) bool {
		return !kept[def.Symbol] && def.Body.Size() <= largestAtom && def.Body.Kind() != ast.App
	})
}
