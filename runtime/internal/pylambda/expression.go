package pylambda

import (
	"math/big"

	syntax "github.com/panlam/panlam/ast/pylambda"
	"github.com/panlam/panlam/internal/walk"
)

// A value is immutable.
type value struct {
	number    *big.Int
	isBoolean bool
}

func boolean(holds bool) value {
	if holds {
		return value{big.NewInt(1), true}
	}
	return value{new(big.Int), true}
}

func (v value) holds() bool { return v.number.Sign() != 0 }

func (v value) words() float64 { return float64(len(v.number.Bits())) }

func (v value) String() string {
	switch {
	case !v.isBoolean:
		return v.number.String()
	case v.holds():
		return "True"
	}
	return "False"
}

func (i *interpreter) evaluate(e syntax.Expression) value {
	i.spend(1)
	switch e := e.(type) {
	case *syntax.Integer:
		return value{number: e.Value}
	case *syntax.Boolean:
		return boolean(e.Value)
	case *syntax.Variable:
		return i.variables[e.Name]
	case *syntax.Prefix:
		operand := i.evaluate(e.Operand)
		if e.Operator == "not" {
			return boolean(!operand.holds())
		}
		i.spend(operand.words())
		return value{number: new(big.Int).Neg(operand.number)}
	}
	chain := e.(*syntax.Chain)
	result := i.evaluate(chain.First)
	for _, link := range chain.Links {
		result = i.operate(link.Operator, result, i.evaluate(link.Operand))
	}
	return result
}

func (i *interpreter) operate(operator string, left, right value) value {
	i.spend(max(left.words(), right.words()))
	a, b := left.number, right.number
	switch operator {
	case "and":
		return boolean(left.holds() && right.holds())
	case "or":
		return boolean(left.holds() || right.holds())
	case "==":
		return boolean(a.Cmp(b) == 0)
	case "<":
		return boolean(a.Cmp(b) < 0)
	case ">":
		return boolean(a.Cmp(b) > 0)
	case "<=":
		return boolean(a.Cmp(b) <= 0)
	case ">=":
		return boolean(a.Cmp(b) >= 0)
	case "+":
		return value{number: new(big.Int).Add(a, b)}
	case "-":
		return value{number: new(big.Int).Sub(a, b)}
	case "^":
		return value{number: i.power(a, b)}
	}
	i.spend(left.words() * right.words())
	switch {
	case operator == "*":
		return value{number: new(big.Int).Mul(a, b)}
	case b.Sign() == 0:
		walk.Fail(fault("division by zero"))
	case operator == "/":
		return value{number: new(big.Int).Quo(a, b)}
	case a.Sign() < 0 || b.Sign() < 0:
		walk.Fail(fault("negative operand of %"))
	}
	return value{number: new(big.Int).Rem(a, b)}
}

func (i *interpreter) power(base, exponent *big.Int) *big.Int {
	if exponent.Sign() < 0 {
		walk.Fail(fault("negative exponent"))
	}
	// The powers of 0, 1 and -1 do not grow.
	if base.BitLen() > 1 {
		count, _ := exponent.Float64()
		words := count * float64(base.BitLen()) / 64
		i.spend(words * words)
	}
	return new(big.Int).Exp(base, exponent, nil)
}
