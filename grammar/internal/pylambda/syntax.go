package pylambda

import (
	"strings"
	"unicode"

	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

type (
	program struct {
		Statements []statement `parser:"@@*"`
	}
	statement struct {
		Simple *simple  `parser:"@@ (';' | EOF)"`
		While  *branch  `parser:"| 'while' @@"`
		If     []branch `parser:"| 'if' @@ ('elif' @@)*"`
		Else   *block   `parser:"('else' @@)?"`
	}
	simple struct {
		Name  string      `parser:"@'skip' | 'input' @Name"`
		Value *expression `parser:"| ('print' | Name '=') @@"`
	}
	branch struct {
		Condition expression `parser:"@@"`
		Body      block      `parser:"@@"`
	}
	block struct {
		Statements []statement `parser:"'{' @@* '}'"`
	}
	expression struct {
		Operands []operand `parser:"@@ (('and' | 'or' | '==' | '<' | '>' | '<=' | '>=' | '+' | '-' | '*' | '/' | '%' | '^') @@)*"`
	}
	operand struct {
		Prefixes []string    `parser:"@('-' | 'not')*"`
		Atom     string      `parser:"( @(Digits | 'true' | 'false' | Name)"`
		Group    *expression `parser:"| '(' @@ ')' )"`
	}
)

var declared = scan.Declare[program](`
Binary operators group to the left. From the loosest to the tightest they are:
and or; == < > <= >=; + -; * / %; ^. Prefixes bind more tightly than any of them.
<name> is a letter or _, then letters, digits and _, but not a quoted word above.
<digits> is a run of 0 to 9. A comment runs from // to the end of the line.
`)

// EBNF describes the grammar.
func EBNF() string { return declared.EBNF() }

// Tokens of these kinds are known by their text.
const (
	keyword scan.Kind = 'k'
	mark    scan.Kind = 'm'
)

var keywords = map[string]bool{
	"and": true, "or": true, "not": true, "true": true, "false": true, "if": true,
	"elif": true, "else": true, "while": true, "print": true, "input": true, "skip": true,
}

// levels gives the precedence of each binary operator; 1 is the loosest.
var levels = map[string]int{
	"and": 1, "or": 1, "==": 2, "<": 2, ">": 2, "<=": 2, ">=": 2, "+": 3, "-": 3, "*": 4, "/": 4, "%": 4, "^": 5,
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
		return l.Take(mark, 2)
	case strings.IndexByte("=<>+-*/%^(){};", rest[0]) >= 0:
		return l.Take(mark, 1)
	}
	word := rest[:nameCharacters.Span(rest)]
	switch {
	case keywords[word]:
		return l.Take(keyword, len(word))
	case strings.IndexFunc(word, startsName) == 0:
		return l.Take(scan.Name, len(word))
	case word == "":
		walk.Fail(advise(scan.Unexpected(l.Source, l.Offset), rest))
	case strings.Trim(word, "0123456789") != "":
		walk.Fail(l.Source.Errorf(l.Offset, "%s is neither a number nor a name", scan.Quote(word)))
	}
	return l.Take(scan.Digits, len(word))
}

func startsName(r rune) bool { return r == '_' || unicode.IsLetter(r) }
