package tamago

import (
	"slices"

	syntax "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/runtime/internal/direct"
)

// A routine is the code of a function or a thunk. Its frame starts with its captures,
// and then its parameters. Every jump goes forward.
type routine struct {
	instructions           []instruction
	captures, arity, slots int
}

type opcode uint8

// In these comments a and b are the first slots that an instruction reads. Only those
// that say so evaluate anything; the others take their operands as they are.
const (
	load     opcode = iota // target = constant
	mention                // target = definition's thunk
	move                   // target = a
	evaluate               // a = the value of a
	delay                  // target = a thunk of routine, which captures what is read
	enclose                // target = a closure, likewise
	makeCell               // target = [a, ...b]
	gather                 // target = a record of what is read, under labels
	amend                  // target = the record a, with the fields of b
	pick                   // target = the field of a that labels names
	join                   // target = a ++ b, for an a that is not empty; routine gives its tail
	unary                  // target = builtin(a)
	binary                 // target = builtin(a, b)
	reckon                 // target = a operation b

	// These go on, or else jump.

	always      // jumps
	ifTrue      // a is true; it must be a boolean
	ifEmpty     // a is an empty text or list
	ifList      // a is a list
	ifNoItems   // a is the empty list
	ifCell      // a is a list with items; target and the next slot are its head and tail
	ifRecord    // a is a record
	ifField     // the record a has the field that labels names; target is that
	ifCheap     // a and b are numbers already, and target = a operation b is quick and cannot fail
	ifListKnown // a is a list already; target = a

	// These fail, or do nothing.

	needBoolean // a is a boolean
	needList    // a is a list
	needRecord  // a is a record
	needAlike   // a and b are two texts or two lists
	promise     // the result of the frame will be a boolean
	noCase      // fails, since no case matches a

	invoke     // target = routine(what is read)
	apply      // target = a(the rest of what is read)
	tailInvoke // the same, for the frame's own result
	tailApply
	finish // the frame's result is the value of a
)

type instruction struct {
	opcode    opcode
	operation direct.Operation
	// target is noSlot if nothing is written, and jump 0 if there is none.
	target, a, b, jump int
	reads              []int
	// live has a bit for each of the first slots that is read after this instruction.
	live uint64

	constant   value
	routine    *routine
	definition *definition
	labels     []string
	builtin    builtin
	*site
}

// A definition is the value of one without parameters.
type definition struct {
	thunk     thunk
	mentioned bool
}

// A site is a place at which a call is made, or an error may happen.
type site struct {
	node *syntax.Node
	// within is the definition that it is part of.
	within *syntax.Node
	// latest is the call that was last made here, which a loop will make again.
	latest *call
}

const (
	noSlot = 1 << 30
	// trackedSlots is how many of a frame's slots are forgotten once they are dead.
	trackedSlots = 64
)

// seal gives the captures, which were numbered down from -1, their slots, and works out
// which slots are live where.
func (r *routine) seal() {
	renumber := func(slot int) int {
		if slot < 0 {
			return -1 - slot
		}
		return slot + r.captures
	}
	r.slots += r.captures
	liveBefore := make([]uint64, len(r.instructions)+1)
	for i := range slices.Backward(r.instructions) {
		in := &r.instructions[i]
		var read, written uint64
		for k, slot := range in.reads {
			in.reads[k] = renumber(slot)
			read |= 1 << in.reads[k]
		}
		if len(in.reads) > 0 {
			in.a, in.b = in.reads[0], in.reads[min(1, len(in.reads)-1)]
		}
		if in.target != noSlot {
			in.target = renumber(in.target)
			written = 1 << in.target
		}
		switch in.opcode {
		case ifCell:
			written |= written << 1
		case delay, enclose: // They may capture themselves.
			read &^= written
		}
		if !slices.Contains([]opcode{always, noCase, tailInvoke, tailApply, finish}, in.opcode) {
			in.live = liveBefore[i+1] &^ written
		}
		if in.jump > 0 {
			in.live |= liveBefore[in.jump]
		}
		liveBefore[i] = in.live | read
	}
}

// forgetDead empties the slots that are not read after in, and returns how many at the
// start of the frame must be kept.
func (in *instruction) forgetDead(frame []value) (kept int) {
	for i := range frame[:min(len(frame), trackedSlots)] {
		if in.live>>i&1 != 0 {
			kept = i + 1
		} else if frame[i].content != nil {
			frame[i].content = nil
		}
	}
	if len(frame) > trackedSlots {
		return len(frame)
	}
	return kept
}
