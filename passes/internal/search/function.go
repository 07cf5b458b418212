package search

import "slices"

// The moves of this file give one function to subterms that differ in a few places.
// They turn parts into arguments and name an abstraction, so neither can repeat work.

const (
	maxParameters = 3
	// With fewer nodes than these, a call is longer than what it stands for.
	smallestBody, smallestToParameterise = 3, 5
)

// A call is a subterm that could be written as a function applied to args. With an
// arity of 0 it is a copy of the function.
type call struct {
	at    int32
	arity int
	args  [maxParameters]int32
}

// usesBinderFrom reports whether the subterm at uses a binder that lies outside it,
// but no further out than root.
func (m *mover) usesBinderFrom(t *term, root, at int32) bool {
	if t.facts[at].depth == t.facts[root].depth {
		return false
	}
	for _, n := range t.subterm(at) {
		if m.work++; n.kind() == variable && root <= n.number() && n.number() < at {
			return true
		}
	}
	return false
}

// correspond reports whether the node at p, in the subterm at root, is like that at q
// in another. It pairs the binders as it meets them.
func (m *mover) correspond(t *term, root, p, q int32) bool {
	m.work++
	switch n, other := t.nodes[p]&^moved, t.nodes[q]&^moved; {
	case n.kind() == abstraction:
		m.paired[p] = q
		return other.kind() == abstraction
	case n.kind() == variable && n.number() >= root:
		return other == newNode(variable, m.paired[n.number()])
	default:
		return n == other
	}
}

// asCall finds the arguments for which the function's body is the subterm at. No
// argument lies at position 0, so that stands for one not yet found.
func (m *mover) asCall(t *term, function int32, arity int, at int32) (c call, ok bool) {
	c = call{at: at, arity: arity}
	body := function + int32(arity)
	for p, q := body, at; p < t.facts[function].end; p++ {
		binder := t.nodes[p].number()
		if t.kind(p) != variable || binder < function || binder >= body {
			if !m.correspond(t, body, p, q) {
				return c, false
			}
			q++
			continue
		}
		arg := &c.args[binder-function]
		if t.facts[binder].first == p && !m.usesBinderFrom(t, at, q) {
			*arg = q
		} else if *arg == 0 || !t.same(*arg, q) {
			return c, false
		}
		q = t.facts[q].end
	}
	return c, true
}

// arity counts the parameters of a function that are used, up to the first that is not.
func (t *term) arity(function int32) (n int) {
	for at := function; n < maxParameters && t.kind(at) == abstraction && t.facts[at].uses > 0; at++ {
		n++
	}
	return n
}

// M[λx.B, B[x := N]]  ⇒  (λf.M[f, f N]) (λx.B)
func (m *mover) fold(t *term, function int32, arity int) (_ certificate, ok bool) {
	body, scope := function+int32(arity), t.innermostFree(function)
	if t.size(body) < smallestBody {
		return certificate{}, false
	}
	m.calls = m.calls[:0]
	for at, end := scope+1, t.facts[max(scope, 0)].end; at < end; at++ {
		if t.kind(at) == abstraction && t.same(function, at) {
			m.calls = append(m.calls, call{at: at})
			at = t.facts[at].end - 1
		} else if t.kind(at) == t.kind(body) && t.size(at) >= t.size(body) {
			if c, isCall := m.asCall(t, function, arity, at); isCall {
				m.calls = append(m.calls, c)
			}
		}
	}
	if len(m.calls) > 2 && m.random.IntN(2) == 0 {
		m.calls = slices.DeleteFunc(m.calls, func(c call) bool { return c.at != function && m.random.IntN(2) == 0 })
	}
	if len(m.calls) < 2 {
		return certificate{}, false
	}
	host := m.host(t, t.enclosing(m.calls[0].at, m.calls[len(m.calls)-1].at), scope)
	binder := int32(len(t.nodes))
	cert := certificate{after: span{host, host + 1}}
	m.out = append(m.out[:0], t.nodes[:host]...)
	m.emit(application, newNode(abstraction, binder))
	cert.calls = m.emitCalls(t, host, binder, nil)
	m.emit(t.subterm(function)...)
	m.emit(t.nodes[t.facts[host].end:]...)
	return cert, true
}

