package panlam

import (
	"context"
	"io"

	"github.com/panlam/panlam/ast"
)

// A lowering is the term that a PyLambda or Tamago program compiles to, with
// the means to test it.
type lowering struct {
	term *ast.Program
	// interpret runs the program directly, which is what defines its meaning. It
	// returns a Diagnostic of severity Limit when the steps run out.
	interpret func(ctx context.Context, in io.Reader, out io.Writer, steps int64) (exit int, err error)
	// inputs are worth trying. There is at least one.
	inputs [][]byte
}

// The budget for all inputs together is a fraction of a second.
const (
	loweringMachineSteps     = 20_000_000
	loweringInterpreterSteps = 200_000
)

// test compares the term with the direct interpreter. Without a lowering there is
// no judgement.
func (l *lowering) test(ctx context.Context, limits Limits) (*Judgement, error) {
	if l == nil {
		return nil, nil
	}
	runs := int64(len(l.inputs))
	interpreter := subject{name: "interpreter", hasExitCode: true, run: func(ctx context.Context, in io.Reader, out io.Writer) (int, error) {
		return l.interpret(ctx, in, out, loweringInterpreterSteps/runs)
	}}
	term, err := machineSubject(ctx, "term", l.term, limits.withSteps(loweringMachineSteps/runs))
	if err != nil {
		return nil, err
	}
	t, err := runSideBySide(ctx, interpreter, term, l.inputs)
	switch {
	case err != nil:
		return nil, err
	case t.witness != "":
		return &Judgement{Verdict: Different, Reason: "the term does not do what the direct interpreter does", Witness: t.witness, Remarks: []string{ourFault}}, nil
	case t.finished == 0:
		return &Judgement{Verdict: Unfinished, Reason: "against the direct interpreter, " + t.describe()}, nil
	}
	return &Judgement{Verdict: Tested, Reason: "against the direct interpreter, " + t.describe()}, nil
}
