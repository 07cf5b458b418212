package derivation

import (
	"errors"
	"iter"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/verdict"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime"
)

// Every decision that a step holds is made in this file, by holds.

// An operator is a rule such as "b" or "n*", perhaps with the normal form that its result
// must be in: "s", "w" or "h".
type operator struct {
	rule, form string
	backwards  bool
}

func operatorOf(text string) operator {
	rule, form, _ := strings.Cut(text[1:len(text)-1], ":")
	return operator{rule, form, text[0] == '<'}
}

// A judge decides steps within a budget, and fails with errUndecided beyond it.
type judge struct {
	guard *walk.Guard
	// expansions has the body of each definition, with no definition left in it.
	expansions map[*ast.Symbol]*ast.Term
	limits     runtime.Limits
	// work is how many more nodes may be visited.
	work int64
}

var errUndecided = errors.New("undecided")

// largest bounds a term as a tree, since walking it takes no notice of sharing.
const largest = 2_000_000

func (j *judge) spend(t *ast.Term) *ast.Term {
	if j.work -= int64(t.Size()); j.work < 0 || t.Size() > largest {
		walk.Fail(errUndecided)
	}
	return t
}

func (j *judge) expand(t *ast.Term) *ast.Term {
	return j.spend(walk.ReplaceRefs(j.guard, t, j.expansions))
}

// holds reports whether an operator leads from one term to another.
func (j *judge) holds(op operator, from, to *ast.Term) bool {
	if op.backwards {
		from, to = to, from
	}
	// As in Elsa, a single step keeps the names of binders, unless it names a form.
	same := j.sameText
	if op.form != "" {
		if same = func(a, b *ast.Term) bool { return walk.Identical(j.expand(a), j.expand(b)) }; !j.isIn(op.form, j.expand(to)) {
			return false
		}
	}
	switch op.rule {
	case "a":
		return walk.Identical(from, to)
	case "d":
		return same(j.expand(from), j.expand(to))
	case "~":
		return j.isIn("s", j.expand(to)) && j.normalises(j.expand(from), j.expand(to))
	case "*", "n*", "p*":
		return j.reaches(op.rule, j.expand(from), j.expand(to))
	case "n", "p", "e":
		to = j.expand(to)
	}
	for reduct := range j.successors(op.rule, from) {
		// Without a form, the same text already rules out a capture.
		if same(reduct, to) && (op.form == "" || !j.captures(reduct)) {
			return true
		}
	}
	return false
}

// sameText is Identical with the same names for binders. A contractum in which a name
// would be captured has no text, so it equals no term that was read.
func (j *judge) sameText(a, b *ast.Term) bool {
	if !walk.Identical(a, b) {
		return false
	}
	var names []string
	walk.Visit(j.guard, a, func(t *ast.Term, _ int) bool {
		names = append(names, t.Name())
		return true
	})
	same := true
	walk.Visit(j.guard, b, func(t *ast.Term, _ int) bool {
		same, names = same && names[0] == t.Name(), names[1:]
		return same
	})
	return same
}

func isRedex(t *ast.Term) bool { return t.Kind() == ast.App && t.Fun().Kind() == ast.Lam }

func (j *judge) isIn(form string, t *ast.Term) bool {
	if form == "h" {
		for t.Kind() == ast.Lam {
			t = t.Body()
		}
		head, _ := walk.Spine(t)
		return head.Kind() != ast.Lam
	}
	found := false
	walk.Visit(j.guard, t, func(t *ast.Term, _ int) bool {
		found = found || isRedex(t)
		return !found && (form == "s" || t.Kind() != ast.Lam)
	})
	return !found
}

// successors yields what one step of a rule can make of t. Only "b" sees no further than
// the name of a definition.
func (j *judge) successors(rule string, t *ast.Term) iter.Seq[*ast.Term] {
	return func(yield func(*ast.Term) bool) {
		if rule != "b" {
			t = j.expand(t)
		}
		j.eachReduct(rule, t, func(reduct *ast.Term) bool { return yield(j.spend(reduct)) && (rule == "b" || rule == "e") })
	}
}

// eachReduct goes from left to right: outermost first, or for "p" innermost first.
func (j *judge) eachReduct(rule string, t *ast.Term, see func(*ast.Term) bool) (more bool) {
	if j.guard.Enter() {
		return walk.Continue(j.guard, func() bool { return j.eachReduct(rule, t, see) })
	}
	defer j.guard.Leave()
	here := func() bool {
		contractum := j.contract(rule, t)
		return contractum == nil || see(contractum)
	}
	switch {
	case rule != "p" && !here():
		return false
	case t.Kind() == ast.Lam:
		return j.eachReduct(rule, t.Body(), func(body *ast.Term) bool { return see(walk.WithBody(t, body)) })
	case t.Kind() == ast.App:
		return j.eachReduct(rule, t.Fun(), func(fun *ast.Term) bool { return see(walk.WithParts(t, fun, t.Arg())) }) &&
			j.eachReduct(rule, t.Arg(), func(arg *ast.Term) bool { return see(walk.WithParts(t, t.Fun(), arg)) }) &&
			(rule != "p" || here())
	}
	return true
}

// contract returns nil unless t is a redex: of η for the rule "e", and otherwise of β.
func (j *judge) contract(rule string, t *ast.Term) *ast.Term {
	switch {
	case rule != "e" && isRedex(t):
		if int64(j.uses(t.Fun().Body()))*int64(t.Arg().Size()) > largest {
			walk.Fail(errUndecided)
		}
		return walk.Substitute(j.guard, t.Fun().Body(), t.Arg())
	case rule == "e" && t.Kind() == ast.Lam && t.Body().Kind() == ast.App:
		if fun, arg := t.Body().Fun(), t.Body().Arg(); arg.Kind() == ast.Var && arg.Index() == 0 && j.uses(fun) == 0 {
			return walk.Shift(j.guard, fun, -1)
		}
	}
	return nil
}

// uses counts the occurrences of the loose index 0.
func (j *judge) uses(body *ast.Term) (count int) {
	walk.Visit(j.guard, j.spend(body), func(t *ast.Term, depth int) bool {
		if t.Kind() == ast.Var && t.Index() == depth {
			count++
		}
		return t.Loose() > depth
	})
	return count
}

// normalises reports whether a normal form is that of from.
func (j *judge) normalises(from, normal *ast.Term) bool {
	ctx, claim := j.guard.Context(), verdict.Claim{A: &ast.Program{Main: from}, B: &ast.Program{Main: normal}}
	for _, limits := range []runtime.Limits{{Steps: min(j.limits.Steps, glanceSteps), Memory: j.limits.Memory}, j.limits} {
		judgement, trees, err := claim.ByTrees(ctx, limits)
		if err != nil {
			walk.Fail(err)
		}
		if judgement.IsProved() || trees.Outcome == runtime.Differ || j.diverges(from) {
			return judgement.IsProved()
		}
	}
	walk.Fail(errUndecided)
	return false
}

const glanceSteps, divergenceNodes = 200_000, 50_000

func (j *judge) diverges(t *ast.Term) bool {
	why, err := runtime.Diverges(j.guard.Context(), &ast.Program{Main: t}, divergenceNodes)
	if err != nil {
		walk.Fail(err)
	}
	return why != runtime.NotShown
}
