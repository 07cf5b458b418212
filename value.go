package panlam

import (
	"context"
	"math/big"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/budget"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/recognise"
	"github.com/panlam/panlam/runtime"
)

// An Encoding is a way to write values as terms.
type Encoding = runtime.Encoding

// The encodings.
const (
	AsNat   = runtime.Nat   // a Church numeral
	AsInt   = runtime.Int   // PyLambda's pair of Church numerals, which stands for their difference
	AsBool  = runtime.Bool  // λa.λb.a, read as 1, or λa.λb.b, read as 0
	AsScott = runtime.Scott // λz.λs.z, or λz.λs.s n for the successor of n

	// AsBinaryScott is λz.λe.λo.z for zero, λz.λe.λo.e n for 2n, and λz.λe.λo.o n for 2n + 1.
	// The highest bit must be 1.
	AsBinaryScott = runtime.BinaryScott
)

// Decode returns the value that p behaves as, without building its normal form.
// If p is not of that encoding, the error says what it does instead. A value beyond
// an int64 is an error too.
func Decode(ctx context.Context, p *Program, as Encoding, limits Limits) (int64, error) {
	return program.WithMain(ctx, p.inner(), func(term *ast.Program) (int64, error) {
		n, err := recognise.UnlessEndless(ctx, term, budget.Limits(limits).Machine(), func(within runtime.Limits) (int64, error) {
			return runtime.Decode(ctx, term, as, within)
		})
		return n, recognise.Advise(ctx, term, err)
	})
}

// DecodeBig is [Decode] for values of any size, which [AsBinaryScott] can have.
func DecodeBig(ctx context.Context, p *Program, as Encoding, limits Limits) (*big.Int, error) {
	return program.WithMain(ctx, p.inner(), func(term *ast.Program) (*big.Int, error) {
		n, err := recognise.UnlessEndless(ctx, term, budget.Limits(limits).Machine(), func(within runtime.Limits) (*big.Int, error) {
			return runtime.DecodeBig(ctx, term, as, within)
		})
		return n, recognise.Advise(ctx, term, err)
	})
}

// Recognise returns phrases for what p is known as, such as "the Church numeral 6"
// or "the combinator K". It gives up after a moment's work.
func Recognise(ctx context.Context, p *Program) (phrases []string) {
	phrases, _ = program.WithMain(ctx, p.inner(), func(term *ast.Program) ([]string, error) { return recognise.Phrases(ctx, term), nil })
	return phrases
}
