package acceptance

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/runtime"
)

var bothNumbers = []panlam.Numbers{panlam.NumbersBinary, panlam.NumbersChurch}

// A pyLambdaRun is what a program wrote, and its exit code.
type pyLambdaRun struct {
	output string
	exit   int
}

type pyLambdaCase struct {
	text, input string
	want        pyLambdaRun
}

func (c pyLambdaCase) compile(tb testing.TB, numbers panlam.Numbers) *panlam.Program {
	tb.Helper()
	p, err := panlam.Parse(tb.Context(), "test.pylambda", []byte(c.text), panlam.ReadOptions{Numbers: numbers})
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

func (c pyLambdaCase) expect(tb testing.TB, how string, got pyLambdaRun, err error) {
	tb.Helper()
	if err != nil || got != c.want {
		tb.Fatalf("%s, on %q:\n%.3000s\ngot %+v, %v\nwant %+v", how, c.input, c.text, got, err, c.want)
	}
}

func (c pyLambdaCase) interpret(tb testing.TB, steps int64) (pyLambdaRun, error) {
	tb.Helper()
	tree, err := grammar.PyLambda(tb.Context(), &ast.Source{Text: c.text})
	if err != nil {
		tb.Fatal(err)
	}
	var out strings.Builder
	exit, err := runtime.InterpretPyLambda(tb.Context(), tree, strings.NewReader(c.input), &out, steps)
	return pyLambdaRun{out.String(), exit}, err
}

func (c pyLambdaCase) run(tb testing.TB, p *panlam.Program, limits panlam.Limits) (pyLambdaRun, error) {
	var out strings.Builder
	exit, err := panlam.Run(tb.Context(), p, strings.NewReader(c.input), &out, limits)
	return pyLambdaRun{out.String(), exit}, err
}

// check runs the direct interpreter, and the term in each of the encodings.
func (c pyLambdaCase) check(tb testing.TB, encodings ...panlam.Numbers) {
	tb.Helper()
	got, err := c.interpret(tb, 0)
	c.expect(tb, "interpreted", got, err)
	for _, numbers := range encodings {
		got, err := c.run(tb, c.compile(tb, numbers), panlam.Limits{MaxSteps: 10 * runtime.DefaultSteps})
		c.expect(tb, string(numbers), got, err)
	}
}

func provePyLambda(tb testing.TB, p *panlam.Program, to string) []byte {
	tb.Helper()
	conversion, err := panlam.Convert(tb.Context(), p, panlam.ConvertOptions{To: to})
	if err != nil {
		tb.Fatalf("to %s: %v", to, err)
	}
	if conversion.Verdict != panlam.Proved || conversion.Lowering.Verdict == panlam.Different {
		tb.Fatalf("to %s: %+v, lowering %+v", to, conversion.Judgement, conversion.Lowering)
	}
	return conversion.Output
}

// checkAs runs the proved conversion: under CPython if it is Python, else on the machine.
func (c pyLambdaCase) checkAs(tb testing.TB, numbers panlam.Numbers, to string) {
	tb.Helper()
	output := provePyLambda(tb, c.compile(tb, numbers), to)
	if to != "python" {
		p, err := panlam.Parse(tb.Context(), "converted", output, panlam.ReadOptions{Format: to})
		if err != nil {
			tb.Fatal(err)
		}
		got, err := c.run(tb, p, panlam.Limits{})
		c.expect(tb, to, got, err)
		return
	}
	path := filepath.Join(tb.TempDir(), "program.py")
	if err := os.WriteFile(path, output, 0o600); err != nil {
		tb.Fatal(err)
	}
	command := exec.CommandContext(tb.Context(), testkit.Python(tb), "-S", path)
	command.Stdin = strings.NewReader(c.input)
	written, err := command.CombinedOutput()
	if errors.As(err, new(*exec.ExitError)) {
		err = nil
	}
	c.expect(tb, "CPython", pyLambdaRun{string(written), command.ProcessState.ExitCode()}, err)
}

func sharedPyLambda(tb testing.TB, folder string) map[string]pyLambdaCase {
	tb.Helper()
	paths, _ := filepath.Glob(filepath.Join(testkit.SharedCases(tb, "pylambda/"+folder), "*.pylambda"))
	if len(paths) == 0 {
		tb.Fatalf("no cases in %s", folder)
	}
	cases := map[string]pyLambdaCase{}
	for _, path := range paths {
		stem := strings.TrimSuffix(path, ".pylambda")
		beside := func(extension string) string {
			data, _ := os.ReadFile(stem + extension)
			return string(data)
		}
		exit, _ := strconv.Atoi(strings.TrimSpace(beside(".status")))
		cases[filepath.Base(stem)] = pyLambdaCase{beside(".pylambda"), beside(".in"), pyLambdaRun{beside(".out"), exit}}
	}
	return cases
}

func TestPyLambdaSharedCases(t *testing.T) {
	for folder, encodings := range map[string][]panlam.Numbers{"public": bothNumbers, "own": {panlam.NumbersBinary}} {
		for name, c := range sharedPyLambda(t, folder) {
			t.Run(name, func(t *testing.T) {
				c.check(t, encodings...)
				for _, numbers := range encodings {
					c.checkAs(t, numbers, "lambada")
					c.checkAs(t, numbers, "lola")
					// BenchmarkPyLambdaUnderCPython has the long ones.
					if _, err := c.interpret(t, 100_000); err == nil {
						c.checkAs(t, numbers, "python")
					}
				}
			})
		}
	}
}

func TestPyLambdaAsPythonIsHalfTheOriginalSize(t *testing.T) {
	const original = 496_437
	total := 0
	for _, c := range sharedPyLambda(t, "public") {
		total += len(provePyLambda(t, c.compile(t, ""), "pylambda"))
	}
	if t.Log(total, "bytes"); total > original/2 {
		t.Errorf("more than half of %d", original)
	}
}

func refusePyLambda(t *testing.T, text string) *panlam.Diagnostic {
	t.Helper()
	_, err := panlam.Parse(t.Context(), "test.pylambda", []byte(text), panlam.ReadOptions{})
	var d *panlam.Diagnostic
	if !errors.As(err, &d) || d.Severity != panlam.Invalid || d.Line == 0 {
		t.Fatalf("%.200s\ngot %v, want an error with a position", text, err)
	}
	return d
}

func TestPyLambdaSharedRejects(t *testing.T) {
	for _, c := range sharedPyLambda(t, "public-reject") {
		_ = refusePyLambda(t, c.text)
	}
}

// Each program of the file has "// COLUMN: MESSAGE | HINT" on its faulty line.
func TestPyLambdaErrors(t *testing.T) {
	for text := range strings.SplitSeq(string(testkit.ReadFile(t, "testdata/pylambda/errors.txt")), "---\n") {
		at := regexp.MustCompile(`// (\d+: .*)`).FindStringSubmatchIndex(text)
		want := fmt.Sprintf("%d:%s", strings.Count(text[:at[0]], "\n")+1, text[at[2]:at[3]])
		d := refusePyLambda(t, text)
		if got := strings.TrimSuffix(fmt.Sprintf("%d:%d: %s | %s", d.Line, d.Column, d.Message, d.Hint), " | "); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestPyLambdaMeaning(t *testing.T) {
	const echo = "input x; print x; input x; print x"
	for _, c := range []struct{ text, input, lines string }{
		{"", "", ""},
		{"print 1 - 2 * 3 + 4; print 2 ^ 3 ^ 2; print -2 ^ 2; print 2 * 3 ^ 2; print 007", "", "-1,64,4,18,7"},
		{"print true or true and false; print 1 < 2 == true; print not false == false", "", "False,True,False"},
		{"print -7 / 2; print 7 / -2; print -7 / -2; print 0 % 3; print 0 ^ 0; print -2 ^ 3; print -0", "", "-3,-3,3,0,1,-8,0"},
		{"x = 1; x = x < 2; print x; if x { y = 1; y = false; print y; } y = 3; print y", "", "True,False,3"},
		{"größe = 2; lambda = 3; PLUS = 4; next = 5; if true { next = größe + lambda + PLUS; } print next", "", "9"},
		{"i = 0; while i < 2 { j = 0; while j < 2 { if i == j { print i; } j = j + 1; } i = i + 1; } print i", "", "0,1,2"},
		{"print 1; unused = 1 / 0; print 2", "", "1,error: division by zero"},
		{"print false and 1 % 0 == 0", "", "error: division by zero"},
		{"print 0 * (2 ^ -1) + 1 / 0", "", "error: negative exponent"},
		{"print (-1 % 2) / (1 / 0)", "", "error: negative operand of %"},
		{"print 0 % -2", "", "error: negative operand of %"},
		{"if true { print 1; } elif 1 / 0 == 0 { } while 1 / 0 == 0 { }", "", "1,error: division by zero"},
		{echo, " -12 \r\n+3", "-12,3"},
		{echo, "5\n", "5,error: end of input"},
		{echo, "5\n\n", "5,error: input is not an integer"},
		{echo, "- 1\n", "error: input is not an integer"},
		{echo, "1 2\n", "error: input is not an integer"},
		{echo, "1\xff\n", "error: input is not an integer"},
		{"n = 7; r = 1; while n > 0 { r = r * n; n = n - 1; } print r", "", "5040"},
	} {
		var want pyLambdaRun
		if c.lines != "" {
			want.output = strings.ReplaceAll(c.lines, ",", "\n") + "\n"
		}
		if strings.Contains(c.lines, "error") {
			want.exit = 1
		}
		pyLambdaCase{c.text, c.input, want}.check(t, bothNumbers...)
	}
}

func TestPyLambdaKeepsItsNamesInPython(t *testing.T) {
	c := pyLambdaCase{text: string(testkit.ReadFile(t, "examples/factorial.pylambda"))}
	python := provePyLambda(t, c.compile(t, ""), "pylambda")
	for _, want := range []string{"\nTRUE = ", "\nPAIR = ", "\nCPLUS = ", "\nMULT = ", "\nWHILE = ", "\nLIF = ", "lambda product: "} {
		if !bytes.Contains(python, []byte(want)) {
			t.Errorf("%q is missing", want)
		}
	}
}

func TestPyLambdaFilesAsEditorsSaveThem(t *testing.T) {
	const clean = "// déjà\né = 6;\nprint é * 7;\n"
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	unmarked, _ := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(clean)
	for _, text := range []string{
		"\ufeff" + clean, wide, unmarked, strings.TrimRight(clean, ";\n"), clean + "\x1a",
		strings.ReplaceAll(clean, "\n", " \t\r\n"), strings.ReplaceAll(clean, "\n", "\r"),
		strings.ReplaceAll(clean, " ", "\u00a0"), strings.Replace(clean, "déjà", "d\xe9j\xe0", 1),
	} {
		c := pyLambdaCase{text: text, want: pyLambdaRun{output: "42\n"}}
		got, err := c.run(t, c.compile(t, ""), panlam.Limits{})
		c.expect(t, "run", got, err)
	}
	if d := refusePyLambda(t, "caf\xe9 = 1;"); !strings.Contains(d.Message, "encoding") {
		t.Errorf("the cause is not named: %v", d)
	}
}
