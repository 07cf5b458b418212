package tamago

import (
	"errors"
	"fmt"
	"math/rand"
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

func lex(text string) *lexer { return &lexer{Cursor: scan.Cursor{Source: &ast.Source{Text: text}}} }

func parseAsDeclared(text string) error {
	tokens := lex(text)
	_, err := declared.Parse(tokens.Source, tokens)
	return err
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

// agree insists that the reader and the declared grammar judge text alike, apart
// from the rules of precedence that the legend gives.
func agree(t *testing.T, text string) (accepted bool) {
	t.Helper()
	err := read(t, text)
	var d *ast.Diagnostic
	if err != nil && (!errors.As(err, &d) || d.Line == 0) {
		t.Fatalf("%q gives %v, which has no position", text, err)
	}
	if err != nil && (strings.Contains(d.Message, "do not chain") || strings.Contains(d.Message, "binds more loosely")) {
		return false
	}
	if other := parseAsDeclared(text); (err == nil) != (other == nil) {
		t.Fatalf("%q: the reader says %v, and the grammar %v", text, err, other)
	}
	return err == nil
}

func TestTheReaderFollowsTheDeclaredGrammar(t *testing.T) {
	var definitions [][]string
	var vocabulary []string
	for _, text := range examples(t) {
		tokens := lex(text)
		for token := tokens.Next(); token.Kind != scan.End; token = tokens.Next() {
			if token.Text == "define" {
				definitions = append(definitions, nil)
			}
			last := &definitions[len(definitions)-1]
			*last, vocabulary = append(*last, token.Text), append(vocabulary, token.Text)
		}
	}
	random, accepted := rand.New(rand.NewSource(1)), 0
	for range 3000 {
		tokens := definitions[random.Intn(len(definitions))]
		from := random.Intn(len(tokens))
		to := min(from+random.Intn(3), len(tokens))
		inserted := []string{"", vocabulary[random.Intn(len(vocabulary))]}[random.Intn(2)]
		if agree(t, strings.Join(tokens[:from], " ")+" "+inserted+" "+strings.Join(tokens[to:], " ")) {
			accepted++
		}
	}
	if accepted < 300 || accepted > 2700 {
		t.Errorf("%d of 3000 damaged texts were accepted", accepted)
	}
}

func FuzzRead(f *testing.F) {
	for _, text := range examples(f) {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if len(text) < 2000 {
			agree(t, text)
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
		if err := read(t, nested(maxNesting)); err != nil {
			t.Errorf("%s at the limit: %v", c.opener, err)
		}
		for _, depth := range []int{maxNesting + 1, 400_000} {
			if err := read(t, nested(depth)); err == nil || !strings.Contains(err.Error(), "nested more than 10,000 deep") {
				t.Errorf("%s at depth %d: %v", c.opener, depth, err)
			}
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
	b.Run("1MB with participle", func(b *testing.B) {
		text := strings.Repeat(unit, 1<<20/len(unit))
		b.SetBytes(int64(len(text)))
		for b.Loop() {
			if err := parseAsDeclared(text); err != nil {
				b.Fatal(err)
			}
		}
	})
}
