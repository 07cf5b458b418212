package passes

import (
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/bracket"
	"github.com/panlam/panlam/passes/internal/defs"
	"github.com/panlam/panlam/passes/internal/lift"
	"github.com/panlam/panlam/passes/internal/share"
	"github.com/panlam/panlam/passes/internal/simplify"
)

// Plans returns plans that each achieve the goal for p. Below level 2 there is one.
// At level 2 the first is that of level 1, and the caller keeps the shortest text.
// For a Shape that is none of the constants, the one plan fails.
func Plans(goal Goal, p *ast.Program) []Plan {
	row, listed := shapes[goal.Shape]
	if !listed {
		return []Plan{{pass("find the shape", func(*walk.Guard, *ast.Program) []ast.Step {
			walk.Fail(ast.Diagnose(ast.Invalid, "there is no shape numbered %d", goal.Shape))
			return nil
		})}}
	}
	plans := row.plans(goal, p)
	if goal.Level > 0 && row.runsInUni {
		for i, plan := range plans {
			plans[i] = slices.Concat(plan, Plan{spareUni(p)})
		}
	}
	return plans
}

func (row shapeRow) plans(goal Goal, p *ast.Program) []Plan {
	plain := planner{shapeRow: row, level: min(goal.Level, 1), eta: goal.Eta, repeatsWork: goal.RepeatWork, program: p}
	if goal.Level > 0 && Decompiles(goal.Shape, p) {
		return plain.decompilations(goal.Level)
	}
	plans := []Plan{slices.Concat(plain.prepare(), row.fit(plain))}
	if goal.Level > 1 {
		searching := plain
		searching.level = goal.Level
		plans = append(plans, row.searches(searching)...)
	}
	return plans
}

// Canonical returns a plan that brings different spellings of a program closer.
func Canonical(eta bool) Plan {
	return planner{shapeRow: shapes[ShapeLam], level: 1, eta: eta}.prepare()
}

// A planner is a Goal for one program, with the row of its shape.
type planner struct {
	shapeRow
	level            int
	eta, repeatsWork bool
	// calledOnce lets the search move work into the outermost abstractions.
	calledOnce bool
	program    *ast.Program
}

func (pl planner) prepare() (plan Plan) {
	if pl.level > 0 && pl.sharesFreely && share.IsHuge(pl.program) {
		plan = append(plan, pass("name repeats", sameUnfolded(share.Repeats)))
	}
	if !pl.recursion {
		plan = append(plan, pass("fixpoints", defs.Fixpoints))
	} else if pl.level > 0 {
		plan = append(plan, pass("recur by name", defs.Recursion))
	}
	if pl.level > 0 && !pl.iota {
		plan = append(plan, pass("fold iota", bracket.FoldIota))
	}
	if pl.level > 0 {
		plan = append(plan, pl.simplify())
	}
	return plan
}

func (pl planner) simplify() Pass {
	options := simplify.Options{Hoist: !pl.variables, Eta: pl.eta, KeepNamed: pl.level < 2 && pl.keepsNames}
	return pass("simplify", func(g *walk.Guard, p *ast.Program) []ast.Step { return simplify.Program(g, p, options) })
}

const (
	// pythonHeight keeps expressions far within what CPython parses and compiles.
	pythonHeight = 50
	// routingCost is about how many nodes of a definition are worth copying to save
	// routing it to one use.
	routingCost = 24
)

// always fits every program by the same passes.
func always(plan ...Pass) func(planner) Plan { return func(planner) Plan { return plan } }

func (pl planner) fitSmallIndices() Plan {
	if pl.level > 0 {
		return bindNear
	}
	return Plan{bind}
}

// fitDefinedRouters abstracts brackets for a format with definitions, where each
// router is written once.
func (pl planner) fitDefinedRouters() Plan {
	toIota := func(g *walk.Guard, p *ast.Program) []ast.Step { return bracket.ToIota(g, p, pl.usesEta()) }
	return Plan{pass("abstract brackets", toIota), pl.shareIota()}
}

// fitSpelledRouters abstracts brackets for a format that is one term.
func (pl planner) fitSpelledRouters() Plan { return pl.inlineAndAbstract(routingCost) }

func (pl planner) inlineAndAbstract(nodesPerUse int) Plan {
	return slices.Concat(Plan{inlineSmall(nodesPerUse), sink, pass("abstract brackets", pl.toSKI)}, pl.respell)
}

func (pl planner) usesEta() bool { return pl.eta && pl.level > 0 }

func (pl planner) shareIota() Pass {
	return pass("share subterms", sameUnfolded(func(g *walk.Guard, p *ast.Program) *ast.Program {
		return share.Definitions(g, p, pl.level < 2)
	}))
}

func inlineSmall(nodesPerUse int) Pass {
	return pass("inline small definitions", sameUnfolded(func(g *walk.Guard, p *ast.Program) *ast.Program {
		return defs.InlineSmall(g, walk.Prune(g, p), nodesPerUse)
	}))
}

var (
	splitForPython = pass("split deep terms", func(g *walk.Guard, p *ast.Program) []ast.Step { return lift.Tall(g, p, pythonHeight) })
	spellInIota    = pass("spell in iota", bracket.SpellInIota)
	bind           = pass("bind definitions", defs.Bind)
	sink           = pass("bind definitions", defs.Sink)
	// bindNear keeps indices small.
	bindNear = Plan{pass("order definitions", sameUnfolded(defs.MostUsedLast)), sink}
)

func (pl planner) toSKI(g *walk.Guard, p *ast.Program) []ast.Step {
	return bracket.ToSKI(g, p, bracket.SKIOptions{Eta: pl.usesEta(), KeepIota: pl.iota, TryClassic: pl.level > 1})
}
