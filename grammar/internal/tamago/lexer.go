package tamago

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

const (
	// fixed is the kind of the marks and reserved words that are told only by their text.
	fixed scan.Kind = '#'
	// keyword is the kind of a word with a colon directly after it.
	keyword = scan.Symbol
)

var reserved = map[string]bool{
	"define": true, "fun": true, "if": true, "then": true, "else": true, "let": true, "in": true,
	"match": true, "case": true, "when": true, "and": true, "or": true, "not": true,
	"true": true, "false": true, "nothing": true,
}

// A mark stands before those that it begins with.
var marks = strings.Fields(`, ( ) [ ] ; { } === =/= = ... . -> - ++ + ** * / <= < >= > :`)

// foreignMarks are what other languages write, with what Tamago does.
var foreignMarks = [][2]string{
	{"!==", "a =/= b"}, {"!=", "a =/= b"}, {"/=", "a =/= b"}, {"<>", "a =/= b"}, {"==", "a === b"}, {"=>", "->"},
	{"&&", "a and b"}, {"||", "a or b"}, {"!", "not a"}, {"%", "rem(a, b)"}, {"^", "a ** b"},
	{"#", "// before a comment"}, {"/*", "// before a comment"}, {"'", `"text" in double quotes`},
}

var (
	wordCharacters = scan.NewClass(func(r rune) bool { return r == '_' || unicode.In(r, unicode.L, unicode.N, unicode.M) })
	digits         = scan.NewClass(func(r rune) bool { return '0' <= r && r <= '9' })
)

type lexer struct {
	scan.Cursor
	// afterDot says that a word here is a label, even if it is reserved.
	afterDot bool
}

func (l *lexer) Next() scan.Token {
	token := l.next()
	l.afterDot = token.Text == "."
	return token
}

func (l *lexer) next() scan.Token {
	l.Skip("//")
	rest := l.Rest()
	first, _ := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		return l.Take(scan.End, 0)
	case '0' <= first && first <= '9':
		return l.number()
	case first == '"':
		_, width := l.unquote()
		return l.Take(scan.String, width)
	case first == '_' || unicode.IsLetter(first):
		return l.word()
	}
	return l.mark()
}

func (l *lexer) failf(offset int, hint, format string, args ...any) {
	walk.Fail(l.Source.Errorf(offset, format, args...).WithHint("%s", hint))
}

func (l *lexer) mark() scan.Token {
	rest, found := l.Rest(), ""
	for _, mark := range marks {
		if mark[0] == rest[0] && strings.HasPrefix(rest, mark) {
			found = mark
			break
		}
	}
	for _, foreign := range foreignMarks {
		if mark := foreign[0]; mark[0] == rest[0] && len(mark) > len(found) && strings.HasPrefix(rest, mark) {
			l.failf(l.Offset, "write "+foreign[1], "Tamago has no %q", mark)
		}
	}
	if found == "" {
		walk.Fail(scan.Unexpected(l.Source, l.Offset))
	}
	return l.Take(kindOf(found), len(found))
}

// kindOf returns the kind of a mark or a reserved word.
func kindOf(text string) scan.Kind {
	if text == "fun" || text == "if" || text == "let" {
		return scan.Lead
	}
	return cmp.Or(operators[text].kind, fixed)
}

// joined returns the length of the runs within class that begin text and have
// single joiners between them.
func joined(text string, class *scan.Class, joiner byte) int {
	width := class.Span(text)
	for width > 0 && width < len(text) && text[width] == joiner {
		more := class.Span(text[width+1:])
		if more == 0 {
			break
		}
		width += 1 + more
	}
	return width
}

func (l *lexer) word() scan.Token {
	rest := l.Rest()
	switch width := joined(rest, wordCharacters, '-'); {
	case strings.HasPrefix(rest[width:], ":"):
		return l.Take(keyword, width+1)
	case reserved[rest[:width]] && !l.afterDot:
		return l.Take(kindOf(rest[:width]), width)
	default:
		return l.Take(scan.Name, width)
	}
}

func (l *lexer) number() scan.Token {
	rest := l.Rest()
	width := joined(rest, digits, '_')
	extend := func(leads ...string) {
		for _, lead := range leads {
			if after, found := strings.CutPrefix(rest[width:], lead); found && digits.Span(after) > 0 {
				width += len(lead) + joined(after, digits, '_')
				return
			}
		}
	}
	extend(".")
	extend("e", "e-", "e+", "E", "E-", "E+")
	if extra := wordCharacters.Span(rest[width:]); extra > 0 {
		l.failf(l.Offset, "numbers look like 42, 1_000, 0.5 and 1.0e-7", "%s is not a number", scan.Quote(rest[:width+extra]))
	}
	return l.Take(scan.Digits, width)
}

// unquote returns the content of the text at the cursor, and its width as written.
func (l *lexer) unquote() (content string, width int) {
	rest := l.Rest()
	var text strings.Builder
	for at := 1; ; {
		r, width := utf8.DecodeRuneInString(rest[at:])
		switch {
		case width == 0 || r == '\n':
			l.failf(l.Offset, `a text ends on the line where it starts; write \n for a line break`, "this text is never closed")
		case r == '"':
			return text.String(), at + 1
		case r == '\\':
			r, width = l.escape(l.Offset + at)
		case r == utf8.RuneError && width == 1, r == 0:
			walk.Fail(scan.Unexpected(l.Source, l.Offset+at))
		}
		text.WriteRune(r)
		at += width
	}
}

var escapes = map[string]rune{`\n`: '\n', `\r`: '\r', `\t`: '\t', `\"`: '"', `\\`: '\\'}

func (l *lexer) escape(offset int) (r rune, width int) {
	const hint = `the escapes are \n, \r, \t, \", \\ and \u{1F60A}`
	rest := l.Source.Text[offset:]
	if r, known := escapes[rest[:min(2, len(rest))]]; known {
		return r, 2
	}
	inner, opened := strings.CutPrefix(rest, `\u{`)
	hex, _, closed := strings.Cut(inner, "}")
	code, err := strconv.ParseUint(hex, 16, 32)
	if !opened || !closed || err != nil {
		l.failf(offset, hint, "unknown escape")
	}
	if !utf8.ValidRune(rune(code)) {
		l.failf(offset, "codes run up to 10FFFF, without D800 to DFFF", "no character has the code %X", code)
	}
	return rune(code), len(`\u{}`) + len(hex)
}
