package format

import (
	"context"
	"io"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/ast/pylambda"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/passes"
	"github.com/panlam/panlam/runtime"
)

var pyLambda = &Language{Compile: compilePyLambda, ebnf: func() string { return grammar.EBNF("pylambda") }}

func compilePyLambda(ctx context.Context, src *ast.Source, request Request) (*Lowering, error) {
	parsed, err := grammar.PyLambda(ctx, src)
	if err != nil {
		return nil, err
	}
	if request.Entry != "" {
		return nil, ast.Diagnose(ast.Invalid, "there is no definition named %q", request.Entry).
			WithHint("PyLambda has no definitions").WithCode(ast.CodeNoDefinitions)
	}
	term, err := passes.LowerPyLambda(ctx, parsed, request.ChurchNumbers)
	if err != nil {
		return nil, err
	}
	l := &Lowering{Term: term, Inputs: [][]byte{nil}}
	l.Interpret = func(ctx context.Context, in io.Reader, out io.Writer, steps int64) (int, error) {
		return runtime.InterpretPyLambda(ctx, parsed, in, out, steps)
	}
	l.Direct = func(ctx context.Context, in io.Reader, out io.Writer, options runtime.DirectOptions) (runtime.Ending, error) {
		return runtime.RunPyLambda(ctx, parsed, in, out, options)
	}
	if hasInput(parsed.Body) {
		// Small numbers, since they often count the rounds of a loop; then bad input.
		for _, input := range []string{"3\n2\n5\n1\n4\n0\n", "12\r\n 8 \n+7\n0\n-1\n6", "-2\n0\n1\n-3\n2\n0\n", "0\n0\n1x\n"} {
			l.Inputs = append(l.Inputs, []byte(input))
		}
	}
	return l, nil
}

func hasInput(body []pylambda.Statement) bool {
	return slices.ContainsFunc(body, func(s pylambda.Statement) bool {
		switch s := s.(type) {
		case *pylambda.Input:
			return true
		case *pylambda.While:
			return hasInput(s.Body)
		case *pylambda.If:
			return hasInput(s.Else) || slices.ContainsFunc(s.Branches, func(b pylambda.Branch) bool { return hasInput(b.Body) })
		}
		return false
	})
}
