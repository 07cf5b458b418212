package program

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/walk"
)

// A settler chooses the format of a text that names none. docs/settling.md has the rules.
type settler struct {
	source  *ast.Source
	options Options
	// attempts holds what each reader made of the text.
	attempts map[*format.Format]*attempt
}

// An attempt is a program with its free variables, or else an error.
type attempt struct {
	*Program
	free []*ast.Symbol
	err  error
}

func (a *attempt) isClosed() bool { return a.err == nil && len(a.free) == 0 }

func (a *attempt) says(code ast.Code) *ast.Diagnostic {
	var d *ast.Diagnostic
	if errors.As(a.err, &d) && d.Code == code {
		return d
	}
	if a.err == nil {
		if i := slices.IndexFunc(a.notes, func(d *ast.Diagnostic) bool { return d.Code == code }); i >= 0 {
			return a.notes[i]
		}
	}
	return nil
}

func newSettler(source *ast.Source, options Options) *settler {
	return &settler{source: source, options: options, attempts: map[*format.Format]*attempt{}}
}

func (s *settler) try(ctx context.Context, f *format.Format) *attempt {
	if s.attempts[f] == nil {
		a := &attempt{}
		a.Program, a.err = read(ctx, f, s.source, s.options)
		if a.err == nil {
			a.free, a.err = walk.Free(ctx, a.everything())
		}
		s.attempts[f] = a
	}
	return s.attempts[f]
}

// settle reads a text whose name says nothing of its format.
func settle(ctx context.Context, name string, data []byte, options Options) (*Program, error) {
	source, err := grammar.Decode(name, data)
	var chosen *attempt
	switch s := newSettler(source, options); {
	case options.Typed && err != nil:
		return nil, err
	case options.Typed:
		chosen = s.typed(ctx)
	case err != nil || !looksLikeText(source.Text):
		chosen = settleBinary(ctx, name, data, options, source, err)
	case strings.TrimSpace(source.Text) == "":
		return nil, ast.Diagnose(ast.Invalid, "the file is empty")
	default:
		chosen = s.file(ctx)
	}
	// A reader that ran out of time did not refuse the text.
	if err := walk.Interrupted(ctx); err != nil {
		return nil, err
	}
	if chosen.err == nil && (!options.Typed || chosen.format != format.Usual) {
		chosen.note(ast.Note, "read as %s, judging by its content", chosen.format.Name).WithCode(ast.CodeFormatGuessed)
	}
	return chosen.Program, chosen.err
}

// typed settles a text that stands in place of a file.
func (s *settler) typed(ctx context.Context) *attempt {
	usual := s.try(ctx, format.Usual)
	if usual.err == nil && s.doubt(ctx, usual) == nil {
		s.passOnWarnings(usual)
		return usual
	}
	return s.other(ctx)
}

// file tries the strict formats in turn. The first that yields a closed term, with
// nothing left over, wins; failing that, the one that leaves the fewest names free,
// unless its reading is in doubt.
func (s *settler) file(ctx context.Context) *attempt {
	var open []*attempt
	for _, f := range format.All {
		if f.StyleOf != "" || f.Has(format.Binary) || f.Has(format.Lenient) {
			continue
		}
		a := s.try(ctx, f)
		switch {
		case a.err != nil:
		case len(a.free) > 0 || len(a.term.Input) > 0:
			open = append(open, a)
		case s.doubt(ctx, a) == nil:
			return a
		}
	}
	// A file with the marks of a strict format has a fault in it, whatever else can read it.
	if f := format.Resembled(s.source.Text); f != nil && !f.Has(format.Open) && s.try(ctx, f).err != nil && !f.Has(format.Lenient) {
		open = nil
	}
	slices.SortStableFunc(open, func(a, b *attempt) int { return len(a.free) - len(b.free) })
	for _, a := range open {
		if s.doubt(ctx, a) == nil {
			s.passOnWarnings(a)
			return a
		}
	}
	return s.other(ctx)
}

