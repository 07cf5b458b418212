package tamago

import (
	"cmp"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/panlam/panlam/runtime/internal/direct"
)

func (it *interpreter) decimal(integer value) string {
	if is[small](integer) {
		return strconv.FormatInt(integer.word, 10)
	}
	return it.Decimal(integer.big())
}

func (v value) exactly() *big.Float {
	if is[float](v) {
		return big.NewFloat(v.float())
	}
	return new(big.Float).SetInt(v.big())
}

// nearest returns the double that is nearest to a number.
func (v value) nearest() float64 {
	switch v.content.(type) {
	case float:
		return v.float()
	case small:
		return float64(v.word)
	}
	x, _ := v.exactly().Float64()
	return x
}

func (it *interpreter) orderNumbers(a, b value) int {
	if a.isInteger() && b.isInteger() {
		return it.Compare(a.big(), b.big())
	}
	// Rounding keeps the order, so only a tie needs more care.
	switch x, y := a.nearest(), b.nearest(); {
	case math.IsNaN(x) || math.IsNaN(y):
		return unordered
	case x != y || is[float](a) && is[float](b):
		return cmp.Compare(x, y)
	}
	return a.exactly().Cmp(b.exactly())
}

func (it *interpreter) negate(at *site, v value) value {
	if is[float](v) {
		return fromFloat(-v.float())
	}
	if !v.isInteger() {
		it.failf(at, "cannot negate %s", v.typeName())
	}
	if negated, isQuick := quickly(direct.Subtract, fromWord(0), v); isQuick {
		return negated
	}
	return it.arithmetic(at, direct.Subtract, fromWord(0), v)
}

var operations = map[string]direct.Operation{
	"_ + _": direct.Add, "_ - _": direct.Subtract, "_ * _": direct.Multiply,
	"_ / _": direct.Quotient, "rem": direct.Remainder, "_ ** _": direct.Power,
}

var verbs = [...]string{
	direct.Add: "add", direct.Subtract: "subtract", direct.Multiply: "multiply",
	direct.Quotient: "divide", direct.Remainder: "divide", direct.Power: "exponentiate",
}

func onFloats(o direct.Operation, x, y float64) float64 {
	switch o {
	case direct.Add:
		return x + y
	case direct.Subtract:
		return x - y
	case direct.Multiply:
		return x * y
	case direct.Quotient:
		return x / y
	case direct.Remainder:
		return math.Mod(x, y)
	}
	return floatPower(x, y)
}

// quickly does the arithmetic that takes a moment and cannot fail. It declines thunks.
func quickly(o direct.Operation, a, b value) (_ value, done bool) {
	if is[small](a) && is[small](b) {
		n, fits := o.OnWords(a.word, b.word)
		return fromWord(n), fits
	}
	if o != direct.Power && (is[float](a) || is[small](a)) && (is[float](b) || is[small](b)) {
		return fromFloat(onFloats(o, a.nearest(), b.nearest())), true
	}
	return value{}, false
}

func (it *interpreter) arithmetic(at *site, o direct.Operation, a, b value) value {
	switch {
	case !a.isNumber() || !b.isNumber():
		it.mismatch(at, verbs[o], a, b)
	case is[float](a) || is[float](b) || o == direct.Power && b.big().Sign() < 0:
		if o == direct.Power {
			it.Spend(powerSteps)
		}
		return fromFloat(onFloats(o, a.nearest(), b.nearest()))
	case (o == direct.Quotient || o == direct.Remainder) && b == fromWord(0):
		it.failf(at, "division by zero")
	}
	return fromBig(it.Operate(o, a.big(), b.big()))
}

var (
	integerSyntax = numberSyntax(`^[-+]?\d+$`)
	floatSyntax   = numberSyntax(`^[-+]?(inf|nan|(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?)$`)
)

// numberSyntax compiles its pattern on first use, to keep start-up quick.
func numberSyntax(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// numeral evaluates a text, and returns it with and without blanks round it.
func (it *interpreter) numeral(text value) (whole, trimmed string) {
	whole = it.whole(text)
	return whole, strings.TrimFunc(whole, func(c rune) bool { return c <= ' ' })
}

func (it *interpreter) toInteger(at *site, v value) value {
	what := v.typeName()
	switch {
	case v.isInteger():
		return v
	case is[float](v) && math.Abs(v.float()) < 1<<62:
		return fromWord(int64(v.float()))
	case is[float](v) && math.Abs(v.float()) <= math.MaxFloat64:
		n, _ := v.exactly().Int(nil)
		return fromBig(n)
	case is[float](v):
		what = showFloat(v.float())
	case v.isText():
		whole, trimmed := it.numeral(v)
		if integerSyntax().MatchString(trimmed) {
			return fromBig(it.Integer(trimmed))
		}
		what = quote(whole)
	}
	it.failf(at, "cannot convert %s to an integer", what)
	return value{}
}

func (it *interpreter) toFloat(at *site, v value) value {
	if v.isNumber() {
		return fromFloat(v.nearest())
	}
	what := v.typeName()
	if v.isText() {
		whole, trimmed := it.numeral(v)
		if floatSyntax().MatchString(trimmed) {
			if strings.HasSuffix(trimmed, "nan") {
				return fromFloat(math.NaN())
			}
			x, _ := strconv.ParseFloat(trimmed, 64) // the one possible error comes with the right infinity
			return fromFloat(x)
		}
		what = quote(whole)
	}
	it.failf(at, "cannot convert %s to a float", what)
	return value{}
}
