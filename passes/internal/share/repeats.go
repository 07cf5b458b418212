package share

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

const (
	// leastHuge is the size of program at which a walk over every copy takes too long.
	leastHuge = 1 << 22
	// leastRepeat is the size of the smallest subterm that is worth a definition.
	leastRepeat = 8
)

// IsHuge reports whether p is large enough for Repeats.
func IsHuge(p *ast.Program) bool { return walk.Size(p) >= leastHuge }

// Repeats gives a definition to each closed node that stands in several places, as readers
// leave those of a large text. Unlike Closed it compares nothing, and visits such a node once.
func Repeats(g *walk.Guard, p *ast.Program) *ast.Program {
	counts := func(t *ast.Term) bool { return t.Loose() == 0 && t.Size() >= leastRepeat }
	isRepeated := map[*ast.Term]bool{}
	walk.MapTerms(p, func(root *ast.Term) *ast.Term {
		walk.Visit(g, root, func(t *ast.Term, _ int) bool {
			if !counts(t) {
				return t.Size() > leastRepeat
			}
			_, seen := isRepeated[t]
			isRepeated[t] = seen
			return !seen
		})
		return root
	})
	var added []ast.Def
	refs := map[*ast.Term]*ast.Term{}
	var name func(body *ast.Term) *ast.Term
	name = func(body *ast.Term) *ast.Term {
		return walk.Rewrite(g, body, func(t *ast.Term, _ int) *ast.Term {
			switch {
			case t.Size() < leastRepeat:
				return t
			case t == body || !counts(t) || !isRepeated[t]:
				return nil
			case refs[t] == nil:
				def := ast.Def{Symbol: &ast.Symbol{}, Body: name(t)}
				added, refs[t] = append(added, def), ast.NewRef(def.Symbol)
			}
			return refs[t]
		})
	}
	return withDefinitions(g, walk.MapTerms(p, name), added)
}

// withDefinitions adds definitions to p, and puts each after those that it uses.
func withDefinitions(g *walk.Guard, p *ast.Program, added []ast.Def) *ast.Program {
	all := append(p.Defs, added...)
	p.Defs = nil
	for _, group := range walk.Groups(g, all) {
		p.Defs = append(p.Defs, group.Defs...)
	}
	return p
}
