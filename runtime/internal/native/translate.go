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
	leave, done, partial, updateOld int
	landings                        map[uint32]landing // by header
	common                          map[kind]landing
	calls                           []directCall

	// These belong to the plan being written; offsets has the place of each step's object.
	held    []held
	offsets []int
}

// A landing says where a block starts, and where a caller that brings at least
// arity arguments may join it.
type landing struct{ start, saturated, arity int }

// A directCall is a jump that is aimed when all blocks are written.
type directCall struct {
	jump   int
	header uint32
	args   int
}

func newTranslator(p Program) *translator {
	t := &translator{Program: p, landings: make(map[uint32]landing, len(p.Headers)), common: map[kind]landing{}}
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
	t.updateOld = len(t.text)
	t.updateWithBarrier()

	t.align()
	t.partial = len(t.text)
	t.applyPartially()
	return t
}

func (t *translator) link() {
	for _, c := range t.calls {
		if l := t.landings[c.header]; c.args >= l.arity {
			t.aim(c.jump, l.saturated)
		} else {
			t.aim(c.jump, l.start)
		}
	}
}

// enter jumps to the block of self.
func (t *translator) enter() {
	t.headerAfterIndirection(self)
	t.jumpThrough(entries.plus(0).indexed(temporary, 3))
}

// headerAfterIndirection moves r past one indirection, if it is one, and loads its header
// into temporary.
func (t *translator) headerAfterIndirection(r register) {
	t.op(load, temporary, word(r, 0))
	t.compareNumber(temporary, code.Indirection)
	direct := t.skip(unequal)
	t.op(load, r, word(r, 1))
	t.op(load, temporary, word(r, 0))
	t.land(direct)
}

// update gives the value self to the thunk of the frame, and pops that.
func (t *translator) update() {
	t.op(load, temporary, frame.plus(0))
	t.op(compare, temporary, stateAt(unsafe.Offsetof(State{}.Young)))
	t.jump(below, t.updateOld)
	t.overwriteAndPop()
}

// updateWithBarrier is the rest of update for an old thunk, or for the outermost frame.
func (t *translator) updateWithBarrier() {
	t.op(test, temporary, temporary.place())
	t.jump(equal, t.done)
	t.spend(1)
	t.log(temporary, spares[0])
	t.overwriteAndPop()
	t.enter()
}

// log notes an old thunk, and spoils scratch.
func (t *translator) log(thunk, scratch register) {
	end := stateAt(unsafe.Offsetof(State{}.Log))
	t.op(load|wide, scratch, end)
	t.op(store, thunk, scratch.plus(0))
	t.add(scratch, wordBytes)
	t.op(store|wide, scratch, end)
}

func (t *translator) overwriteAndPop() {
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
	block := t.Words[header:]
	kind, isCommon := kindOf(block)
	l, seen := t.common[kind]
	switch {
	case seen:
	case header == code.Indirection:
		l = t.begin(0, 0)
		t.op(load, self, word(self, 1))
		t.enter()
	case block[code.AtOp] == code.Stop:
		l = landing{start: t.leave, saturated: t.leave}
	case block[code.AtOp] == code.Numeral:
		l = t.begin(2, t.tooFew(2))
		t.numeral()
	case isDelay(block) && block[code.AtFields] > 1:
		l = t.delay(block)
	case block[code.AtOp] == code.Tuple && block[code.AtFields] >= leastTable:
		l = t.table(block)
	default:
		l = t.plan(planOf(block))
	}
	if t.landings[header] = l; isCommon {
		t.common[kind] = l
	}
}

func isDelay(block []uint32) bool {
	return block[code.AtOp] >= code.Delay1 && block[code.AtOp] <= code.Delay
}

// delay writes the thunk f a…. If f needs more arguments than those, the object is its own
// value, and only its header has to say so.
func (t *translator) delay(block []uint32) landing {
	args := block[code.AtFields] - 1
	t.align()
	l := t.begin(0, 0)
	t.op(load, temporary, word(self, 1))
	t.op(load, temporary, word(temporary, 0))
	t.op(load, temporary, image.plus(code.AtArity*wordBytes).indexed(temporary, 2))
	t.compareNumber(temporary, args)
	partial := t.jump(above, 0)
	t.body(new(t.fuse(planOf(block))))
	t.aim(partial, len(t.text))
	t.storeNumber(word(self, 0), code.Applied(int(args)))
	t.calls = append(t.calls, directCall{t.jump(always, 0), code.Applied(int(args)), 0})
	return l
}

// leastTable is the size of tuple from which a look at its argument costs less than pushing
// all its fields.
const leastTable = 8

// table writes the tuple λs.s a…. If s is a selector of as many, it goes straight to that field.
func (t *translator) table(block []uint32) landing {
	l := t.begin(1, t.tooFew(1))
	inBlock := func(at int) place { return image.plus(at*wordBytes).indexed(temporary, 2) }
	t.op(load, spares[0], top.plus(0))
	t.headerAfterIndirection(spares[0])
	t.op(load, spares[0], inBlock(code.AtOp))
	t.compareNumber(spares[0], code.Select)
	other := t.jump(unequal, 0)
	t.op(load, spares[0], inBlock(code.AtArity))
	t.compareNumber(spares[0], block[code.AtFields])
	otherArity := t.jump(unequal, 0)
	t.spend(2)
	t.op(load, temporary, inBlock(code.AtBody))
	t.op(address, temporary, self.plus(0).indexed(temporary, 0))
	t.op(load, self, word(temporary, 1))
	t.add(top, wordBytes)
	t.enter()
	t.aim(other, len(t.text))
	t.aim(otherArity, len(t.text))
	t.body(new(planOf(block)))
	return l
}

// A kind stands for all the selectors, or all the tuples, that do the same. They
// share their code, so that a jump has few targets however often the program
// spells true, false and pair.
type kind struct{ op, arity, detail uint32 }

func kindOf(block []uint32) (_ kind, isCommon bool) {
	switch op := block[code.AtOp]; op {
	case code.Select:
		return kind{op, block[code.AtArity], block[code.AtBody]}, true
	case code.Pair, code.Tuple:
		return kind{op, 1, block[code.AtFields]}, true
	}
	return kind{}, false
}

func (t *translator) plan(p plan) landing {
	fused, short := t.fuse(p), t.tooFew(p.arity)
	if fused.arity > p.arity {
		short = t.begin(p.arity, short).start
		t.body(&p)
		t.align()
	}
	l := t.begin(fused.arity, short)
	t.body(&fused)
	return l
}

// tooFew writes what a function does without its arguments. It must be followed
// by the function's start.
func (t *translator) tooFew(arity int) (start int) {
	start = len(t.text)
	if arity > 1 {
		t.op(compare|wide, top, frame.place())
		t.jump(unequal, t.partial)
	}
	if arity > 0 {
		t.update()
	} else {
		t.align()
	}
	return start
}

// begin opens a block, which goes to short unless its arguments lie above the frame.
func (t *translator) begin(arity, short int) landing {
	start := len(t.text)
	if arity == 1 {
		t.op(compare|wide, top, frame.place())
		t.jump(equal, short)
	} else if arity > 1 {
		t.op(address|wide, temporary, top.plus(arity*wordBytes))
		t.op(compare|wide, temporary, frame.place())
		t.jump(above, short)
	}
	return landing{start, len(t.text), arity}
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
	t.op(address, temporary, next.plus(2))
	t.op(store, temporary, top.plus(0))
	t.add(next, 6)
	t.enter()
}
