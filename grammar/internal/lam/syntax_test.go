package lam

import (
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/assemble"
	"github.com/panlam/panlam/grammar/internal/differential"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/testkit"
)

func (t *term) meaning(binders []string) (result *ast.Term) {
	for _, o := range t.Operands {
		switch {
		case o.Group != nil:
			result = differential.Apply(result, o.Group.meaning(binders))
		case o.Abstraction != nil:
			result = differential.Apply(result, ast.NewLam(nil, o.Abstraction.Body.meaning(differential.Under(o.Abstraction.Parameter, binders))))
		case o.Let != nil:
			result = differential.Apply(result, o.Let.Body.after(o.Let.Bindings, binders))
		default:
			result = differential.Apply(result, differential.Variable(o.Variable, binders))
		}
	}
	return result
}

func (t *term) after(bindings []binding, binders []string) *ast.Term {
	if len(bindings) == 0 {
		return t.meaning(binders)
	}
	inside := differential.Under(bindings[0].Name, binders)
	value := bindings[0].Value.meaning(binders)
	if knot := bindings[0].Value.meaning(inside); testkit.Mentions(knot, 0) {
		value = ast.NewApp(combinator.Y, ast.NewLam(nil, knot))
	}
	return ast.NewApp(ast.NewLam(nil, t.after(bindings[1:], inside)), value)
}

func lex(c scan.Cursor) scan.Lexer { return &lexer{c} }

func TestLoopFollowsGrammar(t *testing.T) {
	// Under a binder every let is a redex.
	enclose := func(src *ast.Source) *ast.Source { return &ast.Source{Text: `\top.` + src.Text} }
	differential.Readers{
		Loop: func(b *assemble.Builder) {
			b.Source = enclose(b.Source)
			Read(b)
		},
		Declared: func(src *ast.Source) *ast.Term {
			src = enclose(src)
			return differential.Must(declared, src, lex(scan.Cursor{Source: src})).meaning(nil)
		},
	}.Compare(t, `\|y |let |x |=|y |;|y |=|λ|z |.|y |x |;|in |(|x |y |)`, `let |z |=|let |x |=|top |z |in |x |in |z `, `let x = y in |let y = y x in |x `)
}

func BenchmarkLoop(b *testing.B) {
	differential.Measure(b, strings.Repeat(`(let a = \x\y.x in a (a a)) `, 5000), Read, declared, lex)
}
