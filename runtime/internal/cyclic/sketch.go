package cyclic

import (
	"slices"
	"strconv"

	"github.com/panlam/panlam/ast"
)

// A Difference is a place where just one of two trees is blank.
type Difference struct {
	// Path leads from the root: 0 under a binder, k into the kth argument.
	Path []int
	// Binders names the binders on the Path, which are free in the Sketches.
	Binders []string
	// Sketches are the tops of the subtrees there.
	Sketches [2]*ast.Term
	Blank    [2]bool
}

var (
	blank      = ast.NewFree(&ast.Symbol{Name: "⊥"})
	unexplored = ast.NewFree(&ast.Symbol{Name: "…"})
)

const sketchNodes, sketchFuel = 24, 10_000

// A sketcher reads back the tops of trees.
type sketcher struct {
	*store
	// names has the free variables by their numbers, and levels those bound in the sketch.
	names  map[int]string
	levels map[*node]int
}

func (st *store) describe(at *place, isBlank [2]bool) *Difference {
	d, s := &Difference{Blank: isBlank}, sketcher{st, map[int]string{}, map[*node]int{}}
	taken := map[string]int{}
	for name, number := range st.free {
		s.names[number], taken[name] = name, 1
	}
	var path []*place
	for step := at; step.parent != nil; step = step.parent {
		path = append(path, step)
	}
	for _, step := range slices.Backward(path) {
		if d.Path = append(d.Path, step.turn); step.turn > 0 {
			continue
		}
		stem := "x"
		if step.parameter != nil && step.parameter.Name != "" {
			stem = step.parameter.Name
		}
		name := stem
		for taken[name] > 0 {
			taken[stem]++
			name = stem + strconv.Itoa(taken[stem])
		}
		s.names[step.variable.index], taken[name], d.Binders = name, 1, append(d.Binders, name)
	}
	for i, term := range at.terms {
		if d.Sketches[i] = blank; !isBlank[i] {
			d.Sketches[i] = s.sketch(term, 0, sketchNodes)
		}
	}
	return d
}

// sketch shares its budget of nodes among the arguments.
func (s sketcher) sketch(n *node, level, budget int) *ast.Term {
	var top state
	var end ending
	if budget > 0 {
		s.within(sketchFuel, func() { top, end = s.reduce(n, sketchFuel, false) })
	}
	switch {
	case end == diverges:
		return blank
	case end == undecided:
		return unexplored
	case top.head.kind == ast.Lam:
		variable := s.invent(false)
		s.levels[variable] = level
		return ast.NewLam(top.head.parameter, s.sketch(s.apply(top.head, variable), level+1, budget-1))
	}
	t := ast.NewFree(&ast.Symbol{Name: s.names[top.head.index]})
	if bound, isBound := s.levels[top.head]; isBound {
		t = ast.NewVar(level - 1 - bound)
	}
	for i, arg := range slices.Backward(top.args) {
		if len(top.args)-i > sketchNodes {
			return ast.NewApp(t, unexplored)
		}
		t = ast.NewApp(t, s.sketch(arg, level, (budget+len(top.args)-2)/len(top.args)))
	}
	return t
}
