package machine

import (
	"unsafe"

	"github.com/panlam/panlam/runtime/internal/code"
)

// The loop reads and writes without bounds checks. That is safe because every
// address comes from the compiler or from the heap, and because a step starts
// only with room for the most that any step allocates and pushes.

const wordBytes = 4

func at(base unsafe.Pointer, index uint32) *uint32 {
	return (*uint32)(unsafe.Add(base, uintptr(index)*wordBytes))
}

// field returns the nth word of an object.
func field(heap unsafe.Pointer, object uint32, n uintptr) *uint32 {
	return (*uint32)(unsafe.Add(heap, uintptr(object)*wordBytes+n*wordBytes))
}

// register returns the register that the nth word at pc names.
func register(file, pc unsafe.Pointer, n uint32) *uint32 {
	return (*uint32)(unsafe.Add(file, int(int32(*at(pc, n)))*wordBytes))
}

func local(file unsafe.Pointer, n int) *uint32 { return (*uint32)(unsafe.Add(file, -n*wordBytes)) }

func advance(p unsafe.Pointer, words int) unsafe.Pointer { return unsafe.Add(p, words*wordBytes) }

// distance returns how many words high lies above low.
func distance(low, high unsafe.Pointer) uint32 {
	return uint32((uintptr(high) - uintptr(low)) / wordBytes)
}

// fewer reports whether there are fewer than n words from low to high.
func fewer(low, high unsafe.Pointer, n uint32) bool {
	return uintptr(low)+uintptr(n)*wordBytes > uintptr(high)
}

// takeFields copies the fields of an object to the registers from 0 up.
func takeFields(file, heap unsafe.Pointer, object, count uint32) {
	type half = [code.Stride / 2]uint32
	for i := uint32(0); ; {
		to, from := unsafe.Pointer(at(file, i)), unsafe.Pointer(field(heap, object+i, 1))
		low, high := *(*half)(from), *(*half)(advance(from, code.Stride/2))
		*(*half)(to), *(*half)(advance(to, code.Stride/2)) = low, high
		if i += code.Stride; i >= count {
			return
		}
	}
}

// beginUpdate turns a thunk into a hole with an update frame. If a frame is on
// top already, the two thunks will have the same value, so this one just points
// to the other: that keeps the stack of a loop constant.
func beginUpdate(heap, top, frame unsafe.Pointer, thunk uint32) (newTop unsafe.Pointer) {
	if top == frame && *at(frame, 0) != 0 {
		*field(heap, thunk, 0), *field(heap, thunk, 1) = code.Indirection, *at(frame, 0)
		return top
	}
	*field(heap, thunk, 0) = code.Hole
	top = advance(top, -frameSize)
	*at(top, 0), *at(top, 1) = thunk, distance(top, frame)
	return top
}

