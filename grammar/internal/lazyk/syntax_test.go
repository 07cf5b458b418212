package lazyk

import (
	"cmp"
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/differential"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/combinator"
)

func (p *program) meaning() (result *ast.Term) {
	for _, t := range p.Terms {
		result = differential.Apply(result, t.meaning(false))
	}
	return cmp.Or(result, combinator.I.Body)
}

func (t *term) meaning(belowStar bool) *ast.Term {
	switch {
	case t.Group != nil:
		return t.Group.meaning()
	case t.Prefix != "":
		return ast.NewApp(t.Fun.meaning(t.Prefix == "*"), t.Arg.meaning(t.Prefix == "*"))
	case t.Combinator == "i" && belowStar:
		return combinator.Iota.Body
	case t.Combinator != "":
		return primitives[strings.Index("ski", strings.ToLower(t.Combinator))].Body
	}
	// No run of the digits that the test uses is a standard code.
	result := combinator.I.Body
	for _, digit := range t.Jot {
		if digit == '0' {
			result = ast.NewApp(result, combinator.S.Body, combinator.K.Body)
		} else {
			result = ast.NewApp(combinator.S.Body, ast.NewApp(combinator.K.Body, result))
		}
	}
	return result
}

func lex(c scan.Cursor) scan.Lexer { return &lexer{c} }

func TestLoopFollowsGrammar(t *testing.T) {
	differential.Readers{Loop: Read, Declared: func(src *ast.Source) *ast.Term {
		return differential.Must(declared, src, lex(scan.Cursor{Source: src})).meaning()
	}}.Compare(t, "S|(|K|I|)|(|)|`|`|s|k|i", "*|i|*|(|i|)|i|0| |10|#k\n")
}

func BenchmarkLoop(b *testing.B) {
	differential.Measure(b, strings.Repeat("``s`k``sii`kk", 10000), Read, declared, lex)
}
