package grammar

import (
	"context"
	"iter"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/lambada"
	"github.com/panlam/panlam/grammar/internal/luambda"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/grammar/internal/tree"
)

// wary holds the readers that refuse, or warn about, a name that they do not know.
var wary = map[string]func(*tree.Builder){"lambada": lambada.Read, "luambda": luambda.Read}

// Knowing returns a reader for a format that takes the given names for free
// variables without complaint, or nil if the format's usual reader is all there is.
func Knowing(format string, names iter.Seq[string]) func(context.Context, *ast.Source) (*ast.Program, []*ast.Diagnostic, error) {
	read := wary[format]
	if read == nil {
		return nil
	}
	return func(ctx context.Context, src *ast.Source) (*ast.Program, []*ast.Diagnostic, error) {
		return tree.Build(ctx, src, func(b *tree.Builder) {
			for name := range names {
				b.Name(scan.Token{Text: name}).Global = ast.NewFree(&ast.Symbol{Name: name})
			}
			read(b)
		})
	}
}
