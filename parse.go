package panlam

import (
	"context"
	"io/fs"
	"iter"
	"strings"

	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/program"
)

// Numbers is an encoding of PyLambda's integers, or of the digits in a term. By default
// the first are binary, and the second Church's.
type Numbers string

// The encodings.
const (
	NumbersBinary      Numbers = "binary"       // lists of bits; for PyLambda only
	NumbersChurch      Numbers = "church"       // Church numerals; in PyLambda, pairs of them
	NumbersScott       Numbers = "scott"        // for terms only
	NumbersBinaryScott Numbers = "binary-scott" // for terms only
)

// ReadOptions say how to read a file. The zero value reads it as it stands.
type ReadOptions struct {
	// Format names the file's format. Without it the extension decides, or else
	// the content.
	Format string
	// IO is the convention that the program follows, if not its format's own.
	IO Convention
	// Entry names the definition to take as the program.
	Entry   string
	Numbers Numbers
	// Arity, unless it is 0, reads a Tamago definition as a function of so many values,
	// for [CheckOptions].On, and not as a program.
	Arity int
	// Typed says that the text stands in place of a file. Without a Format it is
	// Luambda, unless it shows a sign of another notation.
	Typed bool
	// Close binds the free variables, in order of first use.
	Close bool
	// MaxSize is the most bytes that the file may have; by default DefaultMaxSize.
	MaxSize int
	// With holds definitions for the names that the file leaves free.
	With *Scope
	// Imports holds the files that a Tamago program may import, and the name given to
	// Parse is then the program's own path in it. Without it, an import is an error.
	// MaxSize bounds those files together.
	Imports fs.FS
}

func (o ReadOptions) inner() program.Options {
	return program.Options{
		Format: o.Format, IO: o.IO, Entry: o.Entry, Numbers: string(o.Numbers), Close: o.Close, Typed: o.Typed,
		MaxSize: o.MaxSize, Arity: o.Arity, With: o.With.inner(), Imports: o.Imports,
	}
}

// A Program is a term with its definitions and its convention.
type Program program.Program

func (p *Program) inner() *program.Program { return (*program.Program)(p) }

// Format returns the name of the format in which p was read.
func (p *Program) Format() string { return p.inner().Format().Name }

// IO returns the convention that p follows, or "" if nobody has said.
func (p *Program) IO() Convention { return p.inner().IO() }

// Notes returns the warnings about p's text, and the guesses made in reading it.
func (p *Program) Notes() []*Diagnostic { return p.inner().Notes() }

// Terms returns a Program for each of several terms that stand alone in p's text, or
// else p itself.
func (p *Program) Terms(ctx context.Context) (terms []*Program, err error) {
	all, err := p.inner().Terms(ctx)
	for _, term := range all {
		terms = append(terms, (*Program)(term))
	}
	return terms, err
}

// Parse reads a program. The name serves to choose the format, and in messages.
func Parse(ctx context.Context, name string, data []byte, options ReadOptions) (*Program, error) {
	p, err := program.Parse(ctx, name, data, options.inner())
	return (*Program)(p), err
}

// Lines returns the lines of a text file in any encoding that Parse takes, in
// UTF-8, without their ends, and numbered from 1.
func Lines(name string, data []byte) (iter.Seq2[int, string], error) {
	source, err := grammar.Decode(name, data)
	if err != nil {
		return nil, err
	}
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.Lines(source.Text) {
			if number++; !yield(number, strings.TrimSuffix(line, "\n")) {
				return
			}
		}
	}, nil
}
