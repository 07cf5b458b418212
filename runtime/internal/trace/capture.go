package trace

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A renamer finds the binders that would capture a name, then renames them.
type renamer struct {
	*names
	// binders are in preorder. The two stacks hold places in it: open for all those
	// round the present node, and holders for those of them that keep each name.
	binders []binder
	open    []int
	holders map[string][]int
	changed bool

	supply    supply
	renamings []Renaming
}

type binder struct {
	name     string
	captures bool
}

// avoidCapture returns t with names under which it can be printed as it is. It
// does not report the names that it gives to binders that had none.
func (n *names) avoidCapture(t *ast.Term) (*ast.Term, []Renaming) {
	r := renamer{names: n, holders: map[string][]int{}}
	if r.survey(t); !r.changed {
		return t, nil
	}
	r.supply.taken = func(name string) bool {
		_, bound := r.holders[name]
		return bound || n.global[name]
	}
	return r.rename(t), r.renamings
}

func (r *renamer) survey(t *ast.Term) {
	if r.guard.Enter() {
		walk.Resume(r.guard, func() { r.survey(t) })
		return
	}
	defer r.guard.Leave()
	switch t.Kind() {
	case ast.Lam:
		r.surveyAbstraction(t)
	case ast.App:
		r.survey(t.Fun())
		r.survey(t.Arg())
	case ast.Var:
		if own := r.open[len(r.open)-1-t.Index()]; !r.binders[own].captures {
			r.uncover(r.binders[own].name, own)
		}
	default:
		r.uncover(r.of(t), -1)
	}
}

func (r *renamer) surveyAbstraction(t *ast.Term) {
	name, place := r.of(t), len(r.binders)
	if name == "" {
		name, r.changed = string(rune('a'+len(r.open)%26)), true
	}
	r.binders = append(r.binders, binder{name: name})
	r.open, r.holders[name] = append(r.open, place), append(r.holders[name], place)
	r.survey(t.Body())
	r.open = r.open[:len(r.open)-1]
	if !r.binders[place].captures {
		r.holders[name] = r.holders[name][:len(r.holders[name])-1]
	}
}

// uncover takes a name from the binders inside the one that it is meant for.
func (r *renamer) uncover(name string, meant int) {
	for stack := r.holders[name]; len(stack) > 0 && stack[len(stack)-1] != meant; r.holders[name] = stack {
		r.binders[stack[len(stack)-1]].captures, r.changed = true, true
		stack = stack[:len(stack)-1]
	}
}

func (r *renamer) rename(t *ast.Term) *ast.Term {
	if r.guard.Enter() {
		return walk.Continue(r.guard, func() *ast.Term { return r.rename(t) })
	}
	defer r.guard.Leave()
	switch t.Kind() {
	case ast.App:
		return walk.WithParts(t, r.rename(t.Fun()), r.rename(t.Arg()))
	case ast.Lam:
		b, old := r.binders[0], r.of(t)
		if r.binders = r.binders[1:]; b.captures {
			b.name = r.supply.fresh(b.name)
		}
		if b.name == old {
			return walk.WithBody(t, r.rename(t.Body()))
		}
		if old != "" {
			r.renamings = append(r.renamings, Renaming{old, b.name})
		}
		return ast.NewLam(&ast.Symbol{Name: b.name}, r.rename(t.Body()))
	}
	return t
}
