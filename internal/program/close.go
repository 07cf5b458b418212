package program

import (
	"context"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/internal/wording"
	"github.com/panlam/panlam/passes"
)

// close binds the free variables that the main term reaches. Any others would only give
// it parameters that it never uses, so the definitions that have them are dropped.
func (p *Program) close(ctx context.Context) (err error) {
	defer walk.Recover(&err)
	g := walk.NewGuard(ctx)
	used := walk.Prune(g, walk.WithExports(p.term, nil))
	if unused := unusedAndOpen(g, p.term, used.Bodies()); len(unused) > 0 {
		p.note(ast.Note, "dropped %s with free variables that the program does not use", wording.Count(len(unused), "definition"))
		p.term = walk.WithExports(p.term, slices.DeleteFunc(slices.Clone(p.term.Exports), func(export *ast.Term) bool { return unused[export.Symbol()] }))
		p.term.Defs = slices.DeleteFunc(slices.Clone(p.term.Defs), func(def ast.Def) bool { return unused[def.Symbol] })
	}
	free := walk.FreeVariables(g, used)
	if len(free) == 0 {
		return nil
	}
	p.note(ast.Note, "bound %s", wording.FreeVariables(free))
	p.open, p.closed = p.term, free
	p.term, err = passes.Close(ctx, p.term, free)
	return err
}

// unusedAndOpen returns the definitions that are not used, and that mention a free
// variable, however indirectly.
func unusedAndOpen(g *walk.Guard, p *ast.Program, used map[*ast.Symbol]*ast.Term) map[*ast.Symbol]bool {
	var pending []*ast.Symbol
	users := map[*ast.Symbol][]*ast.Symbol{}
	for _, def := range p.Defs {
		walk.Visit(g, def.Body, func(t *ast.Term, _ int) bool {
			switch t.Kind() {
			case ast.Free:
				pending = append(pending, def.Symbol)
			case ast.Ref:
				users[t.Symbol()] = append(users[t.Symbol()], def.Symbol)
			}
			return true
		})
	}
	unused := map[*ast.Symbol]bool{}
	for len(pending) > 0 {
		symbol := pending[len(pending)-1]
		pending = append(pending[:len(pending)-1], users[symbol]...)
		delete(users, symbol)
		if used[symbol] == nil {
			unused[symbol] = true
		}
	}
	return unused
}
