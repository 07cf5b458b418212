package python

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

type (
	file struct {
		Statements []statement `parser:"(@@ | ';' | '\\n')*"`
	}
	statement struct {
		Docstring string      `parser:"( @String"`
		Targets   []string    `parser:"| (@Name '=')*"`
		Value     *expression `parser:"@@ ) (';' | '\\n')"`
	}
	expression struct {
		Lambda   *lambda     `parser:"@@"`
		Variable string      `parser:"| (@Name"`
		Group    *expression `parser:"| '(' @@ ')')"`
		Calls    []call      `parser:"@@*"`
	}
	lambda struct {
		Parameters []string   `parser:"'lambda' (@Name (',' @Name)* ','?)?"`
		Body       expression `parser:"':' @@"`
	}
	call struct {
		Arguments []expression `parser:"'(' (@@ (',' @@)* ','?)? ')'"`
	}
)

var declared = scan.Declare[file](`
<name> is a Python identifier, and <string> a Python string, which is ignored. A
comment runs from # to the end of the line. A line goes on inside parentheses and
after a backslash. Only the last expression may go without a name. In a module
that panlam wrote, these statements follow the runtime, and each application is
spelled with call or lazy.
`)

// EBNF describes the grammar.
func EBNF() string { return declared.EBNF() }

const keywordLambda scan.Kind = '\\'

var nameCharacters = scan.NewClass(func(r rune) bool {
	return r == '_' || unicode.In(r, unicode.L, unicode.Nl, unicode.Nd, unicode.Mn, unicode.Mc)
})

const onlyLambdas = "panlam reads only lines of the form NAME = lambda x: f(x), and one expression after them"

// A lexer yields a newline at the end of each logical line, the last included.
type lexer struct {
	scan.Cursor
	parentheses int
	ended       bool
}

func (l *lexer) Next() scan.Token {
	l.skip()
	rest := l.Rest()
	if rest == "" {
		if !l.ended && l.parentheses == 0 {
			l.ended = true
			return scan.Token{Kind: '\n', Text: "\n", Offset: l.Offset}
		}
		return l.Take(scan.End, 0)
	}
	switch rest[0] {
	case '(':
		l.parentheses++
	case ')':
		l.parentheses = max(l.parentheses-1, 0)
	case '\n', ':', ',', '=', ';':
	case '"', '\'':
		return l.quoted()
	default:
		return l.word()
	}
	return l.Take(scan.Kind(rest[0]), 1)
}

// take moves past mark if that is the next token.
func (l *lexer) take(mark byte) bool {
	l.skip()
	found := l.Offset < len(l.Source.Text) && l.Source.Text[l.Offset] == mark
	if found {
		l.Next()
	}
	return found
}

// atSuspension reports whether a lambda without parameters comes next.
func (l *lexer) atSuspension() bool {
	ahead := *l
	return ahead.Next().Kind == keywordLambda && ahead.take(':')
}

// skip moves to the next token.
func (l *lexer) skip() {
	for text := l.Source.Text; l.Offset < len(text); {
		switch c := text[l.Offset]; {
		case c == ' ' || c == '\n' && l.parentheses > 0:
			l.Offset++
		case c == '#':
			l.SkipLine()
		case c == '\\':
			after := strings.TrimLeft(text[l.Offset+1:], " \t")
			if !strings.HasPrefix(after, "\n") {
				return
			}
			l.Offset = len(text) - len(after) + 1
		case c == '\n' || c > ' ' && c < utf8.RuneSelf:
			return
		default:
			r, width := utf8.DecodeRuneInString(l.Rest())
			if !unicode.IsSpace(r) {
				return
			}
			l.Offset += width
		}
	}
}

func (l *lexer) word() scan.Token {
	token := l.Take(scan.Name, nameCharacters.Span(l.Rest()))
	if token.Text == "" {
		fault := scan.Unexpected(l.Source, l.Offset)
		if c := l.Rest()[0]; c > ' ' && c < utf8.RuneSelf {
			fault = fault.WithHint(onlyLambdas)
		}
		walk.Fail(fault)
	}
	switch token.Text {
	case "lambda":
		token.Kind = keywordLambda
		return token
	case "False", "None", "True", "and", "as", "assert", "async", "await", "break", "class", "continue", "def", "del",
		"elif", "else", "except", "finally", "for", "from", "global", "if", "import", "in", "is", "nonlocal", "not",
		"or", "pass", "raise", "return", "try", "while", "with", "yield":
		walk.Fail(l.Source.Errorf(token.Offset, "Python's %q has no place in a lambda term", token.Text).WithHint(onlyLambdas))
	}
	if first, _ := utf8.DecodeRuneInString(token.Text); unicode.IsDigit(first) {
		walk.Fail(l.Source.Errorf(token.Offset, "a number has no place in a lambda term").
			WithHint("write a Church numeral, such as lambda f: lambda x: f(f(x)) for 2"))
	}
	if utf8.RuneCountInString(token.Text) < len(token.Text) {
		token.Text = norm.NFKC.String(token.Text) // as Python does
	}
	return token
}

func (l *lexer) quoted() scan.Token {
	rest := l.Rest()
	quote := rest[:1]
	if triple := strings.Repeat(quote, 3); strings.HasPrefix(rest, triple) {
		quote = triple
	}
	for i := len(quote); i < len(rest) && (rest[i] != '\n' || len(quote) > 1); i++ {
		if strings.HasPrefix(rest[i:], quote) {
			return l.Take(scan.String, i+len(quote))
		}
		if rest[i] == '\\' {
			i++
		}
	}
	walk.Fail(l.Source.Errorf(l.Offset, "this string is never closed"))
	return scan.Token{}
}
