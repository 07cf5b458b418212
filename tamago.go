package panlam

import (
	"context"
	"io"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/passes"
	"github.com/panlam/panlam/runtime"
)

func compileTamago(ctx context.Context, src *ast.Source, options ReadOptions) (*lowering, error) {
	tree, err := grammar.Tamago(ctx, src)
	if err != nil {
		return nil, err
	}
	term, err := passes.LowerTamago(ctx, tree, options.Entry)
	if err != nil {
		return nil, err
	}
	l := &lowering{term: term, inputs: [][]byte{nil}}
	l.interpret = func(ctx context.Context, in io.Reader, out io.Writer, steps int64) (int, error) {
		return runtime.InterpretTamago(ctx, tree, in, out, steps)
	}
	if entry := tree.Entry; entry.Kind == tamago.DefineFunction && len(entry.Last().Leading()) > 0 {
		for _, input := range []string{"5\n", "3\n12\n-7\n", "One two,  three\nnaïve 卵 😊\n\nend"} {
			l.inputs = append(l.inputs, []byte(input))
		}
	}
	return l, nil
}
