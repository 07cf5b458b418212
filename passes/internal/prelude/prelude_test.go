package prelude_test

import (
	"fmt"
	"math/big"
	"math/rand"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/prelude"
	"github.com/panlam/panlam/runtime"
)

var (
	call    = prelude.Base().Call
	integer = prelude.Integer
)

func link(t *testing.T, main *ast.Term) *ast.Program {
	return prelude.Base().Link(walk.NewGuard(t.Context()), nil, main)
}

func normalise(t *testing.T, term *ast.Term) *ast.Term {
	t.Helper()
	normal, err := runtime.Normalise(t.Context(), link(t, term), runtime.Limits{Steps: runtime.DefaultSteps}, 0)
	if err != nil {
		t.Fatal(err)
	}
	return normal
}

func run(t *testing.T, main *ast.Term, input string) (string, int) {
	t.Helper()
	var out strings.Builder
	exit, err := runtime.Run(t.Context(), link(t, main), strings.NewReader(input), &out, runtime.Limits{Steps: runtime.DefaultSteps})
	if err != nil {
		t.Fatal(err)
	}
	return out.String(), exit
}

// samples holds all small integers, both sides of a long carry, and random ones.
func samples() (all []*big.Int) {
	for n := int64(-6); n <= 6; n++ {
		all = append(all, big.NewInt(n))
	}
	random := rand.New(rand.NewSource(1))
	for _, bits := range []uint{4, 7, 12, 70} {
		power := new(big.Int).Lsh(big.NewInt(1), bits)
		for _, n := range []*big.Int{power, new(big.Int).Sub(power, big.NewInt(1)), new(big.Int).Rand(random, power)} {
			all = append(all, n, new(big.Int).Neg(n))
		}
	}
	return all
}

func boolean(b bool) *ast.Term { return call(fmt.Sprint(b)) }

// Comparing normal forms also checks that each result has the one right form.
func TestArithmeticAgreesWithMathBig(t *testing.T) {
	z := func() *big.Int { return new(big.Int) }
	expect := func(want *ast.Term, name string, operands ...*big.Int) {
		t.Helper()
		got := call(name)
		for _, n := range operands {
			got = ast.NewApp(got, integer(n))
		}
		if !walk.Identical(normalise(t, got), normalise(t, want)) {
			t.Errorf("%s %v is wrong", name, operands)
		}
	}
	for _, a := range samples() {
		expect(integer(z().Neg(a)), "negate", a)
		expect(integer(z().Abs(a)), "absolute", a)
		expect(boolean(a.Bit(0) == 1), "isOdd", a)
		expect(call("id"), "force", a)
		expect(integer(big.NewInt(int64(a.BitLen()))), "bitLength", z().Abs(a))
		for _, count := range []int64{0, 1, 2, 3, 4, 5, 14, 19} {
			n := big.NewInt(count)
			if count < 6 {
				expect(integer(z().Exp(a, n, nil)), "power", a, n)
			}
			expect(integer(z().Lsh(a, uint(count))), "shiftLeft", a, n)
			expect(integer(z().Rsh(a, uint(count))), "shiftRight", a, n)
		}
		for _, b := range samples() {
			expect(integer(z().Add(a, b)), "add", a, b)
			expect(integer(z().Sub(a, b)), "subtract", a, b)
			expect(integer(z().Mul(a, b)), "multiply", a, b)
			expect(boolean(a.Cmp(b) < 0), "less", a, b)
			expect(boolean(a.Cmp(b) <= 0), "atMost", a, b)
			expect(combinator.Lambda("leg", ast.NewVar(1-a.Cmp(b))), "compare", a, b)
			if b.Sign() != 0 {
				expect(integer(z().Quo(a, b)), "quotient", a, b)
				expect(integer(z().Rem(a, b)), "remainder", a, b)
			}
		}
	}
}

// Work that went by the square of the long operand would take a hundred times these steps.
func TestAShortOperandOrQuotientMakesArithmeticLinear(t *testing.T) {
	long := new(big.Int).Rand(rand.New(rand.NewSource(2)), new(big.Int).Lsh(big.NewInt(1), 20_000))
	short := big.NewInt(54321)
	product := new(big.Int).Mul(long, short)
	for _, c := range []struct {
		name       string
		a, b, want *big.Int
	}{
		{"multiply", long, short, product}, {"multiply", short, long, product},
		{"quotient", product, short, long}, {"quotient", product, long, short},
	} {
		agrees := link(t, call("equal", call(c.name, integer(c.a), integer(c.b)), integer(c.want)))
		got, err := runtime.Normalise(t.Context(), agrees, runtime.Limits{Steps: 30_000_000}, 0)
		if err != nil || !walk.Identical(got, combinator.K.Body) {
			t.Errorf("%s of %d and %d bits is wrong or slow: %v", c.name, c.a.BitLen(), c.b.BitLen(), err)
		}
	}
}

func fail(message string) *ast.Term {
	if message == "" {
		return call("fail")
	}
	return call("writeByte", integer(big.NewInt(int64(message[0]))), fail(message[1:]))
}

func TestDecimalInputAndOutput(t *testing.T) {
	echo := call("readInteger", fail("end"), fail("bad"),
		combinator.Lambda("n", call("writeInteger", ast.NewVar(0), call("succeed"))))
	cases := map[string]string{
		"": "end", "\n": "bad", " ": "bad", "-": "bad", "- 1": "bad", "--1": "bad", "1 2": "bad", "1x": "bad", "/": "bad", ":": "bad",
		"7": "7", "+7\nx": "7", " \t-007 \r\n": "-7", "-0": "0",
	}
	for _, n := range samples() {
		cases[n.String()+"\n"] = n.String()
	}
	for input, want := range cases {
		if got, exit := run(t, echo, input); got != want || (exit == 1) != (want == "end" || want == "bad") {
			t.Errorf("%q gives %q and exit %d, want %q", input, got, exit, want)
		}
	}
}

func TestAFileBuildsOnThoseBeforeIt(t *testing.T) {
	files := fstest.MapFS{"more.lam": {Data: []byte(`let square = \n.multiply n n; unused = power in id`)}}
	library := prelude.Base().With(files, "more.lam")
	p := library.Link(walk.NewGuard(t.Context()), nil, library.Call("square"))
	names := map[string]bool{}
	for _, def := range p.Defs {
		names[def.Symbol.Name] = true
	}
	if !names["square"] || !names["multiply"] || names["unused"] || names["power"] {
		t.Errorf("linked %v", names)
	}
}
