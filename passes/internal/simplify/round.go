package simplify

import (
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

type rewriter struct {
	*survey
	hoist   bool
	result  []ast.Def
	marked  map[*ast.Term]bool
	changed bool
}

// round simplifies once. Its certificate is to reduce every binding on both sides,
// after which the two are the same graph.
func round(g *walk.Guard, p *ast.Program, options Options) (step ast.Step, changed bool) {
	groups := walk.Groups(g, p.Defs)
	s := &survey{guard: g, defs: make(map[*ast.Symbol]*binding, len(p.Defs)), bindings: make([]*binding, 0, walk.Size(p))}
	fixed := s.declare(p, groups, options.KeepNamed)
	main := s.add(p.Main)
	for _, group := range slices.Backward(groups) {
		used := slices.ContainsFunc(group.Defs, func(def ast.Def) bool { return s.defs[def.Symbol].uses > 0 })
		for _, def := range group.Defs {
			if b := s.defs[def.Symbol]; used {
				b.position = s.add(def.Body)
				b.inlined = !fixed[def.Symbol] && b.worthInlining()
			} else {
				b.inlined = true
			}
		}
	}

	r := &rewriter{survey: s, hoist: options.Hoist, marked: map[*ast.Term]bool{}}
	for _, group := range groups {
		for _, def := range group.Defs {
			if b := s.defs[def.Symbol]; b.inlined {
				r.changed = true
			} else {
				def.Body = r.rewrite(def.Body, b.position, 0)
				r.result = append(r.result, def)
			}
		}
	}
	q := *p
	q.Main = r.rewrite(p.Main, main, 0)
	q.Defs = r.result
	return ast.Step{Result: &q, Contract: r.marked}, r.changed
}

// declare makes a binding of each definition, and returns those that must stay
// definitions if they are used.
func (s *survey) declare(p *ast.Program, groups []walk.Group, keepNamed bool) (fixed map[*ast.Symbol]bool) {
	fixed = map[*ast.Symbol]bool{}
	for _, export := range p.Exports {
		walk.EachRef(s.guard, export, func(symbol *ast.Symbol) { fixed[symbol] = true })
	}
	for _, group := range groups {
		for _, def := range group.Defs {
			b := &binding{value: def.Body, replacement: ast.NewRef(def.Symbol)}
			switch {
			case fixed[def.Symbol]:
				b.uses = 1
			case group.Recursive || combinator.IsPrimitive(def.Symbol) || keepNamed && def.Symbol.Name != "":
				fixed[def.Symbol] = true
			default:
				b.alias = s.named(def.Body)
			}
			s.defs[def.Symbol] = b
		}
	}
	return fixed
}

// rewrite returns t for a place below depth binders of the result.
func (r *rewriter) rewrite(t *ast.Term, position, depth int) *ast.Term {
	if r.guard.Enter() {
		return walk.Continue(r.guard, func() *ast.Term { return r.rewrite(t, position, depth) })
	}
	defer r.guard.Leave()
	b := r.bindings[position]
	switch {
	case t.Kind() == ast.Free:
		return t
	case t.Kind() == ast.App:
		return r.application(t, position, depth)
	case t.Kind() == ast.Lam && (b.inlined || b.replacement != nil):
		return r.rewrite(t.Body(), position+1, depth)
	case t.Kind() == ast.Lam:
		b.level = depth
		return walk.WithBody(t, r.rewrite(t.Body(), position+1, depth+1))
	case b.inlined:
		return r.rewrite(b.value, b.position, depth)
	case b.replacement == nil:
		return ast.NewVar(depth - 1 - b.level)
	case t.Kind() == ast.Ref && t.Symbol() == b.replacement.Symbol():
		return t
	}
	return b.replacement
}

func (r *rewriter) application(t *ast.Term, position, depth int) *ast.Term {
	b := r.bindings[position]
	if b != nil {
		r.marked[t] = true
	}
	if b != nil && b.inlined {
		r.changed = true
		return r.rewrite(t.Fun(), position+1, depth)
	}
	arg := r.rewrite(t.Arg(), position+1+t.Fun().Size(), depth)
	if b != nil && r.hoist && arg.Loose() == 0 {
		r.changed = true
		r.define(b, arg)
		return r.rewrite(t.Fun(), position+1, depth)
	}
	result := walk.WithParts(t, r.rewrite(t.Fun(), position+1, depth), arg)
	if b != nil {
		r.marked[result] = true
	}
	return result
}

// (λx.M) N  ⇒  M[d]   where d = N is closed
func (r *rewriter) define(b *binding, closed *ast.Term) {
	symbol := &ast.Symbol{}
	b.replacement = ast.NewRef(symbol)
	r.result = append(r.result, ast.Def{Symbol: symbol, Body: closed})
}
