package machine

import (
	"unsafe"

	"github.com/panlam/panlam/runtime/internal/code"
)

// The loop reads and writes without bounds checks. That is safe because every
// address comes from the compiler or from the heap, and because a step starts
// only with room for the most that any step allocates and pushes.
//
// These helpers must stay tiny, or Go does not inline them into so large a function.

const wordBytes = 4

func at(base unsafe.Pointer, index uintptr) *uint32 {
	return (*uint32)(unsafe.Add(base, index*wordBytes))
}

// field returns the nth word of an object.
func field(heap unsafe.Pointer, object, n uintptr) *uint32 {
	return (*uint32)(unsafe.Add(heap, object*wordBytes+n*wordBytes))
}

func load(base unsafe.Pointer, index uintptr) uintptr {
	return uintptr(*(*uint32)(unsafe.Add(base, index*wordBytes)))
}

// register returns the register that the nth word at pc names.
func register(file, pc unsafe.Pointer, n uintptr) *uint32 {
	return (*uint32)(unsafe.Add(file, int(*(*int32)(unsafe.Add(pc, n*wordBytes)))*wordBytes))
}

func local(file unsafe.Pointer, n int) *uint32 { return (*uint32)(unsafe.Add(file, -n*wordBytes)) }

func advance(p unsafe.Pointer, words int) unsafe.Pointer { return unsafe.Add(p, words*wordBytes) }

// distance returns how many words high lies above low.
func distance(low, high unsafe.Pointer) uintptr { return (uintptr(high) - uintptr(low)) / wordBytes }

// fewer reports whether there are fewer than n words from low to high.
func fewer(low, high unsafe.Pointer, n uintptr) bool { return uintptr(low)+n*wordBytes > uintptr(high) }

// quad is four words that move as one.
func quad(base unsafe.Pointer, index, n uintptr) *[4]uint32 {
	return (*[4]uint32)(unsafe.Add(base, index*wordBytes+n*wordBytes))
}

// barrier logs a thunk that has been overwritten, if it is old.
func barrier(m *Machine, thunk uintptr) {
	if thunk < m.young {
		*(*uint32)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(m.log)), m.logged*wordBytes)) = uint32(thunk)
		m.logged++
	}
}

