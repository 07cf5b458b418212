package pylambda

import (
	"strings"
	"unicode"

	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

// maxDigits keeps a literal, which nests once for each bit, within walk.MaxNesting.
const maxDigits = 100_000

// Tokens of these kinds are known by their text.
const (
	keyword scan.Kind = 'k'
	mark    scan.Kind = 'm'
)

var keywords = map[string]bool{
	"and": true, "or": true, "not": true, "true": true, "false": true, "if": true,
	"elif": true, "else": true, "while": true, "print": true, "input": true, "skip": true,
}

var nameCharacters = scan.NewClass(func(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
})

type lexer struct{ scan.Cursor }

func (l *lexer) Next() scan.Token {
	l.Skip("//")
	rest := l.Rest()
	switch {
	case rest == "":
		return l.Take(scan.End, 0)
	case strings.IndexByte("=<>", rest[0]) >= 0 && strings.HasPrefix(rest[1:], "="):
		return l.Take(scan.Operator, 2)
	case strings.IndexByte("<>+-*/%^", rest[0]) >= 0:
		return l.Take(scan.Operator, 1)
	case strings.IndexByte("=(){};", rest[0]) >= 0:
		return l.Take(mark, 1)
	}
	word := rest[:nameCharacters.Span(rest)]
	switch {
	case word == "and" || word == "or":
		return l.Take(scan.Operator, len(word))
	case keywords[word]:
		return l.Take(keyword, len(word))
	case strings.IndexFunc(word, startsName) == 0:
		return l.Take(scan.Name, len(word))
	case strings.HasPrefix(rest, "!="):
		walk.Fail(advise(l.Source.Errorf(l.Offset, `PyLambda has no "!="`), rest))
	case word == "":
		walk.Fail(advise(scan.Unexpected(l.Source, l.Offset), rest))
	case strings.Trim(word, "0123456789") != "":
		walk.Fail(l.Source.Errorf(l.Offset, "%s is neither a number nor a name", scan.Quote(word)))
	case len(word) > maxDigits:
		walk.Fail(l.Source.Errorf(l.Offset, "this number has more than 100,000 digits"))
	}
	return l.Take(scan.Digits, len(word))
}

func startsName(r rune) bool { return r == '_' || unicode.IsLetter(r) }
