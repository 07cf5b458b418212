package direct

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// An Operation is one of arithmetic. A quotient is truncated toward zero.
type Operation uint8

// The operations. No divisor may be 0, and no exponent negative.
const (
	Add Operation = iota
	Subtract
	Multiply
	Quotient
	Remainder
	Power
)

// OnWords does o if that is quick, and the result is sure to fit in a word. It
// declines a divisor of 0.
func (o Operation) OnWords(a, b int64) (result int64, fits bool) {
	switch o {
	case Add:
		return a + b, a+b > a == (b > 0)
	case Subtract:
		return a - b, a-b < a == (b > 0)
	case Multiply:
		return a * b, bits.Len64(uint64(a^a>>63))+bits.Len64(uint64(b^b>>63)) < 63
	case Quotient, Remainder:
		if b == 0 || a == math.MinInt64 {
			return 0, false
		}
		if o == Quotient {
			return a / b, true
		}
		return a % b, true
	}
	return 0, false
}

const (
	// One operation of math/big cannot be interrupted. Beyond slowBits it is done aside,
	// so that the run can end without it, and maxBits bounds what is then left running.
	slowBits, maxBits = 1 << 18, 1 << 27
	// bitsPerStep is the length of operand whose sum, or square, is a step's work.
	bitsPerStep = 256
)

// Operate does an operation on integers of any size.
func (r *Run) Operate(o Operation, a, b *big.Int) *big.Int {
	m, n := float64(a.BitLen()), float64(b.BitLen())
	size, operate := max(m, n), (*big.Int).Add
	work := size
	switch o {
	case Subtract:
		operate = (*big.Int).Sub
	case Multiply:
		size, work, operate = m+n, size+m*n/bitsPerStep, (*big.Int).Mul
	case Quotient:
		work, operate = size+max(m-n, 0)*n/bitsPerStep, (*big.Int).Quo
	case Remainder:
		work, operate = size+max(m-n, 0)*n/bitsPerStep, (*big.Int).Rem
	case Power:
		// The powers of 0, 1 and -1 do not grow.
		if count, _ := b.Float64(); m > 1 {
			size = count * (m - 1)
			work = size * size / bitsPerStep
		}
		operate = func(result, a, b *big.Int) *big.Int { return result.Exp(a, b, nil) }
	}
	return compute(r, size, work, func() *big.Int { return operate(new(big.Int), a, b) })
}

// Compare is a.Cmp(b).
func (r *Run) Compare(a, b *big.Int) int {
	r.Spend(int64(a.BitLen() / bitsPerStep))
	return a.Cmp(b)
}

// Decimal spells n.
func (r *Run) Decimal(n *big.Int) string {
	size := float64(n.BitLen())
	return compute(r, size, size*size/bitsPerStep, n.String)
}

// Integer reads an optional sign and some decimal digits.
func (r *Run) Integer(numeral string) *big.Int {
	size := float64(len(numeral)) * math.Log2(10)
	return compute(r, size, size*size/bitsPerStep, func() *big.Int {
		n, _ := new(big.Int).SetString(numeral, 10)
		return n
	})
}

// compute pays for work on an integer of some size, both in bits, and then does it.
func compute[T any](r *Run, size, work float64, do func() T) T {
	r.Spend(1 + int64(min(work/bitsPerStep, 1<<50)))
	if size <= slowBits {
		return do()
	}
	if size > maxBits {
		walk.Fail(ast.Diagnose(ast.Limit, "the direct interpreter met an integer of more than %d bits", maxBits))
	}
	r.RequireMemory(int64(size) / 8)
	check(r.flush())
	result, err := walk.Await(r.Guard.Context(), func() (T, error) { return do(), nil })
	check(err)
	return result
}
