// Package trial tries out what it would cost to inline a let whose value does work.
//
// It runs the program as if the let were inlined, call by need and on a few kinds of
// input, and counts the steps that the let would have saved. That is evidence and no
// proof: another input, or a longer run, may repeat more.
package trial

import "github.com/panlam/panlam/ast"

const (
	// steps is the length of one run.
	steps = 1 << 15
	// A value that is first reached later than this leaves too little of the run in
	// which to see it repeated.
	early = steps / 4
	// A value that is never reached may be the rest of a loop, as so many rounds show.
	loop = 3
	// slack is what a short run may repeat, whatever it does besides.
	slack = 200
)

// Trials holds the memory that one run leaves to the next. The zero value is ready.
type Trials struct {
	thunks   pool[thunk]
	bindings pool[binding]
	works    pool[work]
	frames   []frame
	args     []*thunk
}

// AllowInlining reports whether main, with the argument of the abstraction let written at
// each use of its parameter, takes at most twice the steps in every run. It is false if no
// run computes that argument. The node let must occur in main just once.
func (ts *Trials) AllowInlining(main, let *ast.Term) bool {
	tried := false
	for _, args := range inputs() {
		*ts = Trials{ts.thunks[:0], ts.bindings[:0], ts.works[:0], ts.frames[:0], ts.args[:0]}
		r := run{Trials: ts, let: let}
		if r.explore(ast.NewApp(main, args...)); r.repeated > r.steps-r.repeated+slack {
			return false
		}
		tried = tried || r.tried
	}
	return tried
}

// A pool allocates in bulk.
type pool[T any] []T

func (p *pool[T]) add(item T) *T {
	if len(*p) == cap(*p) {
		*p = make([]T, 0, 2*cap(*p)+64)
	}
	*p = append(*p, item)
	return &(*p)[len(*p)-1]
}
