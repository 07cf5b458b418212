package tamago

import (
	"math"
	"math/big"
)

// powerSteps is about what floatPower costs.
const powerSteps = 500

// A scaled is the positive number m × 2^e.
type scaled struct{ m, e *big.Int }

// split returns the odd m and the e of a finite |x| other than 0.
func split(x float64) (m *big.Int, e int) {
	fraction, exponent := math.Frexp(math.Abs(x))
	m = big.NewInt(int64(math.Ldexp(fraction, 53)))
	zeros := m.TrailingZeroBits()
	return m.Rsh(m, zeros), exponent - 53 + int(zeros)
}

// floatPower returns x ** y by the steps that the compiled term takes, which
// passes/internal/tamago/lam/power.lam explains. math.Pow is not that accurate,
// and gives only the results that are 0, 1, infinite or not a number.
func floatPower(x, y float64) float64 {
	if x == 0 || math.IsInf(x, 0) || math.IsNaN(x) || math.IsNaN(y) || x < 0 && y != math.Trunc(y) || math.IsInf(y, 0) || y == 0 {
		return math.Pow(x, y)
	}
	b, f := split(y)
	size := b.BitLen() + f
	switch {
	case size > 64:
		return math.Pow(math.Abs(x), math.Copysign(math.Inf(1), y))
	case size < -70:
		return 1
	}
	a, e := split(x)
	magnitude := precision(72+max(size, 0)).power(scaled{a, big.NewInt(int64(e))}, b, f).round(y < 0)
	if x < 0 && f == 0 {
		return -magnitude
	}
	return magnitude
}

// A precision is how many bits are kept.
type precision int

// power returns x to the power of b × 2^f.
func (bits precision) power(x scaled, b *big.Int, f int) scaled {
	unit := scaled{big.NewInt(1), new(big.Int)}
	timesBit := func(p scaled, place int) scaled {
		if place >= f && b.Bit(place-f) == 1 {
			return bits.times(x, p)
		}
		return p
	}
	fraction, whole := unit, unit
	for place := f; place < 0; place++ {
		fraction = bits.root(timesBit(fraction, place))
	}
	for place := b.BitLen() + f - 1; place >= 0; place-- {
		whole = timesBit(bits.times(whole, whole), place)
	}
	return bits.times(fraction, whole)
}

func (bits precision) times(p, q scaled) scaled {
	m := new(big.Int).Mul(p.m, q.m)
	drop := max(0, m.BitLen()-int(bits))
	e := big.NewInt(int64(drop))
	return scaled{m.Rsh(m, uint(drop)), e.Add(e.Add(e, p.e), q.e)}
}

func (bits precision) root(p scaled) scaled {
	shift := 2*int(bits) - p.m.BitLen()
	shift += (shift ^ int(p.e.Bit(0))) & 1
	m, e := new(big.Int).Lsh(p.m, uint(shift)), big.NewInt(int64(-shift))
	return scaled{m.Sqrt(m), e.Rsh(e.Add(e, p.e), 1)}
}

// round returns the double nearest to p, or to 1/p.
func (p scaled) round(inverse bool) float64 {
	const outOfRange = 2000
	e := int(min(max(fromBig(p.e).nearest(), -outOfRange), outOfRange))
	exact := new(big.Rat).SetFrac(new(big.Int).Lsh(p.m, uint(max(e, 0))), new(big.Int).Lsh(big.NewInt(1), uint(max(-e, 0))))
	if inverse {
		exact.Inv(exact)
	}
	x, _ := exact.Float64()
	return x
}
