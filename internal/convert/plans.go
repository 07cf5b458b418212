package convert

import (
	"context"
	"time"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/activity"
	"github.com/panlam/panlam/internal/verdict"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes"
)

// plans is a variable so that a test can put a faulty pass in the pipeline.
var plans = passes.Plans

// Plans returns the ways to bring the source into the target's shape.
func (p *Prepared) Plans() []passes.Plan {
	goal := p.goal
	// Level 2 with η is what a golfer asks for, and no golfer writes in a compiled language.
	goal.RepeatWork = goal.Eta && p.program.Lowering() == nil
	return plans(goal, p.Source)
}

// A Translation is what following a plan gave.
type Translation struct {
	Steps       []ast.Step
	Result      *ast.Program
	Text        []byte
	passes      []PassReport
	repeatsWork bool
}

// Translate follows each plan, and keeps the one that gives the shortest text.
func (p *Prepared) Translate(ctx context.Context, maxSize int) (best *Translation, err error) {
	for _, plan := range p.Plans() {
		t, planErr := Follow(ctx, plan, p.Source)
		if planErr == nil {
			activity.Begin(ctx, "writing")
			t.Text, planErr = p.target.Write(ctx, p.withNamesKept(t.Result), maxSize)
		}
		switch {
		case ctx.Err() != nil:
			return nil, walk.Interrupted(ctx)
		case planErr != nil && err == nil:
			err = planErr
		case planErr == nil && (best == nil || len(t.Text) < len(best.Text)):
			best = t
		}
	}
	if best == nil {
		return nil, err
	}
	if best.repeatsWork {
		p.note(ast.Note, "to save bits, the result computes again some values that the source shares; that cost little in trial runs, but may on other inputs").
			WithHint("without η, all sharing is kept").WithCode(ast.CodeWorkRepeated)
	}
	return best, nil
}

// Follow runs the passes of a plan, and writes nothing.
func Follow(ctx context.Context, plan passes.Plan, source *ast.Program) (*Translation, error) {
	t := &Translation{Result: source}
	for _, pass := range plan {
		activity.Begin(ctx, pass.Name)
		before, started := passes.Size(t.Result), time.Now()
		steps, err := pass.Run(ctx, t.Result)
		if err != nil {
			return nil, err
		}
		t.Steps, t.Result = append(t.Steps, steps...), verdict.End(t.Result, steps)
		t.repeatsWork = t.repeatsWork || pass.Name == passes.RepeatWorkPass && len(steps) > 0
		t.passes = append(t.passes, PassReport{pass.Name, before, passes.Size(t.Result), time.Since(started)})
	}
	return t, nil
}
