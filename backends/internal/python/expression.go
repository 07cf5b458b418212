package python

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends/internal/emit"
	"github.com/panlam/panlam/backends/internal/naming"
	"github.com/panlam/panlam/internal/walk"
)

// What CPython 3.9 to 3.13 can parse, compile and import, less a little for the code that
// will stand around the expression.
const (
	maxParentheses      = 195  // of 200
	maxExpressionHeight = 2900 // of 3,000
	maxParserRules      = 5850 // of 6,000
	// An import stores the code with marshal, which nests 2,000 deep at two a lambda.
	maxLambdas = 990
)

// A nesting is how deep CPython's tokeniser, parser and code objects are at some place.
type nesting struct{ parentheses, rules, lambdas int }

var (
	inLambda   = nesting{0, 2, 1}
	inArgument = nesting{1, 24, 0}
	inGroup    = nesting{1, 28, 0}
)

func (n nesting) plus(m nesting) nesting {
	return nesting{n.parentheses + m.parentheses, n.rules + m.rules, n.lambdas + m.lambdas}
}

type expressionWriter struct {
	*emit.Output
	scope *naming.Scope
}

// WriteExpression writes the main term on one line.
func WriteExpression(out *emit.Output) {
	out.RefuseDefinitions()
	out.Reserve(8)
	main := out.Program.Main
	if main.Height() > maxExpressionHeight {
		refuseDepth("lambdas and calls")
	}
	w := expressionWriter{out, naming.NewScope(out, &expressionNames)}
	w.scope.Begin(main)
	w.term(main, nesting{})
	out.Byte('\n')
}

func refuseDepth(what string) {
	walk.Fail(ast.Diagnose(ast.Invalid, "pyexpr cannot hold this term: its %s would nest more deeply than CPython can parse or import", what).
		WithHint("the format python is a module, which works at any depth").WithCode(ast.CodeTooDeepForPython))
}

func (w *expressionWriter) term(t *ast.Term, at nesting) {
	w.Guard.Tick()
	switch {
	case at.parentheses > maxParentheses:
		refuseDepth("parentheses")
	case at.lambdas > maxLambdas:
		refuseDepth("lambdas")
	case at.rules > maxParserRules:
		refuseDepth("lambdas and parentheses")
	case t.Kind() == ast.Lam:
		w.Text("lambda ")
		w.Text(w.scope.Bind(false))
		w.Text(": ")
		w.term(t.Body(), at.plus(inLambda))
		w.scope.Unbind()
	case t.Kind() != ast.App:
		w.Text(w.scope.Leaf(t))
	case t.Fun().Kind() == ast.Lam:
		w.enclose(t.Fun(), at.plus(inGroup))
		w.enclose(t.Arg(), at.plus(inArgument))
	default:
		w.term(t.Fun(), at)
		w.enclose(t.Arg(), at.plus(inArgument))
	}
}

func (w *expressionWriter) enclose(t *ast.Term, at nesting) {
	w.Byte('(')
	w.term(t, at)
	w.Byte(')')
}
