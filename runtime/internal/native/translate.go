package native

import (
	"math"
	"slices"
	"unsafe"

	"github.com/panlam/panlam/runtime/internal/code"
)

// The machine's registers. Go restores r14 on return.
const (
	temporary = rax
	self      = rbx
	heap      = rsi
	top       = rdi
	next      = r8
	frame     = r9
	fuel      = r12
	entries   = r13
	image     = r14
	state     = r15
)

// spares hold the operands whose home a block overwrites.
var spares = []register{rcx, rdx, r10, r11}

const (
	wordBytes  = 4
	frameBytes = 2 * wordBytes
)

// word returns the nth word of an object.
func word(object register, n int) place { return heap.plus(n*wordBytes).indexed(object, 2) }

func stateAt(offset uintptr) place { return state.plus(int(offset)) }

// A translator writes the shared routines, then the blocks.
type translator struct {
	assembler
	Program
	leave, done, partial int
	// places holds where each block starts, by header, and one further on where
	// it goes on once it has found its arguments.
	places []int32
	// jumps are aimed at an entry of places when all blocks are written.
	jumps []struct{ end, place int }
	kinds map[[3]uint32]uint32
	held  []held
}

// A held operand is no longer at its home.
type held struct {
	operand
	at place
}

func newTranslator(p Program) *translator {
	t := &translator{Program: p, places: make([]int32, len(p.Words)), kinds: map[[3]uint32]uint32{}}
	var s State
	type slot struct {
		register
		offset uintptr
	}
	changing := []slot{
		{top, unsafe.Offsetof(s.Top)}, {frame, unsafe.Offsetof(s.Frame)}, {self, unsafe.Offsetof(s.Self)},
		{next, unsafe.Offsetof(s.Next)}, {fuel, unsafe.Offsetof(s.Fuel)},
	}
	constant := []slot{{heap, unsafe.Offsetof(s.Heap)}, {image, unsafe.Offsetof(s.File)}, {entries, unsafe.Offsetof(s.entries)}}
	for _, slot := range slices.Concat(constant, changing) {
		t.op(load|wide, slot.register, stateAt(slot.offset))
	}
	t.enter()

	t.done = len(t.text)
	t.set(stateAt(unsafe.Offsetof(s.Done)))
	t.leave = len(t.text)
	for _, slot := range changing {
		t.op(store|wide, slot.register, stateAt(slot.offset))
	}
	t.ret()

	t.align()
	t.partial = len(t.text)
	t.applyPartially()
	return t
}

func (t *translator) link() {
	for _, jump := range t.jumps {
		t.aim(jump.end, int(t.places[jump.place]))
	}
}

// enter jumps to the block of self.
func (t *translator) enter() {
	t.op(load, temporary, word(self, 0))
	t.compareNumber(temporary, code.Indirection)
	direct := t.skip(unequal)
	t.op(load, self, word(self, 1))
	t.op(load, temporary, word(self, 0))
	t.land(direct)
	t.jumpThrough(entries.plus(0).indexed(temporary, 3))
}

// update gives the value self to the thunk of the frame, and pops that.
func (t *translator) update() {
	t.op(load, temporary, frame.plus(0))
	t.op(test, temporary, temporary.place())
	t.jump(equal, t.done)
	t.storeNumber(word(temporary, 0), code.Indirection)
	t.op(store, self, word(temporary, 1))
	t.op(address|wide, top, frame.plus(frameBytes))
	t.op(load, temporary, frame.plus(wordBytes))
	t.op(address|wide, frame, frame.plus(0).indexed(temporary, 2))
}

// applyPartially makes a value of self and the arguments above the frame.
func (t *translator) applyPartially() {
	t.checkHeap()
	t.op(load|wide, temporary, frame.place())
	t.op(minus|wide, temporary, top.place())
	// Headers of partial applications lie as many words apart as arguments do bytes.
	const _ = uint(code.AtBody-wordBytes) + uint(wordBytes-code.AtBody)
	t.add(temporary, int(code.Applied(0)))
	t.op(store, temporary, word(next, 0))
	t.op(store, self, word(next, 1))
	t.op(load, self, next.place())
	t.add(next, 2)
	again := len(t.text)
	t.op(load, temporary, top.plus(0))
	t.op(store, temporary, word(next, 0))
	t.add(next, 1)
	t.add(top, wordBytes)
	t.op(compare|wide, top, frame.place())
	t.jump(unequal, again)
	t.update()
	t.enter()
}

func (t *translator) checkHeap() {
	t.op(compare|wide, next, stateAt(unsafe.Offsetof(State{}.Limit)))
	t.jump(above, t.leave)
}

