package derivation

import (
	"slices"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime"
)

// An explanation has a small budget for each thing that it tries, and shows so many terms
// of at most so many characters.
const explainSteps, mostTerms, mostShown = 5_000_000, 3, 200

var (
	formNames = map[string]string{"s": "normal form", "w": "weak normal form", "h": "head normal form"}
	// reasons say why a rule does not hold, where there is nothing closer to say.
	reasons = map[string]string{
		"a":  "the terms differ in more than the names of bound variables",
		"d":  "the terms differ when their definitions are expanded",
		"b":  "no single β step leads from the one term to the other",
		"e":  "no single η step leads from the one term to the other",
		"n":  "the next step in normal order gives another term",
		"p":  "the next step in applicative order gives another term",
		"*":  "no β steps lead from the one term to the other",
		"n*": "normal order does not lead from the one term to the other",
		"p*": "applicative order does not lead from the one term to the other",
		"~":  "this is not the normal form of the term before",
	}
	// alternatives are offered in this order, and of each group only the first that holds.
	alternatives = [][]string{{"=a>", "=d>", "=b>", "=n>", "=p>"}, {"=e>"}, {"=*>", "<b=", "<*="}, {"=~>"}, {"<e="}}
)

func (c checker) explainStep(from *ast.Term, line ast.DerivationLine) *ast.Diagnostic {
	op := operatorOf(line.Operator)
	reason := reasons[op.rule]
	c.within(explainSteps, func() { reason = c.reason(op, from, line.Term) })
	var right, hints []string
	for _, group := range alternatives {
		if i := slices.IndexFunc(group, func(other string) (holds bool) {
			c.within(explainSteps, func() { holds = c.holds(operatorOf(other), from, line.Term) })
			return holds
		}); i >= 0 {
			right = append(right, group[i])
		}
	}
	if len(right) > 0 {
		hints = append(hints, strings.Join(right, " or ")+" would be right for these two terms")
	}
	if steps := c.rightSteps(op, from); steps != "" && op.form == "" {
		hints = append(hints, "a right step here is  "+steps)
	}
	d := c.program.Source.Errorf(line.Offset, "%s is wrong: %s", line.Operator, reason).WithCode(ast.CodeWrongStep)
	return d.WithHint("%s", strings.Join(hints, "; "))
}

func (c checker) explainEnd(last ast.DerivationLine) *ast.Diagnostic {
	d := c.program.Source.Errorf(last.Offset, "the last term is not a normal form").WithCode(ast.CodeNotNormal)
	if steps := c.rightSteps(operator{rule: "b"}, last.Term); steps != "" {
		return d.WithHint("conf in place of eval may stop here; a next step is  %s", steps)
	}
	return d.WithHint("conf in place of eval may stop here")
}

func (c checker) reason(op operator, from, to *ast.Term) string {
	if op.backwards {
		from, to = to, from
	}
	switch {
	case op.form != "" && !c.isIn(op.form, c.expand(to)):
		return "this term is not a " + formNames[op.form]
	case op.rule == "~" && !c.isIn("s", c.expand(to)):
		return "this term is not a normal form"
	case op.rule == "~" && c.diverges(c.expand(from)):
		return "the term before has no normal form"
	case op.rule == "d" && walk.Identical(c.expand(from), c.expand(to)):
		return "the expanded terms differ in the names of bound variables, which only =a> may change"
	case !strings.Contains("b e n p", op.rule):
		return reasons[op.rule]
	}
	if op.rule != "b" {
		to = c.expand(to)
	}
	reason := "there is no redex to contract"
	if op.rule == "b" && !c.isIn("s", c.expand(from)) {
		reason += " until a definition is expanded"
	}
	for reduct := range c.successors(op.rule, from) {
		reason = reasons[op.rule]
		switch captures := c.captures(reduct); {
		case captures && (walk.Identical(reduct, to) || c.text(reduct) == c.text(to)):
			return "the step would capture a variable, so =a> must rename a binder first"
		case walk.Identical(reduct, to):
			return "the step also renames a bound variable, which only =a> may do"
		}
	}
	return reason
}

// rightSteps returns some steps from a term, by the rule of op if it has any.
func (c checker) rightSteps(op operator, from *ast.Term) string {
	var steps []string
	add := func(operator string, t *ast.Term) {
		step := operator + " " + clip(c.text(c.namer(t).separate(t, nil)))
		if len(steps) < mostTerms && !slices.Contains(steps, step) {
			steps = append(steps, step)
		}
	}
	c.within(explainSteps, func() {
		switch rule := op.rule; {
		case op.backwards, rule == "a":
		case rule == "d":
			add("=d>", c.expand(from))
		case rule == "b":
			c.betaSteps(from, add)
		case rule == "~", strings.HasSuffix(rule, "*"):
			if normal, err := runtime.Normalise(c.guard.Context(), &ast.Program{Main: c.expand(from)}, c.limits, mostShown); err == nil {
				add("=~>", normal)
			}
		default:
			for reduct := range c.successors(rule, from) {
				if !c.captures(reduct) {
					add("="+rule+">", reduct)
				}
			}
		}
	})
	return strings.Join(steps, "  or  ")
}

// betaSteps adds each β step, or the renaming or the expansion that has to come first.
func (c checker) betaSteps(from *ast.Term, add func(operator string, t *ast.Term)) {
	place := -1
	walk.Visit(c.guard, from, func(t *ast.Term, _ int) bool {
		if place++; isRedex(t) {
			if renamed := c.namer(c.spend(from)).beforeBeta(from, place); renamed != from {
				add("=a>", renamed)
			} else {
				add("=b>", c.at(from, place, nil, func(redex *ast.Term, _ scope) *ast.Term { return c.contract("b", redex) }))
			}
		}
		return true
	})
	if c.isIn("s", from) && !c.isIn("s", c.expand(from)) {
		add("=d>", c.expand(from))
	}
}

func (c checker) namer(t *ast.Term) *namer { return &namer{c.judge, c.namesIn(t, c.defined)} }

func clip(text string) string {
	if runes := []rune(text); len(runes) > mostShown {
		return string(runes[:mostShown]) + "…"
	}
	return text
}
