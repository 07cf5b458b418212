package native

import "encoding/binary"

// A register is numbered as in the processor's manual.
type register uint8

const (
	rax register = iota
	rcx
	rdx
	rbx
	rsp
	_ // rbp is Go's frame pointer
	rsi
	rdi
	r8
	r9
	r10
	r11
	r12
	r13
	r14
	r15
)

// A place is a register, or the memory at base + index<<scale + offset.
type place struct {
	base, index register
	scale       uint8
	inMemory    bool
	offset      int32
}

const noIndex = rsp

func (r register) place() place { return place{base: r, index: noIndex} }

func (r register) plus(offset int) place {
	return place{base: r, index: noIndex, inMemory: true, offset: int32(offset)}
}

func (p place) indexed(index register, scale uint8) place {
	p.index, p.scale = index, scale
	return p
}

// An opcode takes a register and a place. Its operands have 32 bits unless it is wide.
type opcode uint16

const (
	load    opcode = 0x8b // register = place
	store   opcode = 0x89 // place = register
	address opcode = 0x8d // register = the address of place
	minus   opcode = 0x2b // register -= place
	compare opcode = 0x3b // register ? place
	test    opcode = 0x85 // register & place ? 0
	wide    opcode = 0x100
)

// A condition holds after a comparison, or after arithmetic.
type condition uint8

const (
	below     condition = 0x2
	notBelow  condition = 0x3
	equal     condition = 0x4
	unequal   condition = 0x5
	above     condition = 0x7
	lessEqual condition = 0xe
	always    condition = 0xff
)

// An assembler encodes the few instructions that blocks need.
type assembler struct{ text []byte }

func (a *assembler) bytes(b ...byte) { a.text = append(a.text, b...) }
func (a *assembler) word(w uint32)   { a.text = binary.LittleEndian.AppendUint32(a.text, w) }

func (a *assembler) op(op opcode, r register, p place) {
	if rex := byte(op>>8)<<3 | byte(r>>3)<<2 | byte(p.index>>3)<<1 | byte(p.base>>3); rex != 0 {
		a.bytes(0x40 | rex)
	}
	const shortOffset, longOffset, direct = 0x40, 0x80, 0xc0
	mode, base := byte(r&7)<<3, byte(p.base&7)
	switch {
	case !p.inMemory:
		a.bytes(byte(op), direct|mode|base)
		return
	case p.offset != int32(int8(p.offset)):
		mode |= longOffset
	case p.offset != 0 || base == byte(r13&7):
		mode |= shortOffset
	}
	if p.index != noIndex || base == byte(rsp) {
		a.bytes(byte(op), mode|byte(rsp), p.scale<<6|byte(p.index&7)<<3|base)
	} else {
		a.bytes(byte(op), mode|base)
	}
	if mode&longOffset != 0 {
		a.word(uint32(p.offset))
	} else if mode&shortOffset != 0 {
		a.bytes(byte(p.offset))
	}
}

// In the instructions below, the number of the register is part of the opcode.

func (a *assembler) storeNumber(p place, n uint32) {
	a.op(0xc7, 0, p)
	a.word(n)
}

func (a *assembler) compareNumber(r register, n uint32) {
	a.op(0x81, 7, r.place())
	a.word(n)
}

func (a *assembler) subtract(r register, n int8) {
	a.op(0x83|wide, 5, r.place())
	a.bytes(byte(n))
}

func (a *assembler) shiftRight(r register, bits uint8) {
	a.op(0xc1|wide, 5, r.place())
	a.bytes(bits)
}

func (a *assembler) set(p place) {
	a.op(0xc6, 0, p)
	a.bytes(1)
}

func (a *assembler) jumpThrough(p place) { a.op(0xff, 4, p) }

func (a *assembler) ret() { a.bytes(0xc3) }

// add adds n to a register.
func (a *assembler) add(r register, n int) {
	if n != 0 {
		a.op(address|wide, r, r.plus(n))
	}
}

// jump goes to an offset in the text, and returns the offset of its own end.
func (a *assembler) jump(when condition, target int) int {
	if when == always {
		a.bytes(0xe9)
	} else {
		a.bytes(0x0f, 0x80|byte(when))
	}
	a.word(0)
	a.aim(len(a.text), target)
	return len(a.text)
}

// aim changes the target of a jump.
func (a *assembler) aim(jump, target int) {
	binary.LittleEndian.PutUint32(a.text[jump-4:], uint32(target-jump))
}

// skip jumps over a few instructions, to where land is called.
func (a *assembler) skip(when condition) int {
	if when == always {
		a.bytes(0xeb, 0)
	} else {
		a.bytes(0x70|byte(when), 0)
	}
	return len(a.text)
}

func (a *assembler) land(skips ...int) {
	for _, skip := range skips {
		a.text[skip-1] = byte(len(a.text) - skip)
	}
}

// align pads the text with traps, so it must follow a jump.
func (a *assembler) align() {
	for len(a.text)%16 != 0 {
		a.bytes(0xcc)
	}
}
