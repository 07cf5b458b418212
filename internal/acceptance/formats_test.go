package acceptance

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/internal/format"
)

func TestEachRowSaysEverythingAboutItsFormat(t *testing.T) {
	for _, f := range format.All {
		t.Run(f.Name, func(t *testing.T) {
			described, err := panlam.FormatNamed(strings.ToUpper(f.Name))
			if err != nil || described.Summary == "" || !strings.Contains(described.Grammar(), " = ") {
				t.Errorf("it is described as %+v, with the grammar %q and the error %v", described, described.Grammar(), err)
			}
			for _, extension := range f.Extensions {
				if format.Of("a"+strings.ToUpper(extension)) != f {
					t.Errorf("%s stands for another format", extension)
				}
			}
			if (f.Syntax == nil) == (f.Language == nil) || f.Write != nil && f.Syntax == nil {
				t.Error("it needs one reader, and a Syntax if it is written")
			}
			if f.Write != nil {
				traitsHold(t, f)
			}
		})
	}
}

func traitsHold(t *testing.T, f *format.Format) {
	options, bare := panlam.ConvertOptions{To: f.Name}, panlam.ReadOptions{Format: f.Name, IO: panlam.IONone}
	if _, err := panlam.Convert(t.Context(), luambda(t, "λx.x y"), options); (err == nil) != f.Has(format.Open) {
		t.Errorf("a free variable gives the error %v", err)
	}
	p := mustLoad(t, "examples/hello.lola", panlam.ReadOptions{IO: panlam.IONone})
	text := string(mustProve(t, p, options).Output)
	if utf8.ValidString(text) == f.Has(format.Binary) {
		t.Error("Binary is wrong")
	}
	written := mustParse(t, "written", text, bare)
	staysTheSame := func(change, text string) {
		if c := mustCheck(t, written, mustParse(t, change, text, bare), panlam.CheckOptions{}); c.Reason != "both unfold to the same term" {
			t.Errorf("%s: %+v", change, c.Judgement)
		}
	}
	if f.Has(format.OneLine) {
		staysTheSame("on one line", strings.ReplaceAll(text, "\n", " "))
	}
	if f.Has(format.Lambdas) {
		staysTheSame("with λ", strings.NewReplacer(`\`, "λ", "lambda", "λ").Replace(text))
	}
	for mark := range strings.FieldsSeq(f.Comment) {
		staysTheSame("before a comment", text+"\n"+mark+" ) λ\n")
	}
}
