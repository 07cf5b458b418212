package tree

import (
	"container/heap"
	"math"
	"unsafe"

	"github.com/panlam/panlam/runtime/internal/machine"
)

// A task is a pair of subtrees at the same place.
type task struct {
	left, right machine.Ref
	// path is the way from the root, if that is being recorded.
	path         machine.Ref
	level, depth uint32
}

// An agenda orders tasks so that each one's turn comes, and few are waiting.
//
// While the trees are narrow it goes breadth first. Once they are wide it
// mostly goes depth first, which finishes subtrees, but keeps a share of the
// turns for the shallowest task. Tasks whose evaluation was suspended get half
// of the steps, in equal parts.
type agenda struct {
	// Both deques run from shallow to deep.
	broad, deep deque
	slow        slowTasks
	turns       uint32
	// slowSteps is how many steps slow tasks have been granted; clock is the due
	// time of the last one.
	slowSteps, clock int64
	charge           func(bytes int64)
}

const (
	narrow     = 1 << 10
	maxDeep    = 1 << 16
	broadShare = 32
	firstSlice = 1 << 12
)

func (a *agenda) empty() bool { return a.broad.len()+a.deep.len()+len(a.slow) == 0 }

// next moves a task to *t. It returns the steps that each side may take, and
// where the children go.
func (a *agenda) next(t *task, steps int64) (slice int64, children *deque) {
	broad, deep := a.broad.len(), a.deep.len()
	if len(a.slow) > 0 && (broad+deep == 0 || 2*a.slowSteps < steps) {
		slow := heap.Pop(&a.slow).(slowTask)
		a.charge(-slowTaskBytes)
		*t, a.clock = slow.task, slow.due
		a.slowSteps += slow.slice
		return slow.slice, &a.broad
	}
	a.turns++
	switch {
	case broad < narrow || deep > maxDeep || a.turns%broadShare == 0:
		if broad == 0 || deep > 0 && a.deep.at(a.deep.front).depth < a.broad.at(a.broad.front).depth {
			*t = a.deep.popFront()
		} else {
			*t = a.broad.popFront()
		}
		return firstSlice, &a.broad
	case deep > 0:
		*t = a.deep.popBack()
	default:
		*t = a.broad.popBack()
	}
	return firstSlice, &a.deep
}

// postpone doubles a task's slice, so that suspending it stays cheap, and makes
// it wait in proportion.
func (a *agenda) postpone(t task, slice int64) {
	a.charge(slowTaskBytes)
	heap.Push(&a.slow, slowTask{t, 2 * slice, a.clock + 2*slice})
}

func (a *agenda) each(visit func(*task)) {
	for _, d := range []*deque{&a.broad, &a.deep} {
		for i := d.front; i != d.back; i++ {
			visit(d.at(i))
		}
	}
	for i := range a.slow {
		visit(&a.slow[i].task)
	}
}

func (a *agenda) shallowest() uint32 {
	depth := uint32(math.MaxUint32)
	a.each(func(t *task) { depth = min(depth, t.depth) })
	return depth
}

// A deque is a ring whose size is a power of two.
type deque struct {
	ring        []task
	front, back uint
}

func (d *deque) len() int        { return int(d.back - d.front) }
func (d *deque) at(i uint) *task { return &d.ring[i&uint(len(d.ring)-1)] }

func (d *deque) popFront() task {
	d.front++
	return *d.at(d.front - 1)
}

func (d *deque) popBack() task {
	d.back--
	return *d.at(d.back)
}

// push adds a task at the back of one of a's deques, for the caller to fill in.
func (a *agenda) push(d *deque) *task {
	if d.len() == len(d.ring) {
		a.grow(d)
	}
	d.back++
	return d.at(d.back - 1)
}

func (a *agenda) grow(d *deque) {
	old, size := *d, max(2*len(d.ring), 16)
	// The old ring stays charged, since Go frees it only in its own time.
	a.charge(int64(size) * int64(unsafe.Sizeof(task{})))
	d.ring = make([]task, size)
	for i := d.front; i != d.back; i++ {
		*d.at(i) = *old.at(i)
	}
}

type slowTask struct {
	task
	slice, due int64
}

const slowTaskBytes = 2 * int64(unsafe.Sizeof(slowTask{}))

// slowTasks is a heap with the task that is due first on top.
type slowTasks []slowTask

func (s slowTasks) Len() int           { return len(s) }
func (s slowTasks) Less(i, j int) bool { return s[i].due < s[j].due }
func (s slowTasks) Swap(i, j int)      { s[i], s[j] = s[j], s[i] }
func (s *slowTasks) Push(t any)        { *s = append(*s, t.(slowTask)) }
func (s *slowTasks) Pop() any          { return pop((*[]slowTask)(s)) }
