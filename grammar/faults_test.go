package grammar_test

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
)

// A file in testdata/faults holds texts, separated by "---". Under each fault
// stands a line with a caret and a part of the message or its hint. "·" is a
// space that an editor would strip, and "RUNTIME" is that of a Python module.
func TestFaults(t *testing.T) {
	paths, _ := filepath.Glob("testdata/faults/*.txt")
	if len(paths) == 0 {
		t.Fatal("there are no files of faults")
	}
	runtime, _, _ := strings.Cut(frozenModule(t, "lola"), "\n# End of the runtime.")
	for _, path := range paths {
		format := strings.TrimSuffix(filepath.Base(path), ".txt")
		file := strings.ReplaceAll(string(testkit.ReadFile(t, path)), "RUNTIME", runtime+"\n# End of the runtime.")
		for chunk := range strings.SplitSeq(file, "---\n") {
			checkFaults(t, format, chunk)
		}
	}
}

func checkFaults(t *testing.T, format, chunk string) {
	var lines []string
	var wanted [][2]string
	for line := range strings.Lines(chunk) {
		if indent, message, found := strings.Cut(line, "^ "); found && strings.TrimSpace(indent) == "" {
			wanted = append(wanted, [2]string{fmt.Sprintf("in:%d:%d: ", len(lines), len(indent)+1), strings.TrimSpace(message)})
		} else {
			lines = append(lines, strings.ReplaceAll(line, "·", " "))
		}
	}
	_, got, err := readBytes(format, []byte(strings.Join(lines, "")))
	if fault := (*ast.Diagnostic)(nil); errors.As(err, &fault) {
		got = append(got, fault)
	}
	if !slices.EqualFunc(got, wanted, func(d *ast.Diagnostic, want [2]string) bool {
		isRemark := strings.HasPrefix(want[1], "note: ") || strings.HasPrefix(want[1], "warning: ")
		return strings.HasPrefix(d.Error(), want[0]) && strings.Contains(d.Error(), want[1]) && isRemark == (d.Severity != ast.Invalid)
	}) {
		t.Errorf("%s:\n%s got %v\nwant %q", format, chunk[max(0, len(chunk)-200):], got, wanted)
	}
}

func TestPackedFaultsCountBits(t *testing.T) {
	for text, want := range map[string]string{
		"":     "in: after 0 bits: the bits end before the term does",
		"\x00": "in: after 8 bits: the bits end before the term does",
		"\x30": "in: after 5 bits: variable 2 is unbound: the abstractions around it number 1",
	} {
		if _, _, err := readBytes("blc8", []byte(text)); err == nil || err.Error() != want {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

// nestings gives, for n, a text that nests n deep.
var nestings = map[string]func(n int) string{
	"lambada/arguments": func(n int) string { return strings.Repeat("u ", n+1) },
	"lola/binders":      func(n int) string { return strings.Repeat(`\`, n) + "a" },
	"luambda/brackets":  func(n int) string { return strings.Repeat("(", n) + "x" + strings.Repeat(")", n) },
	"lam/calls":         func(n int) string { return strings.Repeat("x ", n+1) },
	"js/calls":          func(n int) string { return "x" + strings.Repeat("(x)", n) },
	"blc/binders":       func(n int) string { return strings.Repeat("00", n) + "10" },
	"lazyk/backticks":   func(n int) string { return strings.Repeat("`k", n) + "i" },
	"lc/brackets":       func(n int) string { return strings.Repeat("(", n) + "x" + strings.Repeat(")", n) },
	"debruijn/squares":  func(n int) string { return strings.Repeat("[", n) + "0" + strings.Repeat("]", n) },
}

func TestNestingLimit(t *testing.T) {
	mustRead(t, "blc", nestings["blc/binders"](walk.MaxNesting))
	for name, nest := range nestings {
		format, _, _ := strings.Cut(name, "/")
		if _, _, err := readBytes(format, []byte(nest(walk.MaxNesting+1))); err == nil || !strings.Contains(err.Error(), "1,000,000 deep") {
			t.Errorf("%s past the limit: %.200v", name, err)
		}
	}
}

func TestCancellation(t *testing.T) {
	var manyDefinitions strings.Builder
	for i := range 10_000 {
		fmt.Fprintf(&manyDefinitions, "d%d = f(x)\n", i)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := grammar.Python(ctx, &ast.Source{Text: manyDefinitions.String()}); !errors.Is(err, context.Canceled) {
		t.Errorf("python/definitions: %v", err)
	}
	for name, nest := range nestings {
		format, _, _ := strings.Cut(name, "/")
		if _, _, err := notations[format].read(ctx, &ast.Source{Text: nest(50_000)}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
