package recognise

import (
	"context"
	"errors"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime"
)

// Work that outlasts a few milliseconds' steps is worth a few milliseconds' nodes. Work
// that has used up its limits is worth more.
const patientSteps, quickNodes, lastNodes = 1_000_000, 50_000, 500_000

var whyNoNormalForm = map[runtime.Divergence]string{
	runtime.NoHead:         "its head reduction repeats itself for ever",
	runtime.NoHeadInside:   "the head reduction of a part of it repeats itself for ever",
	runtime.ContainsItself: "a part of it comes back inside its own result",
}

// UnlessEndless does work that needs term to have a normal form, unless that is soon proved
// not to exist. Work may be done twice.
func UnlessEndless[R any](ctx context.Context, term *ast.Program, limits runtime.Limits, work func(runtime.Limits) (R, error)) (result R, err error) {
	first := runtime.Limits{Steps: min(limits.Steps, patientSteps), Memory: limits.Memory}
	if walk.Size(term) >= largeTerm {
		first = limits // loading it twice would cost more than a moment
	}
	var d *ast.Diagnostic
	for i, attempt := range []runtime.Limits{first, limits} {
		result, err = work(attempt)
		if !errors.As(err, &d) || d.Severity != ast.Limit || d.Code == ast.CodeNeverEnds || ctx.Err() != nil {
			break
		}
		why, failure := runtime.Diverges(ctx, term, [...]int{quickNodes, lastNodes}[i])
		if failure == nil && why != runtime.NotShown {
			return result, ast.Diagnose(ast.Limit, "the term has no normal form: %s", whyNoNormalForm[why]).
				WithHint("no limit would be enough").WithCode(ast.CodeNoNormalForm)
		}
		if attempt == limits || d.Code != ast.CodeStepLimit {
			break
		}
	}
	return result, err
}
