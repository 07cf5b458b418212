package derivation

import (
	"iter"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime"
)

// reaches decides the rules of many steps, for holds. The terms have no definitions.
func (j *judge) reaches(rule string, from, to *ast.Term) bool {
	switch {
	case walk.Identical(from, to):
		return true
	case rule != "p*" && j.isIn("s", to):
		// Normal order finds any normal form.
		return j.normalises(from, to)
	case j.differ(from, to):
		return false
	case rule == "*":
		for steps := 16; ; steps *= 4 {
			s := search{judge: j, steps: steps, known: map[[2]*ast.Term]bool{}}
			if found := s.reaches(from, to); found || !s.cutShort {
				return found
			}
		}
	}
	for t := range sequence(from, func(t *ast.Term) *ast.Term { return j.next(rule[:1], t) }) {
		if walk.Identical(t, to) {
			return true
		}
	}
	return false
}

// differ reports whether the trees are seen to differ, which no reduction would change.
func (j *judge) differ(a, b *ast.Term) bool {
	ctx, left, right := j.guard.Context(), &ast.Program{Main: a}, &ast.Program{Main: b}
	trees, err := runtime.CompareTrees(ctx, left, right, false, runtime.Limits{Steps: glanceSteps, Memory: j.limits.Memory})
	if err == nil && trees.Outcome != runtime.Differ && trees.Outcome != runtime.Equal {
		trees, err = runtime.FindBlank(ctx, left, right, false, divergenceNodes)
	}
	if err != nil {
		walk.Fail(err)
	}
	return trees.Outcome == runtime.Differ
}

// next returns the first reduct of t, or nil.
func (j *judge) next(rule string, t *ast.Term) (reduct *ast.Term) {
	j.eachReduct(rule, t, func(first *ast.Term) bool {
		reduct = j.spend(first)
		return false
	})
	return reduct
}

// sequence yields t and what follows it, until that is nil or has all been yielded before.
func sequence(t *ast.Term, next func(*ast.Term) *ast.Term) iter.Seq[*ast.Term] {
	return func(yield func(*ast.Term) bool) {
		for mark, count := t, 1; yield(t); count++ {
			if t = next(t); t == nil || walk.Identical(t, mark) {
				return
			}
			if count&(count-1) == 0 {
				mark = t
			}
		}
	}
}

// A search looks for a standard reduction: steps at the head, and then reductions of the
// parts. If one term reduces to another at all, it does so in that way, so there is no
// need to try every order of redexes.
type search struct {
	*judge
	// steps bounds those at any one head, and cutShort is set if more might have helped.
	steps    int
	cutShort bool
	known    map[[2]*ast.Term]bool
}

// pairCost is the work that stands for the memory of a known pair.
const pairCost = 100

func (s *search) reaches(from, to *ast.Term) bool {
	found, isKnown := s.known[[2]*ast.Term{from, to}]
	if isKnown {
		return found
	}
	taken := 0
	for t := range sequence(from, s.headStep) {
		if found, taken = s.partsReach(t, to), taken+1; found || taken > s.steps {
			s.cutShort = s.cutShort || !found
			break
		}
	}
	s.known[[2]*ast.Term{from, to}], s.work = found, s.work-pairCost
	return found
}

func (s *search) partsReach(from, to *ast.Term) bool {
	if s.guard.Enter() {
		return walk.Continue(s.guard, func() bool { return s.partsReach(from, to) })
	}
	defer s.guard.Leave()
	switch s.spend(ast.NewVar(0)); {
	case from.Kind() != to.Kind():
		return false
	case from.Kind() == ast.Lam:
		return s.reaches(from.Body(), to.Body())
	case from.Kind() == ast.App:
		return s.partsReach(from.Fun(), to.Fun()) && s.reaches(from.Arg(), to.Arg())
	}
	return walk.Identical(from, to)
}

// headStep returns nil for a weak head normal form.
func (s *search) headStep(t *ast.Term) *ast.Term {
	head, args := walk.Spine(t)
	if head.Kind() != ast.Lam || len(args) == 0 {
		return nil
	}
	return s.spend(ast.NewApp(s.contract("b", ast.NewApp(head, args[0])), args[1:]...))
}
