package machine

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/runtime/internal/code"
)

// ObjectWords is the most room that one of the constructors below takes. The
// caller must have reserved it.
const ObjectWords = 3

func (m *Machine) newSmall(header, word uint32) Ref {
	object := m.heap.words[m.next:][:2]
	object[0], object[1] = header, word
	m.next += 2
	return Ref(m.next - 2)
}

func (m *Machine) newPair(header uint32, first, second Ref) Ref {
	object := m.heap.words[m.next:][:3]
	object[0], object[1], object[2] = header, uint32(first), uint32(second)
	m.next += 3
	return Ref(m.next - 3)
}

// Variable returns a neutral variable. Numbers from code.FreeBase up belong to
// the programs' free variables.
func (m *Machine) Variable(number uint32) Ref { return m.newSmall(code.Variable, number) }

// Numeral returns the Church numeral n.
func (m *Machine) Numeral(n int) Ref { return m.newSmall(code.Number, uint32(n)) }

// Unread returns a thunk whose value comes from Read.
func (m *Machine) Unread() Ref { return m.newSmall(code.Input, 0) }

// Cons returns λs.s head tail.
func (m *Machine) Cons(head, tail Ref) Ref { return m.newPair(code.Cons, head, tail) }

// Delay returns a thunk for fun arg.
func (m *Machine) Delay(fun, arg Ref) Ref { return m.newPair(code.Delayed(1), fun, arg) }

// Stuck returns the application of a neutral value.
func (m *Machine) Stuck(neutral, arg Ref) Ref { return m.newPair(code.Stuck, neutral, arg) }

// Tie gives a thunk its value.
func (m *Machine) Tie(thunk, value Ref) { m.overwrite(thunk, code.Indirection, value) }

func (m *Machine) follow(r Ref) Ref {
	for m.heap.words[r] == code.Indirection {
		r = Ref(m.heap.words[r+1])
	}
	return r
}

func (m *Machine) op(r Ref) uint32 { return m.words[m.heap.words[r]+code.AtOp] }

func (m *Machine) isValue(r Ref) bool {
	const thunks = 1<<code.Thunk | 1<<code.Delay1 | 1<<code.Delay2 | 1<<code.Delay | 1<<code.Stop
	return uint32(thunks)>>(m.op(r)&31)&1 == 0
}

// IsNeutral reports whether a value is a variable with any arguments, rather
// than an abstraction.
func (m *Machine) IsNeutral(value Ref) bool {
	header := m.heap.words[value]
	return header == code.Stuck || header == code.Variable
}

// Spine returns the number of the variable at the head of a neutral value, and
// appends its arguments, last first, to args.
func (m *Machine) Spine(value Ref, args []Ref) (uint32, []Ref) {
	heap := m.heap.words
	for ; heap[value] == code.Stuck; value = Ref(heap[value+1]) {
		args = append(args, Ref(heap[value+2]))
	}
	return heap[value+1], args
}

// FreeVariable returns the free variable with this number, or nil if the
// number is one of the caller's.
func (m *Machine) FreeVariable(number uint32) *ast.Symbol {
	if number < code.FreeBase {
		return nil
	}
	return m.image.Free[number-code.FreeBase]
}

// FreeVariables returns the free variables of the programs.
func (m *Machine) FreeVariables() []*ast.Symbol { return m.image.Free }

// Parameter returns the source name, if any, of the parameter of an abstraction.
func (m *Machine) Parameter(value Ref) *ast.Symbol {
	header, taken := m.heap.words[value], uint32(0)
	if m.op(value) == code.Partial {
		header, taken = m.heap.words[m.heap.words[value+1]], m.words[header+code.AtFields]-1
	}
	return m.image.Parameters[m.image.Blocks[m.words[header+code.AtIndex]].Parameters+taken]
}

// The methods below recognise common values at a glance. A value that they
// pass over may still be of that kind.

// AsCons takes λs.s head tail apart.
func (m *Machine) AsCons(value Ref) (head, tail Ref, ok bool) {
	if m.op(value) != code.Pair {
		return 0, 0, false
	}
	return Ref(m.heap.words[value+1]), Ref(m.heap.words[value+2]), true
}

// AsNumeral recognises what Numeral made.
func (m *Machine) AsNumeral(value Ref) (n int, ok bool) {
	return int(m.heap.words[value+1]), m.heap.words[value] == code.Number
}

// AsChoice returns 0 for λx.λy.x and 1 for λx.λy.y.
func (m *Machine) AsChoice(value Ref) (choice int, ok bool) {
	block := m.words[m.heap.words[value]:]
	if block[code.AtOp] != code.Select || block[code.AtArity] != 2 {
		return 0, false
	}
	return int(block[code.AtBody]), true
}
