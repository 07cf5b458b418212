package search

import (
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A window is a subterm that is searched by itself.
type window struct {
	nodes []node
	// constants are its references, its free variables, and the variables bound
	// outside it as seen from its root. Those come first, the outermost leading.
	constants []*ast.Term
	outer     int
	// isProgram says that the window is all there is.
	isProgram bool
	// path holds the states from the first to the best.
	path []*state
	// term is what stands in the latest step.
	term *ast.Term
}

func newWindow(g *walk.Guard, t *ast.Term) *window {
	w := &window{term: t}
	var loose []int
	walk.Visit(g, t, func(t *ast.Term, depth int) bool {
		if t.Kind() == ast.Var && t.Index() >= depth {
			loose = append(loose, t.Index()-depth)
		}
		return t.Loose() > depth
	})
	slices.Sort(loose)
	for _, index := range slices.Backward(slices.Compact(loose)) {
		w.constants = append(w.constants, ast.NewVar(index))
	}
	w.outer = len(w.constants)
	var binders []int32
	walk.Visit(g, t, func(t *ast.Term, depth int) bool {
		n, position := application, int32(len(w.nodes))
		switch {
		case t.Kind() == ast.Lam:
			n, binders = newNode(abstraction, position), append(binders[:depth], position)
		case t.Kind() == ast.Var && t.Index() < depth:
			n = newNode(variable, binders[depth-1-t.Index()])
		case t.Kind() == ast.Var:
			n = w.constant(ast.NewVar(t.Index() - depth))
		case t.Kind() != ast.App:
			n = w.constant(t)
		}
		w.nodes = append(w.nodes, n)
		return true
	})
	return w
}

func (w *window) constant(leaf *ast.Term) node {
	place := slices.IndexFunc(w.constants, func(known *ast.Term) bool { return walk.Identical(known, leaf) })
	if place < 0 {
		place, w.constants = len(w.constants), append(w.constants, leaf)
	}
	return newNode(constant, int32(place))
}

// follow sets the path that ends in best. Of a run of relocations it keeps the last.
func (w *window) follow(best *state) {
	for s := best; s != nil; s = s.previous {
		if len(w.path) == 0 || s.steps != w.path[len(w.path)-1].steps {
			w.path = append(w.path, s)
		}
	}
	slices.Reverse(w.path)
}

// build sets term to the state at a step of the path. It marks what the checker
// must reduce for the step that led here, and for the one that leads on.
func (w *window) build(step int, scratch *term, arriving, leaving map[*ast.Term]bool) {
	s := w.path[step]
	scratch.nodes = append(scratch.nodes[:0], s.nodes...)
	scratch.analyse(make([]int32, len(s.nodes)))
	built := w.subterms(scratch)
	mark := func(marks map[*ast.Term]bool, cert certificate, apps span) {
		if cert.relocates {
			// Wherever lets stand, reducing them all gives the same term.
			for _, let := range scratch.lets {
				marks[built[scratch.facts[let].applied]] = true
			}
		}
		for _, t := range built[apps.from:apps.to] {
			if t.Kind() == ast.App {
				marks[t] = true
			}
		}
	}
	if step > 0 {
		mark(arriving, s.certificate, s.certificate.after)
		for _, at := range s.certificate.calls {
			arriving[built[at]] = true
		}
	}
	if step+1 < len(w.path) {
		mark(leaving, w.path[step+1].certificate, w.path[step+1].certificate.before)
	}
	w.term = built[0]
}

// subterms returns the subterm at each position of an analysed term.
func (w *window) subterms(t *term) []*ast.Term {
	built := make([]*ast.Term, len(t.nodes))
	for at, n := range slices.Backward(t.nodes) {
		depth := int(t.facts[at].depth)
		switch n.kind() {
		case application:
			built[at] = ast.NewApp(built[at+1], built[t.argument(int32(at))])
		case abstraction:
			built[at] = ast.NewLam(nil, built[at+1])
		case variable:
			built[at] = ast.NewVar(depth - 1 - int(t.facts[n.number()].depth))
		default:
			if built[at] = w.constants[n.number()]; built[at].Kind() == ast.Var {
				built[at] = ast.NewVar(built[at].Index() + depth)
			}
		}
	}
	return built
}
