package acceptance

import (
	"fmt"
	"math/big"
	"math/bits"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/std"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime"
)

// A quiz puts terms to a library in lc, and compares their normal forms with terms
// that the test spells out.
type quiz struct {
	*testing.T
	library, numbers string
	questions        []string
	answers          []string
}

// is expects the normal form of a term.
func (q *quiz) is(answer, question string, args ...any) {
	q.questions, q.answers = append(q.questions, fmt.Sprintf(question, args...)), append(q.answers, answer)
}

// counts expects a number. Church's is applied, since some are equal only up to η.
func (q *quiz) counts(n int, question string, args ...any) {
	if q.numbers == "church" {
		question = "λf_ x_. (" + question + ") f_ x_"
	}
	q.is(q.numeral(n), question, args...)
}

// holds expects a boolean that chooses its first argument if it is true.
func (q *quiz) holds(truth bool, question string, args ...any) {
	q.is(map[bool]string{true: "λa b.a", false: "λa b.b"}[truth], question, args...)
}

func (q *quiz) numeral(n int) string {
	switch {
	case q.numbers == "church":
		return "(λf x." + strings.Repeat("f (", n) + "x" + strings.Repeat(")", n+1)
	case q.numbers == "scott":
		return strings.Repeat("(λz s.s ", n) + "(λz s.z)" + strings.Repeat(")", n)
	case n == 0:
		return "(λz e o.z)"
	case q.numbers == negabinary:
		return "(λz e o." + "eo"[n&1:][:1] + " " + q.numeral(-(n >> 1)) + ")"
	}
	return "(λz e o." + "eo"[n&1:][:1] + " " + q.numeral(n>>1) + ")"
}

// negabinary is an encoding that one solution's test supplies.
const negabinary = "negabinary"

func (q *quiz) mark() {
	options := grammar.Options{Numbers: q.numbers}
	if q.numbers == negabinary {
		options.Numbers = ""
		for _, n := range []int{-1, 0, 1} {
			q.library += fmt.Sprintf("\n%d = %s", n, q.numeral(n))
		}
	}
	text := q.library + "\nprint " + strings.Join(q.questions, "\nprint ")
	read, err := grammar.LCSyntax.Read(q.Context(), &ast.Source{Name: q.Name(), Text: text}, options)
	if err != nil || len(read.Terms) != len(q.answers) {
		q.Fatal(err)
	}
	for i, term := range read.Terms {
		p := walk.Prune(walk.NewGuard(q.Context()), &ast.Program{Defs: read.Program.Defs, Main: term})
		got, err := runtime.Normalise(q.Context(), p, runtime.Limits{Steps: runtime.DefaultSteps}, 100_000)
		if err != nil {
			q.Fatalf("%s: %v", q.questions[i], err)
		}
		if !walk.Identical(got, termOf(luambda(q, q.answers[i])).Main) {
			q.Errorf("%s is %.200s, not %.200s", q.questions[i], testkit.Show(got), q.answers[i])
		}
	}
}

func gcd(m, n int) int {
	return int(new(big.Int).GCD(nil, nil, big.NewInt(int64(m)), big.NewInt(int64(n))).Int64())
}

func raise(m, n int) int {
	return int(new(big.Int).Exp(big.NewInt(int64(m)), big.NewInt(int64(n)), nil).Int64())
}

func isPrime(n int) bool { return big.NewInt(int64(n)).ProbablyPrime(0) }

func TestStd(t *testing.T) {
	q := &quiz{T: t, library: std.Text, numbers: "church"}
	for m := range 7 {
		for n := range 5 {
			for name, want := range map[string]int{"plus": m + n, "minus": max(m-n, 0), "mult": m * n, "power": raise(m, n)} {
				q.is(q.numeral(want), "%s %d %d", name, m, n)
				q.is(q.numeral(want), "%s %d %d", strings.ToUpper(name), m, n)
			}
			quotient, remainder := 0, m
			if n > 0 {
				quotient, remainder = m/n, m%n
			}
			q.counts(quotient, "div %d %d", m, n)
			q.counts(remainder, "mod %d %d", m, n)
			q.holds(m <= n, "leq %d %d", m, n)
			q.holds(m == n, "eq %d %d", m, n)
		}
		q.counts(m+1, "succ %d", m)
		q.counts(max(m-1, 0), "pred %d", m)
		q.holds(m == 0, "isZero %d", m)
	}
	for _, a := range []bool{true, false} {
		q.holds(!a, "not %t", a)
		for _, b := range []bool{true, false} {
			q.holds(a && b, "and %t %t", a, b)
			q.holds(a || b, "or %t %t", a, b)
			q.holds(a && b, "if %t %t false", a, b)
		}
	}
	const list = "(cons a (cons b nil))"
	for question, answer := range map[string]string{
		"S (K (S I)) K a b": "b a", "B a b c": "a (b c)", "C a b c": "a c b", "W a b": "a b b", "ι ι a": "a",
		"Y (K a)": "a", "Z (K a)": "a", "fst (pair a b)": "a", "snd (pair a b)": "b",
		"head (tail " + list + ")": "b", "isNil nil a b": "a", "isNil " + list + " a b": "b", "length " + list: q.numeral(2),
		"foldr f z (append (map g " + list + ") " + list + ")": "f (g a) (f (g b) (f a (f b z)))",
		"foldr f z (filter I (cons false (cons true nil)))":    "f (λa b.a) z",
	} {
		q.is(answer, "%s", question)
	}
	q.mark()
}

