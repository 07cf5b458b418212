package trace

import (
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

var (
	refU = ast.NewRef(combinator.Iota.Symbol)
	refS = ast.NewRef(combinator.S.Symbol)
	refK = ast.NewRef(combinator.K.Symbol)
	skk  = ast.NewApp(refS, refK, refK)

	basis       = []ast.Def{combinator.Iota, combinator.S, combinator.K}
	basisByName = map[string]*ast.Term{"u": refU, "s": refS, "k": refK}
)

// An abstractor removes abstractions by the textbook's rules. The passes make far
// smaller code, but not code in which a reader can find the source.
type abstractor struct {
	guard *walk.Guard
	// room is how many nodes it may still make.
	room int
	eta  bool
}

// inCombinators returns p made of u, s and k, for which free variables of those
// names stand too.
func inCombinators(g *walk.Guard, p *ast.Program, maxNodes int, eta bool) *ast.Program {
	a := abstractor{g, maxNodes, eta}
	q := walk.MapTerms(p, func(t *ast.Term) *ast.Term { return walk.Rewrite(g, t, a.convert) })
	q.Defs = slices.Concat(basis, slices.DeleteFunc(q.Defs, func(def ast.Def) bool { return combinator.IsPrimitive(def.Symbol) }))
	return q
}

func (a *abstractor) convert(t *ast.Term, _ int) *ast.Term {
	switch {
	case t.Kind() == ast.Free:
		return basisByName[t.Name()]
	case t.Kind() == ast.Ref && t.Symbol() == combinator.I.Symbol:
		return skk
	case t.Kind() != ast.Lam:
		return nil
	}
	for _, def := range basis {
		if walk.Identical(t, def.Body) {
			return ast.NewRef(def.Symbol)
		}
	}
	return a.remove(walk.Rewrite(a.guard, t.Body(), a.convert)).function()
}

// A code is a term from which the innermost variable has gone. If the term used
// that variable, the code takes it as an argument.
type code struct {
	term *ast.Term
	uses bool
}

// λx.e  ⇒  k e, if x is not in e
func (c code) function() *ast.Term {
	if c.uses {
		return c.term
	}
	return ast.NewApp(refK, c.term)
}

func (a *abstractor) remove(t *ast.Term) code {
	if a.guard.Enter() {
		return walk.Continue(a.guard, func() code { return a.remove(t) })
	}
	defer a.guard.Leave()
	if a.room -= 3; a.room < 0 {
		walk.Fail(ast.Diagnose(ast.Limit, "the term is too large to turn into combinators one variable at a time").
			WithHint("convert it to lambada first"))
	}
	switch {
	case t.Loose() == 0:
		return code{t, false}
	case t.Kind() == ast.Var && t.Index() == 0: // λx.x  ⇒  s k k
		return code{skk, true}
	case t.Kind() == ast.Var:
		return code{ast.NewVar(t.Index() - 1), false}
	}
	fun, arg := a.remove(t.Fun()), a.remove(t.Arg())
	switch {
	case !fun.uses && !arg.uses:
		return code{ast.NewApp(fun.term, arg.term), false}
	case !fun.uses && t.Arg().Kind() == ast.Var && (a.eta || lacksArguments(fun.term)): // λx.f x  ⇒  f
		return code{fun.term, true}
	}
	// λx.f g  ⇒  s (λx.f) (λx.g)
	return code{ast.NewApp(refS, fun.function(), arg.function()), true}
}

// lacksArguments reports whether t is an abstraction already, so that η is β.
func lacksArguments(t *ast.Term) bool {
	for args := 0; args < 3; args, t = args+1, t.Fun() {
		if t.Kind() != ast.App {
			rule := combinatorRules[t.Symbol()]
			return rule != nil && args < rule.arity
		}
	}
	return false
}
