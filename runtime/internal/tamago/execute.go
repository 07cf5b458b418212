package tamago

import (
	"slices"
)

// A continuation says what becomes of a frame's result.
type continuation struct {
	// The frame at base goes on after the instruction at index, whose target, or else
	// operand, gets the result. Without a routine it is a built-in that waits.
	routine     *routine
	index, base int32
	calls       *call
	// thunk, if there is one, gets the result too.
	thunk *thunk
	// promised, if there is one, is the operand of "and" or "or" that the result is for.
	promised *call
}

// open returns the frame of r at base.
func (it *interpreter) open(r *routine, base int) []value {
	const instructionsPerStep = 64
	it.Spend(int64(1 + len(r.instructions)/instructionsPerStep))
	it.top = base + r.slots
	if it.top > len(it.slots) {
		it.growSlots(it.top)
	}
	return it.slots[base:it.top]
}

func (it *interpreter) growSlots(least int) {
	it.RequireMemory(int64(least) * slotBytes)
	it.slots = slices.Grow(it.slots, least-len(it.slots))
	it.slots = it.slots[:cap(it.slots)]
}

const slotBytes = 24

// execute evaluates t.
func (it *interpreter) execute(t *thunk) {
	outerTop, base, r := it.top, it.top, t.routine
	it.waiting = append(it.waiting, continuation{calls: it.calls, thunk: t})
	frame := it.open(r, base)
	it.calls = t.calls
	t.release(frame)
	// The arguments of a call wait here while its frame takes the place of the caller's.
	var arguments []value
	for next := 0; ; {
		in := &r.instructions[next]
		next++
		switch in.opcode {
		case evaluate, finish:
			v := settled(frame[in.a])
			t, isThunk := v.content.(*thunk)
			if isThunk && t.routine.instructions != nil {
				if in.opcode == evaluate {
					it.wait(r, next, base)
					base += in.forgetDead(frame)
				} else {
					clear(frame)
				}
				r, next, it.calls = t.routine, 0, t.calls
				frame = it.open(r, base)
				t.release(frame)
				// A thunk that ends in another shares its continuation.
				if k := &it.waiting[len(it.waiting)-1]; k.thunk == nil {
					k.thunk = t
				} else {
					*t = thunk{first: value{content: k.thunk}}
				}
				continue
			}
			if isThunk {
				in.forgetDead(frame)
				v = it.force(v)
				frame = it.slots[base:it.top]
			}
			if in.opcode == evaluate {
				frame[in.a] = v
				continue
			}
			clear(frame)
			k := it.deliver(v)
			if k.routine == nil {
				it.top = outerTop
				return
			}
			r, next, base = k.routine, int(k.index)+1, int(k.base)
			it.top = base + r.slots
			frame = it.slots[base:it.top]
			if waited := &r.instructions[k.index]; waited.opcode == evaluate {
				frame[waited.a] = v
			} else {
				frame[waited.target] = v
			}
		case invoke, apply, tailInvoke, tailApply:
			callee, reads := in.routine, in.reads
			arguments = arguments[:0]
			if callee == nil {
				f := it.callable(in, frame[in.a])
				callee, reads, arguments = f.routine, reads[1:], append(arguments, f.captures...)
			}
			for _, slot := range reads {
				arguments = append(arguments, frame[slot])
			}
			if in.opcode < tailInvoke {
				it.wait(r, next, base)
				base += in.forgetDead(frame)
			} else {
				clear(frame)
			}
			r, next, it.calls = callee, 0, it.callAt(in.site)
			frame = it.open(r, base)
			for i := range arguments {
				frame[i], arguments[i].content = arguments[i], nil
			}
		case unary, binary:
			a, b := frame[in.a], frame[in.b]
			var v value
			// A built-in may walk a long list, which the frame must not keep.
			if !is[small](a) {
				in.forgetDead(frame)
			}
			if in.opcode == unary {
				v = in.builtin.unary(it, in.site, a)
			} else {
				v = in.builtin.binary(it, in.site, a, b)
			}
			frame = it.slots[base:it.top]
			frame[in.target] = v
		case join:
			if left := frame[in.a]; is[*textCell](left) || is[*listCell](left) {
				frame[in.target] = it.join(in.routine, left, frame[in.b])
			} else {
				it.mismatch(in.site, "join", left, it.force(frame[in.b]))
			}
		case reckon:
			v, isQuick := quickly(in.operation, frame[in.a], frame[in.b])
			if !isQuick {
				v = it.arithmetic(in.site, in.operation, frame[in.a], frame[in.b])
			}
			frame[in.target] = v
		case load:
			frame[in.target] = in.constant
		case move:
			frame[in.target] = frame[in.a]
		case always:
			next = in.jump
		case ifTrue:
			if !it.holds(in.site, frame[in.a]) {
				next = in.jump
			}
		case ifEmpty, ifList, ifNoItems, ifCell, ifRecord, ifField, ifCheap, ifListKnown:
			if !in.passes(frame) {
				next = in.jump
			}
		default:
			it.perform(in, frame)
		}
	}
}

// wait suspends the frame at base, which is to go on at next.
func (it *interpreter) wait(r *routine, next, base int) {
	it.waiting = append(it.waiting, continuation{routine: r, index: int32(next - 1), base: int32(base), calls: it.calls})
}

