// Package native translates compiled blocks into x86-64 code.
//
// The code does what the machine's loop does, to the same heap and the same
// stack, so it can take over from the loop between any two blocks. It
// calls nothing and never uses the processor's stack: each block ends in a jump
// to the next, and whatever needs the machine ends the run.
//
// It is faster than the loop because operands are part of the instructions,
// because a call of a known function is a direct jump, and because every other
// call has a jump of its own for the processor to predict.
package native

import "unsafe"

// A State is the machine's registers. The code finds its fields by their offsets.
type State struct {
	// Heap and File are the addresses of word 0 of the heap and of the image.
	Heap, File uintptr
	// Top, Frame and Floor are addresses in the stack.
	Top, Frame, Floor uintptr
	// Self, Next, Limit and Young count words of the heap.
	Self, Next, Limit, Young uintptr
	// Log is the address at which to note the next thunk below Young that is
	// overwritten. Each one costs Fuel.
	Log  uintptr
	Fuel int64
	// Done is set if Self is a value and the stack is empty.
	Done bool

	entries uintptr
}

// A Program says what to translate.
type Program struct {
	Words []uint32
	// Headers lists every block that may yet be entered.
	Headers []uint32
	// Known returns the header of a global, if that can never change.
	Known func(address uint32) (header uint32, ok bool)
}

// Code is a translated Program. It must be freed.
type Code struct {
	text []byte
	// entries holds the address of each block, by header.
	entries []uintptr
}

// Translate returns nil if that takes more than maxBytes, or if this processor
// or this system cannot run the result.
func Translate(p Program, maxBytes int64) *Code {
	const maxText = 1 << 30 // within reach of a jump
	maxBytes = min(maxBytes, maxText) - entryBytes*int64(len(p.Words))
	if !supported || maxBytes <= 0 {
		return nil
	}
	t := newTranslator(p)
	for _, header := range p.Headers {
		if t.block(header); int64(len(t.text)) > maxBytes/2 {
			return nil
		}
	}
	t.link()
	c := &Code{text: install(t.text), entries: make([]uintptr, len(p.Words))}
	if c.text == nil {
		return nil
	}
	for _, header := range p.Headers {
		c.entries[header] = c.start() + uintptr(t.landings[header].start)
	}
	return c
}

const entryBytes = 8

func (c *Code) start() uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(c.text))) }

// Bytes returns how much memory c takes.
func (c *Code) Bytes() int64 { return int64(len(c.text)) + entryBytes*int64(len(c.entries)) }

// Run enters s.Self, and goes on until it is Done or needs the machine. The
// caller keeps the memory that s points to alive.
func (c *Code) Run(s *State) {
	s.entries, s.Done = uintptr(unsafe.Pointer(unsafe.SliceData(c.entries))), false
	call(c.start(), s)
}

// Free gives the code's memory back.
func (c *Code) Free() { uninstall(c.text) }
