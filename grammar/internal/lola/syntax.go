package lola

import (
	"strings"
	"unicode"
	"unicode/utf8"

	participle "github.com/alecthomas/participle/v2/lexer"

	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

// The grammar has two levels. A program has few functions, so participle reads
// the first; a body may be megabytes long, and readBody follows the second.
type (
	program struct {
		Functions []function `parser:"@@*"`
	}
	function struct {
		Pos  participle.Position
		Name string `parser:"@Name?"`
		Body string `parser:"@Body"`
	}
	expression struct {
		Abstraction *expression  `parser:"'\\\\' @@"`
		Head        string       `parser:"| @Symbol"`
		Arguments   []expression `parser:"(@@ ',')*"`
	}
)

var (
	lines = scan.Declare[program](`
Each function has a line to itself. A comment runs from a space or tab to the
end of the line. <name> is the first symbol of a line that has two more symbols
than commas; the main function has one more, and no name. <body> is the rest:

`)
	bodies = scan.Declare[expression](`
<symbol> is a visible ASCII character other than \ and the comma. Inside n
abstractions the first n lowercase letters are variables, a being the innermost.
Any other symbol names a function.
`)
)

// EBNF describes the grammar.
func EBNF() string { return lines.EBNF() + bodies.EBNF() }

// maxFunctions counts one function for each symbol, and the main one.
const maxFunctions = 93

var code = scan.NewClass(func(r rune) bool { return r > ' ' && r <= '~' })

// A lexer yields the name and the body of each function.
type lexer struct {
	scan.Cursor
	functions int
	body      int // the length of the body at the cursor
}

func (l *lexer) Next() scan.Token {
	// One function too many is enough to show a name that is used twice.
	for l.body == 0 && l.Rest() != "" && l.functions <= maxFunctions {
		if l.body = l.codeLength(); l.body == 0 {
			l.nextLine()
			continue
		}
		l.functions++
		if l.named() {
			l.body--
			return l.Take(scan.Name, 1)
		}
	}
	if l.body == 0 {
		return l.Take(scan.End, 0)
	}
	token := l.Take(scan.Body, l.body)
	l.body = 0
	l.nextLine()
	return token
}

func (l *lexer) nextLine() {
	l.SkipLine()
	l.Offset = min(l.Offset+1, len(l.Source.Text))
}

// codeLength measures the line at the cursor up to its comment.
func (l *lexer) codeLength() int {
	length := code.Span(l.Rest())
	if r, width := utf8.DecodeRuneInString(l.Rest()[length:]); width > 0 && !unicode.IsSpace(r) {
		walk.Fail(scan.Unexpected(l.Source, l.Offset+length))
	}
	return length
}

// named reports whether the line at the cursor begins with a function's name.
func (l *lexer) named() bool {
	line := l.Rest()[:l.body]
	symbolsOverCommas := len(line) - strings.Count(line, `\`) - 2*strings.Count(line, ",")
	return symbolsOverCommas >= 2 && line[0] != '\\' && line[0] != ','
}
