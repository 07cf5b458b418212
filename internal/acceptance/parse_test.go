package acceptance

import (
	"strings"
	"testing"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/internal/format"
)

func TestAnUnknownExtensionIsSettledByContent(t *testing.T) {
	hello := mustLoad(t, "examples/hello.lola", panlam.ReadOptions{IO: panlam.IONone})
	for _, to := range targets() {
		row, _ := format.Named(to)
		p := mustParse(t, "program.txt", string(mustProve(t, hello, panlam.ConvertOptions{To: to}).Output), panlam.ReadOptions{})
		if p.Format() != to && p.Format() != row.StyleOf {
			t.Errorf("%s was read as %s", to, p.Format())
		}
		if notes := p.Notes(); !strings.Contains(notes[len(notes)-1].Message, "read as "+p.Format()) {
			t.Errorf("the notes on %s are %v", to, notes)
		}
	}
	for text, want := range map[string]string{
		"λx.x y": "luambda", `\x\y x`: "lam", "print 1 + 1;": "pylambda", "define main = 1;": "tamago", "u u  ": "lambada", "S K K": "lazyk",
		`let a = \x.x in a b`: "lam",
	} {
		if got := mustParse(t, "program", text, panlam.ReadOptions{}).Format(); got != want {
			t.Errorf("%q was read as %s, want %s", text, got, want)
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for _, c := range []struct {
		name, text string
		options    panlam.ReadOptions
		want       string
	}{
		{"a.LUAMBDA", "λx.(x", panlam.ReadOptions{}, "a.LUAMBDA:1:"},
		{"a.txt", "λx.x)", panlam.ReadOptions{}, "read as luambda, which the text most resembles"},
		{"a.txt", "define main = foo;", panlam.ReadOptions{}, `"foo" is not defined`},
		{"a.txt", " \n", panlam.ReadOptions{}, "empty"},
		{"a.lola", "I\\a\n", panlam.ReadOptions{}, "a.lola:1:4: the file has no main function"},
		{"a.lam", `let one = \x.x in one`, panlam.ReadOptions{Entry: "two"}, "the file defines one"},
		{"a.lam", `\x.x`, panlam.ReadOptions{MaxSize: 3}, "larger than the limit"},
		{"a.lam", `\x.x`, panlam.ReadOptions{Format: "lisp"}, "unknown format"},
		{"a.lam", `\x.x`, panlam.ReadOptions{IO: "files"}, "unknown convention"},
	} {
		_, err := panlam.Parse(t.Context(), c.name, []byte(c.text), c.options)
		if d := diagnosticOf(t, err); d.Severity != panlam.Invalid || !strings.Contains(d.Error(), c.want) {
			t.Errorf("%q: got %v, want %q", c.text, d, c.want)
		}
	}
}
