package panlam

import (
	"context"
	"time"

	"github.com/panlam/panlam/internal/budget"
	"github.com/panlam/panlam/internal/convert"
	"github.com/panlam/panlam/internal/program"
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

// ConvertOptions say what to make of a program.
type ConvertOptions struct {
	// To names the target format.
	To string
	// IO is the convention that the output is to follow, if not the target's own.
	IO    Convention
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
	// Level is the one that was used, and so never DefaultLevel.
	Level Level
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
	c, err := convert.Convert(ctx, p.inner(), convert.Options{
		To: options.To, IO: options.IO, Level: convert.Level(options.Level), Eta: options.Eta,
		NoVerify: options.NoVerify, Limits: budget.Limits(options.Limits),
	})
	if err != nil {
		return nil, program.InFile(p.inner().Name(), err)
	}
	conversion := &Conversion{Output: c.Output, Judgement: judgementOf(c.Judgement), Lowering: loweringOf(c.Lowering), Notes: c.Notes, Level: Level(c.Level)}
	for _, pass := range c.Passes {
		conversion.Passes = append(conversion.Passes, PassReport(pass))
	}
	return conversion, nil
}
