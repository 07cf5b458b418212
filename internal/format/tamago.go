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

func compileTamago(ctx context.Context, src *ast.Source, request Request) (*Lowering, error) {
	parsed, err := readTamago(ctx, src, request)
	if err != nil {
		return nil, err
	}
	term, err := passes.LowerTamago(ctx, parsed, request.Entry)
	if err != nil {
		return nil, err
	}
	l := &Lowering{Term: term, Inputs: [][]byte{nil}, Entry: parsed.Entry.Name, Retracts: true}
	l.Interpret = func(ctx context.Context, in io.Reader, out io.Writer, steps int64) (int, error) {
		return runtime.InterpretTamago(ctx, parsed, in, out, steps)
	}
	l.Direct = func(ctx context.Context, in io.Reader, out io.Writer, options runtime.DirectOptions) (runtime.Ending, error) {
		return runtime.RunTamago(ctx, parsed, in, out, options)
	}
	reads := parsed.Entry.Kind == tamago.DefineFunction && len(parsed.Entry.Last().Leading()) > 0
	// Of the conventions whose input is a lazy list, lazyk has exit codes.
	l.ToRun = func(ctx context.Context) (*ast.Program, bool, error) {
		term, err := passes.RelowerTamago(ctx, parsed, passes.TamagoTarget{IO: ast.IOLazyK, AtOnce: true})
		return term, !reads, err
	}
	l.Under = func(ctx context.Context, io ast.Convention) (*ast.Program, error) {
		if io != ast.IOLola && io != ast.IOBytes && io != ast.IOLazyK {
			return nil, nil
		}
		return passes.RelowerTamago(ctx, parsed, passes.TamagoTarget{IO: io})
	}
	l.Warnings = func(ctx context.Context, io ast.Convention, recursByName bool) ([]*ast.Diagnostic, error) {
		return passes.TamagoWarnings(ctx, parsed, io, recursByName)
	}
	if reads {
		l.RefusesText, l.Retracts = tamagoTextError.Match, false
		for _, input := range []string{"5\n", "3\n12\n-7\n", "One two,  three\nnaïve 卵 😊\n\nend"} {
			l.Inputs = append(l.Inputs, []byte(input))
		}
	}
	return l, nil
}

func tamagoLibrary(ctx context.Context, src *ast.Source, request Request) (*ast.Program, error) {
	parsed, err := readTamago(ctx, src, request)
	if err != nil {
		return nil, err
	}
	return passes.ExportTamago(ctx, parsed)
}

func tamagoFunction(ctx context.Context, src *ast.Source, request Request, arity int) (*ast.Program, error) {
	parsed, err := readTamago(ctx, src, request)
	if err != nil {
		return nil, err
	}
	return passes.LowerTamagoFunction(ctx, parsed, request.Entry, arity)
}
