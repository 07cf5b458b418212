package acceptance

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"strings"
	"testing"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/testkit"
)

// numberedLines repeats a format with i and i+1 for each i below n.
func numberedLines(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format+"\n", i, i+1)
	}
	return text.String()
}

// longPyLambda holds each way in which a program can have about n parts.
var longPyLambda = map[string]func(n int) string{
	"statements": func(n int) string {
		return "input x; y = 0;" + numberedLines(n/4, "x = x + %d; y = (y + x) %% %d; if x > y { x = x - y; }") + "print y;"
	},
	"variables": func(n int) string {
		return "input v0;" + numberedLines(n/2, "v%[2]d = v%[1]d + 1;") + numberedLines(n/2, "print v%d * v%d;")
	},
	"branches": func(n int) string {
		return "input x; if x < 0 { }" + numberedLines(n, "elif x == %d { x = %d; }") + "print x;"
	},
	"loops": func(n int) string {
		return "input x; while x < 9 {" + numberedLines(n/2, "while x < %d %% %d { x = x + 1; }") + "x = x + 9; } print x;"
	},
	"operands": func(n int) string { return "input x; print x" + numberedLines(n, "+ (x + %d) / %d") },
	"blocks": func(n int) string {
		return "input x;" + numberedLines(n/2, "if x > %d { v%d = x; x = x + 1;") + strings.Repeat("} print x;", n/2)
	},
	"parentheses": func(n int) string {
		return "input x; print " + numberedLines(n/2, "%d / %d + (") + "x" + strings.Repeat(")", n/2)
	},
}

func TestPyLambdaGrowsLinearly(t *testing.T) {
	for shape, write := range longPyLambda {
		t.Run(shape, func(t *testing.T) {
			short, long := pyLambdaCase{text: write(100)}, pyLambdaCase{text: write(400), input: "7\n"}
			long.want, _ = long.interpret(t, 0)
			long.check(t, panlam.NumbersBinary)
			for _, to := range []string{"lambada", "lola"} {
				before, after := len(provePyLambda(t, short.compile(t, ""), to)), len(provePyLambda(t, long.compile(t, ""), to))
				if after > 5*before {
					t.Errorf("four times the program takes %s from %d to %d bytes", to, before, after)
				}
			}
		})
	}
}

// BLC pays for every binder between a use and its definition. Quadratic growth
// would be sixteenfold.
func TestPyLambdaGrowsLinearlyInBLC(t *testing.T) {
	size := func(text string) int {
		c, err := panlam.Convert(t.Context(), pyLambdaCase{text: text}.compile(t, ""), panlam.ConvertOptions{To: "blc8", NoVerify: true})
		if err != nil {
			t.Fatal(err)
		}
		return len(c.Output)
	}
	for shape, write := range longPyLambda {
		if before, after := size(write(500)), size(write(2000)); after > 8*before {
			t.Errorf("%s: four times the program goes from %d to %d bytes", shape, before, after)
		}
	}
}

func TestPyLambdaNestingLimit(t *testing.T) {
	const limit = 10_000
	for _, nest := range []func(n int) string{
		func(n int) string { return "print " + strings.Repeat("(", n) + "1" + strings.Repeat(")", n) },
		func(n int) string { return "print " + strings.Repeat("-", n) + "1" },
		func(n int) string { return strings.Repeat("if true {", n) + "print 1;" + strings.Repeat("}", n) },
	} {
		pyLambdaCase{text: nest(limit), want: pyLambdaRun{output: "1\n"}}.check(t, panlam.NumbersBinary)
		if d := refusePyLambda(t, nest(limit+1)); !strings.Contains(d.Message, "nested more than 10,000") {
			t.Error(d)
		}
	}
	if d := refusePyLambda(t, "print "+strings.Repeat("9", 100_001)); !strings.Contains(d.Message, "100,000 digits") {
		t.Error(d)
	}
}

// A leak of one cell a round would reach the limit on memory before that on steps.
func TestPyLambdaLoopsKeepNothing(t *testing.T) {
	for _, text := range []string{
		"while true { }",
		"while true { print 1; }",
		"b = true; x = 1; while true { b = not b; if b { x = -x; } } print x;",
		"while true { i = 0; while i >= 0 { i = 1 - i; } }",
		numberedLines(20, "v%d = %d;") + "while true {" + numberedLines(19, "v%d = v%d;") + "}",
	} {
		for _, numbers := range bothNumbers {
			_, err := panlam.Run(t.Context(), pyLambdaCase{text: text}.compile(t, numbers), strings.NewReader(""), io.Discard,
				panlam.Limits{MaxSteps: 20_000_000, MaxMemory: 2 << 20})
			if diagnosticOf(t, err).Code != ast.CodeStepLimit {
				t.Errorf("%s, %.70q: %v", numbers, text, err)
			}
		}
	}
}

func TestPyLambdaInterpreterKeepsToItsBudget(t *testing.T) {
	for _, text := range []string{"while true { }", "x = 9 ^ (9 ^ 99)", "x = 3; while true { x = x * x; }"} {
		_, err := pyLambdaCase{text: text}.interpret(t, 100_000)
		if d := new(panlam.Diagnostic); !errors.As(err, &d) || d.Severity != panlam.Limit {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func BenchmarkPyLambdaRun(b *testing.B) {
	for name, c := range map[string]pyLambdaCase{
		"factorial-100": {string(testkit.ReadFile(b, "examples/factorial.pylambda")), "100", pyLambdaRun{output: fmt.Sprintln(new(big.Int).MulRange(1, 100))}},
		"loop-100000":   {"i = 0; s = 0; while i < 100000 { i = i + 1; s = s + i; } print s;", "", pyLambdaRun{output: "5000050000\n"}},
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				got, err := c.run(b, c.compile(b, ""), panlam.Limits{MaxMemory: 2 << 20})
				c.expect(b, name, got, err)
			}
		})
	}
}

func BenchmarkPyLambdaUnderCPython(b *testing.B) {
	for name, c := range sharedPyLambda(b, "own") {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				c.checkAs(b, panlam.NumbersBinary, "python")
			}
		})
	}
}

func BenchmarkPyLambdaCompile(b *testing.B) {
	const line = "x = x + 17; if x > 100 { x = x % 13; print x; }\n"
	for _, megabytes := range []int{1, 10} {
		b.Run(fmt.Sprint(megabytes, "MB"), func(b *testing.B) {
			b.ReportAllocs()
			for c := (pyLambdaCase{text: "input x;" + strings.Repeat(line, megabytes<<20/len(line))}); b.Loop(); {
				c.compile(b, "")
			}
		})
	}
}

func BenchmarkPyLambdaConvert(b *testing.B) {
	for shape, write := range longPyLambda {
		for _, to := range []string{"lambada", "lola", "python", "blc"} {
			for _, n := range []int{2500, 10_000} {
				b.Run(fmt.Sprintf("%s/%s/%d", shape, to, n), func(b *testing.B) {
					for c := (pyLambdaCase{text: write(n)}); b.Loop(); {
						b.ReportMetric(float64(len(provePyLambda(b, c.compile(b, ""), to))), "bytes")
					}
				})
			}
		}
	}
}
