package pylambda

import (
	"cmp"
	"slices"

	"github.com/panlam/panlam/ast"
)

// A place is where a variable keeps its value: a register, or else a node of the memory.
type place struct {
	*variable
	// local is the register. For a place in memory its slot is memorySlot.
	local local
	// address is nil for a register.
	address *code
}

// place gives the registers to the heaviest variables, and the shortest addresses
// to the next heaviest.
func (l *lowerer) place(variables []*variable) {
	byWeight := slices.Clone(variables)
	slices.SortStableFunc(byWeight, func(a, b *variable) int { return cmp.Compare(b.weight, a.weight) })
	paths := []*ast.Term{l.Call("HERE")}
	for i, v := range byWeight[min(registerCount, len(byWeight)):] {
		if i > 0 {
			paths = append(paths, l.Call([]string{"RIGHT", "LEFT"}[i%2], paths[(i-1)/2]))
		}
		address := paths[i]
		// Without definitions a format must carry each one to all its uses, so only
		// so many may be shared.
		if i < maxNamedAddresses {
			address = l.define(v.name, address)
		}
		l.places[v.name] = &place{variable: v, local: memory, address: constant(address)}
	}
	for _, v := range variables {
		if l.places[v.name] == nil {
			register := local{slot(len(l.registers)), &ast.Symbol{Name: v.name}}
			l.places[v.name], l.registers = &place{variable: v, local: register}, append(l.registers, register)
		}
	}
}

const maxNamedAddresses = 32

func (l *lowerer) load(name string) value {
	p := l.places[name]
	if p.address == nil {
		return value{p.local.code(), p.holds}
	}
	return value{l.call("LOAD", p.address, memory.code()), p.holds}
}

// assign emits the steps that give a variable the value which source passes on.
//
//	source (λx.rest)
//	source (λvalue.STORE x value memory (λmemory.rest))
func (l *lowerer) assign(name string, holds valueType, source *code) {
	p := l.places[name]
	p.holds = holds
	l.inScope |= p.local.slot.set()
	l.assigned |= p.local.slot.set()
	if p.address != nil {
		v := l.temporary("value", 0)
		l.bind(source, v)
		source = l.call("STORE", p.address, v.code(), memory.code())
	}
	l.bind(source, p.local)
}

// locals returns those of the registers, and the memory, that are in a set.
func (l *lowerer) locals(set slots) (locals []local) {
	for _, v := range l.registers {
		if set&v.slot.set() != 0 {
			locals = append(locals, v)
		}
	}
	if set&memorySlot.set() != 0 {
		locals = append(locals, memory)
	}
	return locals
}
