package panlam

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

func compilePyLambda(ctx context.Context, src *ast.Source, options ReadOptions) (*lowering, error) {
	tree, err := grammar.PyLambda(ctx, src)
	if err != nil {
		return nil, err
	}
	if options.Entry != "" {
		return nil, ast.Diagnose(Invalid, "there is no definition named %q", options.Entry).
			WithHint("PyLambda has no definitions; leave out --entry")
	}
	term, err := passes.LowerPyLambda(ctx, tree, options.Numbers == NumbersChurch)
	if err != nil {
		return nil, err
	}
	l := &lowering{term: term, inputs: [][]byte{nil}}
	l.interpret = func(ctx context.Context, in io.Reader, out io.Writer, steps int64) (int, error) {
		return runtime.InterpretPyLambda(ctx, tree, in, out, steps)
	}
	if hasInput(tree.Body) {
		// Small numbers, since they often count the rounds of a loop; then bad input.
		for _, input := range []string{"3\n2\n5\n1\n4\n0\n", "12\r\n 8 \n+7\n0\n-1\n6", "-2\n0\n1\n-3\n2\n0\n", "0\n0\n1x\n"} {
			l.inputs = append(l.inputs, []byte(input))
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
