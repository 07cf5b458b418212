package pylambda

import (
	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/pylambda"
)

// A value is code that cannot fail. What could has been done by earlier steps,
// which left their results in temporaries.
type value struct {
	*code
	holds valueType
}

// These bounds keep within temporaryCount: the busy temporaries, and those of two operands.
const (
	maxBusy    = 3
	maxInValue = 2
)

// temporary returns one that is not busy.
func (l *lowerer) temporary(name string, busy slots) local {
	return local{(temporaries &^ busy).lowest(), l.symbol(name)}
}

// evaluated returns code that evaluates v, and passes it to a function.
func (l *lowerer) evaluated(v value) *code { return l.call(typed("LET", v.holds), v.code) }

// typed names the version of a library function for a type.
func typed(function string, holds valueType) string {
	if holds == boolean {
		return function + "_BOOL"
	}
	return function
}

// expression emits a step for each operation in e that can fail, from left to
// right. The busy temporaries hold values that are still needed afterwards.
func (l *lowerer) expression(e syntax.Expression, busy slots) value {
	l.guard.Tick()
	switch e := e.(type) {
	case *syntax.Integer:
		return value{constant(l.literal(e.Value)), integer}
	case *syntax.Boolean:
		if e.Value {
			return value{l.call("TRUE"), boolean}
		}
		return value{l.call("FALSE"), boolean}
	case *syntax.Variable:
		return l.load(e.Name)
	case *syntax.Prefix:
		operand := l.expression(e.Operand, busy)
		return value{l.shallow(l.call(prefixes[e.Operator].function, operand.code), e.Offset), operand.holds}
	}
	chain := e.(*syntax.Chain)
	result := l.expression(chain.First, busy)
	for _, link := range chain.Links {
		result = l.link(result, link, busy)
	}
	return result
}

func (l *lowerer) link(left value, link syntax.Link, busy slots) value {
	right := l.after(left, link.Operand, busy|left.free&temporaries)
	op := operators[link.Operator]
	if op.operands == "" {
		op.function = typed(op.function, right.holds)
	}
	result := value{l.shallow(l.call(op.function, left.code, right.code), link.Offset), op.result}
	switch {
	case op.outcome != "":
		result.code = l.bind(result.code, l.temporary(op.outcome, busy))
	case (result.free & temporaries).count() > maxInValue:
		result.code = l.bind(l.evaluated(result), l.temporary("value", busy))
	}
	return result
}

// after lowers the right operand e. If too many temporaries are busy, e gets them
// all to itself, while a continuation keeps the old values:
//
//	LET left (λ_.λnext.steps (next e)) (λvalue.rest)
//
// As a plain redex it would be reduced, and all the values be live at once again.
func (l *lowerer) after(left value, e syntax.Expression, busy slots) (right value) {
	if busy.count() <= maxBusy {
		return l.expression(e, busy)
	}
	if steps := l.capture(func() { right = l.expression(e, 0) }); len(steps) > 0 {
		inner := lambda(l.then(steps, apply(next.code(), right.code)), unit, next)
		right.code = l.bind(apply(l.evaluated(left), inner), l.temporary("value", busy))
	}
	return right
}

func (l *lowerer) symbol(name string) *ast.Symbol {
	if l.symbols[name] == nil {
		l.symbols[name] = &ast.Symbol{Name: name}
	}
	return l.symbols[name]
}
