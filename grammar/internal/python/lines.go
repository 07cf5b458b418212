package python

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/panlam/panlam/grammar/internal/host"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/builtin"
	"github.com/panlam/panlam/internal/walk"
)

// reserved is the kind of a keyword. Every mark has the kind scan.Operator.
const reserved scan.Kind = 'k'

// A line is a logical line of a plain file. Its last token is a newline.
type line struct {
	indent int
	tokens []scan.Token
}

// A lineLexer knows all of Python's tokens.
type lineLexer struct {
	lexer
	guard    *walk.Guard
	brackets host.Brackets
}

// line returns the next line that has tokens, or one without at the end.
func (l *lineLexer) line() (found line) {
	for {
		l.guard.Tick()
		l.parentheses = len(l.brackets.Open)
		l.skip()
		switch atEnd := l.Rest() == ""; {
		case !atEnd && l.Rest()[0] != '\n':
			if found.tokens == nil {
				found.indent = l.indent()
			}
			token := l.token()
			l.refuseJuxtaposed(found.tokens, token)
			l.brackets.See(token)
			found.tokens = append(found.tokens, token)
		case found.tokens != nil:
			l.brackets.End()
			found.tokens = append(found.tokens, scan.Token{Kind: '\n', Text: "\n", Offset: l.Offset})
			l.refuseUnfinished(found.tokens)
			return found
		case atEnd:
			return found
		default:
			l.Offset++
		}
	}
}

func (l *lineLexer) indent() (columns int) {
	const tab = 8
	before := l.Source.Text[:l.Offset]
	for _, r := range before[strings.LastIndexByte(before, '\n')+1:] {
		switch r {
		case '\t':
			columns += tab - columns%tab
		case '\f':
			columns = 0
		default:
			columns++
		}
	}
	return columns
}

var isLongOperator = builtin.Words("**= //= >>= <<= ... ** // >> << <= >= == != <> -> := += -= *= /= %= &= |= ^= @=")

func (l *lineLexer) token() scan.Token {
	rest := l.Rest()
	word := rest[:nameCharacters.Span(rest)]
	first, _ := utf8.DecodeRuneInString(rest)
	switch after := rest[len(word):]; {
	case after != "" && (after[0] == '"' || after[0] == '\'') && (word == "" || isStringPrefix(strings.ToLower(word))):
		return l.quoted(word)
	case first >= '0' && first <= '9':
		return l.Take(scan.Digits, len(word))
	case isKeyword(word):
		return l.Take(reserved, len(word))
	case word != "" && (first == '_' || unicode.In(first, unicode.L, unicode.Nl, unicode.Other_ID_Start)):
		token := l.Take(scan.Name, len(word))
		token.Text = normalised(word)
		return token
	case !strings.ContainsRune("()[]{},:;.=+-*/%&|^~<>@`", first) && !strings.HasPrefix(rest, "!="):
		walk.Fail(scan.Unexpected(l.Source, l.Offset))
	}
	width := min(len(rest), 3)
	for width > 1 && !isLongOperator(rest[:width]) {
		width--
	}
	return l.Take(scan.Operator, width)
}

// isSoftKeyword holds the names that an operand may follow, in Python 2 or 3.
var isSoftKeyword = builtin.Words("case exec match print type")

// refuseJuxtaposed and refuseUnfinished catch the usual slips in a lambda term, which
// would otherwise be skipped as host code.
func (l *lineLexer) refuseJuxtaposed(before []scan.Token, token scan.Token) {
	if len(before) == 0 || token.Kind != scan.Name && token.Text != "lambda" {
		return
	}
	previous := before[len(before)-1]
	if previous.Text != ")" && (previous.Kind != scan.Name || isSoftKeyword(previous.Text)) {
		return
	}
	if len(l.brackets.Open) == 0 {
		walk.Fail(scan.Expected(l.Source, `"(" or the end of the line`, token).WithHint("f applied to x is written f(x)"))
	}
	walk.Fail(scan.Expected(l.Source, "a comma or a closing bracket", token).
		WithHint("the %q on line %d is still open; f applied to x is written f(x)", l.brackets.Open[len(l.brackets.Open)-1].Text, l.brackets.Line()))
}

func (l *lineLexer) refuseUnfinished(tokens []scan.Token) {
	last := tokens[len(tokens)-2].Text
	if last == "=" || last == ":" && !opensBlock(tokens) {
		walk.Fail(scan.Expected(l.Source, "a term", tokens[len(tokens)-1]).WithHint("parentheses let a term span several lines"))
	}
}

var isCompound = builtin.Words("async class def elif else except finally for if try while with")

// opensBlock reports whether a line is the header of a compound statement.
func opensBlock(tokens []scan.Token) bool {
	if first := tokens[0]; first.Text == "match" || first.Text == "case" {
		colon := headerEnd(tokens)
		return colon > 1 && tokens[1].Text != "=" && tokens[1].Text != "."
	}
	return tokens[0].Kind == reserved && isCompound(tokens[0].Text)
}

// outermost yields the places of the tokens that stand in no brackets.
func outermost(tokens []scan.Token) func(yield func(int, string) bool) {
	return func(yield func(int, string) bool) {
		depth := 0
		for i, token := range tokens {
			if depth += nestingOf(token); depth == 0 && !yield(i, token.Text) {
				return
			}
		}
	}
}

func nestingOf(token scan.Token) int {
	switch token.Text {
	case "(", "[", "{":
		return 1
	case ")", "]", "}":
		return -1
	}
	return 0
}

// headerEnd returns the place of the first colon that is no lambda's, or -1.
func headerEnd(tokens []scan.Token) int {
	lambdas := 0
	for i, text := range outermost(tokens) {
		switch {
		case text == "lambda":
			lambdas++
		case text == ":" && lambdas == 0:
			return i
		case text == ":":
			lambdas--
		}
	}
	return -1
}

// split cuts tokens at each outermost mark, and leaves out the parts that are empty.
func split(tokens []scan.Token, mark string) (parts [][]scan.Token) {
	start := 0
	for i, text := range outermost(tokens) {
		if text == mark || text == "\n" {
			if i > start {
				parts = append(parts, tokens[start:i])
			}
			start = i + 1
		}
	}
	if start < len(tokens) {
		parts = append(parts, tokens[start:])
	}
	return parts
}
