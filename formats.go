package panlam

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/passes"
)

// A Format is a notation that panlam reads, and perhaps writes.
type Format struct {
	Name string
	// Extension, with its dot, is that of the files read in this format.
	Extension string
	// OutputExtension is that of the files written, or "" if none can be.
	OutputExtension string
	// IO is the convention that the format's own interpreters follow, if any.
	IO      Convention
	Summary string
}

type (
	reader   func(context.Context, *ast.Source) (*ast.Program, []*Diagnostic, error)
	writer   func(ctx context.Context, p *ast.Program, maxBytes int) ([]byte, error)
	compiler func(context.Context, *ast.Source, ReadOptions) (*lowering, error)
)

type trait uint16

const (
	binary        trait = 1 << iota // its bytes are not text
	open                            // it can hold free variables
	definitions                     // it can hold a library
	variableFree                    // it has combinators only
	trailingInput                   // input may follow the term
	recordsIO                       // the text says which convention it follows
	needsMain                       // a file without a main term is an error
	terseNames                      // it cannot keep the names of definitions
	strict                          // its own interpreter evaluates arguments first
)

// A format is one row of the table. It has either read or compile.
type format struct {
	name, extension, summary string
	io                       Convention
	traits                   trait
	read                     reader
	compile                  compiler
	write                    writer
	shape                    passes.Shape
	// readLibrary gives a Scope the definitions of a format that is compiled.
	readLibrary reader
	// readAs names the format whose grammar this one shares.
	readAs string
	// writtenAs names the format that stands in for this one as a target.
	writtenAs string
}

// Rows stand in the order in which they are tried on a file of unknown format:
// strictest first.
var formats = []*format{
	{name: "blc", extension: ".blc", summary: "Binary lambda calculus, as the characters 0 and 1",
		traits: trailingInput, read: grammar.BLC, write: backends.BLC, shape: passes.ShapeBLC},
	{name: "pylambda", extension: ".pylambda", summary: "An imperative language of integers and booleans", io: IOLola,
		compile: compilePyLambda, writtenAs: "python"},
	{name: "tamago", extension: ".tamago", summary: "Lambda Tamago, a lazy functional language", io: IOLola,
		compile: compileTamago, readLibrary: readTamagoLibrary},
	{name: "lambada", extension: ".lambada", summary: "Iota with definitions, in postfix",
		traits: definitions | variableFree, read: grammar.Lambada, write: backends.Lambada, shape: passes.ShapeLambada},
	{name: "lazyk", extension: ".lazy", summary: "A Lazy K program, written with backticks", io: IOLazyK,
		traits: variableFree, read: grammar.LazyK, write: backends.LazyK, shape: passes.ShapeLazyK},
	{name: "ski", extension: ".ski", summary: "S, K and I with parentheses", readAs: "lazyk",
		traits: variableFree, read: grammar.LazyK, write: backends.SKI, shape: passes.ShapeSKI},
	{name: "iota", extension: ".iota", summary: "Iota, with * and i", readAs: "lazyk",
		traits: variableFree, read: grammar.LazyK, write: backends.Iota, shape: passes.ShapeIota},
	{name: "jot", extension: ".jot", summary: "Jot, with 0 and 1", readAs: "lazyk",
		traits: variableFree, read: grammar.LazyK, write: backends.Jot, shape: passes.ShapeJot},
	{name: "luambda", extension: ".luambda", summary: "The usual notation, λx.x y",
		traits: open, read: grammar.Luambda, write: backends.Luambda, shape: passes.ShapeLuambda},
	{name: "lam", extension: ".lam", summary: "Lambda terms with let, as in tromp/AIT",
		traits: open | definitions, read: grammar.Lam, write: backends.Lam, shape: passes.ShapeLam},
	{name: "python", extension: ".py", summary: "A runnable module of Python lambdas",
		traits: definitions | recordsIO, read: grammar.Python, write: backends.Python, shape: passes.ShapePython},
	{name: "pyexpr", extension: ".pyexpr", summary: "One plain Python expression", readAs: "python",
		traits: open | strict, read: grammar.Python, write: backends.PyExpr, shape: passes.ShapePyExpr},
	{name: "lola", extension: ".lola", summary: "One-character de Bruijn notation", io: IOLola,
		traits: definitions | needsMain | terseNames, read: grammar.LOLA, write: backends.LOLA, shape: passes.ShapeLOLA},
	{name: "blc8", extension: ".blc8", summary: "Binary lambda calculus, packed in bytes", io: IOBytes,
		traits: binary | trailingInput, read: grammar.BLC8, write: backends.BLC8, shape: passes.ShapeBLC},
}

func (f *format) has(t trait) bool { return f.traits&t != 0 }

func (f *format) describe() Format {
	described := Format{Name: f.name, Extension: f.extension, IO: f.io, Summary: f.summary}
	if target, err := targetNamed(f.name); err == nil {
		described.OutputExtension = target.extension
	}
	return described
}

// Formats returns every format, by name.
func Formats() []Format {
	all := make([]Format, len(formats))
	for i, f := range formats {
		all[i] = f.describe()
	}
	slices.SortFunc(all, func(a, b Format) int { return strings.Compare(a.Name, b.Name) })
	return all
}

// FormatNamed returns the format of a name, in any letter case.
func FormatNamed(name string) (Format, error) {
	f, err := formatNamed(name)
	if err != nil {
		return Format{}, err
	}
	return f.describe(), nil
}

// FormatOf returns the format that the extension of a path, in any letter case,
// stands for.
func FormatOf(path string) (Format, bool) {
	if f := formatOf(path); f != nil {
		return f.describe(), true
	}
	return Format{}, false
}

// Grammar returns the format's grammar in EBNF, with a note on its tokens.
func (f Format) Grammar() string {
	row, err := formatNamed(f.Name)
	switch {
	case err != nil:
		return ""
	case row.readAs != "":
		return grammar.EBNF(row.readAs)
	}
	return grammar.EBNF(row.name)
}

func formatNamed(name string) (*format, error) {
	var names []string
	for _, f := range formats {
		if strings.EqualFold(f.name, name) {
			return f, nil
		}
		names = append(names, f.name)
	}
	slices.Sort(names)
	return nil, ast.Diagnose(Invalid, "unknown format %q", name).WithHint("the formats are %s", strings.Join(names, ", "))
}

func formatOf(path string) *format {
	for _, f := range formats {
		if strings.EqualFold(f.extension, filepath.Ext(path)) {
			return f
		}
	}
	return nil
}

// targetNamed returns the row that writes what a name asks for.
func targetNamed(name string) (*format, error) {
	f, err := formatNamed(name)
	switch {
	case err != nil:
		return nil, err
	case f.writtenAs != "":
		return formatNamed(f.writtenAs)
	case f.write == nil:
		return nil, ast.Diagnose(Invalid, "%s can be read but not written", f.name)
	}
	return f, nil
}

func (f *format) decode(name string, data []byte) (*ast.Source, error) {
	if f.has(binary) {
		return &ast.Source{Name: name, Text: string(data)}, nil
	}
	return grammar.Decode(name, data)
}
