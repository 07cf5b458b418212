// Package pylambda checks a PyLambda program and lowers it to a term.
//
// Each statement is given the rest of the program, and an assignment is a new
// binder of the variable's name:
//
//	x = e; rest               LET e (λx.rest)
//	print e; rest             PRINT e rest
//	x = a / b + 1; rest       DIV a b (λquotient.LET (PLUS quotient 1) (λx.rest))
//	if c { x = e; } rest      (λnext.LIF c (LET e (λx.next x)) (next x)) (λx.rest)
//	while c { x = e; } rest   WHILE (λagain.λx.LIF c (LET e (λx.again x)) rest) x
//
// LET evaluates, so no loop piles up thunks. Operations that can fail are steps of
// their own, so they fail in order even if their results are never used.
//
// The term is linear in the program in every format, but for the logarithm in an
// address. It is split into definitions of bounded height, no code lies under many
// binders, and few variables are ever live at once: beyond registerCount, those of
// the program are kept in a tree called memory.
package pylambda

import (
	"slices"
	"strconv"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/pylambda"
	"github.com/panlam/panlam/internal/walk"
)

const (
	// maxHeight is how tall code may grow before it becomes a definition.
	maxHeight = 5
	// maxDepth is how many binders may stand between it and the library before it is cut.
	maxDepth = 80
)

var (
	memory = local{memorySlot, &ast.Symbol{Name: "memory"}}
	next   = local{labelSlot, &ast.Symbol{Name: "next"}}
	unit   = local{unitSlot, &ast.Symbol{Name: "_"}}
)

// A step is a statement, or part of one, that waits for the code that follows it.
// Steps are emitted forwards, while types and scopes are known, and joined
// backwards, which shows what the rest still needs.
type step struct {
	offset int
	before func(rest *code) *code
}

type lowerer struct {
	encoding
	guard     *walk.Guard
	places    map[string]*place
	registers []local
	symbols   map[string]*ast.Symbol
	// lineEnds holds the offset of each newline.
	lineEnds []int
	defs     []ast.Def

	// These describe the block being lowered, up to the statement at offset.
	steps             []step
	offset            int
	inScope, assigned slots
}

// Lower returns the term for p. It reports a fault with walk.Fail.
func Lower(g *walk.Guard, p *syntax.Program, church bool) *ast.Program {
	variables := check(g, p)
	l := lowerer{guard: g, places: map[string]*place{}, symbols: map[string]*ast.Symbol{}, inScope: memorySlot.set()}
	if church {
		l.encoding = churchEncoding()
	} else {
		l.encoding = binaryEncoding()
	}
	for offset, b := range []byte(p.Source.Text) {
		if b == '\n' {
			l.lineEnds = append(l.lineEnds, offset)
		}
	}
	l.place(variables)
	main := l.then(l.block(p.Body), l.call("succeed")).mended()
	if main.free != 0 {
		main = apply(lambda(main, memory), l.call("EMPTY"))
	}
	return l.Link(g, l.defs, main.term())
}

func (l *lowerer) call(function string, args ...*code) *code {
	return apply(constant(l.Call(function)), args...)
}

func (l *lowerer) define(name string, body *ast.Term) *ast.Term {
	symbol := &ast.Symbol{Name: name}
	l.defs = append(l.defs, ast.Def{Symbol: symbol, Body: body})
	return ast.NewRef(symbol)
}

// shallow returns c, or if that is too tall, a call of a definition named after
// the line at offset.
func (l *lowerer) shallow(c *code, offset int) *code {
	if c.height <= maxHeight {
		return c
	}
	line, _ := slices.BinarySearch(l.lineEnds, offset)
	name := strconv.Itoa(line + 1)
	parameters := orUnit(slices.DeleteFunc(c.freeLocals(), func(v local) bool { return v == later }))
	function := lambda(c, parameters...)
	if c.cut != nil {
		function = lambda(function, later)
	}
	target := constant(l.define("line_"+name, function.term()))
	switch {
	case function.depth > maxDepth:
		target = l.cutOff(target.closed, c.cut, "from_line_"+name)
	case c.cut != nil:
		target = apply(target, later.code())
		fallthrough
	default:
		target.depth, target.cut = function.depth, c.cut
	}
	return l.jump(target, parameters)
}

// cutOff returns a variable that stands for function, which may need an earlier cut.
// BLC writes indices in unary, so a use of the library costs as much as it is deep.
// Cuts make the parts of a long program arguments, side by side:
//
//	λx.A[λy.B[λz.C]]  ⇒  (λlater.λx.A[later]) ((λlater.λy.B[later]) (λz.C))
func (l *lowerer) cutOff(function *ast.Term, earlier *cut, name string) *code {
	variable := later.code()
	variable.cut = &cut{function, 1}
	if earlier != nil {
		variable.cut = &cut{l.define(name, ast.NewApp(function, earlier.term)), earlier.length + 1}
	}
	return variable
}

// orUnit makes sure of a parameter. Without one, a loop or a definition would be
// a shared value, which holds on to all the output that it has made.
func orUnit(parameters []local) []local {
	if len(parameters) == 0 {
		return []local{unit}
	}
	return parameters
}

// jump applies target to the present values of its parameters.
func (l *lowerer) jump(target *code, parameters []local) *code {
	for _, v := range parameters {
		if v == unit {
			target = apply(target, l.call("UNIT"))
		} else {
			target = apply(target, v.code())
		}
	}
	return target
}

func (l *lowerer) emit(before func(rest *code) *code) {
	l.steps = append(l.steps, step{l.offset, before})
}

// bind emits "source (λv.rest)" and returns v.
func (l *lowerer) bind(source *code, v local) *code {
	l.emit(func(rest *code) *code { return apply(source, lambda(rest, v)) })
	return v.code()
}

// capture returns the steps that lower emits.
func (l *lowerer) capture(lower func()) []step {
	outer := l.steps
	l.steps = nil
	lower()
	inner := l.steps
	l.steps = outer
	return inner
}

// then joins steps to each other and to rest.
func (l *lowerer) then(steps []step, rest *code) *code {
	for _, s := range slices.Backward(steps) {
		l.guard.Tick()
		rest = l.shallow(s.before(rest), s.offset)
	}
	return rest
}
