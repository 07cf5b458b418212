package machine

import (
	"unsafe"

	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime/internal/code"
)

// forwarded is the header of an object that has been copied; the word after it
// says where to.
const forwarded = 0

// A tracer finds the globals that code can still load. The others are garbage
// like any object, so a stream does not stay alive for having a name.
type tracer struct {
	traced   []bool // by block
	moved    []bool // by the address of a global
	untraced []uint32
	// links counts the work of tracing, and the roots.
	links int
}

// A copier moves objects from one half of the heap to the other.
type copier struct {
	from, to, words unsafe.Pointer
	next            uintptr
}

func (m *Machine) newCopier(to *region, next uintptr) copier {
	return copier{from: m.heap.base(), to: to.base(), words: unsafe.Pointer(unsafe.SliceData(m.words)), next: next}
}

// keep copies the object at *r, if that has not been done, and updates *r.
//
//go:nocheckptr
func (c *copier) keep(r *uint32) {
	object := uintptr(*r)
	for load(c.from, object) == code.Indirection {
		object = uintptr(*field(c.from, object, 1))
	}
	*r = c.move(object)
}

// move returns the place of the copy of an object that is no indirection.
//
//go:nocheckptr
func (c *copier) move(object uintptr) uint32 {
	header, first := *field(c.from, object, 0), *field(c.from, object, 1)
	if header == forwarded {
		return first
	}
	place, fields := c.next, max(load(c.words, uintptr(header)+code.AtFields), 1)
	*field(c.to, place, 0), *field(c.to, place, 1) = header, first
	for i := uintptr(2); i <= fields; i++ {
		*at(c.to, place+i) = *at(c.from, object+i)
	}
	*field(c.from, object, 0), *field(c.from, object, 1) = forwarded, uint32(place)
	c.next = place + 1 + fields
	return uint32(place)
}

// keepRoots keeps, in the region to, what the caller and the stack refer to, and returns
// how many references that was. The thunk of each frame becomes an OldHole. For a
// nursery it stops at one that already is, since nothing beyond that frame has changed.
func (m *Machine) keepRoots(c *promoter, to *region) (roots int) {
	onlyNew := c.young != undivided
	keepRef := func(r *Ref) {
		if roots++; *r != 0 {
			c.keep((*uint32)(r))
		}
	}
	keepRef(&m.current)
	if m.Roots != nil {
		m.Roots(keepRef)
	}
	stack, i, frame := m.stack.words, m.top, m.frame
	for {
		c.keepAll(stack[i:frame])
		if i = frame; i == len(stack)-frameSize || onlyNew && m.heap.words[stack[i]] == code.OldHole {
			break
		}
		c.keep(&stack[i])
		to.words[stack[i]] = code.OldHole
		i, frame = i+frameSize, frame+int(stack[i+1])
	}
	return roots + i - m.top
}

// evacuate copies all that is alive into the spare half.
func (m *Machine) evacuate() {
	everything := &promoter{copier: m.newCopier(&m.spare, 1), young: undivided}
	m.links = m.keepRoots(everything, &m.spare)
	c := &everything.copier
	clear(m.traced)
	clear(m.moved)
	const wordsPerPoll = 1 << 22
	for scanned := uintptr(1); scanned < c.next; {
		scanned = m.scan(c, scanned, scanned+wordsPerPoll)
		if err := walk.Interrupted(m.ctx); err != nil {
			walk.Fail(err)
		}
	}
	m.next, m.young, m.logged = c.next, undivided, 0
}

// scan keeps what the copied objects from start to about end refer to.
//
//go:nocheckptr
func (m *Machine) scan(c *copier, start, end uintptr) uintptr {
	object := start
	for object < c.next && object < end {
		header := load(c.to, object)
		if !m.traced[*field(c.words, header, code.AtIndex)] {
			m.trace(c, uint32(header))
		}
		fields := load(c.words, header+code.AtFields)
		for i := uintptr(1); i <= fields; i++ {
			c.keep(at(c.to, object+i))
		}
		object += 1 + max(fields, 1)
	}
	return object
}

// trace keeps the globals of a block and of the blocks that it leads to.
func (m *Machine) trace(c *copier, header uint32) {
	for m.untraced = append(m.untraced, header); len(m.untraced) > 0; {
		last := len(m.untraced) - 1
		index := m.words[m.untraced[last]+code.AtIndex]
		if m.untraced = m.untraced[:last]; m.traced[index] {
			continue
		}
		m.traced[index] = true
		block := m.image.Blocks[index]
		for _, address := range m.image.Links[block.Globals:block.Children] {
			if !m.moved[address] {
				m.moved[address] = true
				c.keep(&m.words[address])
			}
		}
		m.untraced = append(m.untraced, m.image.Links[block.Children:block.End]...)
		m.links += 1 + int(block.End-block.Globals)
	}
}
