package machine

import "github.com/panlam/panlam/runtime/internal/code"

// Once much is alive, new objects go to a nursery at the end of the heap:
//
//	1        oldEnd        young        next     heapLimit
//	| old    | free        | new        | free   | margin |
//
// When it is full, what is alive in it joins the old objects, and no other object
// and no code is looked at. That finds all that is alive, because an object changes
// only when a thunk is overwritten, and the barrier logs each old one that is.

// Sizes, in words.
const (
	// leastNursery fits in the processor's cache. A nursery grows if its objects need
	// more time to die.
	leastNursery, mostNursery, crampedNursery = 1 << 18, 1 << 23, 1 << 6
	// logLength must exceed twice the steps that a block of native code spends.
	logLength, crampedLog = 1 << 17, 1 << 9
)

// A nursery grows when more than one word in growAt survives it.
const growAt = 32

// undivided is the value of young in a heap without a nursery: no object is old.
const undivided = 1

type generations struct {
	oldEnd, young uintptr
	// log has the old thunks that were overwritten. A step adds at most one, so
	// evaluate allows no more steps than there is room for.
	log    []uint32
	logged int
	// nursery is the size that the next nursery should have.
	nursery int
	// The last full collection looked at fullWork words and links, and left fullRoom words.
	fullWork, fullRoom int64
	// After a nursery has lost, rest full collections go by without one; resting counts them down.
	rest, resting int
}

func (m *Machine) isDivided() bool { return m.young != undivided }

// logRoom returns how many steps may be taken before the log could overflow.
func (m *Machine) logRoom() int64 { return int64(len(m.log) - m.logged) }

func (m *Machine) logIsFull() bool { return m.logged > len(m.log)/2 }

// overwrite gives a thunk another header and one field.
func (m *Machine) overwrite(thunk Ref, header uint32, field Ref) {
	m.heap.words[thunk], m.heap.words[thunk+1] = header, uint32(field)
	if uintptr(thunk) >= m.young {
		return
	}
	if m.logRoom() == 0 {
		m.demandFullCollection() // which needs no log
		return
	}
	m.log[m.logged] = uint32(thunk)
	m.logged++
}

// divide opens a nursery with room for extra words, if the heap can take all of it
// twice. Every object must be below next.
func (m *Machine) divide(extra int) {
	size := max(m.nursery, extra) + m.margin()
	if int(m.next)+2*size > len(m.heap.words) {
		return
	}
	if m.log == nil {
		m.log = make([]uint32, pick(m.limits.Cramped, crampedLog, logLength))
	}
	m.oldEnd, m.young = m.next, uintptr(len(m.heap.words)-size)
	m.next = m.young
}

func pick(cramped bool, small, usual int) int {
	if cramped {
		return small
	}
	return usual
}

// collectNursery moves what is alive in the nursery to the old objects, and opens
// another if that pays and there is room.
func (m *Machine) collectNursery(extra int) {
	c := &promoter{copier: m.newCopier(&m.heap, m.oldEnd), young: uint32(m.young)}
	roots := m.keepRoots(c, &m.heap)
	for _, thunk := range m.log[:m.logged] {
		// It may be under evaluation again, if it was suspended.
		if m.words[m.heap.words[thunk]+code.AtFields] > 0 {
			c.keep(&m.heap.words[thunk+1])
		}
	}
	c.scan(m.oldEnd)
	allocated, survivors := int(m.next-m.young), int(c.next-m.oldEnd)
	m.next, m.young, m.logged = c.next, undivided, 0
	if m.limits.Cramped {
		m.divide(extra)
		return
	}
	m.upkeep += stepsPerCopiedWord * int64(roots+survivors)
	// A nursery loses if it copies more for each new word than a full collection would.
	// That happens when a program builds something, and when it has many streams: each
	// has one old cell, dead or not, which leads to all the later ones.
	if int64(roots+survivors)*m.fullRoom > int64(allocated)*m.fullWork {
		m.rest = 2*m.rest + 1
		m.resting = m.rest
		return
	}
	if work := roots + survivors; work > m.nursery/growAt {
		m.nursery = min(2*m.nursery, mostNursery, max(leastNursery, int(m.fullWork)))
	} else if work < m.nursery/growAt/4 {
		m.nursery = max(m.nursery/2, leastNursery)
	}
	m.divide(extra)
}

// divideIfItPays follows a full collection.
func (m *Machine) divideIfItPays(extra int) {
	switch {
	case m.resting > 0:
		m.resting--
	case m.fullWork > leastDividedWork || m.limits.Cramped:
		m.divide(extra)
	}
}

// A promoter is a copier that leaves old objects where they are.
type promoter struct {
	copier
	young uint32
}

//go:nocheckptr
func (c *promoter) keep(r *uint32) {
	object := *r
	for object >= c.young {
		header, first := load(c.from, uintptr(object)), *field(c.from, uintptr(object), 1)
		if header == forwarded { // as move would find, but a deep stack has too many for a call each
			*r = first
			return
		}
		if header != code.Indirection {
			*r = c.move(uintptr(object))
			return
		}
		object = first
	}
	*r = object
}

func (c *promoter) keepAll(refs []uint32) {
	for i, object := range refs {
		if object >= c.young {
			c.keep(&refs[i])
		}
	}
}

// scan keeps what the copied objects from start on refer to.
//
//go:nocheckptr
func (c *promoter) scan(start uintptr) {
	for object := start; object < c.next; {
		fields := load(c.words, load(c.to, object)+code.AtFields)
		for i := uintptr(1); i <= fields; i++ {
			if r := at(c.to, object+i); *r >= c.young {
				c.keep(r)
			}
		}
		object += 1 + max(fields, 1)
	}
}
