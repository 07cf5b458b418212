// Package strict evaluates call by value, as Python does: the function and the
// argument of each application before the call, and nothing under a binder.
package strict

import (
	"context"

	"github.com/panlam/panlam/ast"
)

// A value is an abstraction with its environment. The zero value is inert: a
// free variable, perhaps with arguments.
type value struct {
	term *ast.Term
	env  *binding
}

type binding struct {
	value value
	outer *binding
}

// A frame is what to do with the next value.
type frame struct {
	task task
	// with is the argument to evaluate, the function to call or the Ref to define.
	with value
}

type task uint8

const (
	evaluateArgument task = iota
	call
	define
)

// maxFrames is far deeper than any strict language lets calls nest.
const maxFrames = 1 << 21

type evaluator struct {
	ctx     context.Context
	steps   int64
	bodies  map[*ast.Symbol]*ast.Term
	defined map[*ast.Symbol]value
}

// Finishes reports whether the main term of p gets a value within steps.
func Finishes(ctx context.Context, p *ast.Program, steps int64) bool {
	e := evaluator{ctx, steps, p.Bodies(), map[*ast.Symbol]value{}}
	t, env := p.Main, (*binding)(nil)
	var stack []frame
	for e.step() && len(stack) < maxFrames {
		var result value
		switch t.Kind() {
		case ast.App:
			stack, t = append(stack, frame{evaluateArgument, value{t.Arg(), env}}), t.Fun()
			continue
		case ast.Ref:
			var known bool
			if result, known = e.defined[t.Symbol()]; !known {
				stack, t = append(stack, frame{define, value{term: t}}), e.bodies[t.Symbol()]
				continue
			}
		case ast.Lam:
			result = value{t, env}
		case ast.Var:
			for range t.Index() {
				env = env.outer
			}
			result = env.value
		}
		if stack, t, env = e.resume(stack, result); t == nil {
			return true
		}
	}
	return false
}

func (e *evaluator) step() bool {
	const pollInterval = 1 << 14
	e.steps--
	return e.steps >= 0 && (e.steps%pollInterval != 0 || e.ctx.Err() == nil)
}

// resume hands a value to the stack, and returns the term to evaluate next, or
// nil if there is none.
func (e *evaluator) resume(stack []frame, result value) ([]frame, *ast.Term, *binding) {
	for len(stack) > 0 {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		switch {
		case top.task == evaluateArgument:
			return append(stack, frame{call, result}), top.with.term, top.with.env
		case top.task == define:
			e.defined[top.with.term.Symbol()] = result
		case top.with.term != nil:
			return stack, top.with.term.Body(), &binding{result, top.with.env}
		default:
			result = value{}
		}
	}
	return nil, nil, nil
}
