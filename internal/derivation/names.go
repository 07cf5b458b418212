package derivation

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A scope has, for each binder round a term, the names that its variable will show as:
// its own, or those in the argument that is about to replace it.
type scope [][]string

// A namer renames binders, so that the text of a term means that term.
type namer struct {
	*judge
	taken map[string]bool
}

// namesIn returns the names in t together with others.
func (j *judge) namesIn(t *ast.Term, others map[string]bool) map[string]bool {
	names := map[string]bool{}
	maps.Copy(names, others)
	walk.Visit(j.guard, t, func(t *ast.Term, _ int) bool {
		names[t.Name()] = true
		return true
	})
	return names
}

func (n *namer) fresh(name string) string {
	stem := strings.TrimRight(name, "0123456789")
	for number := 2; n.taken[name]; number++ {
		name = stem + strconv.Itoa(number)
	}
	n.taken[name] = true
	return name
}

// outerNames returns the names in t that it does not bind.
func (n *namer) outerNames(t *ast.Term, around scope) (names []string) {
	walk.Visit(n.guard, n.spend(t), func(t *ast.Term, depth int) bool {
		if t.Kind() == ast.Free || t.Kind() == ast.Ref {
			names = append(names, t.Name())
		} else if t.Kind() == ast.Var && t.Index() >= depth {
			names = append(names, around[len(around)-1-t.Index()+depth]...)
		}
		return true
	})
	slices.Sort(names)
	return slices.Compact(names)
}

// separate renames the binders of t that would capture a name. If none would, it returns t.
func (n *namer) separate(t *ast.Term, around scope) *ast.Term {
	if n.guard.Enter() {
		return walk.Continue(n.guard, func() *ast.Term { return n.separate(t, around) })
	}
	defer n.guard.Leave()
	switch {
	case t.Kind() == ast.App:
		return walk.WithParts(t, n.separate(t.Fun(), around), n.separate(t.Arg(), around))
	case t.Kind() != ast.Lam:
		return t
	case slices.Contains(n.outerNames(t, around), t.Name()):
		t = ast.NewLam(&ast.Symbol{Name: n.fresh(t.Name())}, t.Body())
	}
	return walk.WithBody(t, n.separate(t.Body(), append(around, []string{t.Name()})))
}

// captures reports whether a binder of t would capture a name, if t were written out.
func (j *judge) captures(t *ast.Term) bool {
	return (&namer{j, j.namesIn(t, nil)}).separate(t, nil) != t
}

// beforeBeta renames what would capture a name when the redex at a place is contracted.
func (n *namer) beforeBeta(t *ast.Term, place int) *ast.Term {
	return n.at(t, place, nil, func(redex *ast.Term, around scope) *ast.Term {
		body := n.separate(redex.Fun().Body(), append(around, n.outerNames(redex.Arg(), around)))
		return walk.WithParts(redex, walk.WithBody(redex.Fun(), body), redex.Arg())
	})
}

// at changes the node of t that has so many before it in preorder.
func (j *judge) at(t *ast.Term, place int, around scope, change func(*ast.Term, scope) *ast.Term) *ast.Term {
	if j.guard.Enter() {
		return walk.Continue(j.guard, func() *ast.Term { return j.at(t, place, around, change) })
	}
	defer j.guard.Leave()
	switch {
	case place == 0:
		return change(t, around)
	case t.Kind() == ast.Lam:
		return walk.WithBody(t, j.at(t.Body(), place-1, append(around, []string{t.Name()}), change))
	case place <= t.Fun().Size():
		return walk.WithParts(t, j.at(t.Fun(), place-1, around, change), t.Arg())
	}
	return walk.WithParts(t, t.Fun(), j.at(t.Arg(), place-1-t.Fun().Size(), around, change))
}

// text writes t as Elsa does, with the names that it has.
func (j *judge) text(t *ast.Term) string {
	var text strings.Builder
	var write func(t *ast.Term, bound []string, enclosed bool)
	write = func(t *ast.Term, bound []string, enclosed bool) {
		if j.guard.Enter() {
			walk.Resume(j.guard, func() { write(t, bound, enclosed) })
			return
		}
		defer j.guard.Leave()
		if enclosed {
			text.WriteString("(")
			defer text.WriteString(")")
		}
		switch t.Kind() {
		case ast.Lam:
			for text.WriteString(`\`); t.Kind() == ast.Lam; t = t.Body() {
				text.WriteString(t.Name() + " ")
				bound = append(bound, t.Name())
			}
			text.WriteString("-> ")
			write(t, bound, false)
		case ast.App:
			write(t.Fun(), bound, t.Fun().Kind() == ast.Lam)
			text.WriteString(" ")
			write(t.Arg(), bound, t.Arg().Height() > 0)
		case ast.Var:
			text.WriteString(bound[len(bound)-1-t.Index()])
		default:
			text.WriteString(t.Name())
		}
	}
	write(j.spend(t), nil, false)
	return text.String()
}
