package defs

import (
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A site is a node of the main term or of a definition. The root of a definition
// has as parent the site round which it is bound.
type site struct {
	parent *site
	depth  int
	// outside is the nearest site at or above this one that lies in no abstraction.
	outside *site
	// bound lists the definitions bound round this site, innermost first.
	bound []ast.Def
}

func commonAncestor(g *walk.Guard, a, b *site) *site {
	for a != b && a != nil {
		g.Tick()
		if a.depth < b.depth {
			a, b = b, a
		}
		a = a.parent
	}
	return b
}

type sinker struct {
	guard  *walk.Guard
	sites  map[*ast.Symbol][]site // of each definition in preorder; nil for the main term
	hosts  map[*ast.Symbol]*site
	levels map[*ast.Symbol]int
	scope  []int // for each binder of the source, its level in the result
	marked map[*ast.Term]bool
}

// Sink is Bind with each definition bound round the smallest subterm that holds
// all its uses. Only cheap ones go inside an abstraction, where each call
// evaluates them afresh. Unused ones are dropped.
func Sink(g *walk.Guard, p *ast.Program) []ast.Step {
	if len(p.Defs) == 0 {
		return nil
	}
	p = walk.Prune(g, p)
	cheap := Cheap(g, p)
	s := &sinker{
		guard: g, sites: map[*ast.Symbol][]site{}, hosts: map[*ast.Symbol]*site{},
		levels: map[*ast.Symbol]int{}, marked: map[*ast.Term]bool{},
	}
	s.survey(nil, p.Main, nil)
	for _, def := range slices.Backward(p.Defs) {
		host := s.hosts[def.Symbol]
		if !cheap[def.Symbol] {
			host = host.outside
		}
		host.bound = append(host.bound, def)
		s.survey(def.Symbol, def.Body, host)
	}
	q := *p
	q.Defs, q.Main = nil, s.rewrite(p.Main, s.sites[nil], 0)
	return []ast.Step{{Result: &q, Contract: s.marked}}
}

// survey makes the sites of a term that hangs from host, and widens the hosts
// of the definitions that it uses.
func (s *sinker) survey(symbol *ast.Symbol, t *ast.Term, host *site) {
	sites := make([]site, t.Size())
	s.sites[symbol] = sites
	sites[0].hang(host, false)
	var used []*ast.Symbol
	extremes := map[*ast.Symbol][2]*site{}
	position := 0
	walk.Visit(s.guard, t, func(t *ast.Term, _ int) bool {
		here := &sites[position]
		switch position++; t.Kind() {
		case ast.Lam:
			sites[position].hang(here, true)
		case ast.App:
			sites[position].hang(here, false)
			sites[position+t.Fun().Size()].hang(here, false)
		case ast.Ref:
			first := extremes[t.Symbol()][0]
			if first == nil {
				first, used = here, append(used, t.Symbol())
			}
			extremes[t.Symbol()] = [2]*site{first, here}
		}
		return true
	})
	for _, symbol := range used {
		within := commonAncestor(s.guard, extremes[symbol][0], extremes[symbol][1])
		s.hosts[symbol] = commonAncestor(s.guard, s.hosts[symbol], within)
	}
}

func (s *site) hang(parent *site, isBody bool) {
	s.parent, s.outside = parent, s
	if parent != nil {
		s.depth = parent.depth + 1
		if isBody || parent.outside != parent {
			s.outside = parent.outside
		}
	}
}

// rewrite returns t, whose sites are given, below depth binders of the result.
func (s *sinker) rewrite(t *ast.Term, sites []site, depth int) *ast.Term {
	if s.guard.Enter() {
		return walk.Continue(s.guard, func() *ast.Term { return s.rewrite(t, sites, depth) })
	}
	defer s.guard.Leave()
	if bound := sites[0].bound; len(bound) > 0 {
		def := bound[len(bound)-1]
		sites[0].bound, s.levels[def.Symbol] = bound[:len(bound)-1], depth
		redex := ast.NewApp(ast.NewLam(def.Symbol, s.rewrite(t, sites, depth+1)), s.rewrite(def.Body, s.sites[def.Symbol], depth))
		s.marked[redex] = true
		return redex
	}
	switch t.Kind() {
	case ast.Var:
		return ast.NewVar(depth - 1 - s.scope[len(s.scope)-1-t.Index()])
	case ast.Ref:
		return ast.NewVar(depth - 1 - s.levels[t.Symbol()])
	case ast.Lam:
		s.scope = append(s.scope, depth)
		body := s.rewrite(t.Body(), sites[1:], depth+1)
		s.scope = s.scope[:len(s.scope)-1]
		return walk.WithBody(t, body)
	case ast.App:
		return walk.WithParts(t, s.rewrite(t.Fun(), sites[1:], depth), s.rewrite(t.Arg(), sites[1+t.Fun().Size():], depth))
	}
	return t
}
