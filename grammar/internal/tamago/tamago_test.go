package tamago

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
)

func read(tb testing.TB, text string) (err error) {
	defer walk.Recover(&err)
	Read(walk.NewGuard(tb.Context()), &ast.Source{Name: "test.tamago", Text: text})
	return nil
}

func examples(tb testing.TB) (texts []string) {
	paths, _ := filepath.Glob(filepath.Join(testkit.Root(), "examples", "*.tamago"))
	for _, path := range paths {
		texts = append(texts, string(testkit.ReadFile(tb, path)))
	}
	if len(texts) == 0 {
		tb.Fatal("there are no examples")
	}
	return append(texts, `define not a = {x : -1.5e3, if: [...b,]}.if; define a ** b = not - -a; define k: a = j: f() i: "\u{41}"`)
}

func FuzzRead(f *testing.F) {
	for _, text := range examples(f) {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var d *ast.Diagnostic
		if err := read(t, text); err != nil && (!errors.As(err, &d) || d.Line == 0) {
			t.Fatalf("%q gives %v, which has no position", text, err)
		}
	})
}

func TestNesting(t *testing.T) {
	for _, c := range []struct{ opener, closer string }{
		{"(", ")"}, {"[", "]"}, {"{a: ", "}"}, {"f(", ")"}, {"[...", "]"},
		{"if ", " then 1 else 2"}, {"let x = ", " in x"}, {"match x {case x -> ", "}"},
	} {
		nested := func(depth int) string {
			return "define main = " + strings.Repeat(c.opener, depth) + "1" + strings.Repeat(c.closer, depth)
		}
		if err := read(t, nested(scan.MaxNesting)); err != nil {
			t.Errorf("%s at the limit: %v", c.opener, err)
		}
		if err := read(t, nested(40_000)); err == nil || !strings.Contains(err.Error(), "nested more than 10,000 deep") {
			t.Errorf("%s past the limit: %v", c.opener, err)
		} else if d := new(ast.Diagnostic); errors.As(err, &d) && (d.Column-len("define main = ")-1)/len(c.opener) != scan.MaxNesting {
			t.Errorf("%s is refused at column %d", c.opener, d.Column)
		}
	}
}

// A text with several faults is refused at the first.
func TestTheFirstFaultIsReported(t *testing.T) {
	for text, want := range map[string]string{
		"if a < b < c else":         "1:21: comparisons do not chain",
		"fun(x) -> a < b < c":       "1:28: comparisons do not chain",
		"1 + not ;":                 `1:16: "not" binds more loosely`,
		"match 1 { } 2":             "1:12: this match has no cases",
		"- < 1":                     "1:14: expected an expression",
		"[1 2] % 3":                 `1:15: expected "," or "]"`,
		"match x {case [...a, b] %": `1:33: expected "]"`,
	} {
		if err := read(t, "define a = "+text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func BenchmarkRead(b *testing.B) {
	unit := strings.Join(examples(b), "") + ";\n"
	for _, megabytes := range []int{1, 10} {
		text := strings.Repeat(unit, megabytes<<20/len(unit))
		b.Run(fmt.Sprint(megabytes, "MB"), func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				if err := read(b, text); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
