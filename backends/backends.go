// Package backends writes an ast.Program as text.
//
// A writer transforms nothing. It needs the program in the shape that its format
// can hold, and returns an error for any other. It writes every definition, in
// order, and then Main, so that reading the text back gives the same terms up to
// the names, which the writer chooses. Text that would be longer than maxBytes
// is refused with a Diagnostic of severity Limit.
package backends

import (
	"context"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends/internal/blc"
	"github.com/panlam/panlam/backends/internal/debruijn"
	"github.com/panlam/panlam/backends/internal/emit"
	"github.com/panlam/panlam/backends/internal/js"
	"github.com/panlam/panlam/backends/internal/lam"
	"github.com/panlam/panlam/backends/internal/lambada"
	"github.com/panlam/panlam/backends/internal/lazyk"
	"github.com/panlam/panlam/backends/internal/lc"
	"github.com/panlam/panlam/backends/internal/lola"
	"github.com/panlam/panlam/backends/internal/luambda"
	"github.com/panlam/panlam/backends/internal/python"
	"github.com/panlam/panlam/backends/internal/scheme"
)

// Lambada writes a program of applications and references, whose definitions
// each use only iota and earlier ones. A name that Lambada's runtimes have a built-in
// for is given only to a definition among the Exports.
func Lambada(ctx context.Context, p *ast.Program, maxBytes int) ([]byte, error) {
	return emit.Run(ctx, "lambada", p, maxBytes, lambada.Write)
}

// LambadaReplaces reports whether Lambada's own runtimes put a built-in in the place
// of a definition of this name.
func LambadaReplaces(name string) bool { return lambada.Replaced(name) }

// LOLA writes a closed program with indices below 26, no abstraction as the
// function of an application, and at most 66 definitions, which may be recursive.
func LOLA(ctx context.Context, p *ast.Program, maxBytes int) ([]byte, error) {
	return emit.Run(ctx, "lola", p, maxBytes, lola.Write)
}

// Luambda writes a term without definitions.
func Luambda(ctx context.Context, p *ast.Program, maxBytes int) ([]byte, error) {
	return emit.Run(ctx, "luambda", p, maxBytes, luambda.Write)
}

// Lam writes a program whose definitions each use only earlier ones.
func Lam(ctx context.Context, p *ast.Program, maxBytes int) ([]byte, error) {
	return emit.Run(ctx, "lam", p, maxBytes, lam.Write)
}

// LC writes a program as a person would. Its definitions may be recursive.
func LC(ctx context.Context, p *ast.Program, maxBytes int) ([]byte, error) {
	return emit.Run(ctx, "lc", p, maxBytes, lc.Write)
}

// LaTeX is LC as a part of a document, which needs no package.
func LaTeX(ctx context.Context, p *ast.Program, maxBytes int) ([]byte, error) {
	return emit.Run(ctx, "latex", p, maxBytes, lc.WriteLaTeX)
}

// DeBruijn writes a closed term without definitions, with indices that count from 1.
func DeBruijn(ctx context.Context, p *ast.Program, maxBytes int) ([]byte, error) {
	return emit.Run(ctx, "debruijn", p, maxBytes, debruijn.Write)
}

// Python writes a module that CPython 3.9 or later runs under p's convention. The
// program is closed, its definitions may be recursive, and no term is higher than
// 60, counting neither the parameters that a definition captures nor their supply.
func Python(ctx context.Context, p *ast.Program, maxBytes int) ([]byte, error) {
	return emit.Run(ctx, "python", p, maxBytes, python.WriteModule)
}

// PyExpr writes a term without definitions as one Python expression, unless it
// nests more deeply than CPython can parse or import.
func PyExpr(ctx context.Context, p *ast.Program, maxBytes int) ([]byte, error) {
	return emit.Run(ctx, "pyexpr", p, maxBytes, python.WriteExpression)
}

// JS writes a term without definitions as one JavaScript expression, unless it nests
// more deeply than Node can parse.
func JS(ctx context.Context, p *ast.Program, maxBytes int) ([]byte, error) {
	return emit.Run(ctx, "js", p, maxBytes, js.Write)
}

// Scheme writes a term without definitions as one Scheme expression, unless its
// parentheses would nest more than 10,000 deep.
func Scheme(ctx context.Context, p *ast.Program, maxBytes int) ([]byte, error) {
	return emit.Run(ctx, "scheme", p, maxBytes, scheme.Write)
}

// BLC writes a closed term without definitions, then its input, as 0 and 1.
func BLC(ctx context.Context, p *ast.Program, maxBytes int) ([]byte, error) {
	return emit.Run(ctx, "blc", p, maxBytes, blc.Write)
}

// BLC8 is BLC with eight bits to the byte.
func BLC8(ctx context.Context, p *ast.Program, maxBytes int) ([]byte, error) {
	return emit.Run(ctx, "blc8", p, maxBytes, blc.WritePacked)
}

// LazyK writes applications of S, K and I with backticks.
func LazyK(ctx context.Context, p *ast.Program, maxBytes int) ([]byte, error) {
	return emit.Run(ctx, "lazyk", p, maxBytes, lazyk.WriteBackticks)
}

// SKI writes applications of S, K and I with parentheses.
func SKI(ctx context.Context, p *ast.Program, maxBytes int) ([]byte, error) {
	return emit.Run(ctx, "ski", p, maxBytes, lazyk.WriteSKI)
}

// Iota writes applications of iota. A lone iota, which the notation cannot
// spell, is written as ι ι ι.
func Iota(ctx context.Context, p *ast.Program, maxBytes int) ([]byte, error) {
	return emit.Run(ctx, "iota", p, maxBytes, lazyk.WriteIota)
}

// Jot writes applications of S and K in Jot's standard code.
func Jot(ctx context.Context, p *ast.Program, maxBytes int) ([]byte, error) {
	return emit.Run(ctx, "jot", p, maxBytes, lazyk.WriteJot)
}
