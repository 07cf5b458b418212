package pylambda

import (
	"cmp"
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
	laterSlot      slot = otherLabelSlot + 1 // code that was cut off
	unitSlot       slot = laterSlot + 1      // a parameter that is never used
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
	// depth is the most binders round any leaf, with definitions unfolded.
	depth int32
	// cut is what laterSlot stands for, if that is free.
	cut *cut
}

// A cut is closed code that has been taken out from under its binders.
type cut struct {
	term *ast.Term
	// length counts the cuts in term, this one included.
	length int
}

var later = local{laterSlot, &ast.Symbol{Name: "later"}}

// mended returns c with its cut put back.
func (c *code) mended() *code {
	if c.cut == nil {
		return c
	}
	open := lambda(c, later)
	open.cut = nil
	return apply(open, constant(c.cut.term))
}

func constant(t *ast.Term) *code { return &code{kind: ast.Ref, closed: t} }

func (v local) code() *code { return &code{kind: ast.Var, local: v, free: v.slot.set()} }

func lambda(body *code, parameters ...local) *code {
	height := body.height + 1
	for _, v := range slices.Backward(parameters) {
		body = &code{kind: ast.Lam, local: v, left: body, free: body.free &^ v.slot.set(), height: height, depth: body.depth + 1, cut: body.cut}
	}
	return body
}

func apply(fun *code, args ...*code) *code {
	for _, arg := range args {
		// There is one slot for cuts. It goes to the longer, so that no path meets
		// more than a logarithmic number of mended ones.
		switch {
		case fun.cut == nil || arg.cut == nil || fun.cut == arg.cut:
		case fun.cut.length < arg.cut.length:
			fun = fun.mended()
		default:
			arg = arg.mended()
		}
		fun = &code{
			kind: ast.App, left: fun, right: arg, free: fun.free | arg.free,
			height: max(fun.height, arg.height+1), depth: max(fun.depth, arg.depth), cut: cmp.Or(fun.cut, arg.cut),
		}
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
