package pylambda

import (
	"cmp"
	"math/big"

	syntax "github.com/panlam/panlam/ast/pylambda"
	"github.com/panlam/panlam/runtime/internal/direct"
)

// A value is an integer, which is large only if it does not fit in a word. A boolean
// is 0 or 1, with a mark that says how to print it.
type value struct {
	word      int64
	large     *big.Int
	isBoolean bool
}

func integer(n *big.Int) value {
	if n.IsInt64() {
		return value{word: n.Int64()}
	}
	return value{large: n}
}

func boolean(holds bool) value {
	if holds {
		return value{word: 1, isBoolean: true}
	}
	return value{isBoolean: true}
}

func (v value) holds() bool { return v.word != 0 }

func (v value) isZero() bool { return v.word == 0 && v.large == nil }

func (v value) isNegative() bool { return v.word < 0 || v.large != nil && v.large.Sign() < 0 }

func (v value) big() *big.Int {
	if v.large != nil {
		return v.large
	}
	return big.NewInt(v.word)
}

func (it *interpreter) expression(e syntax.Expression) func() value {
	it.Guard.Tick()
	switch e := e.(type) {
	case *syntax.Integer:
		return constant(integer(e.Value))
	case *syntax.Boolean:
		return constant(boolean(e.Value))
	case *syntax.Variable:
		variable := it.variable(e.Name)
		return func() value { return *variable }
	case *syntax.Prefix:
		operand := it.expression(e.Operand)
		if e.Operator == "not" {
			return func() value { return boolean(!operand().holds()) }
		}
		return func() value { return it.operate(direct.Subtract, value{}, operand()) }
	}
	return it.chain(e.(*syntax.Chain))
}

func constant(v value) func() value { return func() value { return v } }

func (it *interpreter) chain(e *syntax.Chain) func() value {
	type link struct {
		operator func(a, b value) value
		operand  func() value
	}
	first, links := it.expression(e.First), make([]link, len(e.Links))
	for i, l := range e.Links {
		links[i] = link{it.operator(l), it.expression(l.Operand)}
	}
	return func() value {
		it.Spend(int64(len(links)))
		result := first()
		for _, l := range links {
			result = l.operator(result, l.operand())
		}
		return result
	}
}

func (it *interpreter) operator(link syntax.Link) func(a, b value) value {
	refuse := func(wrong bool, message string) {
		if wrong {
			it.fail(link.Offset, message)
		}
	}
	switch link.Operator {
	case "and":
		return func(a, b value) value { return boolean(a.holds() && b.holds()) }
	case "or":
		return func(a, b value) value { return boolean(a.holds() || b.holds()) }
	case "==":
		return func(a, b value) value { return boolean(it.compare(a, b) == 0) }
	case "<":
		return func(a, b value) value { return boolean(it.compare(a, b) < 0) }
	case ">":
		return func(a, b value) value { return boolean(it.compare(a, b) > 0) }
	case "<=":
		return func(a, b value) value { return boolean(it.compare(a, b) <= 0) }
	case ">=":
		return func(a, b value) value { return boolean(it.compare(a, b) >= 0) }
	case "+":
		return func(a, b value) value { return it.operate(direct.Add, a, b) }
	case "-":
		return func(a, b value) value { return it.operate(direct.Subtract, a, b) }
	case "*":
		return func(a, b value) value { return it.operate(direct.Multiply, a, b) }
	case "/":
		return func(a, b value) value {
			refuse(b.isZero(), "division by zero")
			return it.operate(direct.Quotient, a, b)
		}
	case "%":
		return func(a, b value) value {
			refuse(b.isZero(), "division by zero")
			refuse(a.isNegative() || b.isNegative(), "negative operand of %")
			return it.operate(direct.Remainder, a, b)
		}
	}
	return func(a, b value) value {
		refuse(b.isNegative(), "negative exponent")
		return it.operate(direct.Power, a, b)
	}
}

func (it *interpreter) compare(a, b value) int {
	if a.large == nil && b.large == nil {
		return cmp.Compare(a.word, b.word)
	}
	return it.Compare(a.big(), b.big())
}

func (it *interpreter) operate(o direct.Operation, a, b value) value {
	if word, fits := o.OnWords(a.word, b.word); fits && a.large == nil && b.large == nil {
		return value{word: word}
	}
	return integer(it.Operate(o, a.big(), b.big()))
}
