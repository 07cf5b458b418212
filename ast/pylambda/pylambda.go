// Package pylambda is the surface tree of PyLambda.
//
// A run of statements, of elif branches or of operators is a slice, so the height
// of a tree is a small multiple of the nesting of its text, which the reader
// limits. Every Offset counts bytes of the Program's Source.
package pylambda

import (
	"math/big"

	"github.com/panlam/panlam/ast"
)

// A Program is a file of statements.
type Program struct {
	Source *ast.Source
	Body   []Statement
}

// A Node is the part that all statements and expressions share.
type Node struct{ Offset int }

// Start returns the offset of the first token.
func (n Node) Start() int { return n.Offset }

// A Statement is an *Assign, *Input, *Print, *If or *While. A skip leaves none.
type Statement interface{ Start() int }

// An Expression is an *Integer, *Boolean, *Variable, *Prefix or *Chain.
type Expression interface{ Start() int }

type (
	// Assign is "Name = Value;".
	Assign struct {
		Node
		Name  string
		Value Expression
	}
	// Input is "input Name;".
	Input struct {
		Node
		Name string
	}
	// Print is "print Value;".
	Print struct {
		Node
		Value Expression
	}
	// If runs the first of its Branches whose condition holds, or failing that Else.
	If struct {
		Node
		Branches []Branch
		Else     []Statement
	}
	// While runs its Body for as long as its Condition holds.
	While struct {
		Node
		Branch
	}
	// A Branch is "Condition { Body }".
	Branch struct {
		Condition Expression
		Body      []Statement
	}
)

type (
	// Integer is a literal, which is never negative.
	Integer struct {
		Node
		Value *big.Int
	}
	// Boolean is true or false.
	Boolean struct {
		Node
		Value bool
	}
	// Variable is a use of a name.
	Variable struct {
		Node
		Name string
	}
	// Prefix is "-" or "not" with its operand.
	Prefix struct {
		Node
		Operator string
		Operand  Expression
	}
	// A Chain applies each of its Links, of which it has at least one, to the
	// result so far. So 1 * 2 + 3 * 4 is 1, then * 2, then + (3 * 4).
	Chain struct {
		Node
		First Expression
		Links []Link
	}
	// A Link is a binary operator, as it is written, with its right operand.
	Link struct {
		Node
		Operator string
		Operand  Expression
	}
)
