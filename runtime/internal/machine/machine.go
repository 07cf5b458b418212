// Package machine evaluates compiled terms, call by need, to weak head normal
// form.
//
// It is a push/enter machine. To apply f, it pushes the arguments and enters f.
// A thunk pushes an update frame and becomes a hole; a function that finds too
// few arguments above the top frame is that thunk's value. A variable takes any
// arguments and stays neutral, which lets callers look under binders.
//
// Objects lie in an arena of 32-bit words with a generational, copying collector. A method
// that evaluates, and Reserve, may move them all: only the Refs that Roots
// presents stay valid. Limits and interruptions end the work with walk.Fail.
package machine

import (
	"context"
	"math"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime/internal/code"
	"github.com/panlam/panlam/runtime/internal/native"
)

// A Ref is the place of an object in the heap. No object is at 0.
type Ref uint32

// Limits bound the work of a Machine.
type Limits struct {
	Steps, Memory int64
	// Native lets a long evaluation go on in native code, where there is any.
	Native bool
	// Cramped keeps the heap, its nursery and the stack barely large enough, for tests.
	Cramped bool
}

// A Machine runs on one goroutine, and must be closed.
type Machine struct {
	// Roots, if set, calls keep on each Ref that the caller holds.
	Roots func(keep func(*Ref))
	// Read returns the list that the input stands for. It may call Reserve.
	Read func() Ref
	// Pause, if set, is called every few milliseconds.
	Pause func()

	ctx    context.Context
	limits Limits
	image  *code.Image
	// file holds the local registers and then words, which is the image's code.
	file, words []uint32
	native      *native.Code

	heap, spare, stack region
	// The heap is in use below next. No step starts with next above heapLimit
	// or with top below stackLimit.
	next, heapLimit uintptr
	// The stack grows down to top. The innermost update frame is at frame, and
	// holds a thunk and the distance to the frame before; the outermost holds 0.
	top, frame, stackLimit int
	current                Ref
	// floor is the address of stackLimit, and fuel the steps that run may take.
	floor uintptr
	fuel  int64

	// Upkeep is the collector's work. It counts against the limit, but not among
	// the steps, so that no order of evaluation depends on it.
	steps, upkeep, nextPause int64
	// outside is the memory that is in use besides the heap and the stack, and
	// charged the caller's part of it.
	outside, charged int64
	generations
	tracer
}

// stepsPerPause is a few milliseconds' worth.
const stepsPerPause = 1 << 20

// New returns a Machine loaded with programs, and their main terms.
func New(ctx context.Context, limits Limits, programs ...*ast.Program) (*Machine, []Ref) {
	if err := walk.Interrupted(ctx); err != nil {
		walk.Fail(err)
	}
	limits.Memory = min(limits.Memory, maxMemory())
	m := &Machine{ctx: ctx, limits: limits}
	if m.image = code.Compile(walk.NewGuard(ctx), min(limits.Memory, maxImage), programs...); m.image == nil {
		if limits.Memory >= maxImage {
			beyondReach("code", maxImage)
		}
		m.outOfMemory()
	}
	m.outside = m.image.Bytes()
	m.file = append(make([]uint32, m.image.Locals, m.image.Locals+len(m.image.Words)), m.image.Words...)
	m.words, m.image.Words = m.file[m.image.Locals:], nil
	m.traced = make([]bool, len(m.image.Blocks))
	m.moved = make([]bool, len(m.words))
	m.loadGlobals()
	m.schedulePause()
	mains := make([]Ref, len(programs))
	for i, address := range m.image.Mains {
		mains[i] = Ref(m.words[address])
	}
	return m, mains
}

func (m *Machine) loadGlobals() {
	size := 1
	for _, global := range m.image.Globals {
		m.words[global.Address] = uint32(size)
		size += 1 + max(len(global.Fields), 1)
	}
	m.open(size)
	for _, global := range m.image.Globals {
		object := m.heap.words[m.words[global.Address]:]
		object[0], object[1] = global.Header, global.Number
		for i, address := range global.Fields {
			object[1+i] = m.words[address]
		}
	}
	m.image.Globals = nil
}

// Steps returns how many steps have been taken.
func (m *Machine) Steps() int64 { return m.steps }

