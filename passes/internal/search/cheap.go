package search

// A term is cheap if it, and every thunk that it makes, reaches a value in a few
// steps, whatever its variables hold. Evaluating a cheap term again costs a
// constant, so it may be copied or moved into a function. So may Ω, since an
// evaluation that never ends is never made a second time.

const cheapSteps = 400

// A closure is a subterm with the arguments bound so far. Other binders are
// looked up in the term itself.
type closure struct {
	at  int32
	env *binding
}

type binding struct {
	binder int32
	value  closure
	outer  *binding
}

// A cheapnessTest evaluates a little of a term, to see whether copying it repeats work.
type cheapnessTest struct {
	*term
	fuel     int
	bindings []binding
	thunks   []closure
	args     []closure
	// knots are the values x for which x x is already being looked at.
	knots []closure
}

func (p *cheapnessTest) isCheap(t *term, at int32) bool {
	if t.kind(at) != application {
		return true
	}
	if p.bindings == nil {
		p.bindings = make([]binding, 0, cheapSteps)
	}
	p.term, p.fuel, p.bindings, p.knots = t, cheapSteps, p.bindings[:0], p.knots[:0]
	p.thunks = append(p.thunks[:0], closure{at: at})
	for i := 0; i < len(p.thunks); i++ {
		if !p.reachesValue(p.thunks[i]) {
			return false
		}
	}
	return true
}

func (p *cheapnessTest) reachesValue(c closure) bool {
	p.args = p.args[:0]
	for p.fuel--; p.fuel > 0; p.fuel-- {
		switch p.kind(c.at) {
		case application:
			if p.isSelfApplication(c.at) && p.isSelfApplier(p.resolve(closure{c.at + 1, c.env}).at) {
				return true // Ω
			}
			arg := p.resolve(closure{p.argument(c.at), c.env})
			if p.kind(p.argument(c.at)) == application && !p.isKnownKnot(arg) {
				p.thunks = append(p.thunks, arg)
			}
			c.at, p.args = c.at+1, append(p.args, arg)
		case abstraction:
			if len(p.args) == 0 {
				return true
			}
			p.bindings = append(p.bindings, binding{c.at, p.args[len(p.args)-1], c.env})
			c, p.args = closure{c.at + 1, &p.bindings[len(p.bindings)-1]}, p.args[:len(p.args)-1]
		default:
			// A variable's own thunk is shared, so merely returning it is no work.
			if c = p.resolve(c); len(p.args) == 0 || p.size(c.at) == 1 {
				return len(p.args) == 0
			}
		}
	}
	return false
}

// resolve follows variables as far as their values are known.
func (p *cheapnessTest) resolve(c closure) closure {
	for p.kind(c.at) == variable {
		binder, b := p.nodes[c.at].number(), c.env
		for b != nil && b.binder != binder {
			b = b.outer
		}
		switch {
		case b != nil:
			c = b.value
		case p.facts[binder].applied != none:
			c = closure{at: p.value(binder)}
		case p.takesOnlyItself(binder):
			return closure{at: binder}
		default:
			return c
		}
	}
	return c
}

// isKnownKnot records a thunk x x, and reports whether the same was met before.
func (p *cheapnessTest) isKnownKnot(c closure) bool {
	if !p.isSelfApplication(c.at) {
		return false
	}
	x := p.resolve(closure{c.at + 1, c.env})
	for _, known := range p.knots {
		if known == x {
			return true
		}
	}
	p.knots = append(p.knots, x)
	return false
}

func (t *term) isSelfApplication(at int32) bool {
	return t.kind(at) == application && t.kind(at+1) == variable && t.isUseOf(at+2, t.nodes[at+1].number())
}

// isSelfApplier holds for  λx.x x.
func (t *term) isSelfApplier(at int32) bool {
	return t.kind(at) == abstraction && t.isSelfApplication(at+1) && t.isUseOf(at+2, at)
}

// takesOnlyItself holds for the second binder of  (λx.x x) (λx.… (x x) …),  the
// heart of a fixpoint, if x occurs in no other way.
func (t *term) takesOnlyItself(binder int32) bool {
	f := &t.facts[binder]
	if f.parent == none || t.kind(f.parent) != application || f.parent+1 == binder {
		return false
	}
	fun := f.parent + 1
	if t.kind(fun) == variable && t.facts[t.nodes[fun].number()].applied != none {
		fun = t.value(t.nodes[fun].number())
	}
	if !t.isSelfApplier(fun) {
		return false
	}
	for at := f.first; f.uses > 0 && at <= f.last; at++ {
		if t.isUseOf(at, binder) && !t.isSelfApplication(t.facts[at].parent) {
			return false
		}
	}
	return true
}
