package tamago

import (
	"math/big"
	"slices"

	syntax "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/internal/walk"
)

// A translator makes routines of the definitions that the entry reaches.
type translator struct {
	guard     *walk.Guard
	functions map[*syntax.Node]*routine
	values    map[*syntax.Node]*definition
	// pending are the definitions that have been mentioned, but not translated.
	pending []*syntax.Node
}

// An assembler writes one routine.
type assembler struct {
	*translator
	*routine
	within *syntax.Node
	// bound has the slot of each Binder. Those in captured are from outside the routine.
	bound    map[*syntax.Node]int
	captured []*syntax.Node
	// free is the first slot that is not in use.
	free int
}

// result stands for a target where a value is the result of the frame.
const result = noSlot

// translate returns the thunk for what p is to print.
func translate(g *walk.Guard, p *syntax.Program, input value) value {
	t := &translator{guard: g, functions: map[*syntax.Node]*routine{}, values: map[*syntax.Node]*definition{}}
	var main *thunk
	if p.Entry.Kind == syntax.DefineValue {
		entry := t.definition(p.Entry)
		main, entry.mentioned = &entry.thunk, true
	} else {
		// The input is the only capture of a thunk for the entry's body.
		a, fun := t.assembler(new(routine), p.Entry), p.Entry.Last()
		for _, parameter := range fun.Leading() {
			a.slot(parameter)
		}
		a.function(nil, fun.Last())
		main = &thunk{routine: a.routine, first: input}
	}
	for i := 0; i < len(t.pending); i++ {
		if n := t.pending[i]; n.Kind == syntax.DefineValue {
			t.assembler(t.values[n].thunk.routine, n).function(nil, n.Last())
		} else {
			t.assembler(t.functions[n], n).function(n.Last().Leading(), n.Last().Last())
		}
	}
	return value{content: main}
}

func (t *translator) definition(n *syntax.Node) *definition {
	if t.values[n] == nil {
		t.values[n], t.pending = &definition{thunk: thunk{routine: new(routine)}}, append(t.pending, n)
	}
	return t.values[n]
}

func (t *translator) named(n *syntax.Node) *routine {
	if t.functions[n] == nil {
		t.functions[n], t.pending = new(routine), append(t.pending, n)
	}
	return t.functions[n]
}

func (t *translator) assembler(r *routine, within *syntax.Node) *assembler {
	return &assembler{translator: t, routine: r, within: within, bound: map[*syntax.Node]int{}}
}

func (a *assembler) function(parameters []*syntax.Node, body *syntax.Node) {
	for _, parameter := range parameters {
		a.bound[parameter] = a.newSlot()
	}
	a.arity = len(parameters)
	a.into(result, body)
	a.seal()
}

// inner has write fill a routine within this one, and makes a thunk or a closure of it.
func (a *assembler) inner(maker opcode, target int, write func(*assembler)) {
	inner := a.assembler(new(routine), a.within)
	write(inner)
	reads := make([]int, len(inner.captured))
	for i, binder := range inner.captured {
		reads[i] = a.slot(binder)
	}
	a.emit(instruction{opcode: maker, target: target, routine: inner.routine}, reads...)
}

func (a *assembler) newSlot() int {
	a.free++
	a.slots = max(a.slots, a.free)
	return a.free - 1
}

// freeFrom gives back the slots that were taken since a.free was first.
func (a *assembler) freeFrom(first int) { a.free = first }

func (a *assembler) slot(binder *syntax.Node) int {
	a.guard.Tick()
	if _, found := a.bound[binder]; !found {
		a.captured = append(a.captured, binder)
		a.captures++
		a.bound[binder] = -a.captures
	}
	return a.bound[binder]
}

// emit adds an instruction, and returns its index.
func (a *assembler) emit(in instruction, reads ...int) int {
	in.reads = slices.Clone(reads)
	a.instructions = append(a.instructions, in)
	return len(a.instructions) - 1
}

