package tamago

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A thunk is a value that is not yet evaluated: a routine with its captures. Afterwards it
// has no routine, and first is the value, or another thunk that will have the same.
type thunk struct {
	routine *routine
	// calls are those that led to its making.
	calls *call
	// The first capture lies in first. The others form a list in rest, whose last tail is
	// the last of them.
	first, rest value
}

// running is the routine of a thunk that is being evaluated.
var running = new(routine)

func (t *thunk) capture(frame []value, slots []int) {
	for i := len(slots) - 1; i > 0; i-- {
		if v := settled(frame[slots[i]]); i == len(slots)-1 {
			t.rest = v
		} else {
			t.rest = cons(v, t.rest)
		}
	}
	if len(slots) > 0 {
		t.first = settled(frame[slots[0]])
	}
}

// release moves the captures to the start of a frame, and marks t as running.
func (t *thunk) release(frame []value) {
	count, rest := t.routine.captures, t.rest
	for i := 1; i < count-1; i++ {
		cell := rest.content.(*listCell)
		frame[i], rest = cell.head, cell.tail
	}
	if count > 1 {
		frame[count-1] = rest
	}
	if count > 0 {
		frame[0] = t.first
	}
	*t = thunk{routine: running}
}

// settled returns the value of v if that is known, and otherwise the thunk to evaluate.
func settled(v value) value {
	for {
		t, isThunk := v.content.(*thunk)
		if !isThunk || t.routine != nil {
			return v
		}
		v = t.first
	}
}

// computed is the routine of a thunk that holds a Go function.
var computed = new(routine)

// later returns the thunk for what compute will give.
func later(compute func() value) value {
	return value{content: &thunk{routine: computed, first: value{content: compute}}}
}

// force returns the value of v, for a built-in that needs it.
func (it *interpreter) force(v value) value {
	v = settled(v)
	t, isThunk := v.content.(*thunk)
	if !isThunk {
		return v
	}
	if it.Guard.Enter() {
		return it.forceOnFreshStack(v)
	}
	switch t.routine {
	case running:
		walk.Fail(ast.Diagnose(ast.Limit, "the evaluation never ends: a value depends on itself").
			WithHint("look for a definition that needs its own value").WithCode(ast.CodeNeverEnds))
	case computed:
		it.Spend(1)
		compute := t.first.content.(func() value)
		*t = thunk{routine: running}
		*t = thunk{first: it.force(compute())}
	default:
		it.execute(t)
	}
	it.Guard.Leave()
	return settled(v)
}

func (it *interpreter) forceOnFreshStack(v value) value {
	return walk.Continue(it.Guard, func() value { return it.force(v) })
}
