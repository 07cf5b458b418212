// Package combinator holds the closed terms that more than one stage must
// recognise.
//
// S, K, I and Iota are definitions with one Symbol each for the whole process.
// A program that refers to one lists it among its Defs like any other; a writer
// whose format has it built in knows it by that Symbol.
package combinator

import "github.com/panlam/panlam/ast"

var (
	v   = ast.NewVar
	app = ast.NewApp
)

// The primitives of Lazy K and Lambada. No body refers to another definition.
var (
	S    = define("S", Lambda("xyz", app(v(2), v(0), app(v(1), v(0)))))
	K    = define("K", Lambda("xy", v(1)))
	I    = define("I", Lambda("x", v(0)))
	Iota = define("u", Lambda("x", app(v(0), S.Body, K.Body)))
)

// Y is Curry's fixpoint combinator, λf.(λx.x x) (λx.f (x x)).
var Y = Lambda("f", app(Lambda("x", app(v(0), v(0))), Lambda("x", app(v(1), app(v(0), v(0))))))

// IsPrimitive reports whether symbol names S, K, I or Iota.
func IsPrimitive(symbol *ast.Symbol) bool {
	return symbol == S.Symbol || symbol == K.Symbol || symbol == I.Symbol || symbol == Iota.Symbol
}

// Lambda abstracts body over one parameter for each letter of names.
func Lambda(names string, body *ast.Term) *ast.Term {
	for i := len(names) - 1; i >= 0; i-- {
		body = ast.NewLam(&ast.Symbol{Name: names[i : i+1]}, body)
	}
	return body
}

func define(name string, body *ast.Term) ast.Def {
	return ast.Def{Symbol: &ast.Symbol{Name: name}, Body: body}
}
