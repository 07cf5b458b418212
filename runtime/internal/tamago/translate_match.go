package tamago

import (
	syntax "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/internal/walk"
)

// match tries the cases in turn.
func (a *assembler) match(target int, n *syntax.Node) {
	var subject int
	if n.Parts[1].Parts[0].Kind == syntax.Binder {
		subject = a.lazy(n.Parts[0])
	} else {
		// The first pattern needs its value anyway.
		subject = a.strict(n.Parts[0])
	}
	var done []int
	for _, option := range n.Parts[1:] {
		first := a.free
		misses := a.pattern(option.Parts[0], subject, nil)
		if len(option.Parts) == 3 {
			misses = append(misses, a.test(ifTrue, option.Parts[1], a.strict(option.Parts[1])))
		}
		a.into(target, option.Last())
		done = append(done, a.leave(target)...)
		a.land(misses...)
		a.freeFrom(first)
	}
	a.test(evaluate, nil, subject)
	a.test(noCase, n, subject)
	a.land(done...)
}

// pattern works from left to right, and evaluates no more than it must. It appends the
// jumps that are taken when the subject does not fit.
func (a *assembler) pattern(n *syntax.Node, subject int, misses []int) []int {
	if a.guard.Enter() {
		return walk.Continue(a.guard, func() []int { return a.pattern(n, subject, misses) })
	}
	defer a.guard.Leave()
	if n.Kind == syntax.Binder {
		a.bound[n] = subject
		return misses
	}
	a.test(evaluate, nil, subject)
	switch n.Kind {
	case syntax.Literal:
		defer a.freeFrom(a.free)
		wanted := a.lazy(n)
		a.emit(instruction{opcode: binary, target: wanted, builtin: builtins["_ === _"], site: a.site(n)}, subject, wanted)
		return append(misses, a.test(ifTrue, n, wanted))
	case syntax.Record:
		misses = append(misses, a.test(ifRecord, nil, subject))
		for _, field := range n.Parts {
			part := a.newSlot()
			misses = append(misses, a.emit(instruction{opcode: ifField, target: part, labels: []string{field.Name}}, subject))
			misses = a.pattern(field.Last(), part, misses)
		}
		return misses
	}
	items := n.Parts
	if n.Kind == syntax.Spread {
		items = n.Leading()
	}
	for i, item := range items {
		if i > 0 {
			a.test(evaluate, nil, subject)
		}
		head, tail := a.newSlot(), a.newSlot()
		misses = append(misses, a.emit(instruction{opcode: ifCell, target: head}, subject))
		misses, subject = a.pattern(item, head, misses), tail
	}
	if n.Kind == syntax.List {
		a.test(evaluate, nil, subject)
		return append(misses, a.test(ifNoItems, nil, subject))
	}
	if len(items) == 0 {
		misses = append(misses, a.test(ifList, nil, subject))
	}
	return a.pattern(n.Last(), subject, misses)
}