// run enters m.current and goes on until it has a value and an empty stack,
// which it reports, or needs something of its caller. A step is one operation.
//
// It is one function, with no calls that are not inlined, so that the state of
// the machine stays in the processor's registers.
//
//go:nocheckptr
func (m *Machine) run(deadline int64) (done bool) {
	var (
		file  = unsafe.Pointer(unsafe.SliceData(m.words))
		heap  = unsafe.Pointer(unsafe.SliceData(m.heap.words))
		stack = unsafe.Pointer(unsafe.SliceData(m.stack.words))
		top   = advance(stack, m.top)
		frame = advance(stack, m.frame)
		floor = uintptr(advance(stack, m.stackLimit))
		self  = uint32(m.current)
		next  = m.next
		fuel  = deadline - m.steps
		pc    unsafe.Pointer
	)

enter:
	for *field(heap, self, 0) == code.Indirection {
		self = *field(heap, self, 1)
	}
	if fuel <= 0 || next > m.heapLimit || uintptr(top) < floor {
		goto leave
	}
	pc = unsafe.Pointer(at(file, *field(heap, self, 0)))

	for {
		fuel--
		switch *at(pc, code.AtOp) {
		case code.Function1:
			if top == frame {
				goto update
			}
			*local(file, 1) = *at(top, 0)
			takeFields(file, heap, self, *at(pc, code.AtFields))
			top, pc = advance(top, 1), advance(pc, code.AtBody)
		case code.Function2:
			if fewer(top, frame, 2) {
				goto partial
			}
			*local(file, 1) = *at(top, 0)
			*local(file, 2) = *at(top, 1)
			takeFields(file, heap, self, *at(pc, code.AtFields))
			top, pc = advance(top, 2), advance(pc, code.AtBody)
		case code.Function3:
			if fewer(top, frame, 3) {
				goto partial
			}
			*local(file, 1) = *at(top, 0)
			*local(file, 2) = *at(top, 1)
			*local(file, 3) = *at(top, 2)
			takeFields(file, heap, self, *at(pc, code.AtFields))
			top, pc = advance(top, 3), advance(pc, code.AtBody)
		case code.Function4:
			if fewer(top, frame, 4) {
				goto partial
			}
			*local(file, 1) = *at(top, 0)
			*local(file, 2) = *at(top, 1)
			*local(file, 3) = *at(top, 2)
			*local(file, 4) = *at(top, 3)
			takeFields(file, heap, self, *at(pc, code.AtFields))
			top, pc = advance(top, 4), advance(pc, code.AtBody)
		case code.Function:
			if fewer(top, frame, *at(pc, code.AtArity)) {
				goto partial
			}
			for i := *at(pc, code.AtArity); i > 0; i-- {
				*local(file, int(i)) = *at(top, i-1)
			}
			takeFields(file, heap, self, *at(pc, code.AtFields))
			top, pc = advance(top, int(*at(pc, code.AtArity))), advance(pc, code.AtBody)
		case code.Thunk:
			takeFields(file, heap, self, *at(pc, code.AtFields))
			top = beginUpdate(heap, top, frame, self)
			frame, pc = top, advance(pc, code.AtBody)
		case code.Select:
			if fewer(top, frame, *at(pc, code.AtArity)) {
				goto partial
			}
			self = *at(top, *at(pc, code.AtBody))
			top = advance(top, int(*at(pc, code.AtArity)))
			goto enter
		case code.Pair:
			if top == frame {
				goto update
			}
			selector := *at(top, 0)
			top = advance(top, -1)
			*at(top, 0), *at(top, 1) = *field(heap, self, 1), *field(heap, self, 2)
			self = selector
			goto enter
		case code.Tuple:
			if top == frame {
				goto update
			}
			selector := *at(top, 0)
			top = advance(top, 1)
			for i := *at(pc, code.AtFields); i > 0; i-- {
				top = advance(top, -1)
				*at(top, 0) = *at(heap, self+i)
			}
			self = selector
			goto enter
		case code.Delay1:
			fun := *field(heap, self, 1)
			frame = beginUpdate(heap, top, frame, self)
			top = advance(frame, -1)
			*at(top, 0) = *field(heap, self, 2)
			self = fun
			goto enter
		case code.Delay2:
			fun := *field(heap, self, 1)
			frame = beginUpdate(heap, top, frame, self)
			top = advance(frame, -2)
			*at(top, 0), *at(top, 1) = *field(heap, self, 2), *field(heap, self, 3)
			self = fun
			goto enter
		case code.Delay:
			fun := *field(heap, self, 1)
			frame = beginUpdate(heap, top, frame, self)
			top = frame
			for i := *at(pc, code.AtFields); i > 1; i-- {
				top = advance(top, -1)
				*at(top, 0) = *at(heap, self+i)
			}
			self = fun
			goto enter
		case code.Partial:
			if top == frame {
				goto update
			}
			for i := *at(pc, code.AtFields); i > 1; i-- {
				top = advance(top, -1)
				*at(top, 0) = *at(heap, self+i)
			}
			self = *field(heap, self, 1)
			goto enter
		case code.Neutral:
			if top == frame {
				goto update
			}
			*field(heap, next, 0), *field(heap, next, 1), *field(heap, next, 2) = code.Stuck, self, *at(top, 0)
			self, next, top = next, next+3, advance(top, 1)
			if top == frame {
				goto update
			}
			goto enter
		case code.Numeral:
			if fewer(top, frame, 2) {
				goto partial
			}
			n := *field(heap, self, 1)
			if n == 0 { // 0 f x = x
				self, top = *at(top, 1), advance(top, 2)
				goto enter
			}
			// n f x = f ((n-1) f x)
			self, top = *at(top, 0), advance(top, 1)
			*field(heap, next, 0), *field(heap, next, 1) = code.Number, n-1
			*field(heap, next, 2), *field(heap, next, 3) = code.Delayed(2), next
			*field(heap, next, 4), *field(heap, next, 5) = self, *at(top, 0)
			*at(top, 0) = next + 2
			next += 6
			goto enter
		case code.Stop:
			goto leave

		case code.New1:
			*field(heap, next, 0) = *at(pc, 2)
			*field(heap, next, 1) = *register(file, pc, 3)
			*register(file, pc, 1) = next
			next, pc = next+2, advance(pc, 4)
		case code.New2:
			*field(heap, next, 0) = *at(pc, 2)
			*field(heap, next, 1) = *register(file, pc, 3)
			*field(heap, next, 2) = *register(file, pc, 4)
			*register(file, pc, 1) = next
			next, pc = next+3, advance(pc, 5)
		case code.New3:
			*field(heap, next, 0) = *at(pc, 2)
			*field(heap, next, 1) = *register(file, pc, 3)
			*field(heap, next, 2) = *register(file, pc, 4)
			*field(heap, next, 3) = *register(file, pc, 5)
			*register(file, pc, 1) = next
			next, pc = next+4, advance(pc, 6)
		case code.New4:
			*field(heap, next, 0) = *at(pc, 2)
			*field(heap, next, 1) = *register(file, pc, 3)
			*field(heap, next, 2) = *register(file, pc, 4)
			*field(heap, next, 3) = *register(file, pc, 5)
			*field(heap, next, 4) = *register(file, pc, 6)
			*register(file, pc, 1) = next
			next, pc = next+5, advance(pc, 7)
		case code.New5:
			*field(heap, next, 0) = *at(pc, 2)
			*field(heap, next, 1) = *register(file, pc, 3)
			*field(heap, next, 2) = *register(file, pc, 4)
			*field(heap, next, 3) = *register(file, pc, 5)
			*field(heap, next, 4) = *register(file, pc, 6)
			*field(heap, next, 5) = *register(file, pc, 7)
			*register(file, pc, 1) = next
			next, pc = next+6, advance(pc, 8)
		case code.New6:
			*field(heap, next, 0) = *at(pc, 2)
			*field(heap, next, 1) = *register(file, pc, 3)
			*field(heap, next, 2) = *register(file, pc, 4)
			*field(heap, next, 3) = *register(file, pc, 5)
			*field(heap, next, 4) = *register(file, pc, 6)
			*field(heap, next, 5) = *register(file, pc, 7)
			*field(heap, next, 6) = *register(file, pc, 8)
			*register(file, pc, 1) = next
			next, pc = next+7, advance(pc, 9)
		case code.New:
			*field(heap, next, 0) = *at(pc, 2)
			*register(file, pc, 1) = next
			end := next + *at(pc, 3)
			for pc = advance(pc, 4); next < end; next, pc = next+1, advance(pc, 1) {
				*field(heap, next, 1) = *register(file, pc, 0)
			}
			next++
		case code.Field:
			*register(file, pc, 1) = *at(heap, *register(file, pc, 2)+*at(pc, 3))
			pc = advance(pc, 4)
		case code.Call0:
			self = *register(file, pc, 1)
			goto enter
		case code.Call1:
			top = advance(top, -1)
			*at(top, 0) = *register(file, pc, 2)
			self = *register(file, pc, 1)
			goto enter
		case code.Call2:
			top = advance(top, -2)
			*at(top, 0) = *register(file, pc, 2)
			*at(top, 1) = *register(file, pc, 3)
			self = *register(file, pc, 1)
			goto enter
		case code.Call3:
			top = advance(top, -3)
			*at(top, 0) = *register(file, pc, 2)
			*at(top, 1) = *register(file, pc, 3)
			*at(top, 2) = *register(file, pc, 4)
			self = *register(file, pc, 1)
			goto enter
		case code.Call4:
			top = advance(top, -4)
			*at(top, 0) = *register(file, pc, 2)
			*at(top, 1) = *register(file, pc, 3)
			*at(top, 2) = *register(file, pc, 4)
			*at(top, 3) = *register(file, pc, 5)
			self = *register(file, pc, 1)
			goto enter
		case code.Call:
			for i := *at(pc, 2); i > 0; i-- {
				top = advance(top, -1)
				*at(top, 0) = *register(file, pc, 2+i)
			}
			self = *register(file, pc, 1)
			goto enter
		}
	}

partial: // self is a function with too few arguments
	if top != frame {
		*field(heap, next, 0), *field(heap, next, 1) = code.Applied(int(distance(top, frame))), self
		self, next = next, next+2
		for ; top != frame; top, next = advance(top, 1), next+1 {
			*field(heap, next, 0) = *at(top, 0)
		}
	}

update: // self is a value, and a frame is on top
	if thunk := *at(frame, 0); thunk != 0 {
		*field(heap, thunk, 0), *field(heap, thunk, 1) = code.Indirection, self
		top, frame = advance(frame, frameSize), advance(frame, int(*at(frame, 1)))
		goto enter
	}
	done = true

leave:
	m.current, m.next, m.steps = Ref(self), next, deadline-fuel
	m.top, m.frame = int((uintptr(top)-uintptr(stack))/wordBytes), int((uintptr(frame)-uintptr(stack))/wordBytes)
	return done
}
