// Package convert writes a program in another format.
//
// Prepare makes the changes that the user asked for or is told about. From there on the
// term keeps its meaning: Translate runs the passes and the writer, and Verify has the
// text read back and judged.
package convert

import (
	"cmp"
	"context"
	"time"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/activity"
	"github.com/panlam/panlam/internal/behaviour"
	"github.com/panlam/panlam/internal/budget"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/verdict"
	"github.com/panlam/panlam/runtime"
)

// A Level is a panlam.Level.
type Level int

// The levels.
const (
	DefaultLevel Level = iota
	O0
	O1
	O2
)

// For returns the level itself, or the default for this source and target.
func (level Level) For(p *program.Program, target *format.Format) Level {
	switch {
	case level != DefaultLevel:
		return level
	case p.Lowering() != nil || target.Has(format.VariableFree):
		return O1
	}
	return O0
}

// Options are panlam.ConvertOptions.
type Options struct {
	To            string
	IO            ast.Convention
	Level         Level
	Eta, NoVerify bool
	budget.Limits
}

// A Conversion is a panlam.Conversion.
type Conversion struct {
	Output []byte
	verdict.Judgement
	Lowering *verdict.Judgement
	Notes    []*ast.Diagnostic
	Passes   []PassReport
	Level    Level
}

// A PassReport is a panlam.PassReport.
type PassReport struct {
	Name          string
	Before, After int
	Time          time.Duration
}

// strictSteps is well beyond what CPython does before it gives up on recursion.
const strictSteps = 2_000_000

// Convert writes p in another format, and has the result judged.
func Convert(ctx context.Context, p *program.Program, options Options) (*Conversion, error) {
	prepared, err := prepareFor(ctx, p, options)
	if err != nil {
		return nil, err
	}
	t, err := prepared.Translate(ctx, options.Size())
	if err != nil {
		return nil, err
	}
	if prepared.target.Has(format.Strict) && !runtime.FinishesStrictly(ctx, t.Result, options.AtMost(strictSteps).Steps) {
		prepared.note(ast.Warning, "strict evaluation of this expression does not finish").
			WithHint("the format python delays arguments").WithCode(ast.CodeNotStrict)
	}
	prepared.warnOfReplacedNames(t.Result)
	if err := prepared.warnOfRepeatedWork(ctx, t.Result); err != nil {
		return nil, err
	}
	if caution := prepared.target.Caution; caution != nil {
		if d := caution(t.Text); d != nil {
			d.File, prepared.notes = p.Name(), append(prepared.notes, d)
		}
	}
	c := &Conversion{Output: t.Text, Judgement: verdict.Unverified.Because(""), Notes: prepared.notes, Passes: t.passes, Level: O0 + Level(prepared.goal.Level)}
	if options.NoVerify {
		return c, nil
	}
	activity.Begin(ctx, "proving")
	c.Judgement, err = prepared.Verify(ctx, t, options.Limits)
	if err == nil {
		c.Lowering, err = behaviour.TestLowering(ctx, prepared.program.Lowering(), options.Limits)
	}
	if err != nil {
		return nil, err
	}
	if !c.IsProved() || c.Lowering != nil && c.Lowering.Is(verdict.Different) {
		c.Output = nil
	}
	return c, nil
}

func prepareFor(ctx context.Context, p *program.Program, options Options) (*Prepared, error) {
	asked, err := format.Named(options.To)
	if err != nil {
		return nil, err
	}
	target, err := asked.Writer()
	if err != nil {
		return nil, err
	}
	if options.Level < DefaultLevel || options.Level > O2 {
		return nil, ast.Diagnose(ast.Invalid, "unknown level of optimisation")
	}
	if err := checkConvention(p, options.IO); err != nil {
		return nil, err
	}
	numbers, io := p.Options().Numbers, cmp.Or(options.IO, target.IO)
	if asked.Has(format.ChurchNumbers) {
		p, err = p.WithChurchNumbers(ctx)
	}
	if err == nil {
		p, err = p.CompiledFor(ctx, io)
	}
	if err != nil {
		return nil, err
	}
	prepared, err := Prepare(ctx, p, target, options)
	if err == nil && numbers != "" && numbers != p.Options().Numbers {
		prepared.note(ast.Warning, "%s has Church numbers only", asked.Name).
			WithHint("%s takes %s ones", target.Name, numbers).WithCode(ast.CodeNumbersIgnored).WithDetail(numbers)
	}
	return prepared, err
}
