package scan

import (
	"context"
	"errors"
	"strings"
	"testing"
	"unicode"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

type (
	file struct {
		Items []Rule[item] `parser:"@@*"`
	}
	item struct {
		Name   string             `parser:"@Name"`
		List   Nested[list[item]] `parser:"| @@"`
		Quoted Rule[item]         `parser:"| '!' @@"`
		Sign   string             `parser:"| '=' (@'+' Name | '-' | Digits)"`
	}
	list[T any] struct {
		Items []Rule[T] `parser:"'(' @@* ')'"`
	}
)

var toy = Declare[file]("legend")

type toyLexer struct{ Cursor }

func (l *toyLexer) Next() Token {
	l.Skip("")
	switch rest := l.Rest(); {
	case rest == "":
		return l.Take(End, 0)
	case rest[0] == '?':
		walk.Fail(Unexpected(l.Source, l.Offset))
	case unicode.IsLetter(rune(rest[0])):
		return l.Take(Name, 1)
	}
	return l.Take('#', 1)
}

func readToy(ctx context.Context, text string, wording Wording) (_ *file, err error) {
	defer walk.Recover(&err)
	src := &ast.Source{Text: text}
	return toy.Read(walk.NewGuard(ctx), src, &toyLexer{Cursor{Source: src}}, &wording), nil
}

func TestRulesKeepTheirPlaces(t *testing.T) {
	root, err := readToy(t.Context(), "a (b !c)", Wording{})
	if err != nil {
		t.Fatal(err)
	}
	if c := root.Items[1].Of.List.Of.Items[1].Of.Quoted; c.Of.Name != "c" || c.Offset != 6 {
		t.Errorf("%+v", c)
	}
}

func TestFaults(t *testing.T) {
	worded := Wording{Words: map[string]string{`ItemList ")"`: "more items", "Item": "a thing"}, Explain: func(f *Fault) *ast.Diagnostic {
		if f.Found.Kind == End && f.Opener.Kind != End {
			return f.Unclosed()
		}
		return nil
	}}
	for _, c := range []struct {
		text    string
		wording Wording
		column  int
		message string
	}{
		{"a )", Wording{}, 3, `expected the end of the text, found ")"`},
		{"(a !)", Wording{}, 5, `expected an item, found ")"`},
		{"(a +", Wording{}, 4, `expected ")", found "+"`},
		{"= a", Wording{}, 3, `expected "+" or "-" or a number, found "a"`},
		{"= + +", Wording{}, 5, `expected a name, found "+"`},
		{"(a ?", Wording{}, 4, `unexpected character '?'`},
		{"a ?", Wording{}, 3, `unexpected character '?'`},
		{"!) ?", worded, 2, `expected a thing, found ")"`},
		{"(a +", worded, 4, `expected more items, found "+"`},
		{"(() (a", worded, 5, `this "(" is never closed`},
		{strings.Repeat("(", 400_000), worded, MaxNesting + 1, "the program is nested more than 10,000 deep"},
		{strings.Repeat("!", 400_000), worded, maxDepth, "the text has too many unfinished parts here"},
	} {
		_, err := readToy(t.Context(), c.text, c.wording)
		if d := new(ast.Diagnostic); !errors.As(err, &d) || d.Column != c.column || d.Message != c.message {
			t.Errorf("%.20s: column %d: %v", c.text, d.Column, err)
		}
	}
}

func TestLongAndDeepTextsAreRead(t *testing.T) {
	for _, text := range []string{"", strings.Repeat("(", MaxNesting) + "!a" + strings.Repeat(")", MaxNesting), strings.Repeat("a", 1_000_001)} {
		if _, err := readToy(t.Context(), text, Wording{}); err != nil {
			t.Error(err)
		}
	}
}

// The guard looks at its context at intervals, and these tokens are too few for
// the lexer alone to reach one.
func TestRulesNoticeCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := readToy(ctx, strings.Repeat("()", 6000), Wording{}); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func TestEBNF(t *testing.T) {
	const want = `File = Item* .
Item = <name> | ItemList | ("!" Item) | ("=" (("+" <name>) | "-" | <digits>)) .
ItemList = "(" Item* ")" .
legend`
	if got := toy.EBNF(); got != want {
		t.Error(got)
	}
}
