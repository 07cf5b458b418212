package grammar

import (
	"context"
	"iter"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/pylambda"
	"github.com/panlam/panlam/grammar/internal/tamago"
)

// These functions find a syntax by name, for programs that were written against
// them. They get no new names.

// EBNF returns the grammar of lambada, lola, luambda, lam, python, blc, lazyk,
// pylambda or tamago, followed by an explanation of its tokens, or else "".
// [Syntax.EBNF] covers every notation.
func EBNF(format string) string {
	describe := map[string]func() string{
		"lambada": LambadaSyntax.ebnf, "lola": LOLASyntax.ebnf, "luambda": LuambdaSyntax.ebnf, "lam": LamSyntax.ebnf,
		"python": PythonSyntax.ebnf, "blc": BLCSyntax.ebnf, "lazyk": LazyKSyntax.ebnf, "pylambda": pylambda.EBNF, "tamago": tamago.EBNF,
		"js": JSSyntax.ebnf, "scheme": SchemeSyntax.ebnf,
	}[format]
	if describe == nil {
		return ""
	}
	return describe()
}

// Knowing returns a reader for lambada or luambda that takes the given names for free
// variables without complaint, or else nil. [Options] do that for every notation.
func Knowing(format string, names iter.Seq[string]) func(context.Context, *ast.Source) (*ast.Program, []*ast.Diagnostic, error) {
	syntax := map[string]*Syntax{"lambada": LambadaSyntax, "luambda": LuambdaSyntax}[format]
	if syntax == nil {
		return nil
	}
	return func(ctx context.Context, src *ast.Source) (*ast.Program, []*ast.Diagnostic, error) {
		known := map[string]bool{}
		for name := range names {
			known[name] = true
		}
		result, err := syntax.Read(ctx, src, Options{Known: func(name string) bool { return known[name] }})
		if err != nil {
			return nil, nil, err
		}
		return result.Program, result.Notes, nil
	}
}
