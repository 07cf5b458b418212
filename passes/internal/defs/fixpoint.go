package defs

import (
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

// Fixpoints removes recursion by name, and leaves each definition after those
// it uses. Only definitions that really are mutually recursive share a fixpoint.
func Fixpoints(g *walk.Guard, p *ast.Program) []ast.Step {
	var steps []ast.Step
	groups := walk.Groups(g, p.Defs)
	if mutual := mutualGroups(groups); len(mutual) > 0 {
		bundled := Bundle(p, mutual...)
		p = selectWithinTables(g, bundled.Result, mutual)
		steps = append(steps, bundled, ast.Step{Result: p})
		groups = walk.Groups(g, p.Defs)
	}
	tied := ast.Step{Result: new(*p)}
	tied.Result.Defs = make([]ast.Def, len(groups))
	for i, group := range groups {
		def := group.Defs[0]
		if group.Recursive {
			if tied.Tie == nil {
				tied.Tie = map[*ast.Symbol]bool{}
			}
			tied.Tie[def.Symbol] = true
			def.Body = fixpoint(g, def)
		}
		tied.Result.Defs[i] = def
	}
	if slices.Equal(p.Defs, tied.Result.Defs) {
		return steps
	}
	return append(steps, tied)
}

func mutualGroups(groups []walk.Group) (mutual [][]ast.Def) {
	for _, group := range groups {
		if len(group.Defs) > 1 {
			mutual = append(mutual, group.Defs)
		}
	}
	return mutual
}

// selectWithinTables makes each table, which Bundle has put last, recur through
// its own name alone.
//
//	t = pair F[g] G[f]  ⇒  t = pair F[t second] G[t first]
func selectWithinTables(g *walk.Guard, p *ast.Program, groups [][]ast.Def) *ast.Program {
	bodies := p.Bodies()
	q := *p
	q.Defs = slices.Clone(p.Defs)
	tables := q.Defs[len(q.Defs)-len(groups):]
	for i, group := range groups {
		selections := map[*ast.Symbol]*ast.Term{}
		for _, def := range group {
			selections[def.Symbol] = bodies[def.Symbol]
		}
		tables[i].Body = walk.ReplaceRefs(g, tables[i].Body, selections)
	}
	return &q
}

// f = e[f]  ⇒  f = Y (λf.e[f])
func fixpoint(g *walk.Guard, def ast.Def) *ast.Term {
	body := walk.Rewrite(g, def.Body, func(t *ast.Term, depth int) *ast.Term {
		if t.Kind() == ast.Ref && t.Symbol() == def.Symbol {
			return ast.NewVar(depth)
		}
		return nil
	})
	return ast.NewApp(combinator.Y, ast.NewLam(def.Symbol, body))
}

// Recursion undoes Fixpoints, for a target in which a definition can name itself.
// That is shorter, and does not keep every unfolding alive.
func Recursion(g *walk.Guard, p *ast.Program) []ast.Step {
	step := ast.Step{Result: new(*p), Tie: map[*ast.Symbol]bool{}}
	step.Result.Defs = slices.Clone(p.Defs)
	for i, def := range p.Defs {
		if body, ok := ByName(g, def); ok {
			step.Result.Defs[i].Body, step.Tie[def.Symbol] = body, true
		}
	}
	if len(step.Tie) == 0 {
		return nil
	}
	return []ast.Step{step}
}

// ByName returns the body of def, recurring by name if it was a fixpoint.
//
//	f = Y (λx.e)  ⇒  f = e[x := f]
func ByName(g *walk.Guard, def ast.Def) (_ *ast.Term, wasFixpoint bool) {
	if t := def.Body; t.Kind() == ast.App && t.Arg().Kind() == ast.Lam && walk.Identical(t.Fun(), combinator.Y) {
		return walk.Substitute(g, t.Arg().Body(), ast.NewRef(def.Symbol)), true
	}
	return def.Body, false
}
