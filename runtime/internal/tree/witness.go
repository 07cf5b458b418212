package tree

import (
	"slices"
	"strconv"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/runtime/internal/machine"
)

// A Difference is a place where two trees part.
type Difference struct {
	// Path leads from the root: 0 under a binder, k into the kth argument.
	Path []int
	// Binders names the binders on the Path, which are free in Left and Right.
	Binders     []string
	Left, Right *ast.Term
}

var unexplored = ast.NewFree(&ast.Symbol{Name: "…"})

// A trail records paths. They are kept in the machine's heap, so that those of
// finished tasks are collected: a path is a neutral term whose arguments are
// variables, numbered 2k for the kth argument and 2h+1 for a binder with parameter h.
type trail struct {
	parameters   []string
	parameterIDs map[string]uint32
	// pending holds the subtrees that a sketch has yet to visit.
	pending []machine.Ref
}

const trailWords = 3 * machine.ObjectWords

func (c *comparer) extendPath(label uint32) machine.Ref {
	path := c.current.path
	if path == 0 {
		path = c.Variable(0)
	}
	return c.Stuck(path, c.Variable(label))
}

// underBinder returns the path to the body of the current abstractions.
func (c *comparer) underBinder() machine.Ref {
	if c.trail == nil {
		return 0
	}
	name := "x"
	for _, side := range []machine.Ref{c.current.right, c.current.left} {
		if parameter := c.Parameter(side); parameter != nil && parameter.Name != "" {
			name = parameter.Name
		}
	}
	id, known := c.trail.parameterIDs[name]
	if !known {
		if c.trail.parameterIDs == nil {
			c.trail.parameterIDs = map[string]uint32{}
		}
		id = uint32(len(c.trail.parameters))
		c.trail.parameters, c.trail.parameterIDs[name] = append(c.trail.parameters, name), id
	}
	return c.extendPath(id<<1 | 1)
}

// describe fills in the Difference at the current task, as far as memory allows.
func (c *comparer) describe() {
	d := &Difference{Left: unexplored, Right: unexplored}
	if c.Difference = d; c.trail == nil {
		return
	}
	if c.current.path != 0 {
		const bytesPerTurn, bytesPerBinder = 16, 96
		c.Charge(int64(c.current.depth)*bytesPerTurn + int64(c.current.level)*bytesPerBinder)
		names := namer{}
		for _, free := range c.FreeVariables() {
			names[free.Name] = 1
		}
		_, labels := c.Spine(c.current.path, make([]machine.Ref, 0, c.current.depth))
		d.Path = make([]int, len(labels))
		slices.Reverse(labels)
		for i, variable := range labels {
			if label, _ := c.Spine(variable, nil); label&1 == 0 {
				d.Path[i] = int(label >> 1)
			} else {
				d.Binders = append(d.Binders, names.fresh(c.trail.parameters[label>>1]))
			}
		}
	}
	c.agenda = agenda{}
	d.Left = c.sketch(c.current.left, c.current.level, sketchNodes)
	d.Right = c.sketch(c.current.right, c.current.level, sketchNodes)
}

// A namer holds the names in use, each with the last suffix that was tried on it.
type namer map[string]int

func (n namer) fresh(parameter string) string {
	name := parameter
	for n[name] > 0 {
		n[parameter]++
		name = parameter + strconv.Itoa(n[parameter])
	}
	n[name] = 1
	return name
}

const sketchNodes, sketchArgs, sketchSteps = 48, 64, 1 << 16

// sketch reads back the top of a tree. The arguments of a node share its budget.
func (c *comparer) sketch(r machine.Ref, level uint32, budget int) *ast.Term {
	if budget <= 0 {
		return unexplored
	}
	value, result := c.Try(r, sketchSteps)
	if result != machine.Done {
		return unexplored
	}
	pending := &c.trail.pending
	if !c.IsNeutral(value) {
		parameter := c.Parameter(value)
		*pending = append(*pending, value)
		c.Reserve(2 * machine.ObjectWords)
		return ast.NewLam(parameter, c.sketch(c.Delay(pop(pending), c.Variable(level)), level+1, budget-1))
	}
	head, args := c.Spine(value, nil)
	*pending = append(*pending, args[max(len(args)-sketchArgs, 0):]...)
	t := c.variable(head, level)
	for range min(len(args), sketchArgs) {
		t = ast.NewApp(t, c.sketch(pop(pending), level, (budget+len(args)-2)/len(args)))
	}
	if len(args) > sketchArgs {
		t = ast.NewApp(t, unexplored)
	}
	return t
}

func (c *comparer) variable(number, level uint32) *ast.Term {
	if free := c.FreeVariable(number); free != nil {
		return ast.NewFree(free)
	}
	if number < c.current.level {
		return ast.NewFree(&ast.Symbol{Name: c.Difference.Binders[number]})
	}
	return ast.NewVar(int(level - 1 - number))
}
