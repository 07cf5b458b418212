package batch

import (
	"cmp"
	"strings"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/internal/exit"
)

// Mark records the verdict on one of many submissions. A brief comparison keeps within
// a little memory, so doing it again with more would not help.
func (r *Record) Mark(c *panlam.Comparison, isBrief bool) {
	r.Judge(c.Judgement, c.Lowering, exit.OfComparison(c))
	r.Notes, r.shortOfMemory = c.Remarks, r.shortOfMemory && !isBrief
}

// OfDerivation returns the record of a derivation in a file.
func OfDerivation(file string, d panlam.CheckedDerivation) Record {
	r := Record{Source: file, Target: Nullable(d.Name), Verdict: Nullable(d.Outcome), Code: exit.Different}
	switch d.Outcome {
	case panlam.DerivationHolds:
		r.Code = exit.Success
	case panlam.DerivationUndecided:
		r.Code = exit.Undecided
	}
	for _, fault := range d.Faults {
		headline, _, _ := strings.Cut(fault.Error(), "\n")
		r.Reason, r.Witness = cmp.Or(r.Reason, headline), strings.TrimPrefix(r.Witness+"\n"+fault.Error(), "\n")
	}
	return r
}
