package search

import "math/rand/v2"

// A certificate tells the checker why a move holds: it is to reduce the applications
// within before in the old term, and within after in the new. To reach the
// abstraction of a let, it must also reduce the lets in between.
type certificate struct {
	before, after span
	// calls are further applications to reduce in the new term.
	calls []int32
	// relocates is set instead if the move only put a let in another place.
	relocates bool
	// repeated is the let, if there is one, whose work the move may repeat. No let lies
	// at position 0.
	repeated int32
}

type span struct{ from, to int32 }

// A mover makes new terms, in the buffer out, from an analysed one.
type mover struct {
	random        *rand.Rand
	cheapnessTest cheapnessTest
	out           []node
	found         []int32
	// work counts the nodes looked at.
	work int

	calledOnce, repeatsWork bool

	makesFunctions bool
	calls          []call
	// paired gives, for a binder of one subterm, that of another being compared with it.
	paired []int32
	// toFold is what parameterise has just made, if its arity is not 0.
	toFold struct {
		function int32
		arity    int
	}
}

func (m *mover) pick(positions []int32) int32 { return positions[m.random.IntN(len(positions))] }

func (m *mover) emit(nodes ...node) { m.out = append(m.out, nodes...) }

func (m *mover) emitMoved(nodes []node) {
	for _, n := range nodes {
		m.out = append(m.out, n|moved)
	}
}

// runsMoreOften reports whether a place may be reached many times for each time that a
// let outside it is.
func (m *mover) runsMoreOften(t *term, at, let int32) bool {
	functions := t.facts[let].functions
	if m.calledOnce {
		// The outermost abstractions are those before the first leaf.
		for outer := int32(0); outer <= at && at < t.facts[outer].end; outer++ {
			if functions = max(functions, t.facts[outer].functions); t.size(outer) == 1 {
				break
			}
		}
	}
	return t.facts[at].functions > functions
}

// inline contracts a let, if that repeats no work or may do so.
func (m *mover) inline(t *term, let int32) (_ certificate, ok bool) {
	f := &t.facts[let]
	if f.uses == 0 || f.uses == 1 && !m.runsMoreOften(t, f.first, let) || m.cheapnessTest.isCheap(t, t.value(let)) {
		return m.contract(t, let), true
	}
	if !m.repeatsWork {
		return certificate{}, false
	}
	cert := m.contract(t, let)
	cert.repeated = let
	return cert, true
}

// (λx.M) N  ⇒  M[x := N]
func (m *mover) contract(t *term, let int32) certificate {
	app, value := t.facts[let].applied, t.value(let)
	m.out = append(m.out[:0], t.nodes[:app]...)
	m.emit(t.nodes[app+1 : let]...)
	for at := let + 1; at < value; at++ {
		if t.isUseOf(at, let) {
			m.emitMoved(t.subterm(value))
		} else {
			m.out = append(m.out, t.nodes[at])
		}
	}
	m.emit(t.nodes[t.facts[app].end:]...)
	return certificate{before: span{app, let}, after: span{app, let - 1}}
}

// (λx.M[x, x]) N  ⇒  (λx.M[N, x]) N
func (m *mover) inlineOnce(t *term, place int32) certificate {
	let := t.nodes[place].number()
	m.out = append(m.out[:0], t.nodes[:place]...)
	m.emitMoved(t.subterm(t.value(let)))
	m.emit(t.nodes[place+1:]...)
	lets := span{t.facts[let].applied, let}
	return certificate{before: lets, after: lets}
}

// etaRedex returns an abstraction λx.M x with no x in M, or none.
func etaRedex(t *term) int32 {
	for i, n := range t.nodes {
		at := int32(i)
		if n.kind() == abstraction && t.facts[at].uses == 1 && t.kind(at+1) == application && t.facts[at].first == t.argument(at+1) {
			return at
		}
	}
	return none
}

// λx.M x  ⇒  M
func (m *mover) reduceEta(t *term, at int32) certificate {
	m.out = append(m.out[:0], t.nodes[:at]...)
	m.emitMoved(t.subterm(at + 2))
	m.emit(t.nodes[t.facts[at].end:]...)
	return certificate{before: span{at + 1, at + 2}}
}

// host picks a subterm round which to bind something that lowest needs, and that
// itself needs the binder at scope.
func (m *mover) host(t *term, lowest, scope int32) int32 {
	height := 0
	for at := lowest; at > scope; at = t.facts[at].parent {
		height++
	}
	if m.random.IntN(4) == 0 {
		return lowest
	}
	for range m.random.IntN(height) {
		lowest = t.facts[lowest].parent
	}
	return lowest
}