// Spend counts work that the caller did as steps.
func (m *Machine) Spend(steps int64) {
	if m.steps += steps; m.steps >= m.nextPause {
		m.pause()
	}
}

func (m *Machine) pause() {
	if m.Pause != nil {
		m.Pause()
	}
	if err := walk.Interrupted(m.ctx); err != nil {
		walk.Fail(err)
	}
	if m.limits.Steps > 0 && m.steps+m.upkeep > m.limits.Steps {
		walk.Fail(ast.Diagnose(ast.Limit, "no result within %d steps", m.limits.Steps).
			WithHint("the evaluation may never end; if it does, raise the limit").WithCode(ast.CodeStepLimit))
	}
	m.schedulePause()
}

func (m *Machine) schedulePause() {
	m.nextPause = m.steps + stepsPerPause
	if m.limits.Steps > 0 && m.limits.Steps < m.nextPause {
		m.nextPause = m.limits.Steps + 1
	}
}

// A Result says how an evaluation ended.
type Result uint8

// The results.
const (
	Done      Result = iota
	Suspended        // its steps ran out; evaluating the same Ref again resumes it
	Endless          // the value depends on itself
)

// Apply returns the weak head normal form of fun applied to at most
// code.MaxArity arguments.
func (m *Machine) Apply(fun Ref, args ...Ref) Ref {
	for i := len(args) - 1; i >= 0; i-- {
		m.top--
		m.stack.words[m.top] = uint32(args[i])
	}
	m.current = fun
	if m.evaluate(math.MaxInt64) == Endless {
		walk.Fail(ast.Diagnose(ast.Limit, "the evaluation never ends: a value depends on itself").
			WithHint("look for a definition that needs its own value").WithCode(ast.CodeNeverEnds))
	}
	return m.result()
}

// Force returns the weak head normal form of r.
func (m *Machine) Force(r Ref) Ref {
	if r = m.follow(r); m.isValue(r) {
		return r
	}
	return m.Apply(r)
}

// Try is Force with about the given number of steps. The Ref is valid only
// with Done.
func (m *Machine) Try(r Ref, steps int64) (Ref, Result) {
	if r = m.follow(r); m.isValue(r) {
		return r, Done
	}
	m.current = r
	result := m.evaluate(m.steps + steps)
	switch result {
	case Suspended:
		m.freeze()
	case Endless:
		// Each thunk on the stack needs the hole, so it may stay one too.
		m.clearStack()
	}
	return m.result(), result
}

func (m *Machine) result() (r Ref) {
	r, m.current = m.current, 0
	return r
}

// evaluate runs until the stack is empty or the step count reaches deadline,
// and sees to whatever the loop stops for.
func (m *Machine) evaluate(deadline int64) Result {
	for {
		until := min(deadline, m.nextPause)
		if m.isDivided() {
			until = min(until, m.steps+m.logRoom())
		}
		m.fuel = until - m.steps
		var done bool
		if m.native != nil {
			done = m.runNative()
		} else {
			done = m.run()
		}
		m.steps = until - m.fuel
		if done {
			return Done
		}
		switch header := m.heap.words[m.current]; {
		case header == code.Hole || header == code.OldHole:
			return Endless
		case m.steps >= m.nextPause:
			m.pause()
		case m.steps >= deadline:
			return Suspended
		case m.top < m.stackLimit:
			m.growStack()
		case m.next > m.heapLimit || m.logIsFull():
			m.collect(0)
		case header == code.Input:
			list := m.Read()
			m.Tie(m.current, list)
		}
	}
}

// freeze empties the stack into the heap: each thunk under evaluation becomes
// a thunk for the work that it has left.
func (m *Machine) freeze() {
	m.Reserve(3 * (len(m.stack.words) - m.top))
	stack, rest := m.stack.words, m.current
	for top, frame := m.top, m.frame; stack[frame] != 0; top, frame = frame+frameSize, frame+int(stack[frame+1]) {
		for _, arg := range stack[top:frame] {
			rest = m.Delay(rest, Ref(arg))
		}
		thunk := Ref(stack[frame])
		m.overwrite(thunk, code.Delayed(0), rest)
		rest = thunk
	}
	m.clearStack()
}

const frameSize = 2

func (m *Machine) clearStack() {
	m.frame = len(m.stack.words) - frameSize
	m.top = m.frame
}
