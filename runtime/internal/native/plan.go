package native

import "github.com/panlam/panlam/runtime/internal/code"

// An operand says where a block finds a reference.
type operand struct {
	source source
	n      int
}

type source uint8

const (
	parameter source = iota // the nth argument on the stack
	field                   // the nth field of the running object
	file                    // the word at address n: a global, or a local register
	fresh                   // the object that the nth step allocates
	running                 // the running object itself
)

// A plan is what entering an object does, whatever its operation.
type plan struct {
	arity   int
	isThunk bool
	steps   []step
	// call is the function, then its arguments.
	call []operand
}

// A step allocates an object or, without a header, loads the word at a position
// in its only operand into a local register.
type step struct {
	header          uint32
	operands        []operand
	position, local int
}

// words returns how many the step allocates.
func (s step) words() int {
	if s.header == 0 {
		return 0
	}
	return 1 + len(s.operands)
}

func (p *plan) words() (words int) {
	for _, s := range p.steps {
		words += s.words()
	}
	return words
}

func (p *plan) allocate(header uint32, fields []operand) operand {
	p.steps = append(p.steps, step{header: header, operands: fields})
	return operand{fresh, len(p.steps) - 1}
}

func fields(count uint32) (operands []operand) {
	for i := range int(count) {
		operands = append(operands, operand{field, i})
	}
	return operands
}

// planOf decodes a block that is neither a Numeral nor a Stop.
func planOf(block []uint32) plan {
	p, first := plan{arity: int(block[code.AtArity])}, operand{parameter, 0}
	switch count := block[code.AtFields]; block[code.AtOp] {
	case code.Select:
		p.call = []operand{{parameter, int(block[code.AtBody])}}
	case code.Pair, code.Tuple:
		p.call = append([]operand{first}, fields(count)...)
	case code.Delay1, code.Delay2, code.Delay:
		p.isThunk, p.call = true, fields(count)
	case code.Partial:
		p.arity, p.call = 1, append(fields(count), first)
	case code.Neutral:
		p.arity, p.call = 1, []operand{p.allocate(code.Stuck, []operand{{source: running}, first})}
	default:
		p.isThunk = p.arity == 0
		p.decode(block[code.AtBody:], int(count))
	}
	return p
}

func (p *plan) decode(body []uint32, fieldCount int) {
	// locals holds what each register means, from -1 down.
	locals := make([]operand, p.arity)
	for i := range locals {
		locals[i] = operand{parameter, i}
	}
	resolve := func(addresses ...uint32) []operand {
		operands := make([]operand, len(addresses))
		for i, address := range addresses {
			switch n := int(int32(address)); {
			case n < 0:
				operands[i] = locals[-1-n]
			case n < fieldCount:
				operands[i] = operand{field, n}
			default:
				operands[i] = operand{file, n}
			}
		}
		return operands
	}
	define := func(address uint32, meaning operand) {
		for len(locals) < -int(int32(address)) {
			locals = append(locals, operand{})
		}
		locals[-1-int32(address)] = meaning
	}
	for {
		switch op := body[0]; {
		case op == code.Call:
			p.call = resolve(append([]uint32{body[1]}, body[3:3+body[2]]...)...)
			return
		case op >= code.Call0:
			p.call = resolve(body[1 : 2+op-code.Call0]...)
			return
		case op == code.Field:
			target := operand{file, int(int32(body[1]))}
			p.steps = append(p.steps, step{operands: resolve(body[2]), position: int(body[3]), local: target.n})
			define(body[1], target)
			body = body[4:]
		default:
			start, end := uint32(3), 4+op-code.New1
			if op == code.New {
				start, end = 4, 4+body[3]
			}
			define(body[1], operand{fresh, len(p.steps)}) // first, since a knot is its own field
			p.allocate(body[2], resolve(body[start:end]...))
			body = body[end:]
		}
	}
}
