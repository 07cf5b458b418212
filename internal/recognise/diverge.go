package recognise

import (
	"context"
	"errors"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/runtime"
)

// lastNodes is a tenth of a second's worth, for work that has used up its limits.
const lastNodes = 500_000

// UnlessEndless does work that needs term to have a normal form. If that is proved not to
// exist, on the way or at a limit, the error says so.
func UnlessEndless[R any](ctx context.Context, term *ast.Program, limits runtime.Limits, work func(runtime.Limits) (R, error)) (R, error) {
	limits.StopIfEndless = true
	result, err := work(limits)
	var d *ast.Diagnostic
	if !errors.As(err, &d) || d.Severity != ast.Limit || d.Code == ast.CodeNeverEnds || d.Code == ast.CodeNoNormalForm {
		return result, err
	}
	if why, failure := runtime.Diverges(ctx, term, lastNodes); failure == nil && why != runtime.NotShown {
		return result, why.Err()
	}
	return result, err
}
