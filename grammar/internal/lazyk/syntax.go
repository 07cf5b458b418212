package lazyk

import (
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

type (
	program struct {
		Terms []term `parser:"@@*"`
	}
	term struct {
		Combinator string   `parser:"@('S' | 's' | 'K' | 'k' | 'I' | 'i')"`
		Jot        string   `parser:"| @Digits"`
		Prefix     string   `parser:"| @('\\x60' | '*')"`
		Fun        *term    `parser:"@@"`
		Arg        *term    `parser:"@@"`
		Group      *program `parser:"| '(' @@ ')'"`
	}
)

var declared = scan.Declare[program](`
<digits> is the longest run of 0 and 1, a Jot program. i is iota as a direct
operand of *, and otherwise I. An empty Program is I. White space, and comments
from # to the end of the line, are ignored even inside <digits>.
`)

// EBNF describes the grammar.
func EBNF() string { return declared.EBNF() }

type lexer struct{ scan.Cursor }

func (l *lexer) Next() scan.Token {
	l.Skip("#")
	rest := l.Rest()
	if rest == "" {
		return l.Take(scan.End, 0)
	}
	switch rest[0] {
	case 'S', 's', 'K', 'k', 'I', 'i', '`', '*', '(', ')':
		return l.Take(scan.Kind(rest[0]), 1)
	case '0', '1':
	default:
		walk.Fail(scan.Unexpected(l.Source, l.Offset))
	}
	return l.digits()
}

func (l *lexer) digits() scan.Token {
	start := l.Offset
	var digits []byte
	for {
		rest, length := l.Rest(), 0
		for length < len(rest) && rest[length]|1 == '1' {
			length++
		}
		if length == 0 {
			return scan.Token{Kind: scan.Digits, Text: string(digits), Offset: start}
		}
		digits = append(digits, l.Take(scan.Digits, length).Text...)
		l.Skip("#")
	}
}
