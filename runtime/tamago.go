package runtime

import (
	"context"
	"io"

	syntax "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/runtime/internal/tamago"
)

// InterpretTamago runs a resolved Lambda Tamago program directly, with no lambda
// term, and returns its exit code. A run-time error is output, with the code 1.
// Using more than steps, unless that is 0, gives a Diagnostic of severity Limit.
func InterpretTamago(ctx context.Context, p *syntax.Program, in io.Reader, out io.Writer, steps int64) (exit int, err error) {
	return tamago.Run(ctx, p, in, out, steps)
}