// C[(λx.D[M]) N]  ⇔  C[D[(λx.M) N]]
func (m *mover) relocate(t *term, let int32) (_ certificate, ok bool) {
	f := &t.facts[let]
	if f.uses == 0 {
		return m.contract(t, let), true
	}
	app, value := f.applied, t.value(let)
	host := m.host(t, t.enclosing(f.first, f.last), t.innermostFree(value))
	if host == app || host == let || m.runsMoreOften(t, host, let) && !m.cheapnessTest.isCheap(t, value) {
		return certificate{}, false
	}
	copyWithoutLet := func(from, to int32) {
		for _, gap := range [][2]int32{{app, app + 1}, {let, let + 1}, {value, t.facts[value].end}} {
			if from <= gap[0] && gap[0] < to {
				m.emit(t.nodes[from:gap[0]]...)
				from = gap[1]
			}
		}
		m.emit(t.nodes[from:to]...)
	}
	m.out = m.out[:0]
	copyWithoutLet(0, host)
	m.emit(application, t.nodes[let])
	copyWithoutLet(host, t.facts[host].end)
	m.emit(t.subterm(value)...)
	copyWithoutLet(t.facts[host].end, int32(len(t.nodes)))
	return certificate{relocates: true}, true
}

// M[N, N]  ⇒  (λx.M[x, x]) N
func (m *mover) extract(t *term, sample int32, evenIfAlone bool) (_ certificate, ok bool) {
	size, scope := t.size(sample), t.innermostFree(sample)
	m.found = m.found[:0]
	for at, end := scope+1, t.facts[max(scope, 0)].end; at < end; at++ {
		if t.size(at) == size && t.alike(sample, at) {
			m.found = append(m.found, at)
		}
	}
	copies := m.found
	if len(copies) > 2 && m.random.IntN(2) == 0 {
		copies = copies[m.random.IntN(len(copies)-1):]
		copies = copies[:2+m.random.IntN(len(copies)-1)]
	}
	if len(copies) < 2 && !evenIfAlone {
		return certificate{}, false
	}
	host := m.host(t, t.enclosing(copies[0], copies[len(copies)-1]), scope)
	if host == copies[0] {
		return certificate{}, false
	}
	binder, from := int32(len(t.nodes)), host
	m.out = append(m.out[:0], t.nodes[:host]...)
	m.emit(application, newNode(abstraction, binder))
	for _, at := range copies {
		m.emit(t.nodes[from:at]...)
		m.emit(newNode(variable|moved, binder))
		from = at + size
	}
	m.emit(t.nodes[from:t.facts[host].end]...)
	m.emit(t.subterm(sample)...)
	m.emit(t.nodes[t.facts[host].end:]...)
	return certificate{after: span{host, host + 1}}, true
}

// longestGrowth is how many nodes an inlining may add.
const longestGrowth = 60

// any makes a move at random, if the one that it picks is possible.
func (m *mover) any(t *term) (_ certificate, ok bool) {
	if m.makesFunctions && m.random.IntN(6) == 0 {
		return m.anyFunction(t)
	}
	switch choice := m.random.IntN(16); {
	case choice < 6 || len(t.places) == 0:
		return m.extract(t, m.random.Int32N(int32(len(t.nodes))), choice == 0)
	case choice < 12:
		return m.relocate(t, m.pick(t.lets))
	case choice < 14:
		let := m.pick(t.lets)
		if (t.facts[let].uses-1)*(t.size(t.value(let))-1) <= longestGrowth {
			return m.inline(t, let)
		}
	default:
		place := m.pick(t.places)
		if let := t.nodes[place].number(); t.facts[let].uses > 1 && t.size(t.value(let)) <= longestGrowth && m.cheapnessTest.isCheap(t, t.value(let)) {
			return m.inlineOnce(t, place), true
		}
	}
	return certificate{}, false
}

// followUp makes a shrinking move that the previous one has made possible.
func (m *mover) followUp(t *term, eta bool) (_ certificate, ok bool) {
	if made := m.toFold; made.arity > 0 {
		m.toFold.arity = 0
		return m.fold(t, made.function, made.arity)
	}
	for _, let := range t.lets {
		uses, value := t.facts[let].uses, t.value(let)
		isNew := (t.nodes[let]|t.nodes[value])&moved != 0
		if uses == 0 || isNew && (uses == 1 || t.size(value) == 1) {
			if cert, ok := m.inline(t, let); ok {
				return cert, true
			}
		}
	}
	if eta {
		if at := etaRedex(t); at != none {
			return m.reduceEta(t, at), true
		}
	}
	return certificate{}, false
}
