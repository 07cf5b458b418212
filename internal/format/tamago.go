package format

import (
	"context"
	"io"
	"regexp"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/passes"
	"github.com/panlam/panlam/runtime"
)

var lambdaTamago = &Language{Compile: compileTamago, Library: tamagoLibrary, Function: tamagoFunction, ebnf: func() string { return grammar.EBNF("tamago") }}

// tamagoTextError matches the errors of type that the language gives for a text.
var tamagoTextError = regexp.MustCompile(`(?m)^error: (?:cannot |expected .*, found |no case in .* matches this )(?:.* )?text\b.*\n\z`)

func compileTamago(ctx context.Context, src *ast.Source, entry string, _ bool) (*Lowering, error) {
	parsed, err := grammar.Tamago(ctx, src)
	if err != nil {
		return nil, err
	}
	term, err := passes.LowerTamago(ctx, parsed, entry)
	if err != nil {
		return nil, err
	}
	l := &Lowering{Term: term, Inputs: [][]byte{nil}, Entry: parsed.Entry.Name}
	l.Interpret = func(ctx context.Context, in io.Reader, out io.Writer, steps int64) (int, error) {
		return runtime.InterpretTamago(ctx, parsed, in, out, steps)
	}
	if entry := parsed.Entry; entry.Kind == tamago.DefineFunction && len(entry.Last().Leading()) > 0 {
		l.RefusesText = tamagoTextError.Match
		for _, input := range []string{"5\n", "3\n12\n-7\n", "One two,  three\nnaïve 卵 😊\n\nend"} {
			l.Inputs = append(l.Inputs, []byte(input))
		}
	}
	return l, nil
}

func tamagoLibrary(ctx context.Context, src *ast.Source) (*ast.Program, error) {
	parsed, err := grammar.Tamago(ctx, src)
	if err != nil {
		return nil, err
	}
	return passes.ExportTamago(ctx, parsed)
}

func tamagoFunction(ctx context.Context, src *ast.Source, entry string, arity int) (*ast.Program, error) {
	parsed, err := grammar.Tamago(ctx, src)
	if err != nil {
		return nil, err
	}
	return passes.LowerTamagoFunction(ctx, parsed, entry, arity)
}