// emitCalls emits a subterm with its calls written as such, and appends their
// applications to marks.
func (m *mover) emitCalls(t *term, at, binder int32, marks []int32) []int32 {
	end := t.facts[at].end
	for _, c := range m.calls {
		if c.at < at || c.at >= end {
			continue
		}
		m.emit(t.nodes[at:c.at]...)
		for range c.arity {
			marks = append(marks, int32(len(m.out)))
			m.emit(application)
		}
		m.emit(newNode(variable|moved, binder))
		for _, arg := range c.args[:c.arity] {
			marks = m.emitCalls(t, arg, binder, marks)
		}
		at = t.facts[c.at].end
	}
	m.emit(t.nodes[at:end]...)
	return marks
}

// A likeness is what two subterms have in common: so many nodes, which are all but
// count holes of the first.
type likeness struct {
	common int
	holes  [maxParameters]int32
	count  int
}

// compare adds to l what p and q, which lie in the subterms a and b, have in common.
func (m *mover) compare(t *term, a, b, p, q int32, l likeness) (_ likeness, ok bool) {
	if m.correspond(t, a, p, q) {
		inner, ok := l, true
		if inner.common++; t.size(p) > 1 {
			inner, ok = m.compare(t, a, b, p+1, q+1, inner)
		}
		if ok && t.kind(p) == application {
			inner, ok = m.compare(t, a, b, t.argument(p), t.argument(q), inner)
		}
		if ok && inner.common-l.common >= inner.count-l.count {
			return inner, true
		}
	}
	if l.count == maxParameters || m.usesBinderFrom(t, a, p) || m.usesBinderFrom(t, b, q) {
		return l, false
	}
	l.holes[l.count] = p
	l.count++
	return l, true
}

// B[N]  ⇒  (λx.B[x]) N,  where another subterm is like B but for N. Alone this only
// lengthens the term, so it leaves the new function for followUp to fold.
func (m *mover) parameterise(t *term, at int32) (_ certificate, ok bool) {
	if t.size(at) < smallestToParameterise {
		return certificate{}, false
	}
	var best likeness
	bestScore := 0
	for other := range int32(len(t.nodes)) {
		if other == at || t.kind(other) != t.kind(at) || t.kind(other+1) != t.kind(at+1) {
			continue
		}
		if l, ok := m.compare(t, at, other, at, other, likeness{}); ok && l.count > 0 && l.common >= l.count+2 {
			// The likest need not be the one that pays, so chance has a say.
			if score := l.common - l.count + m.random.IntN(3); score > bestScore {
				best, bestScore = l, score
			}
		}
	}
	if best.count == 0 {
		return certificate{}, false
	}
	holes, binder, from := best.holes[:best.count], int32(len(t.nodes)), at
	m.out = append(m.out[:0], t.nodes[:at]...)
	for range holes {
		m.emit(application)
	}
	order := m.random.Perm(len(holes))
	for _, i := range order {
		m.emit(newNode(abstraction, binder+int32(i)))
	}
	for i, hole := range holes {
		m.emit(t.nodes[from:hole]...)
		m.emit(newNode(variable, binder+int32(i)))
		from = t.facts[hole].end
	}
	m.emit(t.nodes[from:t.facts[at].end]...)
	for _, i := range order {
		m.emit(t.subterm(holes[i])...)
	}
	m.emit(t.nodes[t.facts[at].end:]...)
	function := at + int32(len(holes))
	m.toFold.function, m.toFold.arity = function, len(holes)
	return certificate{after: span{at, function}}, true
}

// anyFunction makes a function of a subterm picked at random, if another is like it.
func (m *mover) anyFunction(t *term) (_ certificate, ok bool) {
	// The fold that follows parameterise sees a few more nodes.
	if room := len(t.nodes) + 3*maxParameters; len(m.paired) < room {
		m.paired = make([]int32, 2*room)
	}
	at := m.random.Int32N(int32(len(t.nodes)))
	if m.random.IntN(5) < 2 {
		return m.parameterise(t, at)
	}
	for ; int(at) < len(t.nodes); at++ {
		if arity := t.arity(at); arity > 0 {
			return m.fold(t, at, 1+m.random.IntN(arity))
		}
	}
	return certificate{}, false
}
