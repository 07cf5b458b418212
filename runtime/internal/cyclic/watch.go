package cyclic

import (
	"context"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

var reasons = map[Divergence]string{
	NoHead:         "its head reduction repeats itself for ever",
	NoHeadInside:   "the head reduction of a part of it repeats itself for ever",
	ContainsItself: "a part of it comes back inside its own result",
}

// Err returns the error of work that needs the normal form, or nil for NotShown.
func (d Divergence) Err() error {
	if d == NotShown {
		return nil
	}
	return ast.Diagnose(ast.Limit, "the term has no normal form: %s", reasons[d]).
		WithHint("no limit would be enough").WithCode(ast.CodeNoNormalForm)
}

// nodesPerPause keeps the search to about a hundredth of the machine's own time.
const nodesPerPause, pausesGrowth, lastPause = 300, 4, 256

// Watch returns the Pause for a machine that needs the normal form of p. It fails once
// there is proved to be none.
func Watch(ctx context.Context, p *ast.Program) func() {
	pauses, due := 0, 1
	return func() {
		if pauses++; pauses != due || due > lastPause {
			return
		}
		due *= pausesGrowth
		fuel := pauses * nodesPerPause
		if walk.Size(p) > fuel {
			return
		}
		if err := Diverges(walk.NewGuard(ctx), p, fuel).Err(); err != nil {
			walk.Fail(err)
		}
	}
}