// other reads a text that no strict format takes beyond doubt: as the notation whose
// marks it has, or else as lc.
func (s *settler) other(ctx context.Context) *attempt {
	resembled := format.Resembled(s.source.Text)
	candidates := []*format.Format{format.Handwritten}
	switch {
	case resembled == nil:
	case resembled.Has(format.Lenient):
		candidates = []*format.Format{resembled, format.Handwritten}
	case resembled.Has(format.Open):
		candidates = []*format.Format{format.Handwritten, resembled}
	default:
		candidates = []*format.Format{resembled}
	}
	for _, f := range candidates {
		if a := s.try(ctx, f); a.err == nil {
			return a
		}
	}
	return &attempt{err: s.refusal(ctx, resembled)}
}

// refusal returns the error of the notation that the text most resembles.
func (s *settler) refusal(ctx context.Context, resembled *format.Format) error {
	if language := format.Foreign(s.source.Text); language != "" {
		return s.source.Errorf(firstVisible(s.source.Text), "this looks like %s, which panlam does not read", language).WithCode(ast.CodeForeignLanguage)
	}
	blamed := cmp.Or(resembled, format.Handwritten)
	isPlain := s.foreignWord(nil) == nil && !s.hasLaTeX() && s.try(ctx, format.Handwritten).says(ast.CodeOtherDialect) == nil
	if resembled == nil && isPlain && s.try(ctx, format.Usual).err != nil {
		blamed = format.Usual
	}
	err := s.try(ctx, blamed).err
	var d *ast.Diagnostic
	if !errors.As(err, &d) || d.Line == 0 || s.options.Typed && blamed == format.Usual {
		return err
	}
	worded := *d
	worded.Message += " (read as " + blamed.Name + ", which the text most resembles)"
	if d.Hint == "" {
		worded.WithHint("if it is in another format, name that").WithCode(ast.CodeNoFormatFits)
	}
	return &worded
}

func firstVisible(text string) int { return len(text) - len(strings.TrimLeft(text, " \t\n")) }

// settleBinary reads bytes that are not text. Source is what decoding made of them,
// unless that failed.
func settleBinary(ctx context.Context, name string, data []byte, options Options, source *ast.Source, undecoded error) *attempt {
	bytes := newSettler(&ast.Source{Name: name, Text: string(data)}, options)
	for _, f := range format.All {
		if f.Has(format.Binary) && bytes.try(ctx, f).err == nil {
			return bytes.try(ctx, f)
		}
	}
	if undecoded != nil {
		return &attempt{err: undecoded}
	}
	fault := source.Errorf(firstUnprintable(source.Text), "the file fits no format: it is not text in UTF-8, UTF-16 or UTF-32, nor a packed term")
	return &attempt{err: fault.WithHint("if it is text, save it as UTF-8")}
}

// readInstead reads a file that the format of its extension refused, if its content is
// that of another which goes by the same extension.
func readInstead(ctx context.Context, f *format.Format, name string, data []byte, options Options, refusal error) (*Program, error) {
	var d *ast.Diagnostic
	other, err := format.Named(f.MayBe)
	if err != nil || !errors.As(refusal, &d) || d.Severity != ast.Invalid || d.Code == ast.CodeNoSuchEntry {
		return nil, refusal
	}
	text, err := grammar.Decode(name, data)
	isText := err == nil && looksLikeText(text.Text)
	// Almost any bytes begin with a packed term, so a text with a slip must not pass for one.
	if other.Has(format.Binary) && isText && f.Resembles(text.Text) {
		return nil, refusal
	}
	p, err := decodeAndRead(ctx, other, name, data, options)
	switch {
	case err == nil:
		p.note(ast.Note, "read as %s, since it is not %s", other.Name, f.Name).WithCode(ast.CodeFormatGuessed)
		return p, nil
	case ctx.Err() != nil || isText && other == format.Handwritten && newSettler(text, options).foreignWord(nil) != nil && !f.Resembles(text.Text):
		return nil, err
	}
	return nil, refusal
}
