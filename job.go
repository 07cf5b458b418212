package panlam

import (
	"context"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/passes"
)

// A job is a program made ready for a target: its entry chosen, its input
// placed and its adapter on. From here on the term keeps its meaning.
type job struct {
	program *Program
	target  *format
	goal    passes.Goal
	source  *ast.Program
	notes   []*Diagnostic
}

func newJob(ctx context.Context, p *Program, target *format, level Level, eta bool) (*job, error) {
	j := &job{program: p, target: target, source: p.term, goal: passes.Goal{Shape: target.shape, Level: int(level.resolve(p, target) - O0), Eta: eta}}
	if target.has(strict) {
		// η would turn the fixpoint that works under strict evaluation into one that does not.
		j.goal.Eta = false
	}
	for _, prepare := range []func(context.Context) error{j.chooseDefinitions, j.requireClosed, j.placeInput, j.adapt} {
		if err := prepare(ctx); err != nil {
			return nil, err
		}
	}
	return j, nil
}

func (j *job) note(severity ast.Severity, format string, args ...any) {
	d := ast.Diagnose(severity, format, args...)
	d.File = j.program.name
	j.notes = append(j.notes, d)
}

func (j *job) chooseDefinitions(ctx context.Context) (err error) {
	p := j.program
	whole := p.options.Entry == "" && (p.library || j.goal.Level == 0)
	switch {
	case whole && j.target.has(definitions):
	case p.options.Entry != "" && p.lowering == nil && j.target.has(definitions) && j.goal.Level < 2:
		// The entry keeps its name.
		if j.source, err = mainOnly(ctx, j.source); err == nil && j.source.Main.Kind() == ast.Ref {
			j.source.Exports = []*ast.Term{j.source.Main}
		}
	case whole && !p.library:
		j.source = withExports(j.source, nil)
	default:
		if j.source, err = mainOnly(ctx, j.source); err == nil {
			j.noteDropped()
		}
	}
	return err
}

func (j *job) noteDropped() {
	p, kept, dropped := j.program, j.source.Bodies(), 0
	for _, export := range p.term.Exports {
		if kept[export.Symbol()] == nil {
			dropped++
		}
	}
	switch {
	case p.library:
		j.note(Note, "%s cannot hold a library: took the last definition, %s, as the entry and dropped %s that it does not use; --entry takes another",
			j.target.name, j.source.Main.Name(), count(dropped, "definition"))
	case dropped > 0 && p.lowering == nil && p.options.Entry == "" && j.target.has(definitions):
		// A library that was written out has a main term, so it reads back as a program.
		j.note(Note, "dropped %s that the main term does not use; -O0 keeps them all", count(dropped, "definition"))
	}
}

func (j *job) requireClosed(ctx context.Context) error {
	if j.target.has(open) {
		return nil
	}
	free, err := freeVariables(ctx, j.source)
	if err != nil || len(free) == 0 {
		return err
	}
	if !j.program.library {
		if j.source, err = mainOnly(ctx, j.source); err != nil {
			return err
		}
		unused := free
		if free, err = freeVariables(ctx, j.source); err != nil {
			return err
		}
		if len(free) == 0 {
			j.note(Note, "dropped the unused definitions, since %s cannot hold what is free in them: %s", j.target.name, listNames(unused))
			return nil
		}
	}
	return j.source.Source.Errorf(free[0].Offset, "%s holds only closed terms, but this one has the free %s %s",
		j.target.name, nounFor(len(free), "variable"), listNames(free)).WithHint("--close binds free variables in order of first use")
}

func (j *job) needsAdapter() bool {
	return isProgram(j.source.IO) && j.target.io != "" && j.target.io != j.source.IO
}

func isProgram(io Convention) bool { return io != "" && io != IONone }

// placeInput leaves the input that follows a term where it is if the target has
// that place for it, and otherwise makes it part of the term.
func (j *job) placeInput(context.Context) (err error) {
	p := j.source
	// Under the bits convention a byte is one bit, so it must not be repacked.
	sameMeaning := p.IO != IOBits || p.InputIsBits != j.target.has(binary)
	switch {
	case len(p.Input) == 0 || j.target.has(trailingInput) && sameMeaning:
	case p.IO == IONone:
		j.note(Warning, "dropped %s, since a bare term takes none", describeInput(p))
		j.source = new(*p)
		j.source.Input, j.source.InputIsBits = nil, false
	default:
		j.source, err = embedInput(p)
		j.note(Note, "made %s part of the term", describeInput(p))
	}
	return err
}

func embedInput(p *ast.Program) (*ast.Program, error) {
	if embedded := passes.EmbedInput(p); embedded != nil {
		return embedded, nil
	}
	return nil, ast.Diagnose(Invalid, "cannot keep %s: it is not known how the program reads it", describeInput(p)).
		WithHint("--io bits, or --io bytes for whole bytes, makes it part of the term; --io none drops it")
}

func describeInput(p *ast.Program) string {
	unit := "byte"
	if p.InputIsBits {
		unit = "bit"
	}
	return "the input after the term (" + count(len(p.Input), unit) + ")"
}

func (j *job) adapt(ctx context.Context) error {
	from, to := j.source.IO, j.target.io
	if !j.needsAdapter() {
		j.explainHowToRun()
		return nil
	}
	adapted, err := passes.Adapt(ctx, j.source, to)
	if err != nil {
		return err
	}
	if adapted == nil {
		j.note(Warning, "there is no adapter from %s to %s, the convention of %s, so the term is left as it is: run it with --io %[1]s", from, to, j.target.name)
		return nil
	}
	j.source = adapted
	j.note(Note, "added the %s-to-%s adapter, so that the interpreters of %s run the result; --io none goes without", from, to, j.target.name)
	switch to {
	case IOBytes:
		j.note(Note, "the bytes convention has no exit code, so the program's own is lost")
	case IOLola:
		j.note(Note, "through this adapter the program starts only when its input has ended")
	}
	return nil
}

func (j *job) explainHowToRun() {
	switch io := j.source.IO; {
	case io == "" && j.target.has(recordsIO):
		j.note(Note, "the source names no convention, so the module prints its normal form; for a program, say how it does input and output with --io")
	case io == "" && j.target.io != "":
		j.note(Note, "the source names no convention, so the term is left as it is; the interpreters of %s expect %s, and --io adds an adapter from another",
			j.target.name, j.target.io)
	case isProgram(io) && j.target.io == "" && !j.target.has(recordsIO):
		j.note(Note, "%s does not record the convention: the result follows %s (--io %[2]s)", j.target.name, io)
	}
}
