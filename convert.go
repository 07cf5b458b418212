package panlam

import (
	"context"
	"strings"
	"time"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes"
	"github.com/panlam/panlam/runtime"
)

// A Level says how hard to optimise.
type Level int

// The levels.
const (
	// DefaultLevel is O1 for a compiled source or a target without variables, else O0.
	DefaultLevel Level = iota
	O0                 // change only what the target forces
	O1                 // simplify quickly, and keep the names that survive
	O2                 // search for the smallest output
)

func (level Level) resolve(p *Program, target *format) Level {
	switch {
	case level != DefaultLevel:
		return level
	case p.lowering != nil || target.has(variableFree):
		return O1
	}
	return O0
}

// ConvertOptions say what to make of a program.
type ConvertOptions struct {
	// To names the target format.
	To    string
	Level Level
	// Eta lets the result equal its source only up to η.
	Eta      bool
	NoVerify bool
	Limits
}

// A Conversion is the result of Convert.
type Conversion struct {
	// Output is nil if a verdict is Different or Unknown.
	Output []byte
	// Judgement compares the output, read back, with the source's term.
	Judgement
	// Lowering compares that term with the direct interpreter, if the source is
	// PyLambda or Tamago.
	Lowering *Judgement
	// Notes say what was left out or added, and how to run the output.
	Notes  []*Diagnostic
	Passes []PassReport
}

// A PassReport says what a pass did: sizes are in nodes.
type PassReport struct {
	Name          string
	Before, After int
	Time          time.Duration
}

// Convert writes p in another format, reads the result back, and proves it equal
// to p. A failed proof is a verdict, not an error.
func Convert(ctx context.Context, p *Program, options ConvertOptions) (*Conversion, error) {
	c, err := convert(ctx, p, options)
	return c, inFile(p.name, err)
}

func convert(ctx context.Context, p *Program, options ConvertOptions) (*Conversion, error) {
	target, err := targetNamed(options.To)
	if err != nil {
		return nil, err
	}
	if options.Level < DefaultLevel || options.Level > O2 {
		return nil, ast.Diagnose(Invalid, "unknown level of optimisation")
	}
	asked := p.options.Numbers
	if strings.EqualFold(options.To, "pylambda") {
		if p, err = p.withNumbers(ctx, NumbersChurch); err != nil {
			return nil, err
		}
	}
	j, err := newJob(ctx, p, target, options.Level, options.Eta)
	if err != nil {
		return nil, err
	}
	if asked != "" && asked != p.options.Numbers {
		j.note(Warning, "--to pylambda has Church numbers only; --to python takes --numbers %s", asked)
	}
	t, err := j.translate(ctx, options.size())
	if err != nil {
		return nil, err
	}
	if target.has(strict) && !runtime.FinishesStrictly(ctx, t.result, options.withSteps(strictSteps).Steps) {
		j.note(Warning, "strict evaluation of this expression does not finish; --to python delays arguments")
	}
	c := &Conversion{Output: t.text, Judgement: Judgement{Verdict: Unverified}, Notes: j.notes, Passes: t.passes}
	if options.NoVerify {
		return c, nil
	}
	if c.Judgement, err = j.verify(ctx, t, options.Limits); err != nil {
		return nil, err
	}
	if c.Lowering, err = p.lowering.test(ctx, options.Limits); err != nil {
		return nil, err
	}
	if c.Verdict != Proved || c.Lowering != nil && c.Lowering.Verdict == Different {
		c.Output = nil
	}
	return c, nil
}

// strictSteps is well beyond what CPython does before it gives up on recursion.
const strictSteps = 2_000_000

// plans is a variable so that a test can put a faulty pass in the pipeline.
var plans = passes.Plans

// A translation is a way from a job's source to text.
type translation struct {
	steps  []ast.Step
	result *ast.Program
	text   []byte
	passes []PassReport
}

// translate follows each plan, and keeps the one that gives the shortest text.
func (j *job) translate(ctx context.Context, maxSize int) (best *translation, err error) {
	for _, plan := range plans(j.goal, j.source) {
		t, planErr := follow(ctx, plan, j.source)
		if planErr == nil {
			t.text, planErr = j.target.write(ctx, t.result, maxSize)
		}
		switch {
		case ctx.Err() != nil:
			return nil, walk.Interrupted(ctx)
		case planErr != nil && err == nil:
			err = planErr
		case planErr == nil && (best == nil || len(t.text) < len(best.text)):
			best = t
		}
	}
	if best == nil {
		return nil, err
	}
	return best, nil
}

func follow(ctx context.Context, plan passes.Plan, source *ast.Program) (*translation, error) {
	t := &translation{result: source}
	for _, pass := range plan {
		before, started := passes.Size(t.result), time.Now()
		steps, err := pass.Run(ctx, t.result)
		if err != nil {
			return nil, err
		}
		if len(steps) > 0 {
			t.steps, t.result = append(t.steps, steps...), steps[len(steps)-1].Result
		}
		t.passes = append(t.passes, PassReport{pass.Name, before, passes.Size(t.result), time.Since(started)})
	}
	return t, nil
}
