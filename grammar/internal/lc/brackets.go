package lc

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/lcname"
)

// checkBrackets looks for the two notations that have our tokens, but group them
// otherwise.
func (r *reader) checkBrackets() {
	var p pairs
	var k krivine
	for _, s := range r.sentences {
		p.study(s.events)
		k.study(s.events)
	}
	const hint = "write (λx.a) b or (λx.(a b))"
	switch {
	case k.differs != nil && k.bracketsAName:
		r.fail(k.differs.offset, oddity{"this looks like Krivine's notation, where (f)(g)x is f (g x); in lc it is f g x", "bracket arguments, not functions"})
	case p.isBroken || p.differs == nil:
	case p.bracketsABody:
		r.fail(p.differs.offset, oddity{"the text brackets every application, so (λx.a b) may mean (λx.a) b; in lc it is λx.(a b)", hint})
	case p.hasBareAbstraction:
		r.once(ast.Warning, ast.CodeLayoutUnclear, p.differs.offset, "the abstraction in this bracket reaches to its end").advise(hint)
	}
}

// pairs gathers the signs of a notation in which an application is always (f a), and a
// body is one term, so that (λx.x λy.y) is a redex.
type pairs struct {
	// isBroken says that some term does not follow it.
	isBroken bool
	// differs is the first bracket that begins with an abstraction.
	differs *event
	// The signs are λx.(a b), and (λx.a λy.b).
	bracketsABody, hasBareAbstraction bool
}

func (p *pairs) study(events []event) {
	type bracket struct {
		missing              int
		isBody, startsLambda bool
	}
	stack := []bracket{{missing: 1}}
	for i := 0; i < len(events) && !p.isBroken; i++ {
		top := &stack[len(stack)-1]
		switch e := events[i]; {
		case e.kind == end && top.missing == 0:
			endsBody := i+1 == len(events) || events[i+1].kind == end
			p.bracketsABody = p.bracketsABody || top.isBody && !top.startsLambda && endsBody
			stack = stack[:len(stack)-1]
		case top.missing == 0:
			p.isBroken = true
		case e.kind == bind:
			p.hasBareAbstraction = p.hasBareAbstraction || top.startsLambda && top.missing == 1
		case e.kind == use:
			top.missing--
		case e.kind == begin:
			top.missing--
			next := bracket{missing: 2, isBody: i > 0 && events[i-1].kind == bind, startsLambda: events[i+1].kind == bind}
			if stack = append(stack, next); next.startsLambda && p.differs == nil {
				p.differs = &events[i]
			}
		default:
			p.isBroken = true
		}
	}
}

// krivine gathers the signs of a notation in which the function is bracketed, and its
// argument reaches as far right as it can.
type krivine struct {
	// bracketsAName says that (f)x occurs.
	bracketsAName bool
	// differs is the first run such as (f)(g)x.
	differs *event
}

func (k *krivine) study(events []event) {
	// A run is an application; groups counts its operands while all are bracketed.
	type run struct{ start, groups int }
	stack := []run{{}}
	for i, e := range events {
		top := &stack[len(stack)-1]
		if isHead(events, i) && nesting(e) >= 0 {
			*top = run{start: i}
		}
		switch e.kind {
		case begin:
			if top.groups >= 0 {
				top.groups++
			}
		case use:
			isLast := i+1 == len(events) || nesting(events[i+1]) < 0
			if isLast && top.groups > 0 && i >= 3 && events[i-3].kind == begin && events[i-2].kind == use && !lcname.IsSymbols(events[i-2].name) {
				k.bracketsAName = k.bracketsAName || top.groups == 1 || events[top.start+2].kind == end
			}
			if isLast && top.groups > 1 && k.differs == nil {
				k.differs = &events[top.start]
			}
			top.groups = -1
		}
		if nesting(e) > 0 {
			stack = append(stack, run{})
		} else if nesting(e) < 0 {
			stack = stack[:len(stack)-1]
		}
	}
}
