package passes

import (
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/bracket"
	"github.com/panlam/panlam/passes/internal/defs"
	"github.com/panlam/panlam/passes/internal/lift"
	"github.com/panlam/panlam/passes/internal/lola"
	"github.com/panlam/panlam/passes/internal/share"
	"github.com/panlam/panlam/passes/internal/simplify"
)

// Plans returns plans that each achieve the goal for p. Below level 2 there is one.
// At level 2 the first is that of level 1, and the caller keeps the shortest text.
func Plans(goal Goal, p *ast.Program) []Plan {
	plain := Goal{goal.Shape, min(goal.Level, 1), goal.Eta}
	plans := []Plan{slices.Concat(plain.prepare(), plain.fit())}
	if goal.Level > 1 {
		plans = append(plans, goal.searches(p)...)
	}
	return plans
}

// Canonical returns a plan that brings different spellings of a program closer.
func Canonical(eta bool) Plan { return Goal{Shape: ShapeLam, Level: 1, Eta: eta}.prepare() }

func (s Shape) hasRecursion() bool { return s == ShapeLOLA || s == ShapePython }

func (s Shape) hasVariables() bool { return s < ShapeLambada }

func (s Shape) hasIota() bool { return s == ShapeLambada || s == ShapeIota }

func (goal Goal) prepare() (plan Plan) {
	if !goal.Shape.hasRecursion() {
		plan = append(plan, pass("fixpoints", defs.Fixpoints))
	} else if goal.Level > 0 {
		plan = append(plan, pass("recur by name", defs.Recursion))
	}
	if goal.Level > 0 && !goal.Shape.hasIota() {
		plan = append(plan, pass("fold iota", bracket.FoldIota))
	}
	if goal.Level > 0 {
		plan = append(plan, goal.simplify())
	}
	return plan
}

func (goal Goal) simplify() Pass {
	options := simplify.Options{Hoist: !goal.Shape.hasVariables(), Eta: goal.Eta, KeepNamed: goal.Level < 2 && goal.Shape == ShapePython}
	return pass("simplify", func(g *walk.Guard, p *ast.Program) []ast.Step { return simplify.Program(g, p, options) })
}

const (
	// pythonHeight keeps expressions far within what CPython parses and compiles.
	pythonHeight = 50
	// routingCost is about how many nodes of a definition are worth copying to save
	// routing it to one use.
	routingCost = 24
)

// fit returns the passes that the shape forces.
func (goal Goal) fit() Plan {
	switch goal.Shape {
	case ShapeLuambda, ShapeBLC:
		if goal.Shape == ShapeBLC && goal.Level > 0 {
			return bindNear
		}
		return Plan{pass("bind definitions", defs.Bind)}
	case ShapePyExpr:
		return Plan{pass("bind definitions", defs.BindInLayers)}
	case ShapeLam:
		return nil
	case ShapePython:
		return Plan{pass("split deep terms", func(g *walk.Guard, p *ast.Program) []ast.Step { return lift.Tall(g, p, pythonHeight) })}
	case ShapeLOLA:
		return Plan{pass("fit into LOLA", lola.Fit)}
	case ShapeLambada:
		toIota := func(g *walk.Guard, p *ast.Program) []ast.Step { return bracket.ToIota(g, p, goal.usesEta()) }
		return Plan{pass("abstract brackets", toIota), goal.shareIota()}
	}
	return slices.Concat(Plan{inlineSmall(routingCost), sink, pass("abstract brackets", goal.toSKI)}, goal.respell())
}

func (goal Goal) usesEta() bool { return goal.Eta && goal.Level > 0 }

func (goal Goal) shareIota() Pass {
	return pass("share subterms", unhinted(func(g *walk.Guard, p *ast.Program) *ast.Program {
		return share.Definitions(g, p, goal.Level < 2)
	}))
}

func inlineSmall(nodesPerUse int) Pass {
	return pass("inline small definitions", unhinted(func(g *walk.Guard, p *ast.Program) *ast.Program {
		return defs.InlineSmall(g, walk.Prune(g, p), nodesPerUse)
	}))
}

var (
	sink = pass("bind definitions", defs.Sink)
	// bindNear keeps indices small.
	bindNear = Plan{pass("order definitions", unhinted(defs.MostUsedLast)), sink}
)

func (goal Goal) toSKI(g *walk.Guard, p *ast.Program) []ast.Step {
	return bracket.ToSKI(g, p, bracket.SKIOptions{Eta: goal.usesEta(), KeepIota: goal.Shape.hasIota(), TryClassic: goal.Level > 1})
}

func (goal Goal) respell() Plan {
	switch {
	case goal.Shape.hasIota():
		return Plan{pass("spell in iota", bracket.SpellInIota)}
	case goal.Shape == ShapeJot:
		return Plan{pass("spell in S and K", bracket.SpellInSK)}
	}
	return nil
}
