// Package numeral replaces long Church numerals by arithmetic on short ones.
package numeral

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

type shortener struct {
	shortest map[int]*ast.Term
	marked   map[*ast.Term]bool
}

// Shorten returns the step that replaces each numeral with a smaller term for it.
func Shorten(g *walk.Guard, p *ast.Program) []ast.Step {
	s := &shortener{shortest: map[int]*ast.Term{}, marked: map[*ast.Term]bool{}}
	changed := false
	q := walk.MapTerms(p, func(t *ast.Term) *ast.Term {
		return walk.Rewrite(g, t, func(t *ast.Term, _ int) *ast.Term {
			if n := value(t); n > 2 && s.term(n).Size() < t.Size() {
				changed = true
				return s.term(n)
			}
			return nil
		})
	})
	if !changed {
		return nil
	}
	return []ast.Step{{Result: q, Contract: s.marked}}
}

// value returns n for λf.λx.f (… (f x)), and otherwise 0.
func value(t *ast.Term) (n int) {
	if t.Loose() > 0 || t.Kind() != ast.Lam || t.Body().Kind() != ast.Lam {
		return 0
	}
	isVariable := func(t *ast.Term, index int) bool { return t.Kind() == ast.Var && t.Index() == index }
	for t = t.Body().Body(); t.Kind() == ast.App && isVariable(t.Fun(), 1); t = t.Arg() {
		n++
	}
	if !isVariable(t, 0) {
		return 0
	}
	return n
}

func (s *shortener) apply(fun *ast.Term, args ...*ast.Term) *ast.Term {
	for _, arg := range args {
		fun = ast.NewApp(fun, arg)
		s.marked[fun] = true
	}
	return fun
}

// after returns  λf.λx.f (… (f rest))  with so many f.
func (s *shortener) after(times int, rest *ast.Term) *ast.Term {
	for range times {
		rest = s.apply(ast.NewVar(1), rest)
	}
	return combinator.Lambda("fx", rest)
}

// Only factors and remainders up to these are tried, to keep the search small.
const largestFactor, largestRemainder = 9, 3

// term returns the smallest term found for n, which is at least 2.
func (s *shortener) term(n int) *ast.Term {
	best := s.shortest[n]
	if best != nil {
		return best
	}
	consider := func(t *ast.Term) {
		if t != nil && (best == nil || t.Size() < best.Size()) {
			best = t
		}
	}
	if n <= 2*largestFactor {
		consider(s.after(n, ast.NewVar(0)))
	}
	consider(s.product(n))
	for remainder := 1; remainder <= largestRemainder && remainder < n; remainder++ {
		if product := s.product(n - remainder); product != nil {
			// r + m = λf.λx.fʳ (m f x)
			consider(s.after(remainder, s.apply(product, ast.NewVar(1), ast.NewVar(0))))
		}
	}
	s.shortest[n] = best
	return best
}

// product returns the smallest product or power for n, or nil.
func (s *shortener) product(n int) (best *ast.Term) {
	consider := func(t *ast.Term) {
		if best == nil || t.Size() < best.Size() {
			best = t
		}
	}
	x := ast.NewVar(0)
	for a := 2; a <= largestFactor && a*a <= n; a++ {
		if n%a == 0 {
			// a × b = λf.a (b f)
			consider(combinator.Lambda("f", s.apply(s.term(a), s.apply(s.term(n/a), x))))
		}
		for power, b := a*a, 2; power <= n; power, b = power*a, b+1 {
			if power == n && a == b {
				// aᵃ = (λx.x x) a
				consider(s.apply(combinator.Lambda("x", s.apply(x, x)), s.term(a)))
			} else if power == n {
				// aᵇ = b a
				consider(s.apply(s.term(b), s.term(a)))
			}
		}
	}
	return best
}
