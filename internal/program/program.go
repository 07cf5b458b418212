// Package program turns a file into a Program: it settles the format, reads the text,
// binds the names that a Scope defines, and chooses the entry and the convention.
package program

import (
	"context"
	"errors"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/walk"
)

// A Program is a term with its definitions, its convention and its origin. It is
// immutable. It exports no field, since panlam.Program is declared as one.
type Program struct {
	name    string
	format  *format.Format
	source  *ast.Source
	options Options
	term    *ast.Program
	// terms are those that stand alone, in a format that may have several.
	terms []*ast.Term
	// whole is the term as it was read, with the definitions that any of them needs.
	whole   *ast.Program
	library bool
	// lowering is set if the file is in a language that had to be compiled.
	lowering *format.Lowering
	// open is the term before Options.Close bound the names in closed.
	open   *ast.Program
	closed []*ast.Symbol
	// skipped has the error for using each definition that the reader passed over.
	skipped map[string]*ast.Diagnostic
	// noEntry is set if what would be the program was passed over.
	noEntry *ast.Diagnostic
	notes   []*ast.Diagnostic
}

// New returns a term as if it had been read from a file.
func New(name string, f *format.Format, term *ast.Program) *Program {
	return &Program{name: name, format: f, term: term}
}

// Name returns what messages call the file.
func (p *Program) Name() string { return p.name }

// Format returns the format in which p was read.
func (p *Program) Format() *format.Format { return p.format }

// Options returns those with which p was read.
func (p *Program) Options() Options { return p.options }

// Term returns the term, with all the definitions of the file.
func (p *Program) Term() *ast.Program { return p.term }

// IO returns the convention that p follows, or "" if nobody has said.
func (p *Program) IO() ast.Convention { return p.term.IO }

// IsLibrary reports whether the file has no main term, so that its last definition stands in.
func (p *Program) IsLibrary() bool { return p.library }

// RequireEntry fails if the last definition of a library would stand in for a program
// that the reader passed over.
func (p *Program) RequireEntry() error {
	if p.library && p.noEntry != nil {
		return new(*p.noEntry)
	}
	return nil
}

// Lowering returns nil unless p was compiled.
func (p *Program) Lowering() *format.Lowering { return p.lowering }

// Notes returns the warnings about p's text, and the guesses made in reading it.
func (p *Program) Notes() []*ast.Diagnostic { return slices.Clone(p.notes) }

// Closed returns the free variables that Options.Close bound.
func (p *Program) Closed() []*ast.Symbol { return p.closed }

// Reopened returns p as it was before they were bound.
func (p *Program) Reopened() *Program {
	q := *p
	q.term, q.open, q.closed = p.open, nil, nil
	return &q
}

// WithIO returns p under another convention.
func (p *Program) WithIO(io ast.Convention) *Program {
	q := *p
	q.term = new(*p.term)
	q.term.IO = io
	return &q
}

// AtDefinition returns a definition of p as a bare term.
func (p *Program) AtDefinition(export *ast.Term) *Program {
	q := *p
	q.library, q.term = false, &ast.Program{Defs: p.term.Defs, Main: export, IO: ast.IONone, Source: p.term.Source}
	return &q
}

// Terms returns a program for each of several terms that stand alone, or else p itself.
func (p *Program) Terms(ctx context.Context) ([]*Program, error) {
	if len(p.terms) < 2 || p.options.Entry != "" {
		return []*Program{p}, nil
	}
	all := make([]*Program, len(p.terms))
	for i, t := range p.terms {
		term := *p.whole
		term.Main = t
		all[i] = New(p.name, p.format, &term)
		if !p.options.Close {
			continue
		}
		if err := all[i].close(ctx); err != nil {
			return nil, InFile(p.name, err)
		}
	}
	return all, nil
}

// everything returns the term of p with all that stand alone in its main term.
func (p *Program) everything() *ast.Program {
	if len(p.terms) < 2 {
		return p.term
	}
	all := *p.term
	all.Main = ast.NewApp(p.terms[0], p.terms[1:]...)
	return &all
}

// WithChurchNumbers returns p as if it had been compiled with those.
func (p *Program) WithChurchNumbers(ctx context.Context) (*Program, error) {
	if p.lowering == nil || p.options.Numbers == Church {
		return p, nil
	}
	options := p.options
	options.Numbers = Church
	return read(ctx, p.format, p.source, options)
}

// WithMain calls use on the main term of p and the definitions that it needs, and
// blames the file for any error.
func WithMain[R any](ctx context.Context, p *Program, use func(*ast.Program) (R, error)) (result R, err error) {
	if err := p.RequireEntry(); err != nil {
		return result, err
	}
	term, err := walk.MainOnly(ctx, p.term)
	if err == nil {
		result, err = use(term)
	}
	return result, InFile(p.name, err)
}

// InFile names the file in a Diagnostic that names none.
func InFile(name string, err error) error {
	var d *ast.Diagnostic
	if !errors.As(err, &d) || d.File != "" {
		return err
	}
	named := *d
	named.File = name
	return &named
}

// Diagnose returns a Diagnostic about the file as a whole.
func (p *Program) Diagnose(severity ast.Severity, format string, args ...any) *ast.Diagnostic {
	d := ast.Diagnose(severity, format, args...)
	d.File = p.name
	return d
}

func (p *Program) note(severity ast.Severity, format string, args ...any) *ast.Diagnostic {
	d := p.Diagnose(severity, format, args...)
	p.notes = append(p.notes, d)
	return d
}
