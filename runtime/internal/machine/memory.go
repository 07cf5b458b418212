package machine

import (
	"fmt"
	"math"
	"runtime"
	"unsafe"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime/internal/code"
)

// Sizes, in words.
const (
	// A machine starts small, since most work is, and a busy one soon grows to
	// a heap that the processor's cache still holds.
	firstHeap, busyHeap = 1 << 12, 1 << 18
	firstStack          = 1 << 9
	// A heap has room for several times the work of one collection: more while
	// that is cheap in memory.
	roomyFactor, roomyHeap, tightFactor = 16, 1 << 23, 3
	// With less work than this, collecting everything is as cheap as a nursery, and
	// copies no dead part of a stream.
	leastDividedWork = busyHeap / roomyFactor
)

// maxRegion is the most words in the heap or the stack: what 31 bits can count, or with
// 32-bit addresses a quarter of that. It is a variable so that a test can reach it.
var maxRegion int64 = math.MaxInt32 / wordBytes * (1 + 3*(math.MaxInt>>62))

// maxImage is the most bytes of code.
const maxImage = 1 << 32

// maxMemory returns the most bytes that a machine may take. WebAssembly has 4 GiB in
// all, of which Go reuses little as regions double, and Go cannot survive a refusal.
func maxMemory() int64 {
	if runtime.GOARCH == "wasm" {
		return 1 << 30
	}
	return math.MaxInt64
}

// stepsPerCopiedWord keeps a step limit a measure of time when the heap is large.
const stepsPerCopiedWord = 2

// A region is memory from Go or, if it is large, straight from the system.
type region struct {
	words []uint32
	// release, if set, gives the memory back.
	release func()
}

func (r *region) base() unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(r.words)) }

// stretch lengthens r where it lies, if it can.
func (r *region) stretch(words int) bool {
	if words < len(r.words) || words > cap(r.words) {
		return false
	}
	r.words = r.words[:words]
	return true
}

func (r *region) free() {
	if r.release != nil {
		r.release()
	}
	*r = region{}
}

// newRegion leaves a large region some capacity, which costs nothing until it is
// touched, since touching fresh memory is slow.
func (m *Machine) newRegion(words int) region {
	const leastMapped = 1 << 16
	if words < leastMapped {
		return region{words: make([]uint32, words)}
	}
	r, err := mapRegion(words, max(words, int(min(roomyHeap, m.allowance()/2))))
	if err != nil {
		m.Close()
		walk.Fail(ast.Diagnose(ast.Limit, "the system has no more memory to give (%v)", err).
			WithHint("the evaluation may grow for ever").WithCode(ast.CodeSystemMemory))
	}
	return r
}

// Close gives the machine's memory back.
func (m *Machine) Close() {
	m.heap.free()
	m.spare.free()
	m.stack.free()
	if m.native != nil {
		m.native.Free()
		m.native = nil
	}
}

func (m *Machine) outOfMemory() {
	if m.limits.Memory == maxMemory() {
		beyondReach("memory", maxMemory())
	}
	walk.Fail(ast.Diagnose(ast.Limit, "the evaluation needs more than %s of memory", describeSize(m.limits.Memory)).
		WithHint("it may grow for ever; if it does not, raise the limit").WithCode(ast.CodeMemoryLimit))
}

// beyondReach ends the work at a bound of the machine's own.
func beyondReach(what string, bytes int64) {
	const mebibyte = 1 << 20
	size := describeSize((bytes + mebibyte/2) / mebibyte * mebibyte)
	walk.Fail(ast.Diagnose(ast.Limit, "the evaluation needs %s of more than %s, the most that panlam can address", what, size).
		WithHint("it may grow for ever; a higher limit of memory would not help"))
}

func describeSize(bytes int64) string {
	size := fmt.Sprintf("%d bytes", bytes)
	for i, unit := range []string{"KiB", "MiB", "GiB"} {
		if scale := int64(1) << (10 * (i + 1)); bytes%scale == 0 {
			size = fmt.Sprint(bytes/scale, unit)
		}
	}
	return size
}

// open makes the stack, and a heap of which the first words are in use.
func (m *Machine) open(used int) {
	m.stackLimit = m.image.MaxPush
	stack := m.stackLimit + code.MaxArity + frameSize
	if !m.limits.Cramped {
		stack += firstStack
	}
	size := m.heapSize(used, used+firstHeap, stack)
	m.stack = m.newRegion(stack)
	m.clearStack()
	m.heap, m.next, m.young = m.newRegion(size), uintptr(used), undivided
	m.nursery = pick(m.limits.Cramped, crampedNursery, leastNursery)
	m.heapLimit = uintptr(size - m.margin())
}

// margin is the room beyond heapLimit.
func (m *Machine) margin() int { return m.image.MaxAllocation + code.Stride }

// allowance returns how many words the heap, its spare half and the stack may take.
func (m *Machine) allowance() int64 { return (m.limits.Memory - m.outside) / wordBytes }

