package bracket

import (
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// Longer patterns are split at their outer end only, and longer runs are routed in
// bulk only, to keep the search linear.
const longestSearched = 24

var mirror = strings.NewReplacer(string(toArg), string(toFun), string(toFun), string(toArg))

func leadingRun(pattern string) int {
	return len(pattern) - len(strings.TrimLeft(pattern, pattern[:1]))
}

// receives counts the variables of a pattern that go to one operand.
func receives(pattern string, operand direction) int {
	return strings.Count(pattern, string(operand)) + strings.Count(pattern, string(toBoth))
}

// template returns the cheapest template found for a pattern that is not empty.
func (in *inline) template(pattern string) template {
	best, known := in.templates[pattern]
	if known {
		return best
	}
	consider := func(build func(fun, arg *ast.Term) *ast.Term) {
		if cost := build(hole, hole).Size(); best.build == nil || cost < best.cost {
			best = template{build, cost}
		}
	}
	last, first := len(pattern)-1, leadingRun(pattern)
	switch {
	case pattern == string(toBoth):
		consider(func(fun, arg *ast.Term) *ast.Term { return app(in.s, fun, arg) })
	case first == len(pattern) && direction(pattern[0]) == toArg:
		consider(func(fun, arg *ast.Term) *ast.Term { return in.under(first, fun, arg) })
	case first == len(pattern) && direction(pattern[0]) == toFun:
		// f g = S I (K g) f
		consider(func(fun, arg *ast.Term) *ast.Term { return in.under(first, app(in.s, in.i, app(in.k, arg)), fun) })
	}
	splits := []int{1, first}
	if len(pattern) <= longestSearched {
		splits = append(splits, last, len(strings.TrimRight(pattern, pattern[last:])))
		if direction(pattern[last]) != toBoth {
			consider(in.weakened(pattern[:last], direction(pattern[last])))
		}
	}
	for _, at := range splits {
		if at > 0 && at < len(pattern) {
			consider(in.split(pattern[:at], pattern[at:]))
			consider(in.splitFlipped(pattern[:at], pattern[at:]))
		}
	}
	in.templates[pattern] = best
	return best
}

// weakened sends the innermost variable to both operands; one ignores it.
//
//	f (g x) = K f x (g x)
func (in *inline) weakened(outer string, last direction) func(fun, arg *ast.Term) *ast.Term {
	both := in.template(outer + string(toBoth)).build
	if last == toArg {
		return func(fun, arg *ast.Term) *ast.Term { return both(in.under(receives(outer, toFun), in.k, fun), arg) }
	}
	return func(fun, arg *ast.Term) *ast.Term { return both(fun, in.under(receives(outer, toArg), in.k, arg)) }
}

// split leaves the inner variables to a router r:  route(f, g) = routeOuter(r f, g).
func (in *inline) split(outer, inner string) func(fun, arg *ast.Term) *ast.Term {
	route, prepare := in.template(outer).build, in.prepare(orientedPattern{inner, false}, receives(outer, toFun))
	return func(fun, arg *ast.Term) *ast.Term { return route(prepare(fun), arg) }
}

// splitFlipped is split with a flipped router:  route(f, g) = routeOuter(r g, f).
func (in *inline) splitFlipped(outer, inner string) func(fun, arg *ast.Term) *ast.Term {
	route, prepare := in.template(mirror.Replace(outer)).build, in.prepare(orientedPattern{inner, true}, receives(outer, toArg))
	return func(fun, arg *ast.Term) *ast.Term { return route(prepare(arg), fun) }
}

// secondOnly is the direction of the variables that skip a router's first operand.
func (p orientedPattern) secondOnly() direction {
	if p.flipped {
		return toFun
	}
	return toArg
}

func (p orientedPattern) after(n int) orientedPattern {
	return orientedPattern{p.pattern[n:], p.flipped}
}

func (p orientedPattern) flip() orientedPattern { return orientedPattern{p.pattern, !p.flipped} }

// prepare returns a way to apply the router for p to an operand that awaits so
// many variables.
func (in *inline) prepare(p orientedPattern, variables int) func(*ast.Term) *ast.Term {
	router, other := in.router(p), in.router(p.flip())
	best := func(x *ast.Term) *ast.Term { return in.under(variables, router, x) }
	if variables > 0 {
		return best
	}
	consider := func(build func(*ast.Term) *ast.Term) {
		if build(hole).Size() < best(hole).Size() {
			best = build
		}
	}
	// C r x = S r (K x)
	consider(func(x *ast.Term) *ast.Term { return app(in.s, other, app(in.k, x)) })
	switch {
	case p.pattern == "":
		if !p.flipped {
			return func(x *ast.Term) *ast.Term { return x }
		}
	case direction(p.pattern[0]) == p.secondOnly():
		n := leadingRun(p.pattern)
		rest := in.prepare(p.after(n), 0)
		consider(func(x *ast.Term) *ast.Term { return in.lifted(n, rest(x)) })
		if len(p.pattern) == 1 && p.flipped {
			// λf.λy.f y x = S S (K (K x))
			consider(func(x *ast.Term) *ast.Term { return app(in.s, in.s, app(in.k, app(in.k, x))) })
		}
	case direction(p.pattern[0]) == toBoth:
		rest := in.router(p.after(1))
		consider(func(x *ast.Term) *ast.Term { return app(in.s, in.compose(rest, x)) })
	}
	return best
}

// router returns a closed term that takes two operands, then the variables of p.
func (in *inline) router(p orientedPattern) *ast.Term {
	if in.guard.Enter() {
		return walk.Continue(in.guard, func() *ast.Term { return in.router(p) })
	}
	defer in.guard.Leave()
	if in.routers[p] == nil {
		best := in.direct(p)
		if other := in.direct(p.flip()); other != nil {
			// C r = S (K (S r)) K
			best = smallest(best, in.compose(app(in.s, other), in.k))
		}
		in.routers[p] = best
	}
	return in.routers[p]
}

// direct returns a router for p whose outermost step is no flip, or nil.
func (in *inline) direct(p orientedPattern) *ast.Term {
	switch {
	case p == orientedPattern{}:
		return in.i
	case p == orientedPattern{pattern: string(toBoth)}:
		return in.s
	case p.pattern == "":
		return nil
	}
	n := leadingRun(p.pattern)
	switch direction(p.pattern[0]) {
	case toBoth:
		// S' r = S (K S) (S (K r))
		outer := in.compose(app(in.s, app(in.k, in.s)), in.b)
		inBulk := app(in.numeral(n), outer, in.router(p.after(n)))
		if n > longestSearched {
			return inBulk
		}
		return smallest(in.compose(in.s, app(in.s, app(in.k, in.router(p.after(1))))), inBulk)
	case p.secondOnly():
		// B'ⁿ r = S (K Bⁿ) r
		bulk := in.b
		if n > 1 {
			bulk = app(in.numeral(n), in.b)
		}
		if p.after(n) == (orientedPattern{}) {
			return bulk
		}
		inBulk := in.compose(bulk, in.router(p.after(n)))
		if n > longestSearched {
			return inBulk
		}
		return smallest(inBulk, in.compose(in.b, in.router(p.after(1))))
	}
	return nil
}
