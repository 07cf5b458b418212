package runtime

import (
	"context"
	"math/big"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/runtime/internal/value"
)

// An Encoding is a way to write values as terms.
type Encoding string

// The encodings.
const (
	Nat   Encoding = "nat"   // a Church numeral
	Int   Encoding = "int"   // a pair of Church numerals, which stands for their difference
	Bool  Encoding = "bool"  // λa.λb.a, read as 1, or λa.λb.b, read as 0
	Scott Encoding = "scott" // λz.λs.z, or λz.λs.s n for the successor of n

	// BinaryScott is λz.λe.λo.z for zero, λz.λe.λo.e n for 2n, and λz.λe.λo.o n for 2n + 1.
	// The highest bit must be 1.
	BinaryScott Encoding = "binary-scott"
)

var encodings = map[Encoding]value.Encoding{
	Nat: value.Church, Int: value.Integer, Bool: value.Boolean, Scott: value.Scott, BinaryScott: value.BinaryScott,
}

// Decode returns the value that p behaves as. If p is not of that encoding, the
// error is a Diagnostic of severity Invalid that says what it does instead. A value
// beyond an int64 gives one of severity Limit.
func Decode(ctx context.Context, p *ast.Program, as Encoding, limits Limits) (int64, error) {
	n, err := DecodeBig(ctx, p, as, limits)
	if err != nil {
		return 0, err
	}
	if !n.IsInt64() {
		return 0, ast.Diagnose(ast.Limit, "the value has %d bits, too many for an int64", n.BitLen()).WithHint("DecodeBig reads it")
	}
	return n.Int64(), nil
}

// DecodeBig is Decode for values of any size.
func DecodeBig(ctx context.Context, p *ast.Program, as Encoding, limits Limits) (*big.Int, error) {
	encoding, known := encodings[as]
	if !known {
		return nil, ast.Diagnose(ast.Invalid, "unknown encoding %q", as).WithHint("the encodings are nat, int, bool, scott and binary-scott")
	}
	return value.Read(ctx, p, encoding, limits.forMachine())
}
