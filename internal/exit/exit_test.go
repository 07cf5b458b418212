package exit

import (
	"testing"

	"github.com/panlam/panlam"
)

func TestExitCodes(t *testing.T) {
	different := &panlam.Judgement{Verdict: panlam.Different}
	proved := panlam.Judgement{Verdict: panlam.Proved}
	for i, c := range [][2]Code{
		{OfConversion(&panlam.Conversion{Judgement: *different}), 1},
		{OfConversion(&panlam.Conversion{Judgement: proved, Lowering: different}), 1},
		{OfConversion(&panlam.Conversion{Judgement: proved, Lowering: &panlam.Judgement{Verdict: panlam.Unfinished}}), 0},
		{OfConversion(&panlam.Conversion{Judgement: panlam.Judgement{Verdict: panlam.Unknown}}), 3},
		{OfComparison(&panlam.Comparison{Judgement: proved, Lowering: different}), 1},
		{Undecided.Worse(Invalid), 2},
		{Different.Worse(Invalid), 1},
	} {
		if c[0] != c[1] {
			t.Errorf("case %d gives %d, want %d", i, c[0], c[1])
		}
	}
}
