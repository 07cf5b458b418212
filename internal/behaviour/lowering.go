package behaviour

import (
	"context"
	"io"

	"github.com/panlam/panlam/internal/activity"
	"github.com/panlam/panlam/internal/budget"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/verdict"
)

// The budget for all inputs together is a fraction of a second.
const (
	loweringMachineSteps     = 20_000_000
	loweringInterpreterSteps = 200_000
)

// TestLowering compares a compiled term with the direct interpreter. Without a lowering there is
// no judgement.
func TestLowering(ctx context.Context, l *format.Lowering, limits budget.Limits) (*verdict.Judgement, error) {
	if l == nil {
		return nil, nil
	}
	activity.Begin(ctx, "testing the lowering")
	runs := int64(len(l.Inputs))
	interpreter := Subject{name: "interpreter", hasExitCode: true, run: func(ctx context.Context, in io.Reader, out io.Writer) (int, error) {
		return l.Interpret(ctx, in, out, loweringInterpreterSteps/runs)
	}}
	term, err := OnMachine(ctx, "term", l.Term, limits.AtMost(loweringMachineSteps/runs))
	if err != nil {
		return nil, err
	}
	t, err := SideBySide(ctx, interpreter, term, l.Inputs)
	switch {
	case err != nil:
		return nil, err
	case t.Witness != "":
		judgement := verdict.Refuted("the term does not do what the direct interpreter does", t.Witness)
		judgement.Remarks = append(judgement.Remarks, verdict.OurFault())
		return &judgement, nil
	case t.Finished == 0:
		return new(verdict.Unfinished.Because("against the direct interpreter, " + t.Describe())), nil
	}
	return new(verdict.Tested.Because("against the direct interpreter, " + t.Describe())), nil
}
