package python

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/builtin"
	"github.com/panlam/panlam/internal/walk"
)

const keywordLambda scan.Kind = '\\'

var nameCharacters = scan.NewClass(func(r rune) bool {
	return unicode.In(r, unicode.L, unicode.Nl, unicode.Nd, unicode.Mn, unicode.Mc, unicode.Pc, unicode.Other_ID_Start, unicode.Other_ID_Continue)
})

var isKeyword = builtin.Words(`False None True and as assert async await break class continue def del elif else except
	finally for from global if import in is lambda nonlocal not or pass raise return try while with yield`)

// normalised returns a name as Python sees it.
func normalised(name string) string {
	if utf8.RuneCountInString(name) == len(name) {
		return name
	}
	return norm.NFKC.String(name)
}

const onlyLambdas = "after its runtime a module has only lines of the form NAME = lambda x: call(f, x)"

// A lexer reads the definitions of a module, and refuses any token that they cannot
// hold. It yields a newline at the end of each logical line, the last included.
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
		return l.quoted("")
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
	if token.Text == "lambda" {
		token.Kind = keywordLambda
		return token
	}
	if isKeyword(token.Text) {
		walk.Fail(l.Source.Errorf(token.Offset, "Python's %q has no place in a lambda term", token.Text).WithHint(onlyLambdas))
	}
	if first, _ := utf8.DecodeRuneInString(token.Text); unicode.IsDigit(first) {
		walk.Fail(l.Source.Errorf(token.Offset, "a number has no place in a lambda term").
			WithHint("write a Church numeral, such as lambda f: lambda x: f(f(x)) for 2"))
	}
	token.Text = normalised(token.Text)
	return token
}