// test adds an instruction that writes nothing. It cannot fail if n is nil.
func (a *assembler) test(o opcode, n *syntax.Node, reads ...int) int {
	return a.emit(instruction{opcode: o, target: noSlot, site: a.site(n)}, reads...)
}

// land aims jumps at the next instruction.
func (a *assembler) land(jumps ...int) {
	for _, jump := range jumps {
		a.instructions[jump].jump = len(a.instructions)
	}
}

func (a *assembler) site(n *syntax.Node) *site {
	if n == nil {
		return nil
	}
	return &site{node: n, within: a.within}
}

func isLocal(n *syntax.Node) bool { return n.Kind == syntax.Variable && n.Target.Kind == syntax.Binder }

// lazy returns a slot with n, which need not be evaluated.
func (a *assembler) lazy(n *syntax.Node) int {
	if isLocal(n) {
		return a.slot(n.Target)
	}
	slot := a.newSlot()
	a.lazyInto(slot, n)
	return slot
}

func (a *assembler) allLazy(nodes []*syntax.Node) (slots []int) {
	for _, n := range nodes {
		slots = append(slots, a.lazy(n))
	}
	return slots
}

// strict returns a slot with the value of n.
func (a *assembler) strict(n *syntax.Node) int {
	if isLocal(n) {
		a.test(evaluate, nil, a.slot(n.Target))
		return a.slot(n.Target)
	}
	slot := a.newSlot()
	a.into(slot, n)
	return slot
}

// lazyInto puts n in target, as a thunk unless it can be had at once.
func (a *assembler) lazyInto(target int, n *syntax.Node) {
	if a.guard.Enter() {
		walk.Resume(a.guard, func() { a.lazyInto(target, n) })
		return
	}
	defer a.guard.Leave()
	defer a.freeFrom(a.free)
	switch n.Kind {
	case syntax.Literal:
		a.load(target, literal(n.Value))
	case syntax.Variable:
		a.variable(target, n)
	case syntax.Fun:
		a.inner(enclose, target, func(inner *assembler) { inner.function(n.Leading(), n.Last()) })
	case syntax.List, syntax.Spread:
		a.list(target, n)
	case syntax.Record:
		a.record(target, n.Parts)
	default:
		var done []int
		if isReckoning(n, cheapDepth) {
			costly := a.cheaply(target, n)
			done = append(done, a.test(always, nil))
			a.land(costly...)
		}
		a.delayed(target, n)
		a.land(done...)
	}
}

func (a *assembler) delayed(target int, n *syntax.Node) {
	a.inner(delay, target, func(inner *assembler) { inner.function(nil, n) })
}

func (a *assembler) load(target int, v value) {
	a.emit(instruction{opcode: load, target: target, constant: v})
}

func literal(v any) value {
	switch v := v.(type) {
	case *big.Int:
		return fromBig(v)
	case float64:
		return fromFloat(v)
	case string:
		return prepend(v, noText)
	case bool:
		return fromBool(v)
	}
	return value{}
}

func (a *assembler) variable(target int, n *syntax.Node) {
	switch n.Target.Kind {
	case syntax.Binder:
		a.emit(instruction{opcode: move, target: target}, a.slot(n.Target))
	case syntax.DefineFunction:
		a.load(target, value{content: &closure{routine: a.named(n.Target)}})
	default:
		a.emit(instruction{opcode: mention, target: target, definition: a.definition(n.Target), site: a.site(n)})
	}
}

func (a *assembler) list(target int, n *syntax.Node) {
	items := n.Parts
	if n.Kind == syntax.Spread {
		items = n.Leading()
		a.spread(target, n.Last())
	} else {
		a.load(target, noItems)
	}
	first := a.free
	for _, item := range slices.Backward(items) {
		a.emit(instruction{opcode: makeCell, target: target}, a.lazy(item), target)
		a.freeFrom(first)
	}
}

