package lam

import (
	"strings"
	"unicode"

	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

type (
	term struct {
		Operands []operand `parser:"@@+"`
	}
	operand struct {
		Variable    string       `parser:"@Name"`
		Group       *term        `parser:"| '(' @@ ')'"`
		Abstraction *abstraction `parser:"| @@"`
		Let         *let         `parser:"| @@"`
	}
	abstraction struct {
		Parameter string `parser:"('\\\\' | 'λ') @Name '.'?"`
		Body      term   `parser:"@@"`
	}
	let struct {
		Bindings []binding `parser:"'let' @@ (';' @@)* ';'?"`
		Body     term      `parser:"'in' @@"`
	}
	binding struct {
		Name  string `parser:"@Name '='"`
		Value term   `parser:"@@"`
	}
)

var declared = scan.Declare[term](`
<name> is a run of letters other than λ, digits, _ and ', but not let or in.
White space separates names. A comment runs from -- to the end of the line.
`)

// EBNF describes the grammar.
func EBNF() string { return declared.EBNF() }

const (
	keywordLet scan.Kind = 'l'
	keywordIn  scan.Kind = 'i'
)

var nameCharacters = scan.NewClass(func(r rune) bool {
	return r != 'λ' && (unicode.IsLetter(r) || unicode.IsNumber(r) || r == '_' || r == '\'')
})

type lexer struct{ scan.Cursor }

func (l *lexer) Next() scan.Token {
	l.Skip("--")
	rest := l.Rest()
	if rest == "" {
		return l.Take(scan.End, 0)
	}
	switch rest[0] {
	case '(', ')', '.', '\\', '=', ';':
		return l.Take(scan.Kind(rest[0]), 1)
	}
	if rest[0] == '?' {
		walk.Fail(scan.Unexpected(l.Source, l.Offset).WithHint("if this was a λ, the file was saved in an encoding that has none"))
	}
	if strings.HasPrefix(rest, "λ") {
		return l.Take('\\', len("λ"))
	}
	width := nameCharacters.Span(rest)
	switch rest[:width] {
	case "":
		walk.Fail(scan.Unexpected(l.Source, l.Offset))
	case "let":
		return l.Take(keywordLet, width)
	case "in":
		return l.Take(keywordIn, width)
	}
	return l.Take(scan.Name, width)
}
