package combinator

import "github.com/panlam/panlam/ast"

// Knot is Y at another address, which asks the machine to evaluate Knot f as t = f t,
// with one t. Only the optimiser of run uses it, so no proof rests on that.
var Knot = ast.NewLam(Y.Symbol(), Y.Body())