// spread puts in target the rest of a list, which is checked when it is needed.
func (a *assembler) spread(target int, n *syntax.Node) {
	var done []int
	if isLocal(n) {
		unknown := a.emit(instruction{opcode: ifListKnown, target: target}, a.slot(n.Target))
		done = append(done, a.test(always, nil))
		a.land(unknown)
	}
	a.inner(delay, target, func(inner *assembler) {
		rest := inner.strict(n)
		inner.test(needList, n, rest)
		inner.test(finish, nil, rest)
		inner.seal()
	})
	a.land(done...)
}

func (a *assembler) record(target int, fields []*syntax.Node) {
	var labels []string
	var values []int
	for _, field := range fields {
		labels, values = append(labels, field.Name), append(values, a.lazy(field.Last()))
	}
	a.emit(instruction{opcode: gather, target: target, labels: labels}, values...)
}

// into puts the value of n in target, or makes it the result.
func (a *assembler) into(target int, n *syntax.Node) {
	if a.guard.Enter() {
		walk.Resume(a.guard, func() { a.into(target, n) })
		return
	}
	defer a.guard.Leave()
	defer a.freeFrom(a.free)
	switch {
	case n.Kind == syntax.If:
		otherwise := a.test(ifTrue, n.Parts[0], a.strict(n.Parts[0]))
		a.into(target, n.Parts[1])
		done := a.leave(target)
		a.land(otherwise)
		a.into(target, n.Parts[2])
		a.land(done...)
	case n.Kind == syntax.Let:
		a.let(n)
		a.into(target, n.Last())
	case n.Kind == syntax.Match:
		a.match(target, n)
	case n.Kind == syntax.Apply || n.Kind == syntax.Call && n.Target != nil:
		a.call(target, n)
	case n.Kind == syntax.Call && (n.Name == "_ and _" || n.Name == "_ or _"):
		a.logical(target, n)
	case target == result && isLocal(n):
		a.test(finish, nil, a.slot(n.Target))
	case target == result:
		slot := a.newSlot()
		a.step(slot, n)
		a.test(finish, nil, slot)
	default:
		isLazy := a.step(target, n)
		if isLazy {
			a.test(evaluate, nil, target)
		}
	}
}

// leave ends a branch, and returns the jump that this takes, if any.
func (a *assembler) leave(target int) []int {
	if target == result {
		return nil
	}
	return []int{a.test(always, nil)}
}

// step does the work of a node that makes no choice and no call of its own. What it
// leaves in target may be a thunk.
func (a *assembler) step(target int, n *syntax.Node) (isLazy bool) {
	switch n.Kind {
	case syntax.Call:
		a.builtin(target, n)
		return false
	case syntax.Select:
		a.emit(instruction{opcode: pick, target: target, labels: []string{n.Name}, site: a.site(n)}, a.strict(n.Last()))
		return true
	case syntax.Update:
		base, changes := a.strict(n.Last()), a.newSlot()
		a.test(needRecord, n.Last(), base)
		a.record(changes, n.Leading())
		a.emit(instruction{opcode: amend, target: target}, base, changes)
		return false
	}
	a.lazyInto(target, n)
	return n.Kind == syntax.Variable || n.Kind == syntax.Spread && len(n.Parts) == 1
}

func (a *assembler) let(n *syntax.Node) {
	binder, bound := n.Parts[0], n.Parts[1]
	if n.Target == nil {
		a.bound[binder] = a.lazy(bound)
		return
	}
	a.bound[binder] = a.newSlot()
	if bound.Kind == syntax.Fun {
		a.lazyInto(a.bound[binder], bound)
	} else {
		a.delayed(a.bound[binder], bound)
	}
}

func (a *assembler) call(target int, n *syntax.Node) {
	in := instruction{opcode: invoke, target: target, site: a.site(n)}
	var reads []int
	if n.Kind == syntax.Apply {
		in.opcode, reads = apply, append([]int{a.strict(n.Parts[0])}, a.allLazy(n.Parts[1:])...)
	} else {
		in.routine, reads = a.named(n.Target), a.allLazy(n.Parts)
	}
	if target == result {
		in.opcode += tailInvoke - invoke
	}
	a.emit(in, reads...)
}