// solutions puts to each solution in codewars/lambda-calculus what its test asks.
var solutions = map[string]struct {
	numbers string
	ask     func(*quiz)
}{
	"multiply/solution.txt": {"church", func(q *quiz) {
		q.counts(49, "multiply 7 7")
		q.counts(121, "multiply 11 11")
		q.counts(0, "multiply 0 93")
	}},
	"basics-church/solution.txt": {"church", func(q *quiz) {
		for question, n := range map[string]int{
			"zero": 0, "succ (succ zero)": 2, "I 1000": 1000, "times 100 10": 1000, "pow 10 3": 1000, "pred (pow 10 3)": 999, "pow 0 0": 1,
		} {
			q.counts(n, "%s", question)
		}
	}},
	"counter/solution.txt": {"church", func(q *quiz) {
		for _, n := range []int{1, 3, 7} {
			q.counts(n, "counter %s false", strings.Repeat("true ", n))
		}
	}},
	"hello-world/solution.txt": {"church", func(q *quiz) {
		rest := "hello"
		for _, c := range "Hello, world!" {
			q.counts(int(c), "%s false true", rest)
			rest += " false false"
		}
		q.holds(false, "%s true", rest)
	}},
	"known-bugs/solution.txt":     {"church", func(q *quiz) { q.is("λj c.c", `λj c. foo (λa b.a) j c`) }},
	"is-prime/solution.txt":       {"church", askPrimes},
	"is-prime-scott/solution.txt": {"scott", askPrimes},
	"delta-generators/solution.txt": {"scott", func(q *quiz) {
		q.library += "\nfrom n = cons n (from λz s.s n)\nfinite = cons 1 (cons 2 (cons 4 (cons 7 λa b x.x)))"
		for i := range 10 {
			q.counts(1, "delta 1 (from 0) %s false true", strings.Repeat("false false ", i))
			q.counts(1, "delta 2 finite %s false true", strings.Repeat("false false ", i%2))
		}
	}},
	"prime-sieve/solution.txt":         {"binary-scott", func(q *quiz) { askSieve(q, 541) }},
	"prime-sieve/solution-scott.txt":   {"scott", func(q *quiz) { askSieve(q, 30) }},
	"basics-binary-scott/solution.txt": {"binary-scott", askBinary},
	"negabinary-scott/solution.lc":     {negabinary, askNegabinary},
	"scott-lists/solution.txt":         {"scott", askLists},
}

func askPrimes(q *quiz) {
	for n := range 20 {
		q.holds(isPrime(n), "isPrime %d", n)
	}
}

func askSieve(q *quiz, last int) {
	var primes []string
	for n := range last + 1 {
		if isPrime(n) {
			primes = append(primes, q.numeral(n))
		}
	}
	question := "primes " + strings.Repeat("λp rest. item p (rest ", len(primes)-1) + "λp rest. item p" + strings.Repeat(")", len(primes)-1)
	q.is("item "+strings.Join(primes, " (item ")+strings.Repeat(")", len(primes)-1), "%s", question)
}

func askBinary(q *quiz) {
	for _, c := range [][2]int{{0, 1}, {1, 1}, {5, 3}, {12, 18}, {77, 6}, {1000, 9999}, {8191, 130}} {
		m, n := c[0], c[1]
		for name, want := range map[string]int{
			"plus": m + n, "times": m * n, "minus": max(m-n, 0), "div": m / n, "mod": m % n, "gcd": gcd(m, n), "lcm": m * n / gcd(m, n),
			"min": min(m, n), "max": max(m, n), "bitAnd": m & n, "bitOr": m | n, "bitXor": m ^ n,
		} {
			q.counts(want, "%s %d %d", name, m, n)
		}
		for name, want := range map[string]int{
			"succ": n + 1, "pred": n - 1, "shiftL": n >> 1, "dbl": n << 1, "shiftR1": n<<1 | 1, "popCount": bits.OnesCount(uint(n)),
		} {
			q.counts(want, "%s %d", name, n)
		}
		q.counts(raise(m%100, n%10), "pow %d %d", m%100, n%10)
		q.counts(1<<(n%32), "bit %d", n%32)
		// Its booleans choose their second argument if they are true.
		for name, want := range map[string]bool{"lt": m < n, "le": m <= n, "eq": m == n, "ge": m >= n, "gt": m > n} {
			q.holds(!want, "%s %d %d", name, m, n)
		}
		q.holds(m>>(n%32)&1 == 0, "testBit %d %d", n%32, m)
		q.holds(n%2 == 0, "odd %d", n)
		q.holds(true, "isPadded? %d", n)
		q.holds(false, "isPadded? (pad %d)", n)
		q.holds(m >= n, "compare %d %d (λa b.b) (λa b.a) (λa b.a)", m, n)
	}
}

