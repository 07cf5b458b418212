package native

import (
	"slices"
	"unsafe"

	"github.com/panlam/panlam/runtime/internal/code"
)

// spares hold the operands whose home a block overwrites.
var spares = []register{rcx, rdx, r10, r11}

// A held operand is no longer at its home.
type held struct {
	operand
	at place
}

// body writes the code for a plan whose arguments are on the stack.
func (t *translator) body(p *plan) {
	args := p.call[1:]
	t.spend(2 + len(p.steps))
	if p.words() > 0 {
		t.checkHeap()
	}
	if p.isThunk || len(args) > p.arity {
		t.op(compare|wide, top, stateAt(unsafe.Offsetof(State{}.Floor)))
		t.jump(below, t.leave)
	}
	// The ith argument of the call takes the place of parameter i+shift.
	shift := p.arity - len(args)
	t.held = t.held[:0]
	if p.isThunk {
		t.hold(operand{field, 0})
		t.pushFrame()
	}
	for i, o := range p.call {
		if at := o.n - shift; o.source == parameter && at != i-1 && at >= 0 && args[at] != o {
			t.hold(o)
		}
	}
	t.offsets = append(t.offsets[:0], 0)
	for i, s := range p.steps {
		t.step(s, t.offsets[i])
		t.offsets = append(t.offsets, t.offsets[i]+s.words())
	}
	for i, arg := range args {
		if arg != (operand{parameter, i + shift}) {
			t.put(top.plus((i+shift)*wordBytes), arg)
		}
	}
	t.fetch(self, p.call[0])
	t.add(top, shift*wordBytes)
	t.add(next, p.words())
	header, known := t.headerOf(p, p.call[0])
	if !known {
		t.enter()
		return
	}
	t.calls = append(t.calls, directCall{t.jump(always, 0), header, len(args)})
}

func (t *translator) headerOf(p *plan, o operand) (header uint32, known bool) {
	if o.source == file && o.n >= 0 {
		return t.Known(uint32(o.n))
	}
	if o.source == fresh {
		return p.steps[o.n].header, true
	}
	return 0, false
}

// pushFrame makes self a hole or, if another thunk waits for the same value, a
// way to that one.
func (t *translator) pushFrame() {
	t.op(compare|wide, top, frame.place())
	apart := t.skip(unequal)
	t.op(load, temporary, frame.plus(0))
	t.op(test, temporary, temporary.place())
	outermost := t.skip(equal)
	t.storeNumber(word(self, 0), code.Indirection)
	t.op(store, temporary, word(self, 1))
	t.op(compare, self, stateAt(unsafe.Offsetof(State{}.Young)))
	young := t.skip(notBelow)
	t.log(self, temporary)
	shared := t.skip(always)
	t.land(apart, outermost)
	t.add(top, -frameBytes)
	t.storeNumber(word(self, 0), code.Hole)
	t.op(store, self, top.plus(0))
	t.op(minus|wide, frame, top.place())
	t.shiftRight(frame, 2)
	t.op(store, frame, top.plus(wordBytes))
	t.op(load|wide, frame, top.place())
	t.land(young, shared)
}

func (t *translator) step(s step, offset int) {
	if s.header == 0 {
		t.fetch(temporary, s.operands[0])
		t.op(load, temporary, word(temporary, s.position))
		t.op(store, temporary, t.find(operand{file, s.local}))
		return
	}
	t.storeNumber(word(next, offset), s.header)
	for i, o := range s.operands {
		t.put(word(next, offset+1+i), o)
	}
}

// hold copies an operand to a spare register, or else to the local register that
// the loop would keep it in.
func (t *translator) hold(o operand) {
	if slices.ContainsFunc(t.held, func(h held) bool { return h.operand == o }) {
		return
	}
	at := image.plus((-1 - o.n) * wordBytes)
	if len(t.held) < len(spares) {
		at = spares[len(t.held)].place()
		t.fetch(at.base, o)
	} else {
		t.put(at, o)
	}
	t.held = append(t.held, held{o, at})
}

// find returns where an operand that is not fresh lies.
func (t *translator) find(o operand) place {
	for _, h := range t.held {
		if h.operand == o {
			return h.at
		}
	}
	switch o.source {
	case parameter:
		return top.plus(o.n * wordBytes)
	case field:
		return word(self, 1+o.n)
	case running:
		return self.place()
	}
	return image.plus(o.n * wordBytes)
}

func (t *translator) fetch(r register, o operand) {
	if o.source == fresh {
		t.op(address, r, next.plus(t.offsets[o.n]))
	} else {
		t.op(load, r, t.find(o))
	}
}

func (t *translator) put(target place, o operand) {
	from := temporary
	if at := t.find(o); o.source != fresh && !at.inMemory {
		from = at.base
	} else {
		t.fetch(temporary, o)
	}
	t.op(store, from, target)
}
