package pylambda

import (
	"strings"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/pylambda"
	"github.com/panlam/panlam/internal/walk"
)

// A valueType is spelled as messages need it.
type valueType string

const (
	integer valueType = "an integer"
	boolean valueType = "a boolean"
)

// An operator describes a binary operator.
type operator struct {
	// operands is empty if any two values of one type will do.
	operands, result valueType
	// function names it in the library.
	function string
	// outcome is set if it can fail, and is then what to call its result.
	outcome string
}

var operators = map[string]operator{
	"and": {boolean, boolean, "AND", ""},
	"or":  {boolean, boolean, "OR", ""},
	"==":  {"", boolean, "EQ", ""},
	"<":   {integer, boolean, "LT", ""},
	">":   {integer, boolean, "GT", ""},
	"<=":  {integer, boolean, "LEQ", ""},
	">=":  {integer, boolean, "GEQ", ""},
	"+":   {integer, integer, "PLUS", ""},
	"-":   {integer, integer, "MINUS", ""},
	"*":   {integer, integer, "MULT", ""},
	"/":   {integer, integer, "DIV", "quotient"},
	"%":   {integer, integer, "MOD", "remainder"},
	"^":   {integer, integer, "EXP", "power"},
}

var prefixes = map[string]operator{
	"-":   {integer, integer, "NEG", ""},
	"not": {boolean, boolean, "NOT", ""},
}

// A variable is a name of the program. No name hides another, so a name is one
// place for a value, however many blocks make it in turn.
type variable struct {
	name string
	// holds is its type at the point that a walk has reached; empty out of scope.
	holds valueType
	// depth counts the blocks around the statement that made it.
	depth int
	// weight grows with each use, and faster inside loops.
	weight int
}

type checker struct {
	guard  *walk.Guard
	source *ast.Source
	byName map[string]*variable
	// all lists the variables in order of first assignment, and inScope is a stack.
	all, inScope []*variable
	depth, loops int
}

// check fails on the first fault in p, and otherwise returns its variables.
func check(g *walk.Guard, p *syntax.Program) []*variable {
	c := checker{guard: g, source: p.Source, byName: map[string]*variable{}}
	c.block(p.Body)
	return c.all
}

func (c *checker) block(body []syntax.Statement) {
	outer := len(c.inScope)
	c.depth++
	for _, s := range body {
		c.statement(s)
	}
	c.depth--
	for _, v := range c.inScope[outer:] {
		v.holds = ""
	}
	c.inScope = c.inScope[:outer]
}

func (c *checker) statement(s syntax.Statement) {
	switch s := s.(type) {
	case *syntax.Assign:
		c.assign(s, s.Name, c.expression(s.Value))
	case *syntax.Input:
		c.assign(s, s.Name, integer)
	case *syntax.Print:
		c.expression(s.Value)
	case *syntax.If:
		for _, branch := range s.Branches {
			c.branch(branch)
		}
		c.block(s.Else)
	case *syntax.While:
		c.loops++
		c.branch(s.Branch)
		c.loops--
	}
}

func (c *checker) branch(branch syntax.Branch) {
	if found := c.expression(branch.Condition); found != boolean {
		walk.Fail(c.source.Errorf(branch.Condition.Start(), "a condition must be a boolean, but this is %s", found).
			WithHint("compare it, as in x > 0"))
	}
	c.block(branch.Body)
}

func (c *checker) assign(at syntax.Statement, name string, holds valueType) {
	v := c.byName[name]
	if v == nil {
		v = &variable{name: name}
		c.byName[name], c.all = v, append(c.all, v)
	}
	switch {
	case v.holds == "":
		v.depth, c.inScope = c.depth, append(c.inScope, v)
	case v.holds != holds && v.depth < c.depth:
		walk.Fail(c.source.Errorf(at.Start(), "%.60q is %s, and cannot become %s in this block", name, v.holds, holds).
			WithHint("a variable may change type only in the block that made it"))
	}
	v.holds = holds
	c.weigh(v)
}

// weigh guesses that a loop goes round eight times, up to a depth that cannot overflow.
func (c *checker) weigh(v *variable) { v.weight += 1 << (3 * min(c.loops, 4)) }

func (c *checker) expression(e syntax.Expression) valueType {
	c.guard.Tick()
	switch e := e.(type) {
	case *syntax.Boolean:
		return boolean
	case *syntax.Variable:
		return c.use(e)
	case *syntax.Prefix:
		wanted := prefixes[e.Operator].operands
		if found := c.expression(e.Operand); found != wanted {
			d := c.source.Errorf(e.Offset, "%q needs %s, but its operand is %s", e.Operator, wanted, found)
			if e.Operator == "not" {
				d.Hint = `"not" binds most tightly: write not (a < b)`
			}
			walk.Fail(d)
		}
		return wanted
	case *syntax.Chain:
		result := c.expression(e.First)
		for _, link := range e.Links {
			result = c.link(result, link)
		}
		return result
	}
	return integer
}

func (c *checker) link(left valueType, link syntax.Link) valueType {
	op := operators[link.Operator]
	need := func(side string, found valueType) {
		if op.operands != "" && found != op.operands {
			walk.Fail(c.source.Errorf(link.Offset, "%q needs %s on its %s, but has %s", link.Operator, op.operands, side, found))
		}
	}
	need("left", left)
	right := c.expression(link.Operand)
	if need("right", right); left != right {
		walk.Fail(c.source.Errorf(link.Offset, "%q cannot compare %s with %s", link.Operator, left, right))
	}
	return op.result
}

func (c *checker) use(e *syntax.Variable) valueType {
	v := c.byName[e.Name]
	if v != nil && v.holds != "" {
		c.weigh(v)
		return v.holds
	}
	d := c.source.Errorf(e.Offset, "the variable %.60q has no value here", e.Name)
	if lower := strings.ToLower(e.Name); v != nil {
		d.Hint = "a variable made in a block ends with it; give it a value before the block"
	} else if lower == "true" || lower == "false" {
		d.Hint = "write " + lower
	}
	walk.Fail(d)
	return ""
}