// deliver gives the result of a frame to its continuation, and returns that.
func (it *interpreter) deliver(v value) continuation {
	last := len(it.waiting) - 1
	k := it.waiting[last]
	it.waiting[last], it.waiting = continuation{}, it.waiting[:last]
	if k.promised != nil && !is[boolean](v) {
		it.calls = k.promised.caller
		it.expected(k.promised.site, "a boolean", v)
	}
	if k.thunk != nil {
		k.thunk.routine, k.thunk.first = nil, v
	}
	it.calls = k.calls
	return k
}

func (it *interpreter) callable(in *instruction, v value) *closure {
	f, isFunction := v.content.(*closure)
	if !isFunction {
		it.expected(in.site, "a function", v)
	}
	if given := len(in.reads) - 1; given != f.routine.arity {
		it.failf(in.site, "wrong number of arguments: expected %d, found %d", f.routine.arity, given)
	}
	return f
}

// passes does a test, and reports whether the routine goes on without a jump.
func (in *instruction) passes(frame []value) bool {
	switch a := frame[in.a]; in.opcode {
	case ifEmpty:
		return a.isEmpty()
	case ifList:
		return a.isList()
	case ifNoItems:
		return is[emptyList](a)
	case ifRecord:
		return is[*record](a)
	case ifCell:
		cell, isCell := a.content.(*listCell)
		if isCell {
			frame[in.target], frame[in.target+1] = cell.head, cell.tail
		}
		return isCell
	case ifField:
		field, found := a.content.(*record).field(in.labels[0])
		frame[in.target] = field
		return found
	case ifCheap:
		v, isQuick := quickly(in.operation, settled(a), settled(frame[in.b]))
		frame[in.target] = v
		return isQuick
	default:
		frame[in.target] = settled(a)
		return frame[in.target].isList()
	}
}

// perform does an instruction that evaluates nothing and never jumps.
func (it *interpreter) perform(in *instruction, frame []value) {
	switch in.opcode {
	case mention:
		d := in.definition
		if !d.mentioned {
			d.mentioned, d.thunk.calls = true, it.callAt(in.site)
		}
		frame[in.target] = settled(value{content: &d.thunk})
	case delay:
		t := &thunk{routine: in.routine, calls: it.calls}
		frame[in.target] = value{content: t}
		t.capture(frame, in.reads)
	case enclose:
		f := &closure{routine: in.routine}
		frame[in.target] = value{content: f}
		f.captures = in.operands(frame)
	case makeCell:
		frame[in.target] = cons(settled(frame[in.a]), frame[in.b])
	case gather:
		frame[in.target] = value{content: &record{in.labels, in.operands(frame)}}
	case amend:
		frame[in.target] = value{content: frame[in.a].content.(*record).with(frame[in.b].content.(*record))}
	case pick:
		field, found := it.record(in.site, frame[in.a]).field(in.labels[0])
		if !found {
			it.failf(in.site, "the record has no field %s", in.labels[0])
		}
		frame[in.target] = field
	case needBoolean:
		it.holds(in.site, frame[in.a])
	case needList:
		if !frame[in.a].isList() {
			it.expected(in.site, "a list", frame[in.a])
		}
	case needRecord:
		it.record(in.site, frame[in.a])
	case needAlike:
		if a, b := frame[in.a], frame[in.b]; a.isText() != b.isText() || a.isList() != b.isList() {
			it.mismatch(in.site, "join", a, b)
		}
	case promise:
		it.waiting[len(it.waiting)-1].promised = in.after(it.calls)
	case noCase:
		it.failf(in.site, "no case in %s matches this %s", in.node.Name, frame[in.a].typeName())
	}
}

func (in *instruction) operands(frame []value) []value {
	values := make([]value, len(in.reads))
	for i, slot := range in.reads {
		values[i] = settled(frame[slot])
	}
	return values
}

// join copies the first cell of left, or of a text some that are evaluated already, and
// leaves the others to rest.
func (it *interpreter) join(rest *routine, left, right value) value {
	after := func(tail value) value {
		return value{content: &thunk{routine: rest, calls: it.calls, first: tail, rest: right}}
	}
	if is[*textCell](left) {
		var codes [32]int64
		count := 0
		for ; count < len(codes) && is[*textCell](left); count++ {
			codes[count], left = left.word, settled(left.content.(*textCell).tail)
		}
		cells, joined := make([]textCell, count), settled(right)
		if !is[emptyText](left) || !joined.isText() {
			joined = after(left)
		}
		for i := count - 1; i >= 0; i-- {
			cells[i].tail, joined = joined, value{&cells[i], codes[i]}
		}
		return joined
	}
	cell := left.content.(*listCell)
	return cons(cell.head, after(cell.tail))
}

func (it *interpreter) holds(at *site, v value) bool {
	if !is[boolean](v) {
		it.expected(at, "a boolean", v)
	}
	return v.word != 0
}

func (it *interpreter) record(at *site, v value) *record {
	r, isRecord := v.content.(*record)
	if !isRecord {
		it.expected(at, "a record", v)
	}
	return r
}
