package lola

import (
	"math"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/defs"
)

const (
	// reach is how many binders an index can see.
	reach = 26
	// rebound is the most binders that a rebinding spends, leaving the rest
	// of the reach to the term.
	rebound = 13
)

// A holder is a binder of the result: a variable of the source, or a pack of
// holders that were about to go out of reach.
type holder struct {
	level   int
	nextUse int // of a variable: the preorder position of its next occurrence
	members []*holder
	// While it is in a pack, a holder is found there and not at its level.
	pack  *holder
	index int
}

func (h *holder) usedBefore(position int) bool {
	if h.members == nil {
		return h.nextUse < position
	}
	return slices.ContainsFunc(h.members, func(member *holder) bool { return member.usedBefore(position) })
}

type fitter struct {
	guard    *walk.Guard
	pairs    *defs.Pairs
	identity ast.Def
	// following gives, for the position of a binder or of one of its
	// occurrences, the position of the next occurrence.
	following []int
	variables []*holder // by level in the source
	binders   []*holder // by level in the result
}

// fitTerms brings every index within reach and hides every redex.
func fitTerms(g *walk.Guard, p *ast.Program) ast.Step {
	f := &fitter{guard: g, pairs: defs.NewPairs(), identity: defs.Anonymous(combinator.I.Body)}
	q := walk.MapTerms(p, func(t *ast.Term) *ast.Term {
		f.following = occurrences(g, t)
		return f.fit(t, 0)
	})
	uses := defs.Uses(g, q)
	for _, helper := range append(f.pairs.Defs(), f.identity) {
		if uses[helper.Symbol] > 0 {
			q.Defs = append(q.Defs, helper)
		}
	}
	return ast.Step{Result: q, Contract: f.pairs.Marked}
}

func occurrences(g *walk.Guard, t *ast.Term) []int {
	following := make([]int, 0, t.Size())
	var latest []int
	walk.Visit(g, t, func(t *ast.Term, depth int) bool {
		position := len(following)
		following = append(following, math.MaxInt)
		switch t.Kind() {
		case ast.Lam:
			latest = append(latest[:depth], position)
		case ast.Var:
			level := depth - 1 - t.Index()
			following[latest[level]], latest[level] = position, position
		}
		return true
	})
	return following
}

func (f *fitter) fit(t *ast.Term, position int) *ast.Term {
	if f.guard.Enter() {
		return walk.Continue(f.guard, func() *ast.Term { return f.fit(t, position) })
	}
	defer f.guard.Leave()
	switch t.Kind() {
	case ast.Var:
		variable := f.variables[len(f.variables)-1-t.Index()]
		variable.nextUse = f.following[position]
		return f.access(variable)
	case ast.Lam:
		if farthest := len(f.binders) - reach; farthest >= 0 && f.needed(farthest, position+t.Size()) {
			return f.rebind(t, position)
		}
		return f.abstraction(t, position)
	case ast.App:
		fun := f.applicable(f.fit(t.Fun(), position+1))
		return walk.WithParts(t, fun, f.fit(t.Arg(), position+1+t.Fun().Size()))
	}
	return t
}

func (f *fitter) abstraction(t *ast.Term, position int) *ast.Term {
	variable := &holder{level: len(f.binders), nextUse: f.following[position]}
	f.variables, f.binders = append(f.variables, variable), append(f.binders, variable)
	body := f.fit(t.Body(), position+1)
	f.variables, f.binders = f.variables[:len(f.variables)-1], f.binders[:len(f.binders)-1]
	return walk.WithBody(t, body)
}

// (λx.M) N  ⇒  I (λx.M) N
func (f *fitter) applicable(fun *ast.Term) *ast.Term {
	if fun.Kind() != ast.Lam {
		return fun
	}
	return f.pairs.Apply(ast.NewRef(f.identity.Symbol), fun)
}

// needed reports whether the binder at a level is used before position.
func (f *fitter) needed(level, position int) bool {
	h := f.binders[level]
	return h.level == level && h.pack == nil && h.usedBefore(position)
}

// A pack is the pair of its oldest member, often a pack itself, and a tree of
// the others.
func (f *fitter) access(h *holder) *ast.Term {
	var path []*holder
	for ; h.pack != nil; h = h.pack {
		path = append(path, h)
	}
	term := ast.NewVar(len(f.binders) - 1 - h.level)
	for _, member := range slices.Backward(path) {
		if term = f.pairs.Select(term, min(member.index, 1), 2); member.index > 0 {
			term = f.pairs.Select(term, member.index-1, len(member.pack.members)-1)
		}
	}
	if len(f.pairs.Marked) > maxMarked {
		walk.Fail(ast.Diagnose(ast.Limit, "too many variables are in use at once for LOLA"))
	}
	return term
}

// maxMarked bounds the selections, whose number grows with the square of the
// variables that are alive together.
const maxMarked = 1 << 23

// rebind binds anew, right round the abstraction t, all that t uses.
//
//	t[x, y, z]  ⇒  I (λp.λz.t[p first, p second, z]) (pair x y) z
func (f *fitter) rebind(t *ast.Term, position int) *ast.Term {
	depth := len(f.binders)
	var holders []*holder
	var args []*ast.Term
	for level := depth - reach; level < depth; level++ {
		if f.needed(level, position+t.Size()) {
			holders, args = append(holders, f.binders[level]), append(args, ast.NewVar(depth-1-level))
		}
	}
	pack := &holder{}
	if packed := len(holders) - rebound + 1; packed > 1 {
		pack.members = slices.Clone(holders[:packed])
		for i, member := range pack.members {
			member.pack, member.index = pack, i
		}
		holders = slices.Replace(holders, 0, packed, pack)
		args = slices.Replace(args, 0, packed, f.pairs.Tree(args[0], f.pairs.Tree(args[1:packed]...)))
	}
	formerLevels := make([]int, len(holders))
	for i, h := range holders {
		formerLevels[i], h.level = h.level, depth+i
	}
	f.binders = append(f.binders, holders...)
	term := f.abstraction(t, position)
	f.binders = f.binders[:depth]
	for i, h := range holders {
		h.level = formerLevels[i]
		term = ast.NewLam(nil, term)
	}
	for _, member := range pack.members {
		member.pack = nil
	}
	return f.pairs.Apply(f.applicable(term), args...)
}