func (t *translator) block(header uint32) {
	switch block := t.Words[header:]; {
	case header == code.Indirection:
		t.begin(header, 0)
		t.op(load, self, word(self, 1))
		t.enter()
	case block[code.AtOp] == code.Stop:
		t.places[header] = int32(t.leave)
	case block[code.AtOp] == code.Numeral:
		t.begin(header, 2)
		t.numeral()
	case t.reuse(header):
	default:
		p := planOf(block)
		t.begin(header, p.arity)
		t.body(&p)
	}
}

// reuse gives all selectors, and all tuples, of one kind the same code. A jump
// then has few targets, however often the program spells true, false and pair.
func (t *translator) reuse(header uint32) bool {
	block := t.Words[header:]
	kind := [3]uint32{block[code.AtOp], block[code.AtArity], block[code.AtFields]}
	switch block[code.AtOp] {
	case code.Select:
		kind[2] = block[code.AtBody]
	case code.Pair, code.Tuple:
	default:
		return false
	}
	first, seen := t.kinds[kind]
	if seen {
		copy(t.places[header:][:2], t.places[first:])
	} else {
		t.kinds[kind] = header
	}
	return seen
}

// begin opens a block, which goes on only with enough arguments above the frame.
func (t *translator) begin(header uint32, arity int) {
	short := len(t.text)
	if arity > 1 {
		t.op(compare|wide, top, frame.place())
		t.jump(unequal, t.partial)
	}
	if arity > 0 {
		t.update()
	} else {
		t.align()
	}
	t.places[header] = int32(len(t.text))
	if arity == 1 {
		t.op(compare|wide, top, frame.place())
		t.jump(equal, short)
	} else if arity > 1 {
		t.op(address|wide, temporary, top.plus(arity*wordBytes))
		t.op(compare|wide, temporary, frame.place())
		t.jump(above, short)
	}
	t.places[header+1] = int32(len(t.text))
}

func (t *translator) spend(steps int) {
	t.subtract(fuel, int8(min(steps, math.MaxInt8)))
	t.jump(lessEqual, t.leave)
}

// 0 f x = x, and n f x = f ((n-1) f x)
func (t *translator) numeral() {
	t.spend(1)
	t.checkHeap()
	n, x := spares[0], spares[1]
	t.op(load, n, word(self, 1))
	t.op(load, self, top.plus(0))
	t.op(load, x, top.plus(wordBytes))
	t.op(test, n, n.place())
	positive := t.skip(unequal)
	t.op(load, self, x.place())
	t.add(top, 2*wordBytes)
	t.enter()
	t.land(positive)
	t.add(n, -1)
	t.storeNumber(word(next, 0), code.Number)
	t.op(store, n, word(next, 1))
	t.storeNumber(word(next, 2), code.Delayed(2))
	t.op(store, next, word(next, 3))
	t.op(store, self, word(next, 4))
	t.op(store, x, word(next, 5))
	t.add(top, wordBytes)
	t.put(top.plus(0), operand{fresh, 2})
	t.add(next, 6)
	t.enter()
}

func (t *translator) body(p *plan) {
	args := p.call[1:]
	t.spend(2 + len(p.steps))
	if p.words > 0 {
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
	for _, s := range p.steps {
		t.step(s)
	}
	for i, arg := range args {
		if arg != (operand{parameter, i + shift}) {
			t.put(top.plus((i+shift)*wordBytes), arg)
		}
	}
	t.fetch(self, p.call[0])
	t.add(top, shift*wordBytes)
	t.add(next, p.words)
	header, known := t.headerOf(p, p.call[0])
	if !known {
		t.enter()
		return
	}
	if arity := int(t.Words[header+code.AtArity]); arity > 0 && len(args) >= arity {
		header++
	}
	t.jumps = append(t.jumps, struct{ end, place int }{t.jump(always, 0), int(header)})
}

func (t *translator) headerOf(p *plan, o operand) (header uint32, known bool) {
	if o.source == file && o.n >= 0 {
		return t.Known(uint32(o.n))
	}
	for _, s := range p.steps {
		if s.target == o {
			return s.header, s.header != 0
		}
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
	shared := t.skip(always)
	t.land(apart, outermost)
	t.add(top, -frameBytes)
	t.storeNumber(word(self, 0), code.Hole)
	t.op(store, self, top.plus(0))
	t.op(minus|wide, frame, top.place())
	t.shiftRight(frame, 2)
	t.op(store, frame, top.plus(wordBytes))
	t.op(load|wide, frame, top.place())
	t.land(shared)
}

func (t *translator) step(s step) {
	if s.header == 0 {
		t.fetch(temporary, s.operands[0])
		t.op(load, temporary, word(temporary, s.position))
		t.op(store, temporary, t.find(s.target))
		return
	}
	t.storeNumber(word(next, s.target.n), s.header)
	for i, o := range s.operands {
		t.put(word(next, s.target.n+1+i), o)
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
		t.op(address, r, next.plus(o.n))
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
