package runtime

import (
	"context"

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
)

var encodings = map[Encoding]value.Encoding{Nat: value.Church, Int: value.Integer, Bool: value.Boolean, Scott: value.Scott}

// Decode returns the value that p behaves as. If p is not of that encoding, the
// error is a Diagnostic of severity Invalid that says what it does instead.
func Decode(ctx context.Context, p *ast.Program, as Encoding, limits Limits) (int64, error) {
	encoding, known := encodings[as]
	if !known {
		return 0, ast.Diagnose(ast.Invalid, "unknown encoding %q", as).WithHint("the encodings are nat, int, bool and scott")
	}
	return value.Read(ctx, p, encoding, limits.forMachine())
}