// run enters m.current and goes on until it has a value and an empty stack,
// which it reports, or needs something of its caller. Each operation uses up
// one unit of m.fuel.
//
// It is one function, with no real calls, so that the state of the machine
// stays in the processor's registers.
//
//go:nocheckptr
func (m *Machine) run() (done bool) {
	var (
		file  = unsafe.Pointer(unsafe.SliceData(m.words))
		heap  = m.heap.base()
		top   = advance(m.stack.base(), m.top)
		frame = advance(m.stack.base(), m.frame)
		self  = uintptr(m.current)
		next  = m.next
		fuel  = m.fuel
		pc    unsafe.Pointer
	)
	m.floor = uintptr(advance(m.stack.base(), m.stackLimit))

enter:
	for load(heap, self) == code.Indirection {
		self = uintptr(*field(heap, self, 1))
	}
	pc = unsafe.Pointer(at(file, load(heap, self)))
	if fuel <= 0 || next > m.heapLimit || uintptr(top) < m.floor {
		goto leave
	}

dispatch:
	fuel--
	switch *at(pc, code.AtOp) {
	case code.Function1:
		if top == frame {
			goto update
		}
		*local(file, 1) = *at(top, 0)
		top = advance(top, 1)
	case code.Function2:
		if fewer(top, frame, 2) {
			goto partial
		}
		*local(file, 1) = *at(top, 0)
		*local(file, 2) = *at(top, 1)
		top = advance(top, 2)
	case code.Function3:
		if fewer(top, frame, 3) {
			goto partial
		}
		*local(file, 1) = *at(top, 0)
		*local(file, 2) = *at(top, 1)
		*local(file, 3) = *at(top, 2)
		top = advance(top, 3)
	case code.Function4:
		if fewer(top, frame, 4) {
			goto partial
		}
		*local(file, 1) = *at(top, 0)
		*local(file, 2) = *at(top, 1)
		*local(file, 3) = *at(top, 2)
		*local(file, 4) = *at(top, 3)
		top = advance(top, 4)
	case code.Function:
		if fewer(top, frame, load(pc, code.AtArity)) {
			goto partial
		}
		for i := load(pc, code.AtArity); i > 0; i-- {
			*local(file, int(i)) = *at(top, i-1)
		}
		top = advance(top, int(load(pc, code.AtArity)))
	case code.Thunk:
		for i := uintptr(0); ; {
			*quad(file, i, 0) = *quad(heap, self+i, 1)
			if i += 4; i >= load(pc, code.AtFields) {
				break
			}
		}
		pc = advance(pc, code.AtBody)
		if top == frame && *at(frame, 0) != 0 {
			*field(heap, self, 0), *field(heap, self, 1) = code.Indirection, *at(frame, 0)
			barrier(m, self)
		} else {
			top = advance(top, -frameSize)
			*field(heap, self, 0), *at(top, 0), *at(top, 1) = code.Hole, uint32(self), uint32(distance(top, frame))
		}
		frame = top
		goto dispatch
	case code.Select:
		if fewer(top, frame, load(pc, code.AtArity)) {
			goto partial
		}
		self = load(top, load(pc, code.AtBody))
		top = advance(top, int(load(pc, code.AtArity)))
		goto enter
	case code.Pair:
		if top == frame {
			goto update
		}
		selector := load(top, 0)
		top = advance(top, -1)
		*at(top, 0), *at(top, 1) = *field(heap, self, 1), *field(heap, self, 2)
		self = selector
		goto enter
	case code.Tuple:
		if top == frame {
			goto update
		}
		selector := load(top, 0)
		top = advance(top, 1)
		for i := load(pc, code.AtFields); i > 0; i-- {
			top = advance(top, -1)
			*at(top, 0) = *at(heap, self+i)
		}
		self = selector
		goto enter
	case code.Delay1:
		fun := uintptr(*field(heap, self, 1))
		if top == frame && *at(frame, 0) != 0 {
			*field(heap, self, 0), *field(heap, self, 1) = code.Indirection, *at(frame, 0)
			barrier(m, self)
		} else {
			top = advance(top, -frameSize)
			*field(heap, self, 0), *at(top, 0), *at(top, 1) = code.Hole, uint32(self), uint32(distance(top, frame))
		}
		frame = top
		top = advance(top, -1)
		*at(top, 0) = *field(heap, self, 2)
		self = fun
		goto enter
	case code.Delay2:
		fun := uintptr(*field(heap, self, 1))
		if top == frame && *at(frame, 0) != 0 {
			*field(heap, self, 0), *field(heap, self, 1) = code.Indirection, *at(frame, 0)
			barrier(m, self)
		} else {
			top = advance(top, -frameSize)
			*field(heap, self, 0), *at(top, 0), *at(top, 1) = code.Hole, uint32(self), uint32(distance(top, frame))
		}
		frame = top
		top = advance(top, -2)
		*at(top, 0), *at(top, 1) = *field(heap, self, 2), *field(heap, self, 3)
		self = fun
		goto enter
	case code.Delay:
		fun := uintptr(*field(heap, self, 1))
		if top == frame && *at(frame, 0) != 0 {
			*field(heap, self, 0), *field(heap, self, 1) = code.Indirection, *at(frame, 0)
			barrier(m, self)
		} else {
			top = advance(top, -frameSize)
			*field(heap, self, 0), *at(top, 0), *at(top, 1) = code.Hole, uint32(self), uint32(distance(top, frame))
		}
		frame = top
		for i := load(pc, code.AtFields); i > 1; i-- {
			top = advance(top, -1)
			*at(top, 0) = *at(heap, self+i)
		}
		self = fun
		goto enter
	case code.Partial:
		if top == frame {
			goto update
		}
		for i := load(pc, code.AtFields); i > 1; i-- {
			top = advance(top, -1)
			*at(top, 0) = *at(heap, self+i)
		}
		self = uintptr(*field(heap, self, 1))
		goto enter
	case code.Neutral:
		if top == frame {
			goto update
		}
		*field(heap, next, 0), *field(heap, next, 1), *field(heap, next, 2) = code.Stuck, uint32(self), *at(top, 0)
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
			self, top = load(top, 1), advance(top, 2)
			goto enter
		}
		// n f x = f ((n-1) f x)
		self, top = load(top, 0), advance(top, 1)
		*field(heap, next, 0), *field(heap, next, 1) = code.Number, n-1
		*field(heap, next, 2), *field(heap, next, 3) = code.Delayed(2), uint32(next)
		*field(heap, next, 4), *field(heap, next, 5) = uint32(self), *at(top, 0)
		*at(top, 0) = uint32(next + 2)
		next += 6
		goto enter
	case code.Stop:
		goto leave

	case code.New1:
		*field(heap, next, 0) = *at(pc, 2)
		*field(heap, next, 1) = *register(file, pc, 3)
		*register(file, pc, 1) = uint32(next)
		next, pc = next+2, advance(pc, 4)
		goto dispatch
	case code.New2:
		*register(file, pc, 1) = uint32(next) // first, since a knot is its own field
		*field(heap, next, 0) = *at(pc, 2)
		*field(heap, next, 1) = *register(file, pc, 3)
		*field(heap, next, 2) = *register(file, pc, 4)
		next, pc = next+3, advance(pc, 5)
		goto dispatch
	case code.New3:
		*field(heap, next, 0) = *at(pc, 2)
		*field(heap, next, 1) = *register(file, pc, 3)
		*field(heap, next, 2) = *register(file, pc, 4)
		*field(heap, next, 3) = *register(file, pc, 5)
		*register(file, pc, 1) = uint32(next)
		next, pc = next+4, advance(pc, 6)
		goto dispatch
	case code.New4:
		*field(heap, next, 0) = *at(pc, 2)
		*field(heap, next, 1) = *register(file, pc, 3)
		*field(heap, next, 2) = *register(file, pc, 4)
		*field(heap, next, 3) = *register(file, pc, 5)
		*field(heap, next, 4) = *register(file, pc, 6)
		*register(file, pc, 1) = uint32(next)
		next, pc = next+5, advance(pc, 7)
		goto dispatch
	case code.New5:
		*field(heap, next, 0) = *at(pc, 2)
		*field(heap, next, 1) = *register(file, pc, 3)
		*field(heap, next, 2) = *register(file, pc, 4)
		*field(heap, next, 3) = *register(file, pc, 5)
		*field(heap, next, 4) = *register(file, pc, 6)
		*field(heap, next, 5) = *register(file, pc, 7)
		*register(file, pc, 1) = uint32(next)
		next, pc = next+6, advance(pc, 8)
		goto dispatch
	case code.New6:
		*field(heap, next, 0) = *at(pc, 2)
		*field(heap, next, 1) = *register(file, pc, 3)
		*field(heap, next, 2) = *register(file, pc, 4)
		*field(heap, next, 3) = *register(file, pc, 5)
		*field(heap, next, 4) = *register(file, pc, 6)
		*field(heap, next, 5) = *register(file, pc, 7)
		*field(heap, next, 6) = *register(file, pc, 8)
		*register(file, pc, 1) = uint32(next)
		next, pc = next+7, advance(pc, 9)
		goto dispatch
	case code.New:
		*field(heap, next, 0) = *at(pc, 2)
		*register(file, pc, 1) = uint32(next)
		end := next + load(pc, 3)
		for pc = advance(pc, 4); next < end; next, pc = next+1, advance(pc, 1) {
			*field(heap, next, 1) = *register(file, pc, 0)
		}
		next++
		goto dispatch
	case code.Field:
		*register(file, pc, 1) = *at(heap, uintptr(*register(file, pc, 2)+*at(pc, 3)))
		pc = advance(pc, 4)
		goto dispatch
	case code.Call0:
		self = uintptr(*register(file, pc, 1))
		goto enter
	case code.Call1:
		top = advance(top, -1)
		*at(top, 0) = *register(file, pc, 2)
		self = uintptr(*register(file, pc, 1))
		goto enter
	case code.Call2:
		top = advance(top, -2)
		*at(top, 0) = *register(file, pc, 2)
		*at(top, 1) = *register(file, pc, 3)
		self = uintptr(*register(file, pc, 1))
		goto enter
	case code.Call3:
		top = advance(top, -3)
		*at(top, 0) = *register(file, pc, 2)
		*at(top, 1) = *register(file, pc, 3)
		*at(top, 2) = *register(file, pc, 4)
		self = uintptr(*register(file, pc, 1))
		goto enter
	case code.Call4:
		top = advance(top, -4)
		*at(top, 0) = *register(file, pc, 2)
		*at(top, 1) = *register(file, pc, 3)
		*at(top, 2) = *register(file, pc, 4)
		*at(top, 3) = *register(file, pc, 5)
		self = uintptr(*register(file, pc, 1))
		goto enter
	case code.Call:
		for i := load(pc, 2); i > 0; i-- {
			top = advance(top, -1)
			*at(top, 0) = *register(file, pc, 2+i)
		}
		self = uintptr(*register(file, pc, 1))
		goto enter
	}

	// A function has taken its arguments; its fields go to the registers from 0 up.
	for i := uintptr(0); i < load(pc, code.AtFields); i += 4 {
		*quad(file, i, 0) = *quad(heap, self+i, 1)
	}
	pc = advance(pc, code.AtBody)
	goto dispatch

partial: // self is a function with too few arguments
	if top != frame {
		*field(heap, next, 0), *field(heap, next, 1) = code.Applied(int(distance(top, frame))), uint32(self)
		self, next = next, next+2
		for ; top != frame; top, next = advance(top, 1), next+1 {
			*field(heap, next, 0) = *at(top, 0)
		}
	}

update: // self is a value, and a frame is on top
	if thunk := load(frame, 0); thunk != 0 {
		*field(heap, thunk, 0), *field(heap, thunk, 1) = code.Indirection, uint32(self)
		barrier(m, thunk)
		top, frame = advance(frame, frameSize), advance(frame, int(*at(frame, 1)))
		goto enter
	}
	done = true

leave:
	m.current, m.next, m.fuel = Ref(self), next, fuel
	m.top, m.frame = int(distance(m.stack.base(), top)), int(distance(m.stack.base(), frame))
	return done
}
