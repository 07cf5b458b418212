package batch

import (
	"cmp"
	"context"
	"strings"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/internal/exit"
	"github.com/panlam/panlam/internal/session"
)

// A Judge compares submissions with its Answer, or without one checks their derivations.
type Judge struct{ Answer *session.Answer }

// Noun returns what the records of j are of.
func (j Judge) Noun() string {
	if j.Answer == nil {
		return "derivation"
	}
	return "submission"
}

// Do judges one submission, or says why it cannot. Open reads it, and calls work within
// the limits.
func (j Judge) Do(m session.Marking, s Submission, open func(work func(context.Context, session.Side) error) error) (records []Record) {
	r, err := Record{Source: s.Name}, s.Err
	if j.Answer != nil {
		r = Record{Source: j.Answer.Name(), Target: Nullable(s.Name)}
	}
	if err == nil {
		err = open(func(ctx context.Context, side session.Side) (err error) {
			records, err = j.judge(ctx, m, side, r)
			return err
		})
	}
	if err != nil {
		r.Fail(cmp.Or(m.Fail(s.Name, err), err))
		return []Record{r}
	}
	return records
}

func (j Judge) judge(ctx context.Context, m session.Marking, side session.Side, r Record) ([]Record, error) {
	if j.Answer == nil {
		checked, err := m.DerivationsAmongMany(ctx, side)
		return OfDerivations(side.Name, checked), err
	}
	c, err := m.Submission(ctx, j.Answer, side)
	if err != nil {
		return nil, err
	}
	r.Judge(c.Judgement, c.Lowering, exit.OfComparison(c))
	// The small budget of a submission needs little memory, so more would not help.
	r.Notes, r.shortOfMemory = c.Remarks, r.shortOfMemory && m.Options.MaxSteps > 0
	return []Record{r}, nil
}

// OfDerivations returns a record for each derivation of a file.
func OfDerivations(file string, checked []panlam.CheckedDerivation) (records []Record) {
	for _, d := range checked {
		r := Record{Source: file, Target: Nullable(d.Name), Verdict: Nullable(d.Outcome), Code: exit.Different}
		switch d.Outcome {
		case panlam.DerivationHolds:
			r.Code = exit.Success
		case panlam.DerivationUndecided:
			r.Code = exit.Undecided
		}
		var faults []string
		for _, fault := range d.Faults {
			faults = append(faults, fault.Error())
		}
		r.Witness = strings.Join(faults, "\n")
		r.Reason, _, _ = strings.Cut(r.Witness, "\n")
		records = append(records, r)
	}
	return records
}
