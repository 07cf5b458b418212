package simplify

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

type etaReducer struct {
	guard *walk.Guard
	// uses counts the occurrences of each binder, by its preorder position.
	uses   []int
	levels []int // for each binder in scope, its level in the result
	marked map[*ast.Term]bool
}

// Eta makes η-reductions, and no others.
func Eta(g *walk.Guard, p *ast.Program) (steps []ast.Step) {
	for range maxRounds {
		step, changed := etaRound(g, p)
		if !changed {
			break
		}
		steps, p = append(steps, step), step.Result
	}
	return steps
}

// etaRound applies  λx.M x ⇒ M  wherever x is not in M.
func etaRound(g *walk.Guard, p *ast.Program) (step ast.Step, changed bool) {
	e := &etaReducer{guard: g, marked: map[*ast.Term]bool{}}
	q := walk.MapTerms(p, func(t *ast.Term) *ast.Term {
		e.count(t)
		return e.rewrite(t, 0, 0)
	})
	return ast.Step{Result: q, Contract: e.marked}, len(e.marked) > 0
}

func (e *etaReducer) count(t *ast.Term) {
	e.uses = e.uses[:0]
	var binders []int
	walk.Visit(e.guard, t, func(t *ast.Term, depth int) bool {
		switch t.Kind() {
		case ast.Lam:
			binders = append(binders[:depth], len(e.uses))
		case ast.Var:
			e.uses[binders[depth-1-t.Index()]]++
		}
		e.uses = append(e.uses, 0)
		return true
	})
}

func (e *etaReducer) rewrite(t *ast.Term, position, depth int) *ast.Term {
	if e.guard.Enter() {
		return walk.Continue(e.guard, func() *ast.Term { return e.rewrite(t, position, depth) })
	}
	defer e.guard.Leave()
	switch t.Kind() {
	case ast.Var:
		return ast.NewVar(depth - 1 - e.levels[len(e.levels)-1-t.Index()])
	case ast.App:
		return walk.WithParts(t, e.rewrite(t.Fun(), position+1, depth), e.rewrite(t.Arg(), position+1+t.Fun().Size(), depth))
	case ast.Lam:
		return e.abstractions(t, position, depth)
	}
	return t
}

// abstractions rewrites a whole run of binders, λx.λy.M x y ⇒ M, at once.
func (e *etaReducer) abstractions(t *ast.Term, position, depth int) *ast.Term {
	var run []*ast.Term
	for ; t.Kind() == ast.Lam; t = t.Body() {
		e.levels = append(e.levels, depth+len(run))
		run = append(run, t)
	}
	dropped := 0
	for dropped < len(run) && t.Kind() == ast.App && t.Arg().Kind() == ast.Var && t.Arg().Index() == dropped &&
		e.uses[position+len(run)-1-dropped] == 1 {
		e.marked[t] = true
		t, dropped = t.Fun(), dropped+1
	}
	kept := len(run) - dropped
	t = e.rewrite(t, position+len(run)+dropped, depth+kept)
	e.levels = e.levels[:len(e.levels)-len(run)]
	for i := kept - 1; i >= 0; i-- {
		t = walk.WithBody(run[i], t)
	}
	return t
}
