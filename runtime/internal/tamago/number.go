package tamago

import (
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// maxBits bounds integers, since one operation of math/big cannot be interrupted.
const maxBits = 1 << 24

// spendOn pays for work on an integer of so many bits, before it is done.
func (it *interpreter) spendOn(bits int64) {
	if bits > maxBits {
		walk.Fail(ast.Diagnose(ast.Limit, "the interpreter met an integer of more than %d bits", maxBits))
	}
	if bits > 1<<16 {
		check(walk.Interrupted(it.guard.Context()))
	}
	it.spend(bits / 16)
}

func (it *interpreter) decimal(n *big.Int) string {
	it.spendOn(int64(n.BitLen()))
	return n.String()
}

func isNumber(v value) bool { return typeName(v) == "integer" || typeName(v) == "float" }

func exactly(number value) *big.Float {
	if n, isInteger := number.(*big.Int); isInteger {
		return new(big.Float).SetInt(n)
	}
	return big.NewFloat(number.(float64))
}

func nearest(number value) float64 {
	x, isFloat := number.(float64)
	if !isFloat {
		x, _ = exactly(number).Float64()
	}
	return x
}

func (it *interpreter) orderNumbers(a, b value) int {
	m, _ := a.(*big.Int)
	n, _ := b.(*big.Int)
	switch {
	case m != nil && n != nil:
		it.spendOn(int64(m.BitLen()))
		return m.Cmp(n)
	case math.IsNaN(nearest(a)) || math.IsNaN(nearest(b)):
		return unordered
	}
	return exactly(a).Cmp(exactly(b))
}

func (it *interpreter) negate(v value) value {
	switch v := v.(type) {
	case *big.Int:
		it.spendOn(int64(v.BitLen()))
		return new(big.Int).Neg(v)
	case float64:
		return -v
	}
	return failf("cannot negate %s", typeName(v))
}

var operations = map[string]struct {
	verb     string
	integers func(result, m, n *big.Int) *big.Int
	floats   func(x, y float64) float64
}{
	"_ + _":  {"add", (*big.Int).Add, func(x, y float64) float64 { return x + y }},
	"_ - _":  {"subtract", (*big.Int).Sub, func(x, y float64) float64 { return x - y }},
	"_ * _":  {"multiply", (*big.Int).Mul, func(x, y float64) float64 { return x * y }},
	"_ / _":  {"divide", (*big.Int).Quo, func(x, y float64) float64 { return x / y }},
	"rem":    {"divide", (*big.Int).Rem, math.Mod},
	"_ ** _": {"exponentiate", func(result, m, n *big.Int) *big.Int { return result.Exp(m, n, nil) }, floatPower},
}

func (it *interpreter) arithmetic(signature string, a, b value) value {
	operation, raises := operations[signature], signature == "_ ** _"
	m, _ := a.(*big.Int)
	n, _ := b.(*big.Int)
	switch {
	case !isNumber(a) || !isNumber(b):
		return mismatch(operation.verb, a, b)
	case m == nil || n == nil || raises && n.Sign() < 0:
		if raises {
			it.spend(powerSteps)
		}
		return operation.floats(nearest(a), nearest(b))
	case operation.verb == "divide" && n.Sign() == 0:
		return failf("division by zero")
	case raises && m.BitLen() > 1:
		it.spendOn(int64(m.BitLen()) * int64(min(nearest(n), maxBits)))
	}
	it.spendOn(int64(m.BitLen() + n.BitLen()))
	return operation.integers(new(big.Int), m, n)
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
func (it *interpreter) numeral(text *sequence) (whole, trimmed string) {
	whole = it.whole(text)
	it.spendOn(4 * int64(len(whole)))
	return whole, strings.TrimFunc(whole, func(c rune) bool { return c <= ' ' })
}

func (it *interpreter) toInteger(v value) value {
	what := typeName(v)
	switch what {
	case "integer":
		return v
	case "float":
		if x := v.(float64); !math.IsNaN(x) && !math.IsInf(x, 0) {
			n, _ := exactly(x).Int(nil)
			return n
		}
		what = showFloat(v.(float64))
	case "text":
		whole, trimmed := it.numeral(v.(*sequence))
		if integerSyntax().MatchString(trimmed) {
			n, _ := new(big.Int).SetString(trimmed, 10)
			return n
		}
		what = quote(whole)
	}
	return failf("cannot convert %s to an integer", what)
}

func (it *interpreter) toFloat(v value) value {
	if isNumber(v) {
		return nearest(v)
	}
	what := typeName(v)
	if what == "text" {
		whole, trimmed := it.numeral(v.(*sequence))
		if floatSyntax().MatchString(trimmed) {
			if strings.HasSuffix(trimmed, "nan") {
				return math.NaN()
			}
			x, _ := strconv.ParseFloat(trimmed, 64) // the one possible error comes with the right infinity
			return x
		}
		what = quote(whole)
	}
	return failf("cannot convert %s to a float", what)
}
