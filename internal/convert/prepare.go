package convert

import (
	"context"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/trailing"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/internal/wording"
	"github.com/panlam/panlam/passes"
)

// Prepared is a program made ready for a target: its entry chosen, its input placed and
// its adapter on. Its notes report each change of meaning.
type Prepared struct {
	// Source is what a proof starts from.
	Source  *ast.Program
	program *program.Program
	target  *format.Format
	goal    passes.Goal
	// asked is the convention that was asked for in place of the target's own, if any.
	asked ast.Convention
	notes []*ast.Diagnostic
}

// Prepare makes a program ready for a target. Of the options, IO, Level and Eta apply.
func Prepare(ctx context.Context, from *program.Program, target *format.Format, options Options) (*Prepared, error) {
	// η would turn the fixpoint that works under strict evaluation into one that does not.
	goal := passes.Goal{Shape: target.Shape, Level: int(options.Level.For(from, target) - O0), Eta: options.Eta && !target.Has(format.Strict)}
	p := &Prepared{Source: from.Term(), program: from, target: target, goal: goal, asked: options.IO}
	for _, step := range []func(context.Context) error{p.chooseDefinitions, p.requireClosed, p.placeInput, p.adapt} {
		if err := step(ctx); err != nil {
			return nil, err
		}
	}
	if goal.Level == 0 && passes.Decompiles(goal.Shape, p.Source) {
		p.note(ast.Note, "the result is still combinator code").WithHint("level 1 decompiles it").WithCode(ast.CodeNotDecompiled)
	}
	return p, nil
}

func (p *Prepared) note(severity ast.Severity, format string, args ...any) *ast.Diagnostic {
	d := p.program.Diagnose(severity, format, args...)
	p.notes = append(p.notes, d)
	return d
}

func (p *Prepared) chooseDefinitions(ctx context.Context) (err error) {
	from := p.program
	whole := from.Options().Entry == "" && (from.IsLibrary() || p.goal.Level == 0)
	switch {
	case whole && p.target.Has(format.Definitions):
		if from.RequireEntry() != nil {
			p.note(ast.Note, "the file's own program was skipped, so the output has the definition %s as its entry", p.Source.Main.Name()).WithCode(ast.CodeLastIsEntry)
		}
	case from.RequireEntry() != nil:
		return from.RequireEntry()
	case from.Options().Entry != "" && from.Lowering() == nil && p.target.Has(format.Definitions) && p.goal.Level < 2:
		// The entry keeps its name.
		p.Source, err = walk.MainOnly(ctx, p.Source)
		if err == nil && p.Source.Main.Kind() == ast.Ref {
			p.Source.Exports = []*ast.Term{p.Source.Main}
		}
	case whole && !from.IsLibrary():
		p.Source = walk.WithExports(p.Source, nil)
	default:
		p.Source, err = walk.MainOnly(ctx, p.Source)
		if err == nil {
			p.noteDropped()
		}
	}
	return err
}

func (p *Prepared) noteDropped() {
	from, kept, dropped := p.program, p.Source.Bodies(), 0
	for _, export := range from.Term().Exports {
		if kept[export.Symbol()] == nil {
			dropped++
		}
	}
	switch {
	case from.IsLibrary():
		p.note(ast.Note, "%s cannot hold a library: took the last definition, %s, as the entry and dropped %s that it does not use",
			p.target.Name, p.Source.Main.Name(), wording.Count(dropped, "definition")).WithCode(ast.CodeLastIsEntry)
	case dropped > 0 && from.Lowering() == nil && from.Options().Entry == "" && p.target.Has(format.Definitions):
		// A library that was written out has a main term, so it reads back as a program.
		p.note(ast.Note, "dropped %s that the main term does not use", wording.Count(dropped, "definition")).
			WithHint("level 0 keeps them all").WithCode(ast.CodeUnusedDropped)
	}
}

func (p *Prepared) requireClosed(ctx context.Context) error {
	if p.target.Has(format.Open) {
		return nil
	}
	free, err := walk.Free(ctx, p.Source)
	if err != nil || len(free) == 0 {
		return err
	}
	if !p.program.IsLibrary() {
		p.Source, err = walk.MainOnly(ctx, p.Source)
		if err != nil {
			return err
		}
		unused := free
		free, err = walk.Free(ctx, p.Source)
		if err != nil {
			return err
		}
		if len(free) == 0 {
			p.note(ast.Note, "dropped the unused definitions, since %s cannot hold what is free in them: %s", p.target.Name, wording.Names(unused))
			return nil
		}
	}
	return p.Source.Source.Errorf(free[0].Offset, "%s holds only closed terms, but this one has %s",
		p.target.Name, wording.FreeVariables(free)).WithHint("bind the free variables").WithCode(ast.CodeFreeVariable)
}

// placeInput leaves the input that follows a term where it is if the target has
// that place for it, and otherwise makes it part of the term.
func (p *Prepared) placeInput(context.Context) (err error) {
	term := p.Source
	// A target that packs its bits holds whole bytes only.
	oddBits := term.InputIsBits && len(term.Input)%8 != 0 && p.target.Has(format.Binary)
	switch stays := p.target.Has(format.TrailingInput); {
	case len(term.Input) == 0 || stays && !oddBits:
	case term.IO == ast.IONone:
		p.note(ast.Warning, "dropped %s, since a bare term takes none", describeInput(term))
		p.Source = new(*term)
		p.Source.Input, p.Source.InputIsBits = nil, false
	case stays && program.DoesIO(term.IO) && term.IO != ast.IOBits:
		p.note(ast.Note, "took the first %s after the term as padding", wording.Count(len(term.Input)%8, "bit"))
		p.Source = new(*term)
		p.Source.Input, p.Source.InputIsBits = trailing.Input(term), false
	case stays && term.IO == "": // the writer refuses it
	default:
		p.Source, err = EmbedInput(term)
		p.note(ast.Note, "made %s part of the term", describeInput(term))
	}
	return err
}

// EmbedInput makes the input after a term part of it.
func EmbedInput(p *ast.Program) (*ast.Program, error) {
	if embedded := passes.EmbedInput(p); embedded != nil {
		return embedded, nil
	}
	return nil, ast.Diagnose(ast.Invalid, "cannot keep %s: it is not known how the program reads it", describeInput(p)).
		WithHint("under the convention that it follows, such as bits or bytes, it becomes part of the term; under none it is dropped").WithCode(ast.CodeInputNotKept)
}

func describeInput(p *ast.Program) string {
	unit := "byte"
	if p.InputIsBits {
		unit = "bit"
	}
	return "the input after the term (" + wording.Count(len(p.Input), unit) + ")"
}
