package partial

import "slices"

// A place is a node of the term being written, where lets can stand: around an
// application, or just inside an abstraction. Like a binding, it skips ahead.
type place struct {
	parent, skip   *place
	depth, binders int32
	// lets lists the nodes bound here, the innermost first.
	lets []*entry
}

func newPlace(parent *place) *place {
	p := &place{parent: parent}
	if parent == nil {
		p.skip = p
		return p
	}
	p.skip, p.depth, p.binders = parent, parent.depth+1, parent.binders
	if far := parent.skip; parent.depth-far.depth == far.depth-far.skip.depth {
		p.skip = far.skip
	}
	return p
}

// climb returns the innermost place, from p outwards, that is not too deep.
func (p *place) climb(tooDeep func(*place) bool) *place {
	for tooDeep(p) {
		if tooDeep(p.skip) {
			p = p.skip
		} else {
			p = p.parent
		}
	}
	return p
}

// around returns the innermost place that holds both a and b.
func around(a, b *place) *place {
	deeper := func(p *place) bool { return p.depth > min(a.depth, b.depth) }
	for a, b = a.climb(deeper), b.climb(deeper); a != b; {
		if a.skip != b.skip {
			a, b = a.skip, b.skip
		} else {
			a, b = a.parent, b.parent
		}
	}
	return a
}

// knot returns w if n is w w, or x x within w, for a fixpoint w = λx.λy.M. Such
// an application is cheap, so it is written at each use, where it usually
// becomes part of a call.
func (l *layout) knot(n *node) *entry {
	if !n.isSelfApplication() {
		return nil
	}
	if w := l.fixpoint(n.left); w != nil && (w.arity > 1 || l.getsY(w)) {
		return w
	}
	return nil
}

// getsY reports whether w w is written as Y (λf.M). That is then bound in place of w.
func (l *layout) getsY(w *entry) bool {
	return (l.fixpoints == withY || l.fixpoints == knotted && w.arity == 1) && l.recurs(w)
}

func (l *layout) recurs(w *entry) bool {
	if w.kind != abstraction || l.fixpoint(w.node) == nil || l.entry(w.left).uses == 0 {
		return false
	}
	// (λx.x x) (λx.x x) is plainer as it is, and so is the body of Y itself.
	return !w.right.isSelfApplicationOf(w.left) && (w.home == nil || w.right.kind != application || !w.right.right.isSelfApplicationOf(w.left))
}

// hasKnots reports whether any fixpoint would be written differently if it were knotted.
func (l *layout) hasKnots() bool {
	return slices.ContainsFunc(l.entries, func(e entry) bool { return e.arity == 1 && l.recurs(&e) })
}

// isTop reports whether the nodes of a home can be definitions. Those of a
// closed fixpoint can, since w w is written as a recursive definition.
func (l *layout) isTop(home *node) bool {
	return home == nil || l.entry(home) != nil && l.entry(home).tied
}

// arrange gives each node the innermost place that serves all its uses and
// repeats no work. Parents come before their children.
func (l *layout) arrange(roots []*node) {
	for i := len(l.entries) - 1; i >= 0; i-- {
		e := &l.entries[i]
		e.tied = (l.fixpoints == byName || l.fixpoints == knotted) && e.kind == abstraction && e.arity > 1 && l.isTop(e.home) && l.fixpoint(e.node) != nil
	}
	// kept holds the fixpoints that are the values of kept definitions.
	top, kept := newPlace(nil), map[*node]bool{}
	for _, root := range roots {
		l.use(root, top)
	}
	for _, recursion := range l.recursions {
		l.use(recursion.left, top)
	}
	for i := len(l.entries) - 1; i >= 0; i-- {
		l.guard.Tick()
		e := &l.entries[i]
		if e.kind == reference {
			l.use(e.left, top)
			if w := l.knot(e.left); w != nil {
				kept[w.node] = true
			}
		}
		if e.kind != abstraction && e.kind != application || l.knot(e.node) != nil {
			continue
		}
		at, repeated, works := e.used, e.uses > 1, e.arity == 0 && !l.repeatsWork
		if l.getsY(e) {
			// Only a definition can recur by name.
			repeated, works = e.mentions > 1 || e.home == nil && !kept[e.node], e.arity == 1
		}
		if l.isTop(e.home) && l.outside < 0 {
			if e.bound = repeated || works && at.binders > 0; e.bound {
				at = top
			}
		} else if e.node != roots[0] {
			if binders := l.entry(e.home).at.binders; works {
				at = at.climb(func(p *place) bool { return p.binders > binders })
			}
			if e.bound = repeated || at != e.used; e.bound {
				at.lets = append(at.lets, e)
			}
		}
		if e.at = newPlace(at); e.kind == application {
			l.use(e.left, e.at)
		} else if !e.tied {
			e.at.binders++
		}
		l.use(e.right, e.at)
	}
}

func (l *layout) use(n *node, at *place) {
	if l.knot(n) != nil {
		n = n.left
	}
	switch e := l.entry(n); {
	case e == nil || e.kind == parameter:
	case e.used == nil:
		e.used, e.mentions = at, 1
	default:
		e.used = around(e.used, at)
		e.mentions++
	}
}
