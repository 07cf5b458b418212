// Package grammar reads text into an ast.Program.
//
// Each reader returns the program, notes on any guess that it made, and an
// error, which is a positioned *ast.Diagnostic unless the context was
// cancelled. It lists every definition of the text in Defs, in order, after the
// built-in combinators that the text uses, and the named top-level ones in
// Exports. Main is nil for a library. Time and memory are linear in the text.
package grammar

import (
	"context"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/assemble"
	"github.com/panlam/panlam/grammar/internal/blc"
	"github.com/panlam/panlam/grammar/internal/lam"
	"github.com/panlam/panlam/grammar/internal/lambada"
	"github.com/panlam/panlam/grammar/internal/lazyk"
	"github.com/panlam/panlam/grammar/internal/lola"
	"github.com/panlam/panlam/grammar/internal/luambda"
)

// Lambada reads iota with definitions, in postfix.
func Lambada(ctx context.Context, src *ast.Source) (*ast.Program, []*ast.Diagnostic, error) {
	return assemble.Build(ctx, src, lambada.Read)
}

// LOLA reads one-character de Bruijn notation.
func LOLA(ctx context.Context, src *ast.Source) (*ast.Program, []*ast.Diagnostic, error) {
	return assemble.Build(ctx, src, lola.Read)
}

// Luambda reads one term such as λx.x y.
func Luambda(ctx context.Context, src *ast.Source) (*ast.Program, []*ast.Diagnostic, error) {
	return assemble.Build(ctx, src, luambda.Read)
}

// Lam reads a lambda term with let. The outermost lets become definitions.
func Lam(ctx context.Context, src *ast.Source) (*ast.Program, []*ast.Diagnostic, error) {
	return assemble.Build(ctx, src, lam.Read)
}

// Python reads a module that panlam wrote, whose header gives the convention, or
// the lambda terms of any other Python file. It executes nothing.
func Python(ctx context.Context, src *ast.Source) (*ast.Program, []*ast.Diagnostic, error) {
	result, err := PyExprSyntax.Read(ctx, src, Options{})
	switch {
	case err != nil:
		return nil, nil, err
	case result.NoEntry != nil:
		return nil, nil, result.NoEntry
	}
	return result.Program, result.Notes, nil
}

// BLC reads binary lambda calculus written with the characters 0 and 1.
func BLC(ctx context.Context, src *ast.Source) (*ast.Program, []*ast.Diagnostic, error) {
	return assemble.Build(ctx, src, blc.Read)
}

// BLC8 reads packed binary lambda calculus; src.Text is the file's bytes,
// undecoded.
func BLC8(ctx context.Context, src *ast.Source) (*ast.Program, []*ast.Diagnostic, error) {
	return assemble.Build(ctx, src, blc.ReadPacked)
}

// LazyK reads any mixture of Lazy K's four styles.
func LazyK(ctx context.Context, src *ast.Source) (*ast.Program, []*ast.Diagnostic, error) {
	return assemble.Build(ctx, src, lazyk.Read)
}