// room returns how many words of the allowance are not taken.
func (m *Machine) room() int64 {
	return m.allowance() - 2*int64(len(m.heap.words)) - int64(len(m.stack.words))
}

// leastHeap leaves some room, or the machine would do little but collect.
func (m *Machine) leastHeap(needed int) int64 { return int64(needed) + int64(needed/8+m.margin()) }

// heapSize returns the size nearest to wanted that the limit allows.
func (m *Machine) heapSize(needed, wanted, stack int) int {
	least, most := m.leastHeap(needed), min((m.allowance()-int64(stack))/2, maxRegion)
	if least > maxRegion {
		beyondReach("a heap", maxRegion*wordBytes)
	}
	if least > most {
		m.outOfMemory()
	}
	if m.limits.Cramped {
		return int(min(least+int64(3*(crampedNursery+m.margin())), most))
	}
	// A caller that has taken memory will take more, and must not force a
	// collection each time.
	most -= min(m.charged/wordBytes, (most-least)/2)
	return int(min(max(int64(wanted), least), most))
}

// Reserve makes room for new objects. It may move the old ones.
func (m *Machine) Reserve(words int) {
	if int(m.next)+words > int(m.heapLimit) {
		m.collect(words)
	}
}

// Charge counts memory that the caller has taken, or given back, against the limit.
func (m *Machine) Charge(bytes int64) {
	m.outside, m.charged = m.outside+bytes, m.charged+bytes
	if m.allowance() < 0 {
		m.outOfMemory()
	}
	if m.room() < 0 {
		m.demandFullCollection() // which shrinks the heap, or fails
	}
}

// demandFullCollection leaves no room for the next step.
func (m *Machine) demandFullCollection() { m.heapLimit = 0 }

// collect frees garbage until there is room for extra words.
func (m *Machine) collect(extra int) {
	if m.isDivided() && m.heapLimit != 0 && !m.isDueForNative() {
		m.collectNursery(extra)
		if int(m.next)+extra <= int(m.heapLimit) {
			return
		}
	}
	m.collectAll(extra)
	m.divideIfItPays(extra)
}

// collectAll frees all the garbage, and fits the heap to what is left plus extra words.
func (m *Machine) collectAll(extra int) {
	if !m.spare.stretch(len(m.heap.words)) {
		m.spare.free()
		m.spare = m.newRegion(len(m.heap.words))
	}
	m.evacuate()
	// Moving a few survivors back leaves most of the spare half untouched.
	if int(m.next) < len(m.heap.words)/4 {
		copy(m.heap.words, m.spare.words[:m.next])
	} else {
		m.heap, m.spare = m.spare, m.heap
	}
	m.translate()
	size, needed := int64(len(m.heap.words)), int(m.next)+extra
	work := int64(needed) + int64(m.links+len(m.words)/32)
	if !m.limits.Cramped {
		m.upkeep += stepsPerCopiedWord * work
	}
	wanted := max(min(roomyFactor*work, roomyHeap), tightFactor*work, min(4*size, busyHeap)) + int64(m.margin())
	if work > leastDividedWork && m.resting == 0 {
		wanted += 2 * int64(m.nursery)
	}
	if wanted <= size+size/4 && wanted > size/8 {
		wanted = size
	}
	m.resizeHeap(m.heapSize(needed, int(min(wanted, maxRegion)), len(m.stack.words)))
	m.fullWork, m.fullRoom = work, int64(m.heapLimit-m.next)
}

func (m *Machine) resizeHeap(size int) {
	if !m.heap.stretch(size) {
		m.spare.free()
		heap := m.newRegion(size)
		copy(heap.words, m.heap.words[:m.next])
		m.heap.free()
		m.heap = heap
	}
	m.heapLimit = uintptr(size - m.margin())
}

// growStack doubles the stack, at the heap's expense if need be.
func (m *Machine) growStack() {
	old := len(m.stack.words)
	size, least := min(2*int64(old), maxRegion), int64(old)+int64(old/8)
	if size < least {
		beyondReach("a stack", maxRegion*wordBytes)
	}
	if size+int64(old)+2*int64(len(m.heap.words)) > m.allowance() {
		m.collectAll(0)
		// The old stack is copied while the heap has no spare half.
		heap := m.leastHeap(int(m.next))
		size = min(size, m.allowance()-heap-max(heap, int64(old)))
		m.resizeHeap(m.heapSize(int(m.next), len(m.heap.words), int(max(size, 2*(size+int64(old))-m.allowance()))))
		m.spare.free()
	}
	if size < least {
		m.outOfMemory()
	}
	stack, growth := m.newRegion(int(size)), int(size)-old
	copy(stack.words[m.top+growth:], m.stack.words[m.top:])
	m.stack.free()
	m.upkeep += stepsPerCopiedWord * int64(old)
	m.stack, m.top, m.frame = stack, m.top+growth, m.frame+growth
}
