package pylambda

import (
	"math/bits"
	"slices"

	"github.com/panlam/panlam/ast"
)

// A slot is a lambda variable of the generated code. There are few slots, and each
// new binder of one hides the last. That is what bounds the variables that are
// live at once, and lets a piece of code mean the same wherever it is put.
type slot uint8

const (
	registerCount  = 16 // slots from 0 hold the program's variables
	temporaryCount = 8

	firstTemporary slot = registerCount
	memorySlot     slot = firstTemporary + temporaryCount
	labelSlot      slot = memorySlot + 1 // what comes after an if, or a loop's next round
	otherLabelSlot slot = labelSlot + 1
	unitSlot       slot = otherLabelSlot + 1 // a parameter that is never used
	slotCount           = unitSlot + 1
)

// slots is a set.
type slots uint32

const temporaries slots = (1<<temporaryCount - 1) << firstTemporary

func (s slot) set() slots { return 1 << s }

func (s slots) count() int { return bits.OnesCount32(uint32(s)) }

func (s slots) lowest() slot { return slot(bits.TrailingZeros32(uint32(s))) }

// A local is a slot with the name that it goes by.
type local struct {
	slot slot
	name *ast.Symbol
}

// A code is a term whose variables are slots. It is closed, or a variable, or an
// abstraction of local over left, or an application of left to right.
type code struct {
	kind        ast.Kind
	closed      *ast.Term
	local       local
	left, right *code
	free        slots
	// height counts a whole call, or a run of parameters, as one level.
	height int32
}

func constant(t *ast.Term) *code { return &code{kind: ast.Ref, closed: t} }

func (v local) code() *code { return &code{kind: ast.Var, local: v, free: v.slot.set()} }

func lambda(body *code, parameters ...local) *code {
	height := body.height + 1
	for _, v := range slices.Backward(parameters) {
		body = &code{kind: ast.Lam, local: v, left: body, free: body.free &^ v.slot.set(), height: height}
	}
	return body
}

func apply(fun *code, args ...*code) *code {
	for _, arg := range args {
		fun = &code{kind: ast.App, left: fun, right: arg, free: fun.free | arg.free, height: max(fun.height, arg.height+1)}
	}
	return fun
}

// freeLocals returns the free variables of c, in the order of their slots.
func (c *code) freeLocals() (locals []local) {
	for rest := c.free; rest != 0; rest &= rest - 1 {
		at, wanted := c, rest.lowest().set()
		for at.kind != ast.Var {
			if at.left.free&wanted != 0 {
				at = at.left
			} else {
				at = at.right
			}
		}
		locals = append(locals, at.local)
	}
	return locals
}

// term converts c, which has no free variables, to de Bruijn indices.
func (c *code) term() *ast.Term { return c.termAt(0, new([slotCount]int)) }

func (c *code) termAt(depth int, boundAt *[slotCount]int) *ast.Term {
	switch c.kind {
	case ast.Var:
		return ast.NewVar(depth - 1 - boundAt[c.local.slot])
	case ast.App:
		return ast.NewApp(c.left.termAt(depth, boundAt), c.right.termAt(depth, boundAt))
	case ast.Lam:
		hidden := boundAt[c.local.slot]
		boundAt[c.local.slot] = depth
		body := c.left.termAt(depth+1, boundAt)
		boundAt[c.local.slot] = hidden
		return ast.NewLam(c.local.name, body)
	}
	return c.closed
}
