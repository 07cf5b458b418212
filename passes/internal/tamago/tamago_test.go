package tamago_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/runtime"
)

func withLists(tb testing.TB, program string) string {
	return string(testkit.ReadFile(tb, "testdata/lists.tamago")) + program
}

func TestValues(t *testing.T) {
	wantValues(t, "testdata/values.txt", withLists(t, ""))
	wantValues(t, "testdata/library.txt", "")
}

func wantValues(t *testing.T, path, definitions string) {
	for line := range strings.Lines(string(testkit.ReadFile(t, path))) {
		program, printed, _ := strings.Cut(strings.TrimSuffix(line, "\n"), " ⇒")
		if program == "" || strings.HasPrefix(program, "//") {
			continue
		}
		if !strings.HasPrefix(program, "define") {
			program = "define main = " + program
		}
		want := outcome{output: strings.ReplaceAll(strings.TrimPrefix(printed, " "), "⏎", "\n") + "\n"}
		if strings.Contains(printed, "error: ") {
			want.exit = 1
		}
		if got := mustCompile(t, definitions+program).agreed(t, ""); got != want {
			t.Errorf("%s\n gives %v\n  want %v", program, got, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for _, paragraph := range strings.Split(string(testkit.ReadFile(t, "testdata/errors.txt")), "\n\n")[1:] {
		before, rest, _ := strings.Cut(paragraph, " ### ")
		mark, after, _ := strings.Cut(rest, "\n")
		column, parts, _ := strings.Cut(mark, ": ")
		_, err := compile(t, before+"\n"+after, "")
		var d *ast.Diagnostic
		if !errors.As(err, &d) || d.Line != strings.Count(before, "\n")+1 || fmt.Sprint(d.Column) != column {
			t.Errorf("%s\ngives %v", paragraph, err)
			continue
		}
		for part := range strings.SplitSeq(parts, "…") {
			if !strings.Contains(d.Message+"\n"+d.Hint, part) {
				t.Errorf("%s\ngives %v", paragraph, err)
			}
		}
	}
}

func TestEntry(t *testing.T) {
	const program = "define main = 1; define other = 2; define echo(input) = input;"
	for entry, want := range map[string]string{"": "1\n", "other": "2\n", "echo": "hi\n"} {
		c, err := compile(t, program, entry)
		if err != nil || c.agreed(t, "hi").output != want {
			t.Errorf("the entry %q does not print %q: %v", entry, want, err)
		}
	}
	if _, err := compile(t, program, "ohter"); err == nil || !strings.Contains(err.Error(), `did you mean "other"?`) {
		t.Errorf("a misspelt entry gives %v", err)
	}
}

func TestAnErrorFarIntoALineFollowsIt(t *testing.T) {
	for length, kept := range map[int]bool{1023: false, 1024: true} {
		line, want := strings.Repeat("é", length), "error: late\n"
		if kept {
			want = line + "\n" + want
		}
		if got := mustCompile(t, `define main = "`+line+`" ++ fail("late");`).agreed(t, ""); got.output != want {
			t.Errorf("after %d characters: %v", length, got)
		}
	}
}

func TestOnlyWhatCanBeReachedIsLinked(t *testing.T) {
	for _, c := range []struct{ program, has, lacks string }{
		{"main = 1 + 1; define unused = 0.5", "add", "finite showFloat floatAdd quoted label writeWide need"},
		{`main = [2 ** 200, 2 ** (3 * 4), 1 / 2 < 3, to-integer("1"), 1 === 2]`, "power", "finite showFloat floatCompare"},
		{"main = 0.5 + 1", "floatAdd showFloat", "floatDivide floatPower readFloat"},
		{"main = 2 ** (0 - 1)", "floatPower", "floatMultiply"},
		{"main = to-float(1)", "showFloat", "readFloat"},
		{`main = "a"`, "plain", "writeWide"},
		{"main(input) = input", "need writeWide", "finite replay"},
	} {
		linked := mustCompile(t, "define "+c.program)
		for name := range strings.FieldsSeq(c.has + " " + c.lacks) {
			if want := strings.Contains(" "+c.has+" ", " "+name+" "); linked.links(name) != want {
				t.Errorf("%s: that it links %s should be %v", c.program, name, want)
			}
		}
	}
}

func TestLongRunsAreNotNesting(t *testing.T) {
	const n = 12_000
	var definitions, cases strings.Builder
	for i := range n {
		fmt.Fprintf(&definitions, "define d%d = d%d + 1;\n", i+1, i)
		fmt.Fprintf(&cases, "case %d -> %d;", i+1, i+1)
	}
	for _, program := range []string{
		"define d0 = 0;" + definitions.String(),
		"define main = match 12000 {" + cases.String() + "}",
		"define main = 0" + strings.Repeat(" + 1", n),
		"define main = 12000" + strings.Repeat(" ** 1", n),
		"define main = " + strings.Repeat("- ", n) + "(11999 + 1)",
		"define main = length([" + strings.Repeat("0, ", n) + "])",
		`define main = length("` + strings.Repeat("x", n) + `")`,
		`define main = length(""` + strings.Repeat(` ++ "x"`, n) + ")",
		"define main = let x = 0 in " + strings.Repeat("let x = x + 1 in ", n) + "x",
		"define main = " + strings.Repeat("if false then 0 else ", n) + "12000",
	} {
		if got := mustCompile(t, program).agreed(t, ""); got.output != "12000\n" {
			t.Errorf("%.60s gives %v", program, got)
		}
	}
}

func TestEndlessProgramsReachALimit(t *testing.T) {
	for _, program := range []string{
		"define main = main;", "define f(x) = f(x); define main = f(1);", "define f(x) = 1 + f(x); define main = f(1);",
		"define main = 2 ** 10 ** 30;", "define xs = [xs]; define main = xs === xs;", "define xs = [1, ...xs]; define main = length(xs);",
	} {
		c := mustCompile(t, program)
		_, err := c.interpret(t, nil, 300_000)
		_, termErr := c.run(t, nil, runtime.Limits{Steps: 1_000_000})
		if !isLimit(err) || !isLimit(termErr) {
			t.Errorf("%s: the interpreter gives %v, and the term %v", program, err, termErr)
		}
	}
}
