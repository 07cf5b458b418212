package panlam

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes"
)

// Numbers is an encoding of PyLambda's integers.
type Numbers string

// The encodings.
const (
	NumbersBinary Numbers = "binary" // lists of bits; the default
	NumbersChurch Numbers = "church" // pairs of Church numerals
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
	// Close binds the free variables, in order of first use.
	Close bool
	// MaxSize is the most bytes that the file may have; by default DefaultMaxSize.
	MaxSize int
	// With holds definitions for the names that the file leaves free.
	With *Scope

	// library asks for the definitions, which need no main term.
	library bool
	// defining is the definition that the file's term is to become, if any.
	defining *ast.Term
}

// A Program is a term with its definitions and its convention.
type Program struct {
	name    string
	format  *format
	source  *ast.Source
	options ReadOptions
	term    *ast.Program
	// library is set if the file has no main term, and its last definition stands in.
	library bool
	// lowering is set if the file is in a language that had to be compiled.
	lowering *lowering
	// open is the term before ReadOptions.Close bound the names in closed.
	open   *ast.Program
	closed []*ast.Symbol
	notes  []*Diagnostic
}

// Format returns the name of the format in which p was read.
func (p *Program) Format() string { return p.format.name }

// IO returns the convention that p follows, or "" if nobody has said.
func (p *Program) IO() Convention { return p.term.IO }

// Notes returns the warnings about p's text, and the guesses made in reading it.
func (p *Program) Notes() []*Diagnostic { return slices.Clone(p.notes) }

// Parse reads a program. The name serves to choose the format, and in messages.
func Parse(ctx context.Context, name string, data []byte, options ReadOptions) (*Program, error) {
	p, err := parse(ctx, name, data, options)
	return p, inFile(name, err)
}

func parse(ctx context.Context, name string, data []byte, options ReadOptions) (*Program, error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	if most := cmp.Or(options.MaxSize, DefaultMaxSize); len(data) > most {
		return nil, ast.Diagnose(Invalid, "the file is larger than the limit of %d bytes", most).WithHint("raise it with --max-size")
	}
	f := formatOf(name)
	if options.Format != "" {
		var err error
		if f, err = formatNamed(options.Format); err != nil {
			return nil, err
		}
	}
	if f == nil {
		return detect(ctx, name, data, options)
	}
	source, err := f.decode(name, data)
	if err != nil {
		return nil, err
	}
	return f.parse(ctx, source, options)
}

func (options ReadOptions) validate() error {
	if !slices.Contains([]Convention{"", IOLola, IOBytes, IOBits, IOLazyK, IONone}, options.IO) {
		return ast.Diagnose(Invalid, "unknown convention %q", options.IO).WithHint("the conventions are lola, bytes, bits, lazyk and none")
	}
	if !slices.Contains([]Numbers{"", NumbersBinary, NumbersChurch}, options.Numbers) {
		return ast.Diagnose(Invalid, "unknown encoding of numbers %q", options.Numbers).WithHint("the encodings are binary and church")
	}
	return nil
}

func (f *format) parse(ctx context.Context, source *ast.Source, options ReadOptions) (p *Program, err error) {
	p = &Program{name: source.Name, format: f, source: source, options: options}
	read := f.read
	if options.library && f.readLibrary != nil {
		read = f.readLibrary
	}
	if read == nil {
		if p.lowering, err = f.compile(ctx, source, options); err == nil {
			p.term = new(*p.lowering.term)
			if isProgram(options.IO) && options.IO != IOLola {
				p.note(Warning, "%s programs follow the lola convention, so --io %s does not apply to this file", f.name, options.IO)
				options.IO = ""
			}
		}
	} else if err = p.readInScope(ctx, read); err == nil {
		err = p.chooseEntry()
	}
	if err != nil {
		return nil, err
	}
	p.term.IO = cmp.Or(options.IO, p.term.IO, f.io)
	if err = p.warnOfDefinitions(ctx); err == nil && options.Close {
		err = p.close(ctx)
	}
	return p, err
}

// warnOfDefinitions notices text in another syntax that Luambda takes for names.
func (p *Program) warnOfDefinitions(ctx context.Context) error {
	if p.format.name != "luambda" || !strings.Contains(p.source.Text, "=") {
		return nil
	}
	free, err := freeVariables(ctx, p.term)
	if i := slices.IndexFunc(free, func(name *ast.Symbol) bool { return name.Name == "=" }); i >= 0 {
		p.notes = append(p.notes, p.source.Diagnose(Warning, free[i].Offset, `"=" is a free variable here: Luambda has no definitions`).
			WithHint("lam has them: let NAME = TERM in TERM"))
	}
	return err
}

func (p *Program) chooseEntry() error {
	exports, entry := p.term.Exports, p.options.Entry
	switch {
	case entry != "":
		for _, export := range slices.Backward(exports) {
			if export.Name() == entry {
				p.term.Main = export
				return nil
			}
		}
		return ast.Diagnose(Invalid, "there is no definition named %q", entry).WithHint("%s", describeDefinitions(exports))
	case p.term.Main != nil:
		return nil
	case p.format.has(needsMain) && !p.options.library || len(exports) == 0:
		return p.source.Errorf(len(strings.TrimRight(p.source.Text, "\n")), "the file has no main function").
			WithHint("add one, or choose a definition with --entry")
	}
	p.library, p.term.Main = true, exports[len(exports)-1]
	return nil
}

func describeDefinitions(exports []*ast.Term) string {
	if len(exports) == 0 {
		return "the file has no definitions"
	}
	symbols := make([]*ast.Symbol, len(exports))
	for i, export := range exports {
		symbols[i] = export.Symbol()
	}
	return "the file defines " + listNames(symbols)
}

// listNames lists the first few names.
func listNames(symbols []*ast.Symbol) string {
	const most = 12
	var names []string
	for _, symbol := range symbols[:min(len(symbols), most)] {
		names = append(names, symbol.Name)
	}
	if len(symbols) > most {
		names = append(names, "and "+count(len(symbols)-most, "other"))
	}
	return strings.Join(names, ", ")
}

func (p *Program) close(ctx context.Context) error {
	free, err := freeVariables(ctx, p.term)
	if err != nil || len(free) == 0 {
		return err
	}
	p.note(Note, "bound the free %s", nounFor(len(free), "variable")+" "+listNames(free))
	p.open, p.closed = p.term, free
	p.term, err = passes.Close(ctx, p.term, free)
	return err
}

func (p *Program) note(severity ast.Severity, format string, args ...any) {
	d := ast.Diagnose(severity, format, args...)
	d.File = p.name
	p.notes = append(p.notes, d)
}

// withNumbers returns p as if it had been read with another encoding of numbers.
func (p *Program) withNumbers(ctx context.Context, numbers Numbers) (*Program, error) {
	if p.lowering == nil || cmp.Or(p.options.Numbers, NumbersBinary) == numbers {
		return p, nil
	}
	options := p.options
	options.Numbers = numbers
	return p.format.parse(ctx, p.source, options)
}

func freeVariables(ctx context.Context, p *ast.Program) (_ []*ast.Symbol, err error) {
	defer walk.Recover(&err)
	return walk.FreeVariables(walk.NewGuard(ctx), p), nil
}

// mainOnly returns p without its Exports and what only they need.
func mainOnly(ctx context.Context, p *ast.Program) (_ *ast.Program, err error) {
	defer walk.Recover(&err)
	return walk.Prune(walk.NewGuard(ctx), withExports(p, nil)), nil
}

func withExports(p *ast.Program, exports []*ast.Term) *ast.Program {
	q := *p
	q.Exports = exports
	return &q
}
