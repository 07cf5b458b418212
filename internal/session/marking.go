package session

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/exit"
	"github.com/panlam/panlam/internal/wording"
)

// A Sheet is where a front end shows marks. An error from it ends the work.
type Sheet interface {
	// Mark shows a verdict after a name, and under it any witness and remarks. The verdict
	// may also be a panlam.DerivationOutcome, or Failed.
	Mark(name string, j panlam.Judgement) error
	// Faults shows what is wrong with the derivation that was just marked.
	Faults(...*panlam.Diagnostic) error
	// Diagnostics shows what is no result.
	Diagnostics(...*panlam.Diagnostic)
}

// Failed stands for the verdict on a file that could not be judged.
const Failed panlam.Verdict = "failed"

// A Marking judges files one at a time, and gives each a line of its Sheet.
type Marking struct {
	Sheet   Sheet
	Options panlam.CheckOptions
	// InFull adds witnesses, remarks, faults and the notes on each text.
	InFull bool
}

// Submission compares a file with the answer. The Remarks of the result begin with whatever
// else could change its mark.
func (m Marking) Submission(ctx context.Context, answer *Answer, s Side) (*panlam.Comparison, error) {
	s, remark, err := answer.read(ctx, s)
	if err != nil {
		return nil, err
	}
	m.Options.Marking = true
	c, err := panlam.Check(ctx, answer.side.program, s.program, m.Options)
	if err != nil {
		return nil, err
	}
	addRemark(c, remark)
	caveats := answer.caveats(s, c)
	c.Remarks = slices.Concat(caveats, c.Remarks)
	if !m.InFull {
		return c, m.Sheet.Mark(s.Name, panlam.Judgement{Verdict: c.Verdict, Reason: inShort(c, caveats)})
	}
	m.Sheet.Diagnostics(s.program.Notes()...)
	err = m.Sheet.Mark(s.Name, c.Judgement)
	if err == nil && c.Lowering != nil {
		err = m.Sheet.Mark("lowering", *c.Lowering)
	}
	return c, err
}

// inShort returns the reason, with only those remarks that could change a mark.
func inShort(c *panlam.Comparison, caveats []string) string {
	parts := []string{c.Reason}
	for _, d := range c.Diagnostics {
		switch d.Code {
		case ast.CodeAgreeOnValues:
			parts = append(parts, "but they agree on "+d.Detail)
		case ast.CodeEtaOnly:
			parts = append(parts, "but only by η")
		}
	}
	if c.Lowering != nil && c.Lowering.Verdict == panlam.Different {
		parts = append(parts, "panlam compiled one of them wrongly")
	}
	return ast.Printable(strings.Join(append(parts, caveats...), "; "))
}

// Fail gives a file the line that says why it could not be judged.
func (m Marking) Fail(name string, err error) error {
	if exit.Of(err) == exit.Interrupted {
		return nil
	}
	var d *panlam.Diagnostic
	if !errors.As(err, &d) {
		headline, _, _ := strings.Cut(err.Error(), "\n")
		return m.Sheet.Mark(name, panlam.Judgement{Verdict: Failed, Reason: ast.Printable(headline)})
	}
	if m.InFull {
		m.Sheet.Diagnostics(d)
	}
	return m.Sheet.Mark(name, panlam.Judgement{Verdict: Failed, Reason: withPlace(d)})
}

// withPlace returns a message with its place, but without the name of its file.
func withPlace(d *panlam.Diagnostic) string {
	if d.Line == 0 {
		return ast.Printable(d.Message)
	}
	return fmt.Sprintf("%d:%d: %s", d.Line, d.Column, ast.Printable(d.Message))
}

// Derivations checks those of a file that stands alone, and gives each its line and its faults.
func (m Marking) Derivations(ctx context.Context, s Side) ([]panlam.CheckedDerivation, error) {
	checked, notes, err := panlam.CheckDerivations(ctx, s.Name, s.Data, s.Options, m.Options.Limits)
	if err != nil {
		return nil, err
	}
	m.Sheet.Diagnostics(notes...)
	return checked, m.showDerivations("", checked)
}

// Among many files, a step of a derivation gets some tenths of a second's worth.
const stepsAmongMany, memoryAmongMany = 64_000_000, 128 << 20

// DerivationsAmongMany is Derivations with one line for the file, and unless MaxSteps is
// set a smaller budget.
func (m Marking) DerivationsAmongMany(ctx context.Context, s Side) ([]panlam.CheckedDerivation, error) {
	limits := m.Options.Limits
	if limits.MaxSteps == 0 {
		limits.MaxSteps, limits.MaxMemory = stepsAmongMany, min(cmp.Or(limits.MaxMemory, memoryAmongMany), memoryAmongMany)
	}
	checked, notes, err := panlam.CheckDerivations(ctx, s.Name, s.Data, s.Options, limits)
	if err != nil {
		return nil, err
	}
	if m.InFull {
		m.Sheet.Diagnostics(notes...)
		return checked, m.showDerivations(s.Name+": ", checked)
	}
	return checked, m.Sheet.Mark(s.Name, overall(checked))
}

func (m Marking) showDerivations(prefix string, checked []panlam.CheckedDerivation) error {
	for _, d := range checked {
		err := m.Sheet.Mark(prefix+d.Name, panlam.Judgement{Verdict: panlam.Verdict(d.Outcome), Reason: wording.Count(d.Steps, "step")})
		if err == nil {
			err = m.Sheet.Faults(d.Faults...)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// overall returns the worst outcome in a file, with the first derivation that has it.
func overall(checked []panlam.CheckedDerivation) panlam.Judgement {
	bestFirst := []panlam.DerivationOutcome{panlam.DerivationHolds, panlam.DerivationUndecided, panlam.DerivationUnfinished, panlam.DerivationWrong}
	worst, right := checked[0], 0
	for _, d := range checked {
		if slices.Index(bestFirst, d.Outcome) > slices.Index(bestFirst, worst.Outcome) {
			worst = d
		}
		if d.Outcome == panlam.DerivationHolds {
			right++
		}
	}
	reason := wording.Count(len(checked), "derivation")
	if right < len(checked) {
		reason = fmt.Sprintf("%d of %s right; %s, %s", right, reason, ast.Printable(worst.Name), withPlace(worst.Faults[0]))
	}
	return panlam.Judgement{Verdict: panlam.Verdict(worst.Outcome), Reason: reason}
}
