package partial

import (
	"math"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A choice says which definitions a proved round copies into their callers. Any other
// abstraction is applied only if it has one use, so the round takes time linear in
// the program with those copies written out.
type choice struct {
	policy
	// bodies has the body of each copied definition, and nil for the others.
	bodies []*ast.Term
	// unfolded is the size of the program with the copies written out.
	unfolded int
	// remaining is what that would be with every router copied: a measure of what is left to do.
	remaining int
	// rolls allows f (w w) ⇒ w w, where w = λx.f (x x).
	rolls bool

	// The round sets these. For a copied definition, held is its value where it is
	// not applied. Origins leads from a node to the definition of the source that it is.
	held    []*thunk
	origins map[*node]*ast.Symbol
}

// A policy says which definitions to copy.
type policy struct {
	Options
	// weight is how much one may hold besides its variables: constants and compound
	// arguments. That of S is 1.
	weight int
	// repeaters allows one that calls a parameter more than once, as a numeral does.
	repeaters bool
}

// largestCopy bounds a copy with those that it leads to. A longer chain of routers is
// shortened by one round, and copied by a later one.
const largestCopy = 1 << 15

// choose returns a choice whose unfolded size is at most room, or else copies nothing.
func choose(g *walk.Guard, p program, allowed policy, room int) *choice {
	defs := p.ordered(g)
	routes := findRouters(g, p, defs, allowed)
	// try copies each router up to the largest size. The others count as cut to that size,
	// or else as mere names.
	try := func(largest int, cut bool) *choice {
		c, sizes := &choice{policy: allowed, bodies: make([]*ast.Term, len(p.defs))}, make([]int, len(p.defs))
		unfold := func(t *ast.Term) int {
			size := t.Size()
			walk.EachRef(g, t, func(used *ast.Symbol) { size += sizes[used.Offset] })
			c.unfolded += size
			return size
		}
		for _, def := range defs {
			if i, size := def.Symbol.Offset, unfold(def.Body); routes[i] && (size <= largest || cut) {
				c.bodies[i], sizes[i] = def.Body, min(size, largest)
			}
		}
		unfold(p.main)
		return c
	}
	c := try(largestCopy, false)
	for largest := largestCopy; c.unfolded > room && largest > 0; {
		largest /= 2
		c = try(largest, false)
	}
	c.remaining = try(largestCopy, true).unfolded
	return c
}

// findRouters evaluates each definition as ForSpeed would, to see whether it does
// little but pass its arguments on. No proof rests on this.
func findRouters(g *walk.Guard, p program, ordered []ast.Def, allowed policy) []bool {
	left := budget{fuel: baseRoom + roomPerNode*p.size(), maxNodes: math.MaxInt, hopeless: math.MaxInt}
	r, routes := newReducer(g, p, left), make([]bool, len(p.defs))
	for _, def := range ordered {
		i := def.Symbol.Offset
		if r.named[i].shared = true; def.Body.Size() <= largestCopy && !allowed.Own[p.defs[i].origin] {
			routes[i] = r.force(r.named[i]).isRouter(allowed)
		}
		if !routes[i] {
			r.named[i] = &thunk{node: r.newNode(free, nil, nil, nil)}
			r.named[i].node.name = ast.NewRef(def.Symbol)
		}
	}
	return routes
}

// isRouter reports whether n is an abstraction that holds no work to share, and no
// more than is allowed.
func (n *node) isRouter(allowed policy) bool {
	switch {
	case n.kind != abstraction:
		return false
	case isUnrolled(n.left, n.right): // a fixpoint combinator
		return true
	case n.left.selfApplied: // Copies of any other would unroll a loop.
		return n.right.isSelfApplicationOf(n.left)
	}
	weight, size := 0, 0
	var called []*node
	var weigh func(part *node, isArgument bool)
	weigh = func(part *node, isArgument bool) {
		if size++; size > maxCopy || weight > allowed.weight || part.kind == parameter {
			return
		}
		if isArgument || part.kind == free {
			weight++
		}
		switch {
		case part.kind == abstraction:
			weigh(part.right, false)
		case part.kind == application && part.home == nil:
			weight = math.MaxInt32
		case part.kind == application && !allowed.repeaters && slices.Contains(called, part.left):
			weight = math.MaxInt32
		case part.kind == application:
			if part.left.kind == parameter {
				called = append(called, part.left)
			}
			weigh(part.right, true)
			weigh(part.left, part.left.kind == abstraction)
		}
	}
	weigh(n, false)
	return size <= maxCopy && weight <= allowed.weight
}

// round evaluates p, and returns the result with the step that leads to it.
func (c *choice) round(g *walk.Guard, p program, source *ast.Program, f fixpoints) (program, ast.Step) {
	r := newReducer(g, p, budget{hopeless: math.MaxInt})
	r.choice, c.rolls = c, f == asTheyAre
	hold := c.setUp(r, p)
	roots := r.graph(p)
	for i, def := range p.defs {
		switch n := c.held[i].node; {
		case n == nil || def.origin == nil:
		case def.kept || c.origins[n] == nil && !n.isSelfApplication():
			c.origins[n] = def.origin
		case n.isSelfApplication(): // The name of a fixpoint goes to the part that is bound.
			c.origins[n.left] = def.origin
		}
	}
	w := r.write(roots, f)
	return w.program, ast.Step{Result: w.result(source), Hold: hold, Contract: w.marked}
}

// setUp gives the definitions their thunks, and returns what the reducer never applies.
func (c *choice) setUp(r *reducer, p program) (hold map[*ast.Symbol]bool) {
	c.held, c.origins, hold = slices.Clone(r.named), map[*node]*ast.Symbol{}, map[*ast.Symbol]bool{often: true}
	for i, body := range c.bodies {
		if body != nil {
			c.held[i].shared, r.named[i] = true, &thunk{term: ast.NewRef(p.defs[i].Symbol), copied: true}
			walk.EachRef(r.guard, body, func(used *ast.Symbol) { c.held[used.Offset].shared = true })
		}
	}
	for i, def := range p.defs {
		hold[def.Symbol] = c.bodies[i] == nil && (def.kept || c.held[i].shared)
		if def.kept {
			c.held[i].node = r.newNode(reference, nil, nil, nil)
		}
	}
	for i, def := range p.defs {
		if def.kept {
			c.held[i].node.left = r.normalise(def.Body, nil)
		}
	}
	return hold
}
