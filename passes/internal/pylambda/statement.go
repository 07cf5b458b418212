package pylambda

import (
	"slices"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/pylambda"
)

// block returns the steps of body, and adds the outer variables that it changes to assigned.
func (l *lowerer) block(body []syntax.Statement) []step {
	inScope, offset := l.inScope, l.offset
	steps := l.capture(func() {
		for _, s := range body {
			l.statement(s)
		}
	})
	l.inScope, l.offset = inScope, offset
	l.assigned &= inScope
	return steps
}

func (l *lowerer) statement(s syntax.Statement) {
	l.offset = s.Start()
	switch s := s.(type) {
	case *syntax.Assign:
		v := l.expression(s.Value, 0)
		l.assign(s.Name, v.holds, l.evaluated(v))
	case *syntax.Input:
		l.assign(s.Name, integer, l.call("INPUT"))
	case *syntax.Print:
		v := l.expression(s.Value, 0)
		l.emit(func(rest *code) *code { return l.call(typed("PRINT", v.holds), v.code, rest) })
	case *syntax.If:
		l.conditional(s)
	case *syntax.While:
		l.loop(s)
	}
}

// changes returns the variables in scope to which the blocks in lower assign.
func (l *lowerer) changes(lower func()) slots {
	outer := l.assigned
	l.assigned = 0
	lower()
	changed := l.assigned
	l.assigned |= outer
	return changed
}

// A branch is a lowered syntax.Branch.
type branch struct {
	offset    int
	test      []step
	condition *code
	body      []step
}

func (l *lowerer) branch(source syntax.Branch) branch {
	b := branch{offset: source.Condition.Start()}
	b.test = l.capture(func() { b.condition = l.expression(source.Condition, 0).code })
	b.body = l.block(source.Body)
	return b
}

// choice returns the code for b, whose body goes on to after.
func (l *lowerer) choice(b branch, after, otherwise *code) *code {
	return l.then(b.test, l.call("LIF", b.condition, l.then(b.body, after), otherwise))
}

func (l *lowerer) conditional(s *syntax.If) {
	var branches []branch
	var otherwise []step
	changed := l.changes(func() {
		for _, b := range s.Branches {
			branches = append(branches, l.branch(b))
		}
		otherwise = l.block(s.Else)
	})
	choose := func(after *code) *code {
		c := l.then(otherwise, after)
		for _, b := range slices.Backward(branches) {
			c = l.shallow(l.choice(b, after, c), b.offset)
		}
		return c
	}
	l.emit(func(rest *code) *code {
		if isJump(rest) {
			return choose(rest)
		}
		parameters := l.locals(changed & rest.free)
		return apply(lambda(choose(l.jump(next.code(), parameters)), next), lambda(rest, parameters...))
	})
}

// isJump reports whether c is small enough to end every branch of an if: a name
// that is applied only to other names.
func isJump(c *code) bool {
	for c.kind == ast.App && (c.right.kind == ast.Var || c.right.kind == ast.Ref && c.right.closed.Kind() == ast.Ref) {
		c = c.left
	}
	return c.height == 0
}

func (l *lowerer) loop(s *syntax.While) {
	var b branch
	parameters := orUnit(l.locals(l.changes(func() { b = l.branch(s.Branch) })))
	l.emit(func(rest *code) *code {
		// The rest stands inside the loop, and may end in a jump to one label.
		again := local{labelSlot, l.symbol("again")}
		if rest.free&labelSlot.set() != 0 {
			again.slot = otherLabelSlot
		}
		round := lambda(l.choice(b, l.jump(again.code(), parameters), rest), parameters...)
		return l.jump(l.call("WHILE", lambda(round, again)), parameters)
	})
}
