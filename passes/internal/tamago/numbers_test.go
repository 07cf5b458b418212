package tamago_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/panlam/panlam/internal/testkit"
)

// A batch checks many expressions with one program.
type batch struct {
	expressions []string
	checks      []func(printed string) bool
}

func (b *batch) add(check func(string) bool, format string, args ...any) {
	b.expressions, b.checks = append(b.expressions, fmt.Sprintf(format, args...)), append(b.checks, check)
}

func (b *batch) run(t *testing.T) {
	t.Helper()
	output := mustCompile(t, "define main = ["+strings.Join(b.expressions, ", ")+"]").agreed(t, "").output
	results := strings.Split(strings.Trim(output, "[]\n"), ", ")
	if len(results) != len(b.checks) {
		t.Fatalf("got %s", output)
	}
	for i, printed := range results {
		if !b.checks[i](printed) {
			t.Errorf("%s gives %s", b.expressions[i], printed)
		}
	}
}

func prints(want any) func(string) bool {
	return func(printed string) bool { return printed == fmt.Sprint(want) }
}

func hasBits(want float64) func(string) bool {
	return func(printed string) bool {
		got, err := strconv.ParseFloat(printed, 64)
		return err == nil && (math.Float64bits(got) == math.Float64bits(want) || math.IsNaN(got) && math.IsNaN(want))
	}
}

func literal(x float64) string {
	if math.IsNaN(x) {
		return "(0.0 / 0.0)"
	}
	return "(" + strings.NewReplacer("+Inf", "1e999", "Inf", "1e999").Replace(strconv.FormatFloat(x, 'e', -1, 64)) + ")"
}

var specials = []float64{0, math.Copysign(0, -1), 1, -1, -3, 0.5, 5e-324, math.MaxFloat64, math.Inf(1), math.Inf(-1), math.NaN()}

// rounds scales the number of random cases, which -rapid.checks can raise.
func rounds(count int) int { return count * checks() / 100 }

// randomFloat favours few bits, which make ties, and the ends of the range.
func randomFloat(random *rand.Rand) float64 {
	mantissa := []uint64{random.Uint64(), random.Uint64() << 44, ^uint64(random.Intn(3)), uint64(random.Intn(3))}[random.Intn(4)]
	exponent := []int{random.Intn(2047), random.Intn(3), 2046 - random.Intn(3), 1023 + random.Intn(9) - 4, 1023 + random.Intn(120) - 60}[random.Intn(5)]
	return math.Float64frombits(uint64(random.Intn(2))<<63 | uint64(exponent)<<52 | mantissa&(1<<52-1))
}

func TestIntegersAgreeWithMathBig(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	integer := func() *big.Int {
		n := new(big.Int).Lsh(big.NewInt(1), uint(random.Intn(130)))
		if random.Intn(3) > 0 {
			n.Rand(random, n)
		}
		return n.Mul(n.Add(n, big.NewInt(int64(random.Intn(2)))), big.NewInt(int64(random.Intn(2)*2-1)))
	}
	var b batch
	for range rounds(40) {
		m, n, small := integer(), integer(), big.NewInt(int64(random.Intn(4)))
		b.add(prints(new(big.Int).Add(m, n)), "%v + %v", m, n)
		b.add(prints(new(big.Int).Sub(m, n)), "%v - %v", m, n)
		b.add(prints(new(big.Int).Mul(m, n)), "%v * %v", m, n)
		b.add(prints(new(big.Int).Exp(m, small, nil)), "(%v) ** %v", m, small)
		b.add(prints(m.Cmp(n) >= 0), "%v >= %v", m, n)
		b.add(prints(m), `to-integer("%v")`, m)
		x, _ := m.Float64()
		b.add(hasBits(x), "to-float(%v)", m)
		b.add(prints(new(big.Float).SetInt(m).Cmp(big.NewFloat(x)) < 0), "%v < %s", m, literal(x))
		if n.Sign() != 0 {
			b.add(prints(new(big.Int).Quo(m, n)), "%v / %v", m, n)
			b.add(prints(new(big.Int).Rem(m, n)), "rem(%v, %v)", m, n)
		}
	}
	b.run(t)
}

// is checks the bits of a float without the cost of printing it. Only the sign
// of 1/x tells the zeros apart.
func (b *batch) is(want float64, format string, args ...any) {
	test := "let x = %s in x === %s and (x =/= 0.0 or (1 / x < 0) === %v)"
	if math.IsNaN(want) {
		test = "let x = %[1]s in x =/= x"
	}
	b.add(prints(true), test, fmt.Sprintf(format, args...), literal(want), math.Signbit(want))
}

