package runtime

import (
	"context"
	"io"

	syntax "github.com/panlam/panlam/ast/pylambda"
	"github.com/panlam/panlam/runtime/internal/pylambda"
)

// InterpretPyLambda runs a well-typed program directly, and returns its exit
// code. This is what a PyLambda program means. Running out of steps, unless
// they are 0, gives a Diagnostic of severity Limit.
func InterpretPyLambda(ctx context.Context, p *syntax.Program, in io.Reader, out io.Writer, steps int64) (exit int, err error) {
	return pylambda.Run(ctx, p, in, out, steps)
}
