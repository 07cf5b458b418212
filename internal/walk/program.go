package walk

import (
	"context"
	"slices"

	"github.com/panlam/panlam/ast"
)

// MapTerms returns p with change applied to each definition, then to each root.
func MapTerms(p *ast.Program, change func(*ast.Term) *ast.Term) *ast.Program {
	q := *p
	q.Defs = slices.Clone(p.Defs)
	for i := range q.Defs {
		q.Defs[i].Body = change(q.Defs[i].Body)
	}
	q.Main = change(p.Main)
	q.Exports = slices.Clone(p.Exports)
	for i := range q.Exports {
		q.Exports[i] = change(q.Exports[i])
	}
	return &q
}

// Size returns the number of nodes in the definitions and the main term of p.
func Size(p *ast.Program) int {
	size := 0
	if p.Main != nil {
		size = p.Main.Size()
	}
	for _, def := range p.Defs {
		size += def.Body.Size()
	}
	return size
}

// EachRef calls see for each use of a definition in t.
func EachRef(g *Guard, t *ast.Term, see func(*ast.Symbol)) {
	Visit(g, t, func(t *ast.Term, _ int) bool {
		if t.Kind() == ast.Ref {
			see(t.Symbol())
		}
		return true
	})
}

// ReplaceRefs returns t with each Ref that has an entry in replacements, all
// of them closed, replaced by it.
func ReplaceRefs(g *Guard, t *ast.Term, replacements map[*ast.Symbol]*ast.Term) *ast.Term {
	return Rewrite(g, t, func(t *ast.Term, _ int) *ast.Term {
		if t.Kind() == ast.Ref {
			return replacements[t.Symbol()]
		}
		return nil
	})
}

// Prune returns p without the definitions that no root reaches.
func Prune(g *Guard, p *ast.Program) *ast.Program {
	unreached := p.Bodies()
	for pending := p.Roots(); len(pending) > 0; {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		EachRef(g, t, func(symbol *ast.Symbol) {
			if body := unreached[symbol]; body != nil {
				delete(unreached, symbol)
				pending = append(pending, body)
			}
		})
	}
	if len(unreached) == 0 {
		return p
	}
	q := *p
	q.Defs = slices.DeleteFunc(slices.Clone(p.Defs), func(def ast.Def) bool { return unreached[def.Symbol] != nil })
	return &q
}

// FreeVariables returns the free variables of p in order of first use, the
// definitions before the main term.
func FreeVariables(g *Guard, p *ast.Program) []*ast.Symbol {
	var free []*ast.Symbol
	seen := map[string]bool{}
	see := func(t *ast.Term, _ int) bool {
		if t.Kind() == ast.Free && !seen[t.Name()] {
			seen[t.Name()] = true
			free = append(free, t.Symbol())
		}
		return true
	}
	for _, def := range p.Defs {
		Visit(g, def.Body, see)
	}
	if p.Main != nil {
		Visit(g, p.Main, see)
	}
	return free
}

// Free is FreeVariables for a caller without a Guard.
func Free(ctx context.Context, p *ast.Program) (_ []*ast.Symbol, err error) {
	defer Recover(&err)
	return FreeVariables(NewGuard(ctx), p), nil
}

// MainOnly returns a copy of p without its Exports and what only they need.
func MainOnly(ctx context.Context, p *ast.Program) (_ *ast.Program, err error) {
	defer Recover(&err)
	return Prune(NewGuard(ctx), WithExports(p, nil)), nil
}

// WithExports returns a copy of p with other Exports.
func WithExports(p *ast.Program, exports []*ast.Term) *ast.Program {
	q := *p
	q.Exports = exports
	return &q
}
