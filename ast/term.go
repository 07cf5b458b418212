// Package ast is the one core language that every reader produces and every
// writer consumes.
//
// A Term is immutable. Bound variables are de Bruijn indices counted from 0,
// and a binder keeps its source name, which has no bearing on meaning. Sharing is by definition:
// a Ref names a Symbol, and a Program gives each Symbol a body without loose
// indices. A walk that visits each definition once is therefore linear in the
// text, however large the unfolded tree.
package ast

import "math"

// Kind tells the five sorts of term apart.
type Kind uint8

// The sorts of term.
const (
	Var  Kind = iota // a bound variable
	Lam              // an abstraction
	App              // an application
	Free             // a free variable, identified by its name
	Ref              // a use of a definition, identified by its Symbol
)

// A Symbol names a binder, a free variable or a definition.
type Symbol struct {
	Name string
	// Offset is where in the Program's Source the name first stands.
	Offset int
}

// A Term is a node of a lambda term.
type Term struct {
	left, right *Term
	symbol      *Symbol
	loose       uint32
	size        uint32
	height      uint32
	kind        Kind
}

var nearVars = func() (vars [128]Term) {
	for i := range vars {
		vars[i] = Term{kind: Var, loose: uint32(i + 1), size: 1}
	}
	return vars
}()

// NewVar returns the variable bound index abstractions further out than the
// nearest one.
func NewVar(index int) *Term {
	if index < len(nearVars) {
		return &nearVars[index]
	}
	return &Term{kind: Var, loose: uint32(index + 1), size: 1}
}

// NewLam returns an abstraction. The parameter, which may be nil, suggests
// a name for writers to use.
func NewLam(parameter *Symbol, body *Term) *Term {
	return &Term{
		kind: Lam, symbol: parameter, left: body,
		loose: max(body.loose, 1) - 1, size: sizeAbove(body.size, 0), height: body.height + 1,
	}
}

// NewApp applies fun to each of args in turn.
func NewApp(fun *Term, args ...*Term) *Term {
	for _, arg := range args {
		fun = &Term{
			kind: App, left: fun, right: arg,
			loose: max(fun.loose, arg.loose), size: sizeAbove(fun.size, arg.size), height: max(fun.height, arg.height) + 1,
		}
	}
	return fun
}

// NewFree returns a free variable.
func NewFree(name *Symbol) *Term { return &Term{kind: Free, symbol: name, size: 1} }

// NewRef returns a use of the definition of name.
func NewRef(name *Symbol) *Term { return &Term{kind: Ref, symbol: name, size: 1} }

func sizeAbove(left, right uint32) uint32 {
	return uint32(min(uint64(left)+uint64(right)+1, math.MaxInt32))
}

// Kind returns the sort of t.
func (t *Term) Kind() Kind { return t.kind }

// Index returns the de Bruijn index of a Var.
func (t *Term) Index() int { return int(t.loose) - 1 }

// Body returns the body of a Lam.
func (t *Term) Body() *Term { return t.left }

// Fun returns the function of an App.
func (t *Term) Fun() *Term { return t.left }

// Arg returns the argument of an App.
func (t *Term) Arg() *Term { return t.right }

// Symbol returns the symbol of a Free or a Ref, or the parameter of a Lam.
func (t *Term) Symbol() *Symbol { return t.symbol }

// Name returns the name of t's Symbol, or "" if it has none.
func (t *Term) Name() string {
	if t.symbol == nil {
		return ""
	}
	return t.symbol.Name
}

// Loose returns how many enclosing abstractions t needs to bind its indices.
func (t *Term) Loose() int { return int(t.loose) }

// Size returns the number of nodes of t as a tree in which a Ref is one node.
// It stops counting at math.MaxInt32.
func (t *Term) Size() int { return int(t.size) }

// Height returns how deeply t nests; a leaf has height 0.
func (t *Term) Height() int { return int(t.height) }
