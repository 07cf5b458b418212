package search

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/trial"
)

// A state is a term that the search has reached, with the way there.
type state struct {
	nodes       []node
	previous    *state
	certificate certificate
	cost        int
	// steps counts the proof steps from the start; a run of relocations is one.
	steps int
	// repeats says that a move on the way may repeat work.
	repeats bool
}

func (s *state) then(nodes []node, cert certificate, cost int) *state {
	next := &state{nodes: slices.Clone(nodes), previous: s, certificate: cert, cost: cost, steps: s.steps + 1}
	next.repeats = s.repeats || cert.repeated != 0
	if cert.relocates && s.certificate.relocates {
		next.steps--
	}
	for i := range next.nodes {
		next.nodes[i] &^= moved
	}
	return next
}

// longestCascade is the most moves that are judged as one.
const longestCascade = 10

// maxRemembered bounds the memory of terms already seen, in nodes.
const maxRemembered = 1 << 23

type annealer struct {
	mover
	guard    *walk.Guard
	window   *window
	cost     Cost
	eta      bool
	maxSteps int
	renamed  []int32

	current, best *state
	analysed      term
	cascade       [longestCascade]struct {
		term
		certificate certificate
		cost        int
	}
	// seen holds the shortest way found to each term, and remembered counts its nodes.
	seen       map[uint64]*state
	remembered int
	trials     trial.Trials
	// allowed holds the outcome of each trial so far, by the term that it would lead to.
	allowed map[uint64]bool
}

// anneal returns the cheapest term that it finds in so much work. An early gain can
// be a trap, as inlining a fixpoint combinator often is, and no heat undoes it. So it
// makes several starts, and keeps the better half of them until one is left.
func anneal(g *walk.Guard, w *window, options *Options, work, maxSteps int) *state {
	a := &annealer{guard: g, window: w, cost: options.Cost(w.outer), eta: options.Eta, maxSteps: maxSteps, seen: map[uint64]*state{}}
	a.random = rand.New(rand.NewPCG(1, uint64(len(w.nodes))))
	a.makesFunctions, a.calledOnce = options.Functions, options.CalledOnce && w.isProgram
	a.repeatsWork, a.allowed = options.RepeatWork, map[uint64]bool{}
	a.best = &state{nodes: w.nodes}
	a.adopt(a.best)
	a.best.cost = a.costOf(&a.analysed)
	starts := min(options.Starts, work/(effortPerStart*len(w.nodes)*len(w.nodes)))
	halvings := bits.Len(uint(starts / 2))
	field := slices.Repeat([]*state{a.best}, 1<<halvings)
	for {
		for i, s := range field {
			field[i] = a.improve(s, work/(halvings+1)/len(field))
		}
		if len(field) == 1 {
			return field[0]
		}
		slices.SortStableFunc(field, func(x, y *state) int { return x.cost - y.cost })
		field = field[:len(field)/2]
	}
}

// effortPerStart is the least that lets a start settle.
const effortPerStart = 40

// improve goes on from the best so far in each round, taking moves that cost more
// with a likelihood that falls as the round goes by.
func (a *annealer) improve(from *state, work int) *state {
	a.best = from
	spent := a.work
	for round, heat := range heats {
		begin, end := a.work, spent+work*(round+1)/len(heats)
		for a.adopt(a.best); a.work < end; {
			a.guard.Tick()
			a.try(heat * a.cost.unit() * (end - a.work) / (end - begin))
		}
	}
	return a.best
}

// heats are the temperatures at which rounds begin, in sixteenths of a typical
// small difference in cost.
var heats = []int{8, 40, 24, 40}

func (a *annealer) adopt(s *state) {
	a.current, a.analysed.nodes = s, append(a.analysed.nodes[:0], s.nodes...)
	a.analyse(&a.analysed, len(s.nodes))
}

// analyse takes a term whose binders have identities up to bound.
func (a *annealer) analyse(t *term, bound int) {
	if bound >= len(a.renamed) {
		a.renamed = make([]int32, 2*bound+1)
	}
	t.analyse(a.renamed)
	a.work += len(t.nodes)
}

func (a *annealer) costOf(t *term) int {
	cost, work := a.cost.of(t, a.window)
	a.work += work
	return cost
}

// tolerance draws how much more a move may cost. The count of coin tosses is
// geometric, and unlike a logarithm is the same on every processor.
func (a *annealer) tolerance(heat int) int {
	sixteenths := a.random.IntN(16)
	for a.random.IntN(2) == 0 {
		sixteenths += 16
	}
	return heat * sixteenths / 256
}

func (a *annealer) try(heat int) {
	a.work += 8 + len(a.analysed.nodes)/8
	from, cheapest := &a.analysed, 0
	cert, ok := a.any(from)
	if !ok {
		return
	}
	for i := 0; ok && i < longestCascade; i++ {
		next := &a.cascade[i]
		next.nodes, a.out = a.out, next.nodes
		a.analyse(&next.term, len(from.nodes)+maxParameters)
		if next.certificate, next.cost = cert, a.costOf(&next.term); next.cost <= a.cascade[cheapest].cost {
			cheapest = i
		}
		from = &next.term
		cert, ok = a.followUp(from, a.eta)
	}
	if a.cascade[cheapest].cost <= a.current.cost+a.tolerance(heat) && a.mayRepeat(cheapest) {
		a.accept(cheapest)
	}
}

// maxTrials bounds the time spent on trials.
const maxTrials = 48

// mayRepeat reports whether the cascade, up to last, keeps all sharing, or else gives the
// best term yet and passes a trial for each let that it inlines.
func (a *annealer) mayRepeat(last int) bool {
	from := &a.analysed
	for i := range last + 1 {
		next := &a.cascade[i]
		if let := next.certificate.repeated; let != 0 {
			if a.cascade[last].cost >= a.best.cost {
				return false
			}
			key := next.hash()
			if _, tried := a.allowed[key]; !tried && len(a.allowed) < maxTrials {
				subterms := a.window.subterms(from)
				a.allowed[key] = a.trials.AllowInlining(subterms[0], subterms[let])
			}
			if !a.allowed[key] {
				return false
			}
		}
		from = &next.term
	}
	return true
}

func (a *annealer) accept(last int) {
	s, reached := a.current, &a.cascade[last]
	key := reached.hash()
	if known := a.seen[key]; known != nil && known.steps <= s.steps+last+1 {
		s = known
	} else {
		for _, step := range a.cascade[:last+1] {
			s = s.then(step.nodes, step.certificate, step.cost)
			a.remembered += len(step.nodes)
		}
		if a.remembered > maxRemembered {
			clear(a.seen)
			a.remembered = 0
		}
		a.seen[key] = s
	}
	if s.steps > a.maxSteps {
		s = a.best
	}
	if s.cost < a.best.cost {
		a.best = s
	}
	if s != a.current {
		a.adopt(s)
	}
}
