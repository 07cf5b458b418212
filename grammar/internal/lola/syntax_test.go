package lola

import (
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/differential"
	"github.com/panlam/panlam/grammar/internal/scan"
)

// characters yields the tokens of a body.
type characters struct{ scan.Cursor }

func (c *characters) Next() scan.Token {
	switch rest := c.Rest(); {
	case rest == "":
		return c.Take(scan.End, 0)
	case rest[0] == '\\' || rest[0] == ',':
		return c.Take(scan.Kind(rest[0]), 1)
	}
	return c.Take(scan.Symbol, 1)
}

func (e *expression) meaning() *ast.Term {
	if e.Abstraction != nil {
		return ast.NewLam(nil, e.Abstraction.meaning())
	}
	result := ast.NewVar(int(e.Head[0] - 'a'))
	for _, argument := range e.Arguments {
		result = ast.NewApp(result, argument.meaning())
	}
	return result
}

func lex(c scan.Cursor) scan.Lexer { return &characters{c} }

func TestLoopFollowsGrammar(t *testing.T) {
	differential.Readers{Loop: Read, Declared: func(src *ast.Source) *ast.Term {
		main := differential.Must(bodies, src, lex(scan.Cursor{Source: src})).meaning()
		if main.Loose() > 0 {
			differential.Refuse()
		}
		return main
	}}.Compare(t, `\|\|b|a,|\|c|a|b,|,|,`, `\|a|\a,|a,`)
}

func BenchmarkLoop(b *testing.B) {
	differential.Measure(b, `\a`+strings.Repeat(`\baa,,,`, 10000), Read, bodies, lex)
}
