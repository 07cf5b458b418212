package partial

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

// A writer turns a graph into terms.
type writer struct {
	layout
	reducer *reducer
	program
	// unwritten holds the value of each definition.
	unwritten []*entry
	binders   int32
	// marked, unless it is nil, gathers the applications that a checker must reduce to
	// find the graph again.
	marked map[*ast.Term]bool
}

func (r *reducer) newWriter(roots []*node, outside int32, f fixpoints, room int) *writer {
	w := &writer{layout: layout{guard: r.guard, outside: outside, fixpoints: f, entries: make([]entry, 0, room)}, reducer: r}
	w.repeatsWork = r.choice != nil && r.choice.RepeatWork
	w.survey(roots)
	w.arrange(roots)
	return w
}

// write makes the program for a whole graph.
func (r *reducer) write(roots []*node, f fixpoints) *writer {
	w := r.newWriter(roots, -1, f, r.nodes)
	if r.choice != nil {
		w.marked = map[*ast.Term]bool{}
	}
	w.main = w.term(roots[0])
	for _, root := range roots[1:] {
		w.exports = append(w.exports, w.term(root))
	}
	for i := 0; i < len(w.unwritten); i++ {
		var body *ast.Term
		switch e := w.unwritten[i]; {
		case e.kind == recursion || e.kind == reference:
			body = w.term(e.left)
		case e.tied: // w w = M, for w = λx.M and with x x as w w
			body = w.term(e.right)
		default:
			body = w.spell(e)
		}
		w.defs[i].Body = body
	}
	return w
}

// writeCopy returns a term for one abstraction, in which Refs stand for the
// nodes that arose outside it.
func (r *reducer) writeCopy(n *node) *ast.Term {
	w := r.newWriter([]*node{n}, n.depth, asTheyAre, 0)
	return w.spell(w.entry(n))
}

// term writes a use of n.
func (w *writer) term(n *node) *ast.Term {
	e := w.entry(n)
	switch fixpoint := w.knot(n); {
	case n.kind == free:
		return n.name
	case e == nil:
		return w.reducer.mention(n)
	case fixpoint != nil && fixpoint.tied:
		return w.refer(fixpoint)
	case fixpoint != nil && w.getsY(fixpoint):
		return w.term(n.left)
	case fixpoint != nil:
		return w.markIf(n.rolled, ast.NewApp(w.term(n.left), w.term(n.left)))
	case n.kind == recursion || n.kind == reference || e.bound && w.isTop(n.home):
		return w.refer(e)
	case n.kind == parameter || e.bound:
		return ast.NewVar(int(w.binders - 1 - e.level))
	}
	return w.spell(e)
}

func (r *reducer) mention(n *node) *ast.Term {
	if n.name == nil {
		n.name = ast.NewRef(&ast.Symbol{Offset: len(r.named)})
		r.named = append(r.named, &thunk{node: n})
	}
	return n.name
}

func (w *writer) refer(e *entry) *ast.Term {
	if e.ref == nil {
		def := definition{kept: e.kind == reference}
		if choice := w.reducer.choice; choice != nil {
			def.origin = choice.origins[e.node]
		}
		e.ref, w.unwritten = w.define(def), append(w.unwritten, e)
	}
	return w.count(e.ref)
}

// spell writes an abstraction or an application out, with the lets at its place.
func (w *writer) spell(e *entry) *ast.Term {
	if w.guard.Enter() {
		return walk.Continue(w.guard, func() *ast.Term { return w.spell(e) })
	}
	defer w.guard.Leave()
	binders, lets := w.binders, e.at.lets
	if e.kind == abstraction {
		w.open(w.entry(e.left))
	}
	values := make([]*ast.Term, len(lets))
	for i := len(lets) - 1; i >= 0; i-- {
		values[i] = w.spell(lets[i])
		w.open(lets[i])
	}
	t := w.term(e.right)
	if e.kind == application {
		t = w.markIf(e.rolled, ast.NewApp(w.term(e.left), t))
		if fun := w.entry(e.left); fun != nil && fun.kind == abstraction && !fun.bound && w.outside < 0 {
			w.reducer.worthRepeating = true
		}
	}
	for i, let := range lets {
		t = w.markIf(true, ast.NewApp(ast.NewLam(occurrences(int(let.uses)), t), values[i]))
	}
	if w.binders = binders; e.kind == abstraction {
		t = ast.NewLam(occurrences(int(w.entry(e.left).uses)), t)
	}
	switch {
	case !w.getsY(e):
	case w.fixpoints == knotted:
		t = ast.NewApp(combinator.Knot, t)
	default:
		// Y F = (λx.x x) (λx.F (x x)) = w w
		twice := combinator.Y.Body()
		w.marked[twice], w.marked[twice.Arg().Body()] = true, true
		t = w.markIf(true, ast.NewApp(combinator.Y, t))
	}
	return t
}

func (w *writer) markIf(reduces bool, app *ast.Term) *ast.Term {
	if reduces && w.marked != nil {
		w.marked[app] = true
	}
	return app
}

func (w *writer) open(e *entry) {
	e.level = w.binders
	w.binders++
}
