package code

import (
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

// A value is an object that code can name.
type value struct {
	// holder is the innermost open block that has the value in a register, or
	// nil for a global.
	holder  *block
	address int32
	// link is its place in a chained environment.
	link *link
}

// A block is being compiled. Its instructions, and the globals and headers
// they mention, are the tails of the compiler's stacks.
type block struct {
	captures                []capture
	body, globals, children int
	locals, allocation      int
	// entry is the chained environment that the block was made in.
	entry *link
}

// A capture is a field of the block's objects, and where its value was before.
type capture struct {
	value  *value
	before value
}

// A unit is a closed term that waits to be compiled into a global.
type unit struct {
	term   *ast.Term
	global *value
}

type compiler struct {
	*Image
	guard    *walk.Guard
	maxBytes int64
	bodies   map[*ast.Symbol]*ast.Term
	defs     map[*ast.Symbol]*value
	closed   map[*ast.Term]*value
	free     map[string]*value
	units    []unit

	block                   *block
	bound, pending          []*value
	body, globals, children []uint32
	// allowance is how many more fields the unit may have before flat closures
	// are given up for chained environments.
	allowance int
	chained   bool
	chain     *link
}

// Compile compiles the main terms of programs, which share their free
// variables by name. It returns nil if that takes more than maxBytes.
func Compile(g *walk.Guard, maxBytes int64, programs ...*ast.Program) *Image {
	c := compiler{Image: newImage(), guard: g, maxBytes: maxBytes, free: map[string]*value{}}
	for _, p := range programs {
		c.bodies, c.defs, c.closed = p.Bodies(), map[*ast.Symbol]*value{}, map[*ast.Term]*value{}
		c.Mains = append(c.Mains, uint32(c.value(p.Main).address))
		for len(c.units) > 0 && c.fits() {
			c.compileUnit(pop(&c.units))
		}
	}
	if !c.fits() {
		return nil
	}
	return c.Image
}

func (c *compiler) fits() bool { return c.Bytes() <= c.maxBytes }

func (c *compiler) compileUnit(u unit) {
	const fieldsPerNode, fieldsForFree = 32, 1 << 18
	for _, c.chained = range []bool{false, true} {
		c.allowance = int(min(fieldsPerNode*int64(u.term.Size())+fieldsForFree, 1<<30))
		if header, fields := c.object(u.term); !c.abandoned() {
			c.define(u.global, header, fields)
			return
		}
	}
}

// abandoned reports whether the code for the current unit will be thrown away.
func (c *compiler) abandoned() bool { return c.allowance < 0 && !c.chained || !c.fits() }

func (c *compiler) newGlobal() *value {
	c.Words = append(c.Words, 0)
	return &value{address: int32(len(c.Words) - 1)}
}

func (c *compiler) define(global *value, header uint32, fields []*value) {
	addresses := make([]uint32, len(fields))
	for i, field := range fields {
		addresses[i] = uint32(field.address)
	}
	c.Globals = append(c.Globals, Global{Address: uint32(global.address), Header: header, Fields: addresses})
}

func (c *compiler) postpone(t *ast.Term) *value {
	global := c.newGlobal()
	c.units = append(c.units, unit{t, global})
	return global
}

// value returns an object for t, and emits the code that allocates it.
func (c *compiler) value(t *ast.Term) *value {
	if t.Kind() == ast.Var {
		return c.bound[len(c.bound)-1-t.Index()]
	}
	if t.Loose() == 0 {
		return c.closedValue(t)
	}
	if c.guard.Enter() {
		return walk.Continue(c.guard, func() *value { return c.value(t) })
	}
	header, fields := c.object(t)
	c.guard.Leave()
	return c.allocate(header, fields)
}

func (c *compiler) closedValue(t *ast.Term) *value {
	switch t.Kind() {
	case ast.Ref:
		if c.defs[t.Symbol()] == nil {
			body := c.bodies[t.Symbol()]
			if body == nil {
				walk.Fail(ast.Diagnose(ast.Invalid, "%s has no definition", t.Name()))
			}
			c.defs[t.Symbol()] = c.postpone(body)
		}
		return c.defs[t.Symbol()]
	case ast.Free:
		if c.free[t.Name()] == nil {
			global := c.newGlobal()
			c.Globals = append(c.Globals, Global{Address: uint32(global.address), Header: Variable, Number: FreeBase + uint32(len(c.Free))})
			c.Free = append(c.Free, t.Symbol())
			c.free[t.Name()] = global
		}
		return c.free[t.Name()]
	}
	if c.closed[t] == nil {
		c.closed[t] = c.postpone(t)
	}
	return c.closed[t]
}

// object compiles t into a block, and returns the header and the fields of an
// object for it.
func (c *compiler) object(t *ast.Term) (header uint32, fields []*value) {
	if c.abandoned() {
		return Hole, nil
	}
	outer, bound, pending := c.block, len(c.bound), len(c.pending)
	b := &block{body: len(c.body), globals: len(c.globals), children: len(c.children), entry: c.chain}
	c.block = b
	parameters := len(c.Parameters)
	for ; t.Kind() == ast.Lam && b.locals < MaxArity; t = t.Body() {
		c.Parameters = append(c.Parameters, t.Symbol())
		c.bound = append(c.bound, c.newLocal())
	}
	arity := b.locals
	c.extendChain(c.bound[bound:]...)
	for {
		if t.Kind() == ast.App {
			arg := c.value(t.Arg())
			c.pending, t = append(c.pending, arg), t.Fun()
		} else if t.Kind() == ast.Lam && len(c.pending) > pending && t != combinator.Knot {
			c.bound, t = append(c.bound, pop(&c.pending)), t.Body()
			c.extendChain(c.bound[len(c.bound)-1])
		} else {
			break
		}
	}
	var head *value
	if t == combinator.Knot && len(c.pending) > pending {
		head = c.knot(pop(&c.pending))
	} else {
		head = c.value(t)
	}
	c.pending = append(c.pending, head)
	slices.Reverse(c.pending[pending:])
	header, fields = c.finish(arity, parameters, c.pending[pending:])
	c.block, c.bound, c.pending, c.chain = outer, c.bound[:bound], c.pending[:pending], b.entry
	return header, fields
}

// finish ends the current block with a call of call[0] on the rest.
func (c *compiler) finish(arity, parameters int, call []*value) (header uint32, fields []*value) {
	b := c.block
	c.widest = max(c.widest, arity, min(len(call), MaxArity))
	if len(c.body) == b.body && len(call) <= MaxArity {
		isParameter := func(v *value) bool { return v.holder == b }
		switch {
		case arity == 0:
			return Delayed(len(call) - 1), slices.Clone(call)
		case len(call) == 1 && isParameter(call[0]):
			c.body = append(c.body, uint32(-1-call[0].address))
			return c.seal(Select, 0, arity, parameters), nil
		case arity == 1 && isParameter(call[0]) && !slices.ContainsFunc(call[1:], isParameter):
			return c.seal(specialised(Pair, Tuple, len(call)-3), len(call)-1, arity, parameters), slices.Clone(call[1:])
		}
	}
	operands := c.operands(call)
	op := specialised(Call0, Call, len(call)-1)
	c.body = append(c.body, uint32(op), operands[0])
	if op == Call {
		c.body = append(c.body, uint32(len(call)-1))
	}
	c.body = append(c.body, operands[1:]...)
	c.MaxPush = max(c.MaxPush, len(call)+2)

	fields = make([]*value, len(b.captures))
	for i, captured := range b.captures {
		fields[i], *captured.value = captured.value, captured.before
	}
	if op = Thunk; arity > 0 {
		op = specialised(Function1, Function, arity-1)
	}
	return c.seal(op, len(fields), arity, parameters), fields
}

// seal moves the current block into the image and returns its header.
func (c *compiler) seal(op, fields, arity, parameters int) uint32 {
	b, header := c.block, uint32(len(c.Words))
	c.Words = append(c.Words, uint32(op), uint32(fields), uint32(arity), uint32(len(c.Blocks)))
	c.Words = append(c.Words, c.body[b.body:]...)
	info := Block{Header: header, Globals: uint32(len(c.Links)), Parameters: uint32(parameters)}
	c.Links = append(c.Links, c.globals[b.globals:]...)
	info.Children = uint32(len(c.Links))
	c.Links = append(c.Links, c.children[b.children:]...)
	info.End = uint32(len(c.Links))
	c.Blocks = append(c.Blocks, info)
	c.body, c.globals, c.children = c.body[:b.body], c.globals[:b.globals], c.children[:b.children]
	c.Locals, c.MaxAllocation = max(c.Locals, b.locals), max(c.MaxAllocation, b.allocation)
	return header
}

func (c *compiler) newLocal() *value {
	c.block.locals++
	return &value{holder: c.block, address: int32(-c.block.locals)}
}

// allocate emits the code that makes an object, unless a global will do.
func (c *compiler) allocate(header uint32, fields []*value) *value {
	if !slices.ContainsFunc(fields, func(v *value) bool { return v.holder != nil }) {
		global := c.newGlobal()
		c.define(global, header, fields)
		return global
	}
	operands, target := c.operands(fields), c.newLocal()
	op := specialised(New1, New, len(fields)-1)
	c.body = append(c.body, uint32(op), uint32(target.address), header)
	if op == New {
		c.body = append(c.body, uint32(len(fields)))
	}
	c.body = append(c.body, operands...)
	if c.Words[header+AtIndex] != 0 {
		c.children = append(c.children, header)
	}
	c.block.allocation += 1 + len(fields)
	return target
}

// knot emits the code that makes the thunk t = f t.
func (c *compiler) knot(f *value) *value {
	function, t := c.operand(f), c.newLocal()
	c.body = append(c.body, New2, uint32(t.address), Delayed(1), function, uint32(t.address))
	c.block.allocation += 3
	return t
}

func (c *compiler) operands(values []*value) []uint32 {
	addresses := make([]uint32, len(values))
	for i, v := range values {
		addresses[i] = c.operand(v)
	}
	return addresses
}

// operand returns the address at which the current block finds v.
func (c *compiler) operand(v *value) uint32 {
	switch b := c.block; {
	case v.holder == nil:
		c.globals = append(c.globals, uint32(v.address))
	case v.holder == b:
	case c.chained && v != b.entry.cell:
		return c.lookUp(v)
	default:
		b.captures = append(b.captures, capture{v, *v})
		v.holder, v.address = b, int32(len(b.captures)-1)
		if c.allowance--; len(b.captures) > maxFields {
			c.allowance = -1
		}
	}
	return uint32(v.address)
}

func pop[T any](stack *[]T) T {
	top := (*stack)[len(*stack)-1]
	*stack = (*stack)[:len(*stack)-1]
	return top
}