func askNegabinary(q *quiz) {
	for m := -10; m <= 10; m++ {
		for name, want := range map[string]int{"succ": m + 1, "pred": m - 1, "negate": -m, "dbl": 2 * m} {
			q.counts(want, "%s %s", name, q.numeral(m))
		}
		for name, want := range map[string]bool{"zero": m == 0, "lt0": m < 0, "le0": m <= 0, "ge0": m >= 0, "gt0": m > 0} {
			q.holds(want, "%s %s", name, q.numeral(m))
		}
		for n := -10; n <= 10; n += 3 {
			for name, want := range map[string]int{"add": m + n, "sub": m - n, "mul": m * n} {
				q.counts(want, "%s %s %s", name, q.numeral(m), q.numeral(n))
			}
			q.holds(m < n, "compare %s %s (λa b.a) (λa b.b) (λa b.b)", q.numeral(m), q.numeral(n))
		}
	}
}

func askLists(q *quiz) {
	const list = "(cons 3 (cons 0 (cons 4 nil)))"
	for question, items := range map[string][]int{
		"nil": nil, "singleton 5": {5}, "singleton (foldr add zero LIST)": {7}, "singleton (foldl add zero LIST)": {7},
		"scanr add zero LIST": {7, 4, 4, 0}, "scanl add zero LIST": {0, 3, 3, 7}, "take 2 LIST": {3, 0}, "drop 2 LIST": {4},
		"append LIST LIST": {3, 0, 4, 3, 0, 4}, "concat (cons LIST (singleton LIST))": {3, 0, 4, 3, 0, 4}, "snoc LIST 1": {3, 0, 4, 1},
		"uncons LIST nil (λp. p cons)": {3, 0, 4}, "take 3 (iterate (add 2) 1)": {1, 3, 5}, "take 2 (repeat 6)": {6, 6},
		"take 4 (cycle LIST)": {3, 0, 4, 3}, "replicate 2 7": {7, 7},
		"unfold (λx. is-zero x (Some (Pair x (pred x))) None) 3": {3, 2, 1},
	} {
		answer := "list"
		for _, item := range items {
			answer += " " + q.numeral(item)
		}
		q.is(answer, "foldl I list (%s)", strings.ReplaceAll(question, "LIST", list))
	}
}

func TestCodewarsSolutions(t *testing.T) {
	folder := testkit.Peer(t, "lambda-calculus/tests")
	if paths, _ := filepath.Glob(folder + "/*/solution*"); len(paths) != len(solutions) {
		t.Errorf("there are %d solutions, and %d are tested", len(paths), len(solutions))
	}
	for name, solution := range solutions {
		t.Run(name, func(t *testing.T) {
			q := &quiz{T: t, library: string(testkit.ReadFile(t, filepath.Join(folder, name))), numbers: solution.numbers}
			solution.ask(q)
			q.mark()
		})
	}
}

// Each derivation of Elsa that needs no η ends in a term with the tree of its first.
func TestElsaFiles(t *testing.T) {
	paths, _ := filepath.Glob(testkit.Peer(t, "elsa/tests/ok") + "/*.lc")
	if len(paths) == 0 {
		t.Fatal("there are no files")
	}
	derivation := regexp.MustCompile(`(?m)^(?:eval|conf) \w+\s*:`)
	operator := regexp.MustCompile(`=[a-z*~:]+>`)
	for _, path := range paths {
		text := regexp.MustCompile(`--.*`).ReplaceAllString(string(testkit.ReadFile(t, path)), "")
		read := func(text string) *grammar.Result {
			result, err := grammar.LCSyntax.Read(t.Context(), &ast.Source{Name: path, Text: text}, grammar.Options{})
			if err != nil {
				t.Fatal(err)
			}
			return result
		}
		whole, parts := read(string(testkit.ReadFile(t, path))), derivation.Split(text, -1)[1:]
		if len(whole.Terms) != len(parts) || len(whole.Program.Exports) != strings.Count("\n"+text, "\nlet ") {
			t.Fatalf("%s has %d terms and %d definitions", path, len(whole.Terms), len(whole.Program.Exports))
		}
		for i, part := range parts {
			part, _, _ = strings.Cut(part, "\nlet ")
			terms := operator.Split(part, -1)
			first := &ast.Program{Defs: whole.Program.Defs, Main: whole.Terms[i]}
			last := read(text + "\neval last : " + terms[len(terms)-1]).Program
			if !strings.Contains(part, "=e>") && testkit.Differ(first, last, 6, 100_000) {
				t.Errorf("%s: derivation %d does not end as it begins", path, i+1)
			}
		}
	}
}
