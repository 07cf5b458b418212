// Package lift moves subterms out into definitions of their own.
//
//	e[x, y]  ⇒  d x y   where  d = λx.λy.e[x, y]
package lift

import (
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/levels"
)

// RedexHeads lifts each abstraction that is applied on the spot. What remains
// is in normal form as long as no definition is unfolded.
func RedexHeads(g *walk.Guard, p *ast.Program) []ast.Step {
	return lift(g, p, func(t *ast.Term, applied bool, _ int) bool { return applied && t.Kind() == ast.Lam })
}

// Tall lifts subterms until none is higher than maxHeight, a use of a lifted
// definition counting as a leaf.
func Tall(g *walk.Guard, p *ast.Program, maxHeight int) []ast.Step {
	return lift(g, p, func(_ *ast.Term, _ bool, height int) bool { return height >= maxHeight })
}

type lifter struct {
	guard  *walk.Guard
	choose func(t *ast.Term, applied bool, height int) bool
	merger levels.Merger
	// captured holds the variables of each chosen subterm, by preorder position.
	captured map[int]*levels.Set
	scope    []variable
	defs     []ast.Def
	marked   map[*ast.Term]bool
}

// A variable is a binder of the source, as the result sees it.
type variable struct {
	parameter *ast.Symbol
	level     int
}

func lift(g *walk.Guard, p *ast.Program, choose func(t *ast.Term, applied bool, height int) bool) []ast.Step {
	l := &lifter{guard: g, choose: choose, marked: map[*ast.Term]bool{}}
	q := *p
	for _, def := range p.Defs {
		def.Body, def.Captures = l.term(def.Body), 0
		l.defs = append(l.defs, def)
	}
	q.Main = l.term(p.Main)
	if q.Defs = l.defs; len(q.Defs) == len(p.Defs) {
		return nil
	}
	return []ast.Step{{Result: &q, Contract: l.marked}}
}

func (l *lifter) term(t *ast.Term) *ast.Term {
	l.captured = nil
	if l.survey(t, 0, 0, false); l.captured == nil {
		return t
	}
	return l.rewrite(t, 0, 0)
}

type summary struct {
	variables *levels.Set
	height    int
}

// survey chooses the subterms to lift, from the leaves up.
func (l *lifter) survey(t *ast.Term, position, depth int, applied bool) (s summary) {
	if l.guard.Enter() {
		return walk.Continue(l.guard, func() summary { return l.survey(t, position, depth, applied) })
	}
	defer l.guard.Leave()
	switch t.Kind() {
	case ast.Var:
		s.variables = levels.Of(depth - 1 - t.Index())
	case ast.Lam:
		body := l.survey(t.Body(), position+1, depth+1, false)
		s = summary{body.variables.Without(depth), body.height + 1}
	case ast.App:
		fun := l.survey(t.Fun(), position+1, depth, true)
		arg := l.survey(t.Arg(), position+1+t.Fun().Size(), depth, false)
		s = summary{l.merger.Union(fun.variables, arg.variables), max(fun.height, arg.height) + 1}
	}
	if position > 0 && l.choose(t, applied, s.height) {
		if l.captured == nil {
			l.captured = map[int]*levels.Set{}
		}
		l.captured[position] = s.variables
		l.merger.Spend(captureCost * s.variables.Len())
		s.height = 0
	}
	return s
}

// captureCost weighs a parameter and an argument against one step of a union.
const captureCost = 32

// rewrite returns t for a place below depth binders of the result.
func (l *lifter) rewrite(t *ast.Term, position, depth int) *ast.Term {
	if l.guard.Enter() {
		return walk.Continue(l.guard, func() *ast.Term { return l.rewrite(t, position, depth) })
	}
	defer l.guard.Leave()
	if variables, chosen := l.captured[position]; chosen {
		delete(l.captured, position)
		return l.define(t, position, depth, variables.Ascending())
	}
	switch t.Kind() {
	case ast.Var:
		return ast.NewVar(depth - 1 - l.scope[len(l.scope)-1-t.Index()].level)
	case ast.Lam:
		l.scope = append(l.scope, variable{t.Symbol(), depth})
		body := l.rewrite(t.Body(), position+1, depth+1)
		l.scope = l.scope[:len(l.scope)-1]
		return walk.WithBody(t, body)
	case ast.App:
		return walk.WithParts(t, l.rewrite(t.Fun(), position+1, depth), l.rewrite(t.Arg(), position+1+t.Fun().Size(), depth))
	}
	return t
}

// define makes t a definition with the captured levels as parameters, and
// returns its use.
func (l *lifter) define(t *ast.Term, position, depth int, captured []int) *ast.Term {
	symbol := &ast.Symbol{}
	use := ast.NewRef(symbol)
	outside := make([]int, len(captured))
	for i, level := range captured {
		outside[i], l.scope[level].level = l.scope[level].level, i
		use = ast.NewApp(use, ast.NewVar(depth-1-outside[i]))
		l.marked[use] = true
	}
	body := l.rewrite(t, position, len(captured))
	for i, level := range slices.Backward(captured) {
		l.scope[level].level = outside[i]
		body = ast.NewLam(l.scope[level].parameter, body)
	}
	l.defs = append(l.defs, ast.Def{Symbol: symbol, Body: body, Captures: len(captured)})
	return use
}
