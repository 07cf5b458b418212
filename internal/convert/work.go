package convert

import (
	"context"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// warnOfRepeatedWork points at the parts of a compiled source that its translation will
// compute more than once.
func (p *Prepared) warnOfRepeatedWork(ctx context.Context, result *ast.Program) (err error) {
	defer walk.Recover(&err)
	lowering := p.program.Lowering()
	if lowering == nil || lowering.Warnings == nil {
		return nil
	}
	recursByName := slices.ContainsFunc(walk.Groups(walk.NewGuard(ctx), result.Defs), func(group walk.Group) bool { return group.Recursive })
	warnings, err := lowering.Warnings(ctx, lowering.Term.IO, recursByName)
	p.notes = append(p.notes, warnings...)
	return err
}
