package blc

import (
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/differential"
	"github.com/panlam/panlam/grammar/internal/scan"
)

func (l *lexer) Next() scan.Token {
	kind := l.bit()
	return scan.Token{Kind: kind, Text: string(rune(kind)), Offset: l.Offset}
}

func (t *term) meaning() *ast.Term {
	switch {
	case t.Body != nil:
		return ast.NewLam(nil, t.Body.meaning())
	case t.Fun != nil:
		return ast.NewApp(t.Fun.meaning(), t.Arg.meaning())
	}
	return ast.NewVar(len(t.Ones) - 1)
}

func lex(c scan.Cursor) scan.Lexer { return &lexer{Cursor: c} }

func TestLoopFollowsGrammar(t *testing.T) {
	differential.Readers{Loop: Read, Declared: func(src *ast.Source) *ast.Term {
		main := differential.Must(declared, src, lex(scan.Cursor{Source: src})).Term.meaning()
		if main.Loose() > 0 {
			differential.Refuse()
		}
		return main
	}}.Compare(t, "00|00|01|110|01|1|10|10", "0|1|00|10|00|1|0| ")
}

func BenchmarkLoop(b *testing.B) {
	text := "10"
	for range 14 {
		text = "01" + strings.Repeat("00"+text, 2)
	}
	differential.Measure(b, text, Read, declared, lex)
}
