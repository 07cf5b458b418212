// Package bracket removes abstractions, leaving applications of combinators.
//
// Following Kiselyov's "λ to SKI, semantically", an open term becomes closed
// code that gives the term back when applied to the variables it uses, outermost
// first. An abstraction then costs nothing, and an application costs a router
// that sends each variable to the function, the argument or both. A router's
// size follows the number of runs of like directions, and over a whole term of
// n nodes those add up to at most about n log n.
//
// Redex heads are first lifted into definitions. Each definition is then a
// normal form, and the checker has only to normalise its code.
package bracket

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/levels"
	"github.com/panlam/panlam/passes/internal/lift"
)

// A direction says where a router sends a variable. It is named after the
// combinator that does so for a single one.
type direction byte

const (
	toBoth direction = 'S'
	toArg  direction = 'B'
	toFun  direction = 'C'
)

// A run is so many neighbouring variables with one direction.
type run struct {
	direction direction
	length    int
}

// A basis is a set of combinators and a way to route with them.
type basis interface {
	// route returns code for  λx1…λxn.(fun xi…) (arg xj…).  The runs are
	// innermost first.
	route(runs []run, fun, arg *ast.Term) *ast.Term
	// known returns the code of a small closed abstraction, or nil.
	known(t *ast.Term) *ast.Term
	// improve may return better code for t than what routing gave.
	improve(t *ast.Term, depth int, variables *levels.Set, code *ast.Term) *ast.Term
	definitions() []ast.Def
}

type abstractor struct {
	guard  *walk.Guard
	basis  basis
	i, k   *ast.Term
	eta    bool
	merger levels.Merger
	runs   []run
}

// abstract leaves abstractions only in the definitions of the basis.
func abstract(g *walk.Guard, p *ast.Program, b basis, eta bool) []ast.Step {
	steps := lift.RedexHeads(g, p)
	if len(steps) > 0 {
		p = steps[0].Result
	}
	a := &abstractor{guard: g, basis: b, eta: eta, i: b.known(combinator.I.Body), k: b.known(combinator.K.Body)}
	q := walk.MapTerms(p, func(t *ast.Term) *ast.Term { return a.convert(t, 0, false).term })
	q.Defs = append(b.definitions(), q.Defs...)
	return append(steps, ast.Step{Result: q, Normalise: true})
}

// A code gives back its source when term is applied to the variables.
type code struct {
	term      *ast.Term
	variables *levels.Set
}

// largestKnown is the size of iota, the largest term that a basis knows.
var largestKnown = combinator.Iota.Body.Size()

// convert returns the code of t, which lies below depth binders.
func (a *abstractor) convert(t *ast.Term, depth int, isBody bool) code {
	if a.guard.Enter() {
		return walk.Continue(a.guard, func() code { return a.convert(t, depth, isBody) })
	}
	defer a.guard.Leave()
	c := a.route(t, depth, isBody)
	if t.Height() > 0 {
		c.term = a.basis.improve(t, depth, c.variables, c.term)
	}
	return c
}

func (a *abstractor) route(t *ast.Term, depth int, isBody bool) code {
	switch t.Kind() {
	case ast.Var:
		return code{a.i, levels.Of(depth - 1 - t.Index())}
	case ast.App:
		fun, arg := a.convert(t.Fun(), depth, false), a.convert(t.Arg(), depth, false)
		// λx.f x ⇒ f is η. Anywhere but right under λx, x is sure to be supplied.
		return a.apply(fun, arg, a.eta || !isBody || !arg.variables.Has(depth-1))
	case ast.Lam:
		if t.Loose() == 0 && t.Size() <= largestKnown {
			if known := a.basis.known(t); known != nil {
				return code{term: known}
			}
		}
		body := a.convert(t.Body(), depth+1, true)
		if body.variables.Has(depth) {
			return code{body.term, body.variables.Outer}
		}
		// λx.e = K e, if x is not in e
		return a.apply(code{term: a.k}, body, true)
	}
	return code{term: t}
}

// runsPerLook weighs hashing a variable of a pattern against routing it.
const runsPerLook = 64

func (a *abstractor) apply(fun, arg code, mayOmitVariable bool) code {
	variables := a.merger.Union(fun.variables, arg.variables)
	isInnermostVariable := arg.term.Symbol() == a.i.Symbol() && arg.variables.Len() == 1 &&
		(fun.variables == nil || fun.variables.Level < arg.variables.Level)
	switch {
	case variables == nil:
		return code{term: ast.NewApp(fun.term, arg.term)}
	case isInnermostVariable && mayOmitVariable:
		return code{fun.term, variables}
	}
	// The checker follows every variable through the router, and a basis may look
	// at the whole pattern again for each run.
	runs := a.directions(fun.variables, arg.variables)
	a.merger.Spend(variables.Len() * (1 + len(runs)/runsPerLook))
	return code{a.basis.route(runs, fun.term, arg.term), variables}
}

func (a *abstractor) directions(fun, arg *levels.Set) []run {
	a.runs = a.runs[:0]
	add := func(d direction, length int) {
		if last := len(a.runs) - 1; last >= 0 && a.runs[last].direction == d {
			a.runs[last].length += length
		} else if length > 0 {
			a.runs = append(a.runs, run{d, length})
		}
	}
	for fun != nil && arg != nil {
		switch {
		case fun.Level == arg.Level:
			add(toBoth, 1)
			fun, arg = fun.Outer, arg.Outer
		case fun.Level > arg.Level:
			add(toFun, 1)
			fun = fun.Outer
		default:
			add(toArg, 1)
			arg = arg.Outer
		}
	}
	add(toFun, fun.Len())
	add(toArg, arg.Len())
	return a.runs
}
