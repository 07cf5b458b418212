package grammar

import (
	"context"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/assemble"
	"github.com/panlam/panlam/grammar/internal/blc"
	"github.com/panlam/panlam/grammar/internal/debruijn"
	"github.com/panlam/panlam/grammar/internal/js"
	"github.com/panlam/panlam/grammar/internal/lam"
	"github.com/panlam/panlam/grammar/internal/lambada"
	"github.com/panlam/panlam/grammar/internal/lazyk"
	"github.com/panlam/panlam/grammar/internal/lc"
	"github.com/panlam/panlam/grammar/internal/lola"
	"github.com/panlam/panlam/grammar/internal/luambda"
	"github.com/panlam/panlam/grammar/internal/python"
	"github.com/panlam/panlam/grammar/internal/scheme"
)

// A Syntax is the reader of a notation, with its grammar.
type Syntax struct {
	read func(*assemble.Builder)
	ebnf func() string
	// resembles may be nil.
	resembles func(text string) bool
}

// The syntaxes.
var (
	LambadaSyntax = &Syntax{read: lambada.Read, ebnf: lambada.EBNF}
	LOLASyntax    = &Syntax{read: lola.Read, ebnf: lola.EBNF}
	LuambdaSyntax = &Syntax{read: luambda.Read, ebnf: luambda.EBNF}
	LamSyntax     = &Syntax{read: lam.Read, ebnf: lam.EBNF}
	PythonSyntax  = &Syntax{read: python.Read, ebnf: python.EBNF, resembles: python.Resembles}
	BLCSyntax     = &Syntax{read: blc.Read, ebnf: blc.EBNF}
	BLC8Syntax    = &Syntax{read: blc.ReadPacked, ebnf: blc.EBNF}
	LazyKSyntax   = &Syntax{read: lazyk.Read, ebnf: lazyk.EBNF}

	// LCSyntax reads LaTeX too.
	LCSyntax       = &Syntax{read: lc.Read, ebnf: lc.EBNF}
	DeBruijnSyntax = &Syntax{read: debruijn.Read, ebnf: debruijn.EBNF}

	// PyExprSyntax is PythonSyntax, but in a text of one expression it takes even the
	// names of built-ins for free variables.
	PyExprSyntax = &Syntax{read: python.ReadExpression, ebnf: python.EBNF}
	JSSyntax     = &Syntax{read: js.Read, ebnf: js.EBNF, resembles: js.Resembles}
	SchemeSyntax = &Syntax{read: scheme.Read, ebnf: scheme.EBNF, resembles: scheme.Resembles}
)

// Options tell a reader what its text does not. Known, unless it is nil, reports
// whether a name is defined outside the text; such a name is read as a free variable,
// for the caller to bind. Numbers is the encoding of numerals, or "" for the usual one.
type Options = assemble.Options

// A Result is what a text holds.
type Result struct {
	Program *ast.Program
	// Notes are warnings, and the guesses that were made.
	Notes []*ast.Diagnostic
	// Terms lists the terms that stand alone, in a notation that may have several.
	Terms []*ast.Term
	// Skipped has, for each definition that was passed over, the error for using it.
	Skipped map[string]*ast.Diagnostic
	// NoEntry is set for a library whose program was passed over. It is the error for
	// taking the last definition in its place.
	NoEntry *ast.Diagnostic
	// Derivations are those of lc. The first term of each is among the Terms.
	Derivations []ast.Derivation
}

// Read reads a text.
func (s *Syntax) Read(ctx context.Context, src *ast.Source, options Options) (result *Result, err error) {
	p, notes, err := assemble.Build(ctx, src, func(b *assemble.Builder) {
		b.Options = options
		s.read(b)
		result = &Result{Terms: b.Terms, Skipped: b.Skipped, NoEntry: b.NoEntry, Derivations: b.Derivations}
	})
	if err != nil {
		return nil, err
	}
	result.Program, result.Notes = p, notes
	return result, nil
}

// EBNF returns the grammar, followed by an explanation of its tokens.
func (s *Syntax) EBNF() string { return s.ebnf() }

// Resembles reports whether a text has marks that only this notation has.
func (s *Syntax) Resembles(text string) bool { return s.resembles != nil && s.resembles(text) }
