package program

import (
	"cmp"
	"context"
	"io/fs"
	"slices"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/activity"
	"github.com/panlam/panlam/internal/budget"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/wording"
)

// The encodings of numbers.
const (
	Binary      = "binary"
	Church      = "church"
	Scott       = "scott"
	BinaryScott = "binary-scott"
)

// Options are panlam.ReadOptions.
type Options struct {
	Format, Entry, Numbers string
	IO                     ast.Convention
	Close, Typed           bool
	MaxSize, Arity         int
	With                   *Scope
	Imports                fs.FS

	// library asks for the definitions, which need no main term.
	library bool
	// defining is the definition that the file's term is to become, if any.
	defining *ast.Term
}

func (options Options) validate() error {
	if !slices.Contains([]ast.Convention{"", ast.IOLola, ast.IOBytes, ast.IOBits, ast.IOLazyK, ast.IONone}, options.IO) {
		return ast.Diagnose(ast.Invalid, "unknown convention %q", options.IO).WithHint("the conventions are lola, bytes, bits, lazyk and none")
	}
	if !slices.Contains([]string{"", Binary, Church, Scott, BinaryScott}, options.Numbers) {
		return ast.Diagnose(ast.Invalid, "unknown encoding of numbers %q", options.Numbers).WithHint("the encodings are binary, church, scott and binary-scott")
	}
	return nil
}

// literals returns the encoding of the digits in a term, or "" if none was asked for.
func (options Options) literals() string {
	if options.Numbers == Binary {
		return ""
	}
	return options.Numbers
}

// DoesIO reports whether a term of this convention is a program to run.
func DoesIO(io ast.Convention) bool { return io != "" && io != ast.IONone }

// TooLarge returns the error for a file over the limit.
func TooLarge(limit int) *ast.Diagnostic {
	return ast.Diagnose(ast.Invalid, "the file is larger than the limit of %s", wording.Count(limit, "byte")).WithHint("raise it").WithCode(ast.CodeSizeLimit)
}

// Parse reads a program. The name serves to choose the format, and in messages.
func Parse(ctx context.Context, name string, data []byte, options Options) (p *Program, err error) {
	defer func() { err = InFile(name, err) }()
	if err := options.validate(); err != nil {
		return nil, err
	}
	if most := cmp.Or(options.MaxSize, budget.DefaultMaxSize); len(data) > most {
		return nil, TooLarge(most)
	}
	activity.Begin(ctx, "reading")
	p, err = choose(ctx, name, data, options)
	if err != nil {
		return nil, err
	}
	p.warnOfLines(ctx)
	if p.format == format.Usual || p.format == format.Handwritten {
		p.noteStandardNames(ctx)
	}
	if len(p.terms) > 1 && options.Entry == "" && !options.library {
		taken := "the last"
		if p.term.Main != p.terms[len(p.terms)-1] {
			taken = p.term.Main.Name()
		}
		p.note(ast.Note, "the text has %d terms that stand alone; took %s", len(p.terms), taken).WithCode(ast.CodeOneTermTaken)
	}
	if options.Close {
		err = p.close(ctx)
	}
	if err != nil {
		return nil, err
	}
	return p, nil
}

// choose reads the data in the format that the options, the name or the content gives.
func choose(ctx context.Context, name string, data []byte, options Options) (p *Program, err error) {
	f := format.Of(name)
	switch {
	case options.Format != "":
		f, err = format.Named(options.Format)
	case f == nil || options.Typed:
		return settle(ctx, name, data, options)
	}
	if err != nil {
		return nil, err
	}
	p, err = decodeAndRead(ctx, f, name, data, options)
	switch {
	case err != nil && options.Format == "" && f.MayBe != "":
		return readInstead(ctx, f, name, data, options, err)
	case err == nil && f == format.Usual:
		p.warnOfOtherReadings(ctx)
	}
	return p, err
}

func decodeAndRead(ctx context.Context, f *format.Format, name string, data []byte, options Options) (*Program, error) {
	source, err := f.Decode(name, data)
	if err != nil {
		return nil, err
	}
	return read(ctx, f, source, options)
}

func read(ctx context.Context, f *format.Format, source *ast.Source, options Options) (p *Program, err error) {
	p = &Program{name: source.Name, format: f, source: source, options: options}
	switch {
	case f.Language != nil && options.Arity > 0 && !options.library:
		err = p.compileFunction(ctx)
	case f.Language != nil && (!options.library || f.Language.Library == nil):
		err = p.compile(ctx)
	default:
		err = p.readTerm(ctx)
	}
	if err != nil {
		return nil, err
	}
	return p, nil
}

func (p *Program) readTerm(ctx context.Context) (err error) {
	result := new(grammar.Result)
	if p.format.Language != nil {
		result.Program, err = p.compileLibrary(ctx)
	} else {
		result, err = p.format.Syntax.Read(ctx, p.source, grammar.Options{Known: p.options.knows, Numbers: p.options.literals()})
	}
	if err != nil {
		return err
	}
	p.term, p.terms, p.notes, p.skipped = result.Program, result.Terms, result.Notes, result.Skipped
	p.noEntry = result.NoEntry
	p.term.IO = cmp.Or(p.options.IO, p.term.IO, p.format.IO)
	if p.options.With != nil {
		err = p.options.With.link(ctx, p, p.options.defining)
	}
	if err == nil && (p.options.With != nil && p.options.With.hasNumerals || p.options.literals() != "") {
		err = p.bindNumerals(ctx)
	}
	if err != nil {
		return err
	}
	p.whole = p.term
	return p.chooseEntry()
}

func (options Options) knows(name string) bool {
	return options.With != nil && options.With.has(name) || options.defining != nil && options.defining.Name() == name
}

func (p *Program) chooseEntry() error {
	exports, entry := p.term.Exports, p.options.Entry
	switch {
	case p.skipped[entry] != nil:
		return new(*p.skipped[entry])
	case entry != "":
		p.term.Main = Definitions(p.term)[entry]
		if p.term.Main == nil {
			return ast.Diagnose(ast.Invalid, "there is no definition named %q", entry).WithHint("%s", describeDefinitions(exports)).WithCode(ast.CodeNoSuchEntry)
		}
	case p.term.Main != nil:
	case p.format.Has(format.NeedsMain) && !p.options.library || len(exports) == 0:
		return p.source.Errorf(len(strings.TrimRight(p.source.Text, "\n")), "the file has no main function").
			WithHint("add one, or choose a definition as the entry").WithCode(ast.CodeNoMain)
	default:
		p.library, p.term.Main = true, exports[len(exports)-1]
	}
	return nil
}

// Definitions gives the last exported definition of each name.
func Definitions(p *ast.Program) map[string]*ast.Term {
	byName := make(map[string]*ast.Term, len(p.Exports))
	for _, export := range p.Exports {
		byName[export.Name()] = export
	}
	return byName
}

func describeDefinitions(exports []*ast.Term) string {
	if len(exports) == 0 {
		return "the file has no definitions"
	}
	symbols := make([]*ast.Symbol, len(exports))
	for i, export := range exports {
		symbols[i] = export.Symbol()
	}
	return "the file defines " + wording.Names(symbols)
}
