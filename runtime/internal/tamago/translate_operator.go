package tamago

import (
	syntax "github.com/panlam/panlam/ast/tamago"
)

// builtin evaluates the operands of n from left to right, and then looks at their types.
func (a *assembler) builtin(target int, n *syntax.Node) {
	left := a.strict(n.Parts[0])
	in := instruction{opcode: binary, target: target, builtin: builtins[n.Name], site: a.site(n)}
	switch operation, isArithmetic := operations[n.Name]; {
	case n.Name == "_ ++ _":
		a.join(target, n, left, a.lazy(n.Parts[1]), a.restOfJoin(n))
	case len(n.Parts) == 1:
		in.opcode = unary
		a.emit(in, left)
	case isArithmetic:
		in.opcode, in.operation = reckon, operation
		fallthrough
	default:
		a.emit(in, left, a.strict(n.Parts[1]))
	}
}

// join evaluates its right operand only when the left has run out.
func (a *assembler) join(target int, n *syntax.Node, left, right int, rest *routine) {
	hasCells := a.test(ifEmpty, nil, left)
	a.test(evaluate, nil, right)
	a.test(needAlike, n, left, right)
	a.emit(instruction{opcode: move, target: target}, right)
	done := a.test(always, nil)
	a.land(hasCells)
	a.emit(instruction{opcode: join, target: target, routine: rest, site: a.site(n)}, left, right)
	a.land(done)
}

// restOfJoin returns the routine that joins the tail of n's left operand to its right.
func (a *assembler) restOfJoin(n *syntax.Node) *routine {
	rest := a.assembler(new(routine), a.within)
	left, right, joined := rest.slot(n.Parts[0]), rest.slot(n.Parts[1]), rest.newSlot()
	rest.test(evaluate, nil, left)
	rest.join(joined, n, left, right, rest.routine)
	rest.test(finish, nil, joined)
	rest.seal()
	return rest.routine
}

// logical skips the right side of "and" or "or" when the left decides. A call there is
// a tail call, so that a loop through it takes no memory.
func (a *assembler) logical(target int, n *syntax.Node) {
	decisive, right := n.Name == "_ or _", n.Parts[1]
	decided := func() { a.into(target, &syntax.Node{Kind: syntax.Literal, Value: decisive}) }
	undecided := func() {
		if target == result {
			a.test(promise, right)
		}
		a.into(target, right)
		if target != result {
			a.test(needBoolean, right, target)
		}
	}
	then, otherwise := undecided, decided
	if decisive {
		then, otherwise = decided, undecided
	}
	isFalse := a.test(ifTrue, n.Parts[0], a.strict(n.Parts[0]))
	then()
	done := a.leave(target)
	a.land(isFalse)
	otherwise()
	a.land(done...)
}

// cheapDepth is how deep an expression may be that is tried before it is needed.
const cheapDepth = 3

// isReckoning reports whether n is arithmetic on variables and literals.
func isReckoning(n *syntax.Node, depth int) bool {
	if n.Kind == syntax.Literal || n.Kind == syntax.Variable {
		return true
	}
	_, isArithmetic := operations[n.Name]
	return depth > 0 && n.Kind == syntax.Call && n.Target == nil && isArithmetic &&
		isReckoning(n.Parts[0], depth-1) && isReckoning(n.Parts[1], depth-1)
}

// cheaply works out a reckoning at once where that costs less than its thunk, and cannot
// fail. It returns the jumps that are taken otherwise.
func (a *assembler) cheaply(target int, n *syntax.Node) (costly []int) {
	var operands []int
	for _, part := range n.Parts {
		if part.Kind == syntax.Call {
			slot := a.newSlot()
			operands, costly = append(operands, slot), append(costly, a.cheaply(slot, part)...)
		} else {
			operands = append(operands, a.lazy(part))
		}
	}
	return append(costly, a.emit(instruction{opcode: ifCheap, target: target, operation: operations[n.Name]}, operands...))
}
