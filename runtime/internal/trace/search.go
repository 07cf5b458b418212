package trace

import (
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A frame is a node with a hole for the focus: the body of an abstraction, the
// function of an application, or its argument if the function is finished.
type frame struct{ node, finished *ast.Term }

func (f frame) isCall() bool { return f.node.Kind() == ast.App && f.finished == nil }

func (f frame) fill(t *ast.Term) *ast.Term {
	switch {
	case f.node.Kind() == ast.Lam:
		return walk.WithBody(f.node, t)
	case f.isCall():
		return walk.WithParts(f.node, t, f.node.Arg())
	}
	return walk.WithParts(f.node, f.finished, t)
}

// plug returns the whole term, with t in place of the focus.
func (r *reducer) plug(t *ast.Term) *ast.Term {
	for _, f := range slices.Backward(r.frames) {
		t = f.fill(t)
	}
	return t
}

// place counts the nodes that come before the focus in preorder.
func (r *reducer) place() (place int) {
	for _, f := range r.frames {
		if place++; f.finished != nil {
			place += f.finished.Size()
		}
	}
	return place
}

func (r *reducer) enter(f frame, part *ast.Term) { r.frames, r.focus = append(r.frames, f), part }

func (r *reducer) pop() frame {
	top := r.frames[len(r.frames)-1]
	r.frames = r.frames[:len(r.frames)-1]
	return top
}

// search moves the focus to the next redex and returns its rule. If there is
// none, the focus is the whole term.
func (r *reducer) search() *rule {
	for {
		if rule := r.descend(); rule != nil {
			return rule
		}
		switch rule, more := r.ascend(); {
		case rule != nil:
			return rule
		case more:
		case r.Eta && !r.etaIsDue:
			r.etaIsDue = true
		default:
			return nil
		}
	}
}

// descend goes down and to the left, to an outermost redex or as far as it may.
func (r *reducer) descend() *rule {
	for {
		r.guard.Tick()
		r.spend(1)
		switch t := r.focus; {
		case t.Kind() == ast.App:
			r.enter(frame{node: t}, t.Fun())
		case t.Kind() == ast.Lam && !r.Innermost && r.gather(1):
			return beta
		case t.Kind() == ast.Lam && r.Bodies:
			r.enter(frame{node: t}, t.Body())
		case t.Kind() == ast.Lam:
			return r.etaRule()
		case t.Kind() == ast.Ref:
			return r.ruleForName(t.Symbol())
		default:
			return nil
		}
	}
}

func (r *reducer) ruleForName(symbol *ast.Symbol) *rule {
	if rule := combinatorRules[symbol]; r.Combinators && rule != nil {
		if r.gather(rule.arity) {
			return rule
		}
		return nil
	}
	if r.fixpoints[symbol] {
		return namedFixpoint
	}
	// An eager strategy, or one of combinators, has to show what Y does under it.
	if symbol == letY.Symbol() && !r.Innermost && !r.Combinators && r.gather(1) {
		return fixpoint
	}
	// An argument that names an abstraction is a value, and can keep its name.
	isArgument := len(r.frames) > 0 && r.frames[len(r.frames)-1].finished != nil
	if isArgument && !r.Bodies && r.bodies[symbol].Kind() == ast.Lam {
		return nil
	}
	return delta
}

// gather widens the focus to take in so many arguments, if it has them.
func (r *reducer) gather(args int) bool {
	if len(r.frames) < args || slices.ContainsFunc(r.frames[len(r.frames)-args:], func(f frame) bool { return !f.isCall() }) {
		return false
	}
	for range args {
		r.focus = r.pop().fill(r.focus)
	}
	return true
}

// ascend leaves a finished focus, for an innermost redex or the next argument.
func (r *reducer) ascend() (_ *rule, more bool) {
	for len(r.frames) > 0 {
		top := r.pop()
		if top.isCall() && r.Arguments {
			r.enter(frame{top.node, r.focus}, top.node.Arg())
			return nil, true
		}
		r.focus = top.fill(r.focus)
		if top.finished != nil && top.finished.Kind() == ast.Lam {
			return beta, true
		}
		if top.node.Kind() == ast.Lam && r.etaRule() != nil {
			return eta, true
		}
	}
	return nil, false
}
