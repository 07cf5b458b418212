// Package tamago is the surface tree of Lambda Tamago.
//
// Definitions, expressions and patterns are all Nodes. The reader builds them
// with names only. Resolving then links each name to its Target, in place, and
// the compiler and the interpreter both start from that. A long run of operators
// makes a deep tree, so no walk may count on a small height.
package tamago

import "github.com/panlam/panlam/ast"

// A Program is a file of definitions.
type Program struct {
	Source      *ast.Source
	Definitions []*Node
	// Entry is the definition to print, once resolved. If it is a function of one
	// parameter, it is given standard input.
	Entry *Node
	// Imports are the files that this one names, in order.
	Imports []*Import
	// Borrowed holds, once resolved, the definitions of every file that is imported,
	// however indirectly, and those of the standard library that any of them uses.
	// Their names need not differ from each other, or from those of the Definitions.
	Borrowed []*Node
	// Library is the Source of the standard library, once resolved.
	Library *ast.Source
}

// An Import brings the definitions of another file into scope.
type Import struct {
	// Path is as written: with slashes, and relative to the importing file.
	Path   string
	Offset int
	// Program is nil until the file is loaded. A file has one, however often it is imported.
	Program *Program
}

// Kind says what a Node is, and what its Parts are.
type Kind uint8

// The kinds of node. A pattern is a Literal, Binder, List, Spread or Record.
const (
	DefineValue    Kind = iota // the value of Name
	DefineFunction             // a Fun, whose signature is Name
	Literal                    // no parts
	Variable                   // no parts
	Binder                     // no parts: a parameter, or a name that let or a pattern binds
	Call                       // the arguments of the function whose signature is Name
	Apply                      // a function value, then its arguments
	Fun                        // Binders, then the body
	If                         // the condition and two branches
	Let                        // each pattern with its value, then the body; once resolved, one Binder with its value
	List                       // the items
	Spread                     // the first items of a list, then its rest
	Record                     // Fields, in order of their labels
	Field                      // the value or pattern with the label Name
	Select                     // the record whose field Name is wanted
	Match                      // the subject, then Cases
	Case                       // a pattern, a guard if there is one, and a body
	Update                     // Fields, in order of their labels, then the record that they replace or add to
)

// A Node is a definition, an expression or a pattern.
type Node struct {
	Kind Kind
	// Offset is where in its Source a message about the node points.
	Offset int
	// Name is a name, a label or a signature. A signature is a plain name for the
	// notation f(a, b), and otherwise has "_" for each argument: "_ + _", "not _",
	// "_ sorted", "_ between: _ and: _".
	Name  string
	Parts []*Node
	// Value is a Literal's *big.Int, float64, string or bool, or nil for nothing.
	Value any
	// Target is the Binder or definition that a Variable stands for, or the
	// DefineFunction of a Call; a Call without one is built in. A Let whose value
	// refers to itself has its own Binder here.
	Target *Node
	// Source is the file in which the node stands, once resolved.
	Source *ast.Source
}

// Last returns the last part of n: a body, the rest of a Spread, or an only part.
func (n *Node) Last() *Node { return n.Parts[len(n.Parts)-1] }

// Leading returns all parts of n but the last.
func (n *Node) Leading() []*Node { return n.Parts[:len(n.Parts)-1] }
