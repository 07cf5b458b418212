package acceptance

import (
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/rand"
	"slices"
	"strings"
	"testing"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/internal/testkit"
)

// A pyLambdaAuthor writes random programs that are well typed and end.
type pyLambdaAuthor struct {
	*rand.Rand
	names int
	// small keeps values within the reach of unary numbers.
	small bool
}

// A pyLambdaScope says of each variable whether it is a boolean.
type pyLambdaScope map[string]bool

func (a pyLambdaAuthor) pick(choices ...string) string { return choices[a.Intn(len(choices))] }

func (a pyLambdaAuthor) leaf(scope pyLambdaScope, isBoolean bool) string {
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(scope)), func(name string) bool { return scope[name] != isBoolean })
	switch {
	case len(names) > 0 && a.Intn(3) > 0:
		return a.pick(names...)
	case isBoolean:
		return a.pick("true", "false")
	case !a.small && a.Intn(8) == 0:
		return fmt.Sprint(a.Uint64())
	}
	return fmt.Sprint(a.Intn(6))
}

func (a pyLambdaAuthor) expression(scope pyLambdaScope, isBoolean bool, size int) string {
	if size <= 1 {
		return a.leaf(scope, isBoolean)
	}
	// Leaning to the right keeps many results waiting at once.
	leftSize := min(a.Intn(size), 1+a.Intn(4))
	if a.Intn(3) == 0 {
		leftSize = size - leftSize
	}
	both := func(isBoolean bool, operators ...string) string {
		return fmt.Sprintf("(%s %s %s)", a.expression(scope, isBoolean, leftSize), a.pick(operators...), a.expression(scope, isBoolean, size-leftSize))
	}
	switch choice := a.Intn(40); {
	case choice < 3:
		return map[bool]string{true: "not ", false: "-"}[isBoolean] + a.expression(scope, isBoolean, size-1)
	case isBoolean && choice < 18:
		return both(true, "and", "or", "==")
	case isBoolean:
		return both(false, "<", ">", "<=", ">=", "==")
	case choice < 4:
		return both(false, "/", "%")
	case choice < 6:
		return fmt.Sprintf("(%s ^ %d)", a.leaf(scope, false), a.Intn(24)/6-a.Intn(12)/11)
	case choice < 16:
		return fmt.Sprintf("(%s / %d %s %s)", a.leaf(scope, false), 1+a.Intn(3), a.pick("+", "-"), a.expression(scope, false, size-1))
	}
	return both(false, "+", "-", "+", "-", "*")
}

func (a pyLambdaAuthor) block(outer pyLambdaScope, depth, length int) string {
	scope := maps.Clone(outer)
	value := func(isBoolean bool) string { return a.expression(scope, isBoolean, 1+a.Intn(1<<a.Intn(6))) }
	inner := func() string { return a.block(scope, depth+1, a.Intn(5)) }
	var text strings.Builder
	for range length {
		name, isBoolean := fmt.Sprint("v", a.Intn(a.names)), a.Intn(4) == 0
		if was, found := outer[name]; found {
			isBoolean = was
		}
		switch choice := a.Intn(20); {
		case choice < 3 && depth < 4:
			fmt.Fprintf(&text, "if %s {\n%s}", value(true), inner())
			for a.Intn(3) == 0 {
				fmt.Fprintf(&text, " elif %s {\n%s}", value(true), inner())
			}
			if a.Intn(2) == 0 {
				fmt.Fprintf(&text, " else {\n%s}", inner())
			}
		case choice < 5 && depth < 4:
			fmt.Fprintf(&text, "i%d = 0; while i%[1]d < 3 and (i%[1]d == 0 or %s) {\ni%[1]d = i%[1]d + 1;\n%[3]s}", depth, value(true), inner())
		case choice < 9:
			fmt.Fprintf(&text, "print %s;", value(isBoolean))
		case choice < 10 && !isBoolean:
			fmt.Fprintf(&text, "input %s;", name)
			scope[name] = false
		default:
			fmt.Fprintf(&text, "%s = %s;", name, value(isBoolean))
			scope[name] = isBoolean
		}
		text.WriteByte('\n')
	}
	if depth == 0 {
		for _, name := range slices.Sorted(maps.Keys(scope)) {
			fmt.Fprintf(&text, "print %s;\n", name)
		}
	}
	return text.String()
}

// One program in three has more variables than there are registers.
func randomPyLambda(seed int, small bool) pyLambdaCase {
	a := pyLambdaAuthor{rand.New(rand.NewSource(int64(seed))), []int{3, 8, 80}[seed%3], small}
	c := pyLambdaCase{text: a.block(pyLambdaScope{}, 0, 4+a.Intn(a.names))}
	for range a.Intn(12) {
		c.input += a.pick("0\n", "1\n", "2\n", "3\r\n", "-1\n", "-4\n", " +5 \n", "11\n", "6\n", "x\n")
	}
	return c
}

var pyLambdaPrograms = flag.Int("pylambda.programs", 90, "how many random programs to try in each encoding")

func TestPyLambdaRandomProgramsAgreeWithTheInterpreter(t *testing.T) {
	programs := *pyLambdaPrograms
	for _, numbers := range bothNumbers {
		endings := map[string]int{}
		for seed := range programs {
			c := randomPyLambda(seed, numbers == panlam.NumbersChurch)
			var err error
			if c.want, err = c.interpret(t, 20_000); err != nil {
				continue
			}
			got, err := c.run(t, c.compile(t, numbers), panlam.Limits{MaxSteps: 2_000_000})
			if d := new(panlam.Diagnostic); errors.As(err, &d) && d.Severity == panlam.Limit && strings.HasPrefix(c.want.output, got.output) {
				continue
			}
			c.expect(t, fmt.Sprint(numbers, ", seed ", seed), got, err)
			if seed%20 == 0 {
				c.checkAs(t, numbers, []string{"lambada", "lola"}[seed/20%2])
			}
			_, ending, _ := strings.Cut(got.output, "error: ")
			endings[ending]++
		}
		if t.Log(numbers, endings); len(endings) < 6 || endings[""] < programs/4 {
			t.Errorf("the programs should often succeed, and fail in all five ways")
		}
	}
}

func FuzzPyLambda(f *testing.F) {
	for text := range strings.SplitSeq(string(testkit.ReadFile(f, "testdata/pylambda/errors.txt")), "---\n") {
		f.Add([]byte(text))
	}
	for _, name := range []string{"collatz", "fizzbuzz", "gcd"} {
		f.Add(testkit.ReadFile(f, "examples/"+name+".pylambda"))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		p, err := panlam.Parse(t.Context(), "fuzz.pylambda", data, panlam.ReadOptions{Numbers: bothNumbers[len(data)%2]})
		if err == nil {
			provePyLambda(t, p, "lam")
		} else if d := new(panlam.Diagnostic); !errors.As(err, &d) || d.Severity != panlam.Invalid {
			t.Fatal(err)
		}
	})
}