func TestFloatsAgreeWithFloat64(t *testing.T) {
	var b batch
	pair := func(x, y float64) {
		l, r := literal(x), literal(y)
		b.is(x+y, "%s + %s", l, r)
		b.is(x-y, "%s - %s", l, r)
		b.is(x*y, "%s * %s", l, r)
		b.is(x/y, "%s / %s", l, r)
		b.is(math.Mod(x, y), "rem(%s, %s)", l, r)
		b.add(prints(x < y), "%s < %s", l, r)
		b.add(prints(x >= y), "%s >= %s", l, r)
		b.add(prints(x == y), "%s === %s", l, r)
	}
	for _, x := range specials {
		for _, y := range specials {
			pair(x, y)
		}
	}
	random := rand.New(rand.NewSource(1))
	for range rounds(60) {
		x := randomFloat(random)
		pair(x, randomFloat(random))
		pair(x, (math.Nextafter(x, math.Copysign(math.Inf(1), x))-x)/2) // a tie for + and -
		whole, _ := big.NewFloat(x).Int(nil)
		b.add(prints(true), "to-integer(%s) === %v", literal(x), whole)
	}
	pair(math.MaxFloat64, 0x1p970) // the tie that overflows
	b.run(t)
}

func TestFloatsArePrintedAndReadAsByCPython(t *testing.T) {
	samples := append([]float64{1e23, 1e-323, 0x1p-1022, 0x1p-44, 562949953421312.25, 9007199254740992, 9.999999999999999e-5}, specials...)
	random := rand.New(rand.NewSource(1))
	for range rounds(30) {
		samples = append(samples, randomFloat(random))
	}
	python := exec.Command(testkit.Python(t), "-c", "import sys; print(*map(float, sys.stdin.read().split()))")
	python.Stdin = strings.NewReader(strings.Trim(fmt.Sprint(samples), "[]"))
	output, err := python.Output()
	reprs := strings.Fields(string(output))
	if err != nil || len(reprs) != len(samples) {
		t.Fatal(reprs, err)
	}
	var b batch
	for i, x := range samples {
		b.add(prints(reprs[i]), "%s", literal(x))
		b.is(x, "to-float(%q)", reprs[i])
	}
	b.run(t)
}

const referenceBits = 400

func precise(x float64) *big.Float { return big.NewFloat(x).SetPrec(referenceBits) }

// logarithm returns ln x = 2 atanh((x-1)/(x+1)), for x from 0.5 to 2.
func logarithm(x *big.Float) *big.Float {
	z := precise(0).Quo(precise(0).Sub(x, precise(1)), precise(0).Add(x, precise(1)))
	sum, square := precise(0), precise(0).Mul(z, z)
	for k := 1.0; k < 250; k += 2 {
		sum.Add(sum, precise(0).Quo(z, precise(k/2)))
		z.Mul(z, square)
	}
	return sum
}

// referencePower returns exp(y ln x) by series, rounded once, for a positive x.
func referencePower(x, y float64) float64 {
	fraction, exponent := math.Frexp(x)
	ln2 := logarithm(precise(2))
	z := logarithm(precise(fraction))
	z.Mul(z.Add(z, precise(0).Mul(ln2, precise(float64(exponent)))), precise(y))
	twos, _ := precise(0).Quo(z, ln2).Float64()
	if math.Abs(twos) > 2000 {
		return math.Exp2(twos)
	}
	z.Sub(z, ln2.Mul(ln2, precise(math.Round(twos))))
	sum, term := precise(0), precise(1)
	for k := 1.0; k < 80; k++ {
		sum.Add(sum, term)
		term.Quo(term.Mul(term, z), precise(k))
	}
	result, _ := sum.SetMantExp(sum, int(math.Round(twos))).Float64()
	return result
}

func randomPower(random *rand.Rand) (x, y float64) {
	switch x = math.Abs(randomFloat(random)) + 5e-324; {
	case random.Intn(4) == 0:
		return x, randomFloat(random)
	case random.Intn(4) == 0:
		x = 1 + float64(random.Intn(9)-4)*0x1p-52
	}
	// The result lies anywhere in the range, or just beyond it.
	y = (random.Float64()*2120 - 1090) / (math.Log2(x) + 0x1p-60)
	if random.Intn(3) == 0 {
		y = math.Round(y)
	}
	return x, y
}

func withinOneUnit(want float64) func(string) bool {
	return func(printed string) bool {
		return hasBits(want)(printed) || hasBits(math.Nextafter(want, 0))(printed) || hasBits(math.Nextafter(want, math.Inf(1)))(printed)
	}
}

func TestPowerIsWithinOneUnit(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	var b batch
	for range rounds(20) {
		x, y := randomPower(random)
		b.add(withinOneUnit(referencePower(x, y)), "%s ** %s", literal(x), literal(y))
	}
	for _, x := range specials {
		for _, y := range specials {
			if want := math.Pow(x, y); want == 0 || math.Abs(want) == 1 || math.IsNaN(want) || math.IsInf(want, 0) {
				b.is(want, "%s ** %s", literal(x), literal(y))
			}
		}
	}
	b.run(t)

	// The interpreter, which the term has just agreed with, can afford many more.
	for range rounds(500) {
		x, y := randomPower(random)
		got, err := mustCompile(t, "define main = "+literal(x)+" ** "+literal(y)).interpret(t, nil, 0)
		if want := referencePower(x, y); err != nil || !withinOneUnit(want)(strings.TrimSpace(got.output)) {
			t.Errorf("%v ** %v gives %v, want %v; %v", x, y, got, want, err)
		}
	}
}
