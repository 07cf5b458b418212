package python

import (
	"slices"
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/differential"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/combinator"
)

func (e *expression) meaning(binders []string) *ast.Term {
	if e.Lambda != nil {
		parameters := e.Lambda.Parameters
		if len(parameters) == 0 {
			parameters = []string{""}
		}
		for i, name := range parameters {
			if slices.Contains(parameters[:i], name) {
				differential.Refuse()
			}
			binders = differential.Under(name, binders)
		}
		return combinator.Lambda(strings.Repeat("x", len(parameters)), e.Lambda.Body.meaning(binders))
	}
	result := differential.Variable(e.Variable, binders)
	if e.Group != nil {
		result = e.Group.meaning(binders)
	}
	for _, c := range e.Calls {
		if len(c.Arguments) == 0 {
			result = ast.NewApp(result, combinator.I.Body)
		}
		for _, argument := range c.Arguments {
			result = ast.NewApp(result, argument.meaning(binders))
		}
	}
	return result
}

// meaning is the one expression of a file that uses none of its definitions.
func (f *file) meaning() (main *ast.Term) {
	for _, s := range f.Statements {
		if s.Value == nil {
			continue
		}
		if main != nil {
			differential.Refuse()
		}
		if t := s.Value.meaning(nil); s.Targets == nil {
			main = t
		}
	}
	if main == nil {
		differential.Refuse()
	}
	return main
}

func lex(c scan.Cursor) scan.Lexer { return &lexer{Cursor: c} }

func TestLoopFollowsGrammar(t *testing.T) {
	differential.Readers{Loop: Read, Declared: func(src *ast.Source) *ast.Term {
		return differential.Must(declared, src, lex(scan.Cursor{Source: src})).meaning()
	}}.Compare(t, "(|lambda |x |,|y |:|x |(|y |,|x |,|)|(|)|)|(|lambda |:|y |)", "'doc'|\n|D = |E = |x |;|lambda y: |y |(x)|#\n")
}

func BenchmarkLoop(b *testing.B) {
	differential.Measure(b, strings.Repeat("A = lambda f: lambda x: f(f(x))\n", 5000), Read, declared, lex)
}
