package luambda

import (
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/differential"
	"github.com/panlam/panlam/grammar/internal/scan"
)

func (t *term) meaning(binders []string) (result *ast.Term) {
	for _, o := range t.Operands {
		switch {
		case o.Group != nil:
			result = differential.Apply(result, o.Group.meaning(binders))
		case o.Abstraction != nil:
			result = differential.Apply(result, o.Abstraction.Body.under(o.Abstraction.Parameters, binders))
		default:
			result = differential.Apply(result, differential.Variable(o.Variable, binders))
		}
	}
	return result
}

func (t *term) under(parameters, binders []string) *ast.Term {
	if len(parameters) == 0 {
		return t.meaning(binders)
	}
	return ast.NewLam(nil, t.under(parameters[1:], differential.Under(parameters[0], binders)))
}

func lex(c scan.Cursor) scan.Lexer { return &lexer{c} }

func TestLoopFollowsGrammar(t *testing.T) {
	differential.Readers{Loop: Read, Declared: func(src *ast.Source) *ast.Term {
		return differential.Must(declared, src, lex(scan.Cursor{Source: src})).meaning(nil)
	}}.Compare(t, `(|λ|x |.|x |y |)|\|y |x |.|y |(|x |)`, `x `)
}

func BenchmarkLoop(b *testing.B) {
	differential.Measure(b, strings.Repeat("(λx.λy.x (y x)) ", 5000), Read, declared, lex)
}
