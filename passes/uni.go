package passes

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// spareUni keeps the optimiser from bringing in a term that John Tromp's uni cannot load.
// uni looks for a fixpoint in each (λx.x x) (λx.M), and aborts if it meets λy.x in M.
// Six bits hide the pattern: (λx.x x) ((λz.z) (λx.M)).
func spareUni(source *ast.Program) Pass {
	return pass("spare uni", func(g *walk.Guard, p *ast.Program) []ast.Step {
		fatal := fatalToUni(g, p)
		// A source that has such a term is not meant for uni.
		if len(fatal) == 0 || len(fatalToUni(g, source)) > 0 {
			return nil
		}
		added := map[*ast.Term]bool{}
		var hide walk.Replacer
		hide = func(t *ast.Term, _ int) *ast.Term {
			if !fatal[t] {
				return nil
			}
			hidden := ast.NewApp(ast.NewLam(nil, ast.NewVar(0)), walk.Rewrite(g, t.Arg(), hide))
			added[hidden] = true
			return ast.NewApp(t.Fun(), hidden)
		}
		result := walk.MapTerms(p, func(t *ast.Term) *ast.Term { return walk.Rewrite(g, t, hide) })
		return []ast.Step{{Result: result, Contract: added}}
	})
}

// fatalToUni finds each (λx.x x) (λx.M) in which M holds λy.x.
func fatalToUni(g *walk.Guard, p *ast.Program) map[*ast.Term]bool {
	fatal := map[*ast.Term]bool{}
	// doubledBy leads from λx.M to the application of λx.x x to it.
	doubledBy := map[*ast.Term]*ast.Term{}
	walk.MapTerms(p, func(root *ast.Term) *ast.Term {
		var binders []*ast.Term
		walk.Visit(g, root, func(t *ast.Term, depth int) bool {
			switch {
			case t.Kind() == ast.App && isSelfApplier(t.Fun()):
				doubledBy[t.Arg()] = t
			case t.Kind() == ast.Lam:
				binders = append(binders[:depth], t)
				if x := t.Body(); x.Kind() == ast.Var && x.Index() > 0 {
					if doubling := doubledBy[binders[depth-x.Index()]]; doubling != nil {
						fatal[doubling] = true
					}
				}
			}
			return true
		})
		return root
	})
	return fatal
}

// isSelfApplier says whether t is λx.x x.
func isSelfApplier(t *ast.Term) bool {
	isX := func(t *ast.Term) bool { return t.Kind() == ast.Var && t.Index() == 0 }
	return t.Kind() == ast.Lam && t.Body().Kind() == ast.App && isX(t.Body().Fun()) && isX(t.Body().Arg())
}
