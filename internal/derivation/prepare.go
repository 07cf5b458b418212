package derivation

import (
	"slices"
	"strings"
	"unicode"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

// withoutRecursion returns p with each definition after those that it uses, as Elsa needs.
func withoutRecursion(g *walk.Guard, p *ast.Program) *ast.Program {
	y := ast.Def{Symbol: &ast.Symbol{Name: "Y"}, Body: combinator.Y}
	q := &ast.Program{Defs: []ast.Def{y}, Main: p.Main}
	for _, group := range walk.Groups(g, p.Defs) {
		defs := slices.Clone(group.Defs)
		// f = e  ⇒  f = Y (λf.e), which the earlier ones then have in place of f.
		for i := len(defs) - 1; i >= 0 && group.Recursive; i-- {
			name := defs[i].Symbol
			if defs[i].Body.Size() > largest {
				walk.Fail(errUndecided)
			}
			defs[i].Body = ast.NewApp(ast.NewRef(y.Symbol), ast.NewLam(name, walk.Rewrite(g, defs[i].Body, func(t *ast.Term, depth int) *ast.Term {
				if t.Kind() == ast.Ref && t.Symbol() == name {
					return ast.NewVar(depth)
				}
				return nil
			})))
			for k := range i {
				defs[k].Body = walk.ReplaceRefs(g, defs[k].Body, map[*ast.Symbol]*ast.Term{name: defs[i].Body})
			}
		}
		q.Defs = append(q.Defs, defs...)
	}
	return walk.Prune(g, q)
}

// reserved are the words that Elsa or lc would not take for names.
var reserved = strings.Fields("let eval conf in def fun lambda")

// spell returns a name that Elsa and lc read alike.
func spell(name, otherwise string) string {
	name = strings.Map(func(r rune) rune {
		if r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || r == '\'') {
			return r
		}
		return -1
	}, name)
	switch {
	case name == "" || !unicode.IsLetter(rune(name[0])):
		return otherwise + name
	case slices.Contains(reserved, name):
		return name + "_"
	}
	return name
}

// respelled gives p names that can be written. No binder has that of a definition or a
// free variable, so unfolding a definition never captures one.
func (j *judge) respelled(p *ast.Program) *ast.Program {
	globals := &namer{j, map[string]bool{}}
	free, refs := map[string]*ast.Term{}, map[*ast.Symbol]*ast.Term{}
	for _, name := range walk.FreeVariables(j.guard, p) {
		free[name.Name] = ast.NewFree(&ast.Symbol{Name: globals.fresh(spell(name.Name, "v"))})
	}
	for _, def := range slices.Backward(p.Defs) {
		refs[def.Symbol] = ast.NewRef(&ast.Symbol{Name: globals.fresh(spell(def.Symbol.Name, "n"))})
	}
	var respell walk.Replacer
	respell = func(t *ast.Term, _ int) *ast.Term {
		switch t.Kind() {
		case ast.Free:
			return free[t.Name()]
		case ast.Ref:
			return refs[t.Symbol()]
		case ast.Lam:
			name := spell(t.Name(), "x")
			for globals.taken[name] {
				name += "'"
			}
			return ast.NewLam(&ast.Symbol{Name: name}, walk.Rewrite(j.guard, t.Body(), respell))
		}
		return nil
	}
	q := walk.MapTerms(p, func(t *ast.Term) *ast.Term { return walk.Rewrite(j.guard, j.spend(t), respell) })
	for i := range q.Defs {
		q.Defs[i].Symbol = refs[q.Defs[i].Symbol].Symbol()
	}
	return walk.MapTerms(q, func(t *ast.Term) *ast.Term { return (&namer{j, j.namesIn(t, globals.taken)}).separate(t, nil) })
}
