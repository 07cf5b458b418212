// Package format is the table of formats. A row says everything about its format, so
// other code asks a row what it can do, and never what it is called.
package format

import (
	"context"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/passes"
	"github.com/panlam/panlam/runtime"
)

// A Trait is something that is true of some formats.
type Trait uint16

// The traits.
const (
	Binary        Trait = 1 << iota // its bytes are not text
	Open                            // it can hold free variables
	Definitions                     // it can hold a library
	VariableFree                    // it has combinators only
	TrailingInput                   // input may follow the term
	RecordsIO                       // the text says which convention it follows
	NeedsMain                       // a file without a main term is an error
	TerseNames                      // it cannot keep the names of definitions
	Strict                          // its own interpreter evaluates arguments first
	OneLine                         // what is written means the same with spaces for its line breaks
	Lenient                         // it takes much that was not meant for it, so only a text with its marks is tried
	ChurchNumbers                   // as a target, it asks for Church's numbers
	Lambdas                         // an abstraction may begin with λ, and a backslash has no other use
)

// A Format is one row of the table. It has either a Syntax or a Language.
type Format struct {
	Name, Summary string
	// Extensions have their dots. The first is the one that is written.
	Extensions []string
	// IO is the convention that the format's own interpreters follow, if any.
	IO     ast.Convention
	Traits Trait
	// Comment has the marks, with spaces between, that start a line without a term.
	Comment string
	// marks tells a text in this format by its looks, if its Syntax does not.
	marks test
	// MayBe names another format whose files go by this one's extension.
	MayBe string

	Syntax   *grammar.Syntax
	Language *Language
	// StyleOf names the format whose reader takes this one among others.
	StyleOf string

	Write func(ctx context.Context, p *ast.Program, maxBytes int) ([]byte, error)
	Shape passes.Shape
	// Replaces, if set, reports whether the format's own interpreters put a built-in in
	// the place of a definition of this name.
	Replaces func(name string) bool
	// Caution, if set, returns a warning if the format's own tools cannot take a text
	// that was written, and otherwise nil.
	Caution func(text []byte) *ast.Diagnostic
	// WrittenAs names the format that stands in for this one as a target, and
	// WrittenAsSummary says what the result is.
	WrittenAs, WrittenAsSummary string
}

// A Language is a format whose programs have to be compiled to terms.
type Language struct {
	Compile func(ctx context.Context, src *ast.Source, request Request) (*Lowering, error)
	// Library, unless it is nil, compiles the definitions for other programs to use.
	Library func(context.Context, *ast.Source, Request) (*ast.Program, error)
	// Function, unless it is nil, compiles one definition to be given arguments: see
	// passes.LowerTamagoFunction for what it exports.
	Function func(ctx context.Context, src *ast.Source, request Request, arity int) (*ast.Program, error)
	ebnf     func() string
}

// A Request says how to compile a source.
type Request struct {
	Entry         string
	ChurchNumbers bool
	// Imports, unless it is nil, holds the files that the source may import, and MaxSize is
	// the most bytes that they may have together.
	Imports fs.FS
	MaxSize int
}

// A Lowering is the term that a program compiles to, with the means to test it.
type Lowering struct {
	Term *ast.Program
	// Interpret runs the program directly, which is what defines its meaning. It
	// returns a Diagnostic of severity Limit when the steps run out.
	Interpret func(ctx context.Context, in io.Reader, out io.Writer, steps int64) (exit int, err error)
	// Direct is Interpret for a user's run.
	Direct func(ctx context.Context, in io.Reader, out io.Writer, options runtime.DirectOptions) (runtime.Ending, error)
	// Retracts says that Direct may take a line back, so that its output is for HoldingLines.
	Retracts bool
	// ToRun, unless it is nil, compiles the program anew for our own machine, under whichever
	// convention suits it. If retracts is set, its output is to go through HoldingLines.
	ToRun func(ctx context.Context) (term *ast.Program, retracts bool, err error)
	// Under, unless it is nil, compiles the program anew for a convention. It returns nil
	// if that needs an adapter.
	Under func(ctx context.Context, io ast.Convention) (*ast.Program, error)
	// Warnings, unless it is nil, finds where a conversion will repeat work: see
	// passes.TamagoWarnings.
	Warnings func(ctx context.Context, io ast.Convention, recursByName bool) ([]*ast.Diagnostic, error)
	// Inputs are worth trying. There is at least one.
	Inputs [][]byte
	// Entry names the definition that is run, if the language has any.
	Entry string
	// RefusesText, unless it is nil, tells from the output of a failed run that the program
	// met a text where it needs another type.
	RefusesText func(output []byte) bool
}

// Has reports whether f has a trait.
func (f *Format) Has(t Trait) bool { return f.Traits&t != 0 }

// Grammar returns the grammar in EBNF, with a note on its tokens.
func (f *Format) Grammar() string {
	if f.Language != nil {
		return f.Language.ebnf()
	}
	return f.Syntax.EBNF()
}

// Decode turns the bytes of a file into what the reader takes.
func (f *Format) Decode(name string, data []byte) (*ast.Source, error) {
	if f.Has(Binary) {
		return &ast.Source{Name: name, Text: string(data)}, nil
	}
	return grammar.Decode(name, data)
}

// Writer returns the row that writes what f asks for as a target.
func (f *Format) Writer() (*Format, error) {
	switch {
	case f.WrittenAs != "":
		return Named(f.WrittenAs)
	case f.Write == nil:
		return nil, ast.Diagnose(ast.Invalid, "%s can be read but not written", f.Name)
	}
	return f, nil
}

// Named returns the format of a name, in any letter case.
func Named(name string) (*Format, error) {
	for _, f := range All {
		if strings.EqualFold(f.Name, name) {
			return f, nil
		}
	}
	return nil, ast.Diagnose(ast.Invalid, "unknown format %q", name).WithHint("the formats are %s", strings.Join(Names(nil), ", "))
}

// Target returns the format of a name, if it can be asked for as a target.
func Target(name string) (*Format, error) {
	f, err := Named(name)
	if err == nil {
		_, err = f.Writer()
	}
	return f, err
}

// Of returns the format that the extension of a path stands for, or nil.
func Of(path string) *Format {
	extension := strings.ToLower(filepath.Ext(path))
	for _, f := range All {
		if slices.Contains(f.Extensions, extension) {
			return f
		}
	}
	return nil
}

// Names returns, sorted, the names of the formats that are wanted, or with nil of all.
func Names(wanted func(*Format) bool) (names []string) {
	for _, f := range All {
		if wanted == nil || wanted(f) {
			names = append(names, f.Name)
		}
	}
	slices.Sort(names)
	return names
}

// OutputExtension returns that of the files written for f, or "" if none can be.
func (f *Format) OutputExtension() string {
	writer, err := f.Writer()
	if err != nil {
		return ""
	}
	return writer.Extensions[0]
}
