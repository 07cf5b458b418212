package lambada

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

type (
	program struct {
		Steps []step `parser:"@@*"`
		Last  string `parser:"@Name"`
	}
	step struct {
		Reference   string `parser:"@Name ' '"`
		Definition  string `parser:"| @Name '\\n'"`
		Application bool   `parser:"| @' '"`
	}
)

var declared = scan.Declare[program](`
<name> is a run of characters other than white space; u, iota, is predefined.
The steps work on a stack. A name and a space push what the name means, a further
space applies the second term to the top one, and a name and a newline pop the
top term and give it that name. The spaces that end the program are inferred.
Blank lines, indentation and spaces after a defined name are ignored.
`)

// EBNF describes the grammar.
func EBNF() string { return declared.EBNF() }

var nameCharacters = scan.NewClass(func(r rune) bool { return r != 0 && r != '\ufeff' && !unicode.IsSpace(r) })

// A lexer yields names, spaces and newlines, up to the last name of the text.
type lexer struct {
	scan.Cursor
	end int
	// padded is the offset of the first stray space after a defined name, or 0.
	padded    int
	afterName bool
}

func newLexer(c scan.Cursor) *lexer {
	c.Skip("")
	return &lexer{Cursor: c, end: scan.LastOffset(c.Source)}
}

func (l *lexer) Next() scan.Token {
	if l.Offset >= l.end {
		return l.Take(scan.End, 0)
	}
	if l.afterName {
		l.afterName = false
		start := l.Offset
		if l.Skip(""); strings.IndexByte(l.Source.Text[start:l.Offset], '\n') >= 0 {
			if l.Source.Text[start] != '\n' && l.padded == 0 {
				l.padded = start
			}
			return scan.Token{Kind: '\n', Text: "\n", Offset: start}
		}
		l.Offset = start
	}
	rest := l.Rest()
	if rest[0] == ' ' {
		return l.Take(' ', 1)
	}
	if width := nameCharacters.Span(rest); width > 0 {
		l.afterName = true
		return l.Take(scan.Name, width)
	}
	// A web page turns spaces into no-break spaces one for one; a tab has no such count.
	r, width := utf8.DecodeRuneInString(rest)
	if !unicode.Is(unicode.Zs, r) {
		walk.Fail(scan.Unexpected(l.Source, l.Offset))
	}
	l.Offset += width
	return scan.Token{Kind: ' ', Text: " ", Offset: l.Offset - width}
}
