package passes

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/bracket"
	"github.com/panlam/panlam/passes/internal/defs"
	"github.com/panlam/panlam/passes/internal/lift"
	"github.com/panlam/panlam/passes/internal/lola"
	"github.com/panlam/panlam/passes/internal/share"
	"github.com/panlam/panlam/passes/internal/simplify"
)

// pythonHeight keeps expressions far within what CPython parses and compiles.
const pythonHeight = 50

// Plans returns plans that each achieve the goal. Below level 2 there is one. At
// level 2 the first is that of level 1, and the caller keeps the shortest text.
func Plans(goal Goal) []Plan {
	return []Plan{append(goal.prepare(), goal.fit()...)}
}

func (s Shape) hasRecursion() bool { return s == ShapeLOLA || s == ShapePython }

func (s Shape) hasVariables() bool { return s < ShapeLambada }

func (goal Goal) prepare() (plan Plan) {
	if !goal.Shape.hasRecursion() {
		plan = append(plan, pass("fixpoints", defs.Fixpoints))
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

func (goal Goal) fit() Plan {
	switch goal.Shape {
	case ShapeLuambda, ShapeBLC:
		return Plan{pass("bind definitions", defs.Bind)}
	case ShapePyExpr:
		return Plan{pass("bind definitions", defs.BindInLayers)}
	case ShapePython:
		return Plan{pass("split deep terms", func(g *walk.Guard, p *ast.Program) []ast.Step { return lift.Tall(g, p, pythonHeight) })}
	case ShapeLOLA:
		return Plan{pass("fit into LOLA", lola.Fit)}
	case ShapeLambada:
		return Plan{goal.abstract(bracket.ToIota), pass("share subterms", unhinted(func(g *walk.Guard, p *ast.Program) *ast.Program {
			return share.Definitions(g, p, goal.Level < 2)
		}))}
	case ShapeLazyK, ShapeSKI, ShapeIota, ShapeJot:
		return append(Plan{
			pass("inline small definitions", unhinted(func(g *walk.Guard, p *ast.Program) *ast.Program {
				return defs.InlineSmall(g, walk.Prune(g, p), defaultRoutingCost)
			})),
			pass("bind definitions", func(g *walk.Guard, p *ast.Program) []ast.Step {
				return defs.Sink(g, p, func(ast.Def) bool { return true })
			}),
			goal.abstract(bracket.ToSKI),
		}, goal.respell()...)
	}
	return nil
}

// defaultRoutingCost is about how many nodes of a definition are worth copying
// to save routing it to one use.
const defaultRoutingCost = 24

func (goal Goal) abstract(to func(*walk.Guard, *ast.Program, bool) []ast.Step) Pass {
	eta := goal.Eta && goal.Level > 0
	return pass("abstract brackets", func(g *walk.Guard, p *ast.Program) []ast.Step { return to(g, p, eta) })
}

func (goal Goal) respell() Plan {
	switch goal.Shape {
	case ShapeIota:
		return Plan{pass("spell in iota", bracket.SpellInIota)}
	case ShapeJot:
		return Plan{pass("spell in S and K", bracket.SpellInSK)}
	}
	return nil
}

// Canonical returns a plan that brings different spellings of a program closer.
func Canonical(eta bool) Plan { return Goal{Shape: ShapeLam, Level: 1, Eta: eta}.prepare() }
