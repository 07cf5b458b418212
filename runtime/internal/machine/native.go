package machine

import (
	"unsafe"

	"github.com/panlam/panlam/runtime/internal/native"
)

// stepsPerWord is about what translating one word of the image costs.
const stepsPerWord = 32

// isDueForNative reports whether the loop has worked for as long as translation takes.
func (m *Machine) isDueForNative() bool {
	return m.limits.Native && (m.limits.Cramped || m.steps >= stepsPerWord*int64(len(m.words)))
}

// translate replaces the loop with native code, if that is due. It must follow a full
// collection, which tells what is alive.
func (m *Machine) translate() {
	if !m.isDueForNative() {
		return
	}
	m.limits.Native = false
	p := native.Program{Words: m.words, Headers: m.image.BuiltIn(), Known: m.knownHeader}
	for i, block := range m.image.Blocks {
		if i > 0 && m.traced[i] {
			p.Headers = append(p.Headers, block.Header)
		}
	}
	// Speed is not worth more than a small part of the memory.
	const share = 8
	if m.native = native.Translate(p, m.room()*wordBytes/share); m.native != nil {
		m.outside += m.native.Bytes()
	}
}

func (m *Machine) knownHeader(address uint32) (uint32, bool) {
	global := Ref(m.words[address])
	return m.heap.words[global], m.isValue(global)
}

// runNative is run for a machine with native code.
func (m *Machine) runNative() (done bool) {
	stack := uintptr(m.stack.base())
	// A composite literal would be copied, which stalls the processor.
	var s native.State
	s.Heap, s.File = uintptr(m.heap.base()), uintptr(unsafe.Pointer(unsafe.SliceData(m.words)))
	s.Top, s.Frame, s.Floor = stack+uintptr(m.top)*wordBytes, stack+uintptr(m.frame)*wordBytes, stack+uintptr(m.stackLimit)*wordBytes
	s.Self, s.Next, s.Limit, s.Fuel = uintptr(m.current), m.next, m.heapLimit, m.fuel
	log := uintptr(unsafe.Pointer(unsafe.SliceData(m.log)))
	s.Young, s.Log = m.young, log+uintptr(m.logged)*wordBytes
	m.native.Run(&s)
	m.logged = int((s.Log - log) / wordBytes)
	m.current, m.next, m.fuel = Ref(s.Self), s.Next, s.Fuel
	m.top, m.frame = int((s.Top-stack)/wordBytes), int((s.Frame-stack)/wordBytes)
	return s.Done
}
