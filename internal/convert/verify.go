package convert

import (
	"context"

	"github.com/panlam/panlam/internal/budget"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/verdict"
	"github.com/panlam/panlam/internal/witness"
	"github.com/panlam/panlam/internal/wording"
	"github.com/panlam/panlam/runtime"
)

// Verify judges the text of a translation, as the target's reader sees it.
func (p *Prepared) Verify(ctx context.Context, t *Translation, limits budget.Limits) (verdict.Judgement, error) {
	written, err := verdict.ReadBack(ctx, p.target, t.Text, p.Source, t.Result)
	if err != nil {
		return verdict.Judgement{}, err
	}
	sameIO := p.Source.IO == written.IO || !program.DoesIO(p.Source.IO) && !program.DoesIO(written.IO)
	if !verdict.SameInput(p.Source, written) || p.target.Has(format.RecordsIO) && !sameIO {
		return verdict.Unknown.Because("the output does not keep the source's convention or its input", verdict.OurFault()), nil
	}
	claim := verdict.Claim{A: p.Source, B: written, Eta: p.goal.Eta}
	judgement, err := claim.ByChain(ctx, t.Steps, "the output, read back, equals the source")
	if err != nil || judgement.IsProved() {
		if n := len(p.Source.Exports); p.program.IsLibrary() && n > 0 {
			judgement.Reason += ", in " + wording.Count(n, "definition")
		}
		return judgement, err
	}
	// The passes are at fault, or their certificates are. The trees may tell which.
	judgement, trees, err := claim.ByTrees(ctx, limits.Machine())
	switch {
	case err != nil || judgement.IsProved():
		return judgement, err
	case trees.Outcome == runtime.Differ:
		judgement = witness.InTrees(trees, "source", "output")
	default:
		judgement = verdict.Unknown.Because("the proof failed, and no difference was found")
	}
	judgement.Remarks = append(judgement.Remarks, verdict.OurFault())
	return judgement, nil
}
