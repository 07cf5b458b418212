package verdict

import (
	"context"
	"errors"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/walk"
)

// ReadBack reads the text that was written for source, and finds in it what source
// exports. Result is what the writer was given; it is not trusted.
func ReadBack(ctx context.Context, target *format.Format, text []byte, source, result *ast.Program) (_ *ast.Program, err error) {
	defer walk.Recover(&err)
	decoded, err := target.Decode("the output", text)
	if err != nil {
		return nil, unreadable(err)
	}
	read, err := target.Syntax.Read(ctx, decoded, grammar.Options{})
	if err != nil {
		return nil, unreadable(err)
	}
	if read.Program.Main == nil {
		return nil, unreadable(ast.Diagnose(ast.Invalid, "it has no main term"))
	}
	return findExports(walk.NewGuard(ctx), target, source, result, read.Program), nil
}

func unreadable(err error) error {
	var d *ast.Diagnostic
	if !errors.As(err, &d) || d.Severity != ast.Invalid {
		return err
	}
	return ast.Diagnose(ast.Limit, "the output cannot be read back to check it: %s", d.Message).WithCode(ast.CodeUncheckable)
}

// findExports returns written with a counterpart for each export of the source. That
// is the definition of the same name, if there is one. Otherwise result, which is
// not trusted, suggests one: it should list its definitions in the same order.
func findExports(g *walk.Guard, target *format.Format, source, result, written *ast.Program) *ast.Program {
	if len(source.Exports) == 0 || len(result.Exports) != len(source.Exports) {
		return walk.WithExports(written, nil)
	}
	isBuiltIn := func(def ast.Def) bool {
		return def.Symbol == combinator.Iota.Symbol && slices.Contains(written.Defs, def)
	}
	ours, theirs := slices.DeleteFunc(slices.Clone(result.Defs), isBuiltIn), slices.DeleteFunc(slices.Clone(written.Defs), isBuiltIn)
	counterparts := make(map[*ast.Symbol]*ast.Term, len(ours))
	for i := range min(len(ours), len(theirs)) {
		counterparts[ours[i].Symbol] = ast.NewRef(theirs[i].Symbol)
	}
	exports := make([]*ast.Term, len(result.Exports))
	sourceNames, writtenNames := program.Definitions(source), program.Definitions(written)
	for i, export := range source.Exports {
		switch namesake := writtenNames[export.Name()]; {
		case target.Has(format.TerseNames):
			// Short of names, it may keep a definition as an item of a table.
			exports[i] = walk.ReplaceRefs(g, result.Exports[i], counterparts)
		case namesake != nil && sourceNames[export.Name()] == export:
			exports[i] = namesake
		case result.Exports[i].Kind() == ast.Ref:
			exports[i] = walk.ReplaceRefs(g, result.Exports[i], counterparts)
		default:
			return walk.WithExports(written, nil)
		}
	}
	return walk.WithExports(written, exports)
}
