package acceptance

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/testkit"
)

func standardTerm(tb testing.TB, text string) *ast.Program {
	tb.Helper()
	scope := new(panlam.Scope)
	scope.LoadStandard()
	return termOf(mustParse(tb, "term.lc", text, panlam.ReadOptions{With: scope}))
}

// randomFunctions returns two functions of m and n, which the second in part shares.
func randomFunctions(tb testing.TB, random *rand.Rand, leaves, operators []string) (sides [2]*ast.Program) {
	tb.Helper()
	var grow func(depth int) string
	grow = func(depth int) string {
		if depth == 0 || random.IntN(4) == 0 {
			return leaves[random.IntN(len(leaves))]
		}
		return fmt.Sprintf(operators[random.IntN(len(operators))], grow(depth-1), grow(depth-1))
	}
	operator, left, right := operators[random.IntN(len(operators))], grow(1), grow(2)
	sides[0] = standardTerm(tb, "λm n. "+fmt.Sprintf(operator, left, right))
	if random.IntN(2) == 0 {
		left = grow(1)
	}
	sides[1] = standardTerm(tb, "λm n. "+fmt.Sprintf(operator, right, left))
	return sides
}

// naively returns the normal form of p on some arguments, or "" if none is found.
func naively(p *ast.Program, args ...*ast.Term) string {
	normal, found := testkit.NormalForm(&ast.Program{Defs: p.Defs, Main: ast.NewApp(p.Main, args...)}, 100_000)
	if !found {
		return ""
	}
	return testkit.Show(normal)
}

const omegaText = "((λx.x x) (λx.x x))"

func TestWitnessesOnNumeralsAreRealAndSmallest(t *testing.T) {
	t.Parallel()
	random, reason := rand.New(rand.NewPCG(17, 3)), regexp.MustCompile(`^on (\d+) (\d+): (.*) against (.*)$`)
	valueOf := func(p *ast.Program, m, n int) string {
		f, x := ast.NewFree(&ast.Symbol{Name: "f"}), ast.NewFree(&ast.Symbol{Name: "x"})
		if normal := naively(p, testkit.Numeral(m), testkit.Numeral(n), f, x); normal != "" {
			return strconv.Itoa(strings.Count(normal, "f"))
		}
		return "no normal form"
	}
	counts := map[panlam.Verdict]int{}
	for range 120 {
		sides := randomFunctions(t, random, []string{"m", "n", "m", "n", "0", "1", "2", "(isZero (minus m 2) n " + omegaText + ")"},
			[]string{"(plus %s %s)", "(mult %s %s)", "(minus %s %s)"})
		c := mustCheck(t, fromTerm(sides[0]), fromTerm(sides[1]), panlam.CheckOptions{On: "nat,nat", Marking: true})
		counts[c.Verdict]++
		agreeBelow := 4
		if parts := reason.FindStringSubmatch(c.Reason); c.Verdict == panlam.Different {
			m, _ := strconv.Atoi(parts[1])
			n, _ := strconv.Atoi(parts[2])
			a, b := valueOf(sides[0], m, n), valueOf(sides[1], m, n)
			if agreeBelow = m + n; a != parts[3] || b != parts[4] {
				t.Fatalf("%s, but the results are %s and %s", c.Reason, a, b)
			}
			if a == b && !strings.Contains(c.Witness, "⊥") {
				t.Fatalf("%s:\n%s", c.Reason, c.Witness)
			}
		}
		for sum := range agreeBelow {
			for m := range sum + 1 {
				if a, b := valueOf(sides[0], m, sum-m), valueOf(sides[1], m, sum-m); a != b {
					t.Fatalf("%s (%s), but on %d %d the results are %s and %s", c.Verdict, c.Reason, m, sum-m, a, b)
				}
			}
		}
	}
	if counts[panlam.Different] < 20 || counts[panlam.Tested] < 10 {
		t.Errorf("too few of each: %v", counts)
	}
}

func TestBooleanFunctionsAreProvedExactlyWhenTheirTablesAgree(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(17, 4))
	booleans := []*ast.Term{termOf(luambda(t, "λa.λb.a")).Main, termOf(luambda(t, "λa.λb.b")).Main}
	counts := map[bool]int{}
	for range 150 {
		sides := randomFunctions(t, random, []string{"m", "n", "m", "n", "true", "false", "(m n " + omegaText + ")"},
			[]string{"(and %s %s)", "(or %s %s)", "(and (not %s) %s)"})
		agree := true
		for bits := range 4 {
			m, n := booleans[bits&1], booleans[bits>>1]
			agree = agree && naively(sides[0], m, n) == naively(sides[1], m, n)
		}
		counts[agree]++
		c := mustCheck(t, fromTerm(sides[0]), fromTerm(sides[1]), panlam.CheckOptions{On: "bool,bool", Marking: true})
		if want := map[bool]panlam.Verdict{true: panlam.Proved, false: panlam.Different}[agree]; c.Verdict != want {
			t.Fatalf("%s and %s: got %+v, want %s", testkit.Show(sides[0].Main), testkit.Show(sides[1].Main), c.Judgement, want)
		}
	}
	if counts[true] < 20 || counts[false] < 20 {
		t.Errorf("too few of each: %v", counts)
	}
}
