package walk

import (
	"slices"

	"github.com/panlam/panlam/ast"
)

// A Group is a definition, or several that are mutually recursive.
type Group struct {
	Defs      []ast.Def
	Recursive bool
}

// Groups returns the definitions in an order in which each group refers only
// to itself and earlier ones. An order that already is such is kept.
func Groups(g *Guard, defs []ast.Def) []Group {
	s := grouper{guard: g, defs: defs, position: make(map[*ast.Symbol]int, len(defs)), rank: make([]int, len(defs))}
	for i, def := range defs {
		s.position[def.Symbol] = i
	}
	for i := range defs {
		if s.rank[i] == 0 {
			s.visit(i)
		}
	}
	return s.groups
}

// grouper runs Tarjan's algorithm for strongly connected components.
type grouper struct {
	guard    *Guard
	defs     []ast.Def
	position map[*ast.Symbol]int
	rank     []int // 0 if unseen, the height on the stack while there, then grouped
	stack    []int
	groups   []Group
}

const grouped = 1 << 30

// visit returns the lowest rank that definition i reaches.
func (s *grouper) visit(i int) int {
	if s.guard.Enter() {
		return Continue(s.guard, func() int { return s.visit(i) })
	}
	defer s.guard.Leave()
	s.stack = append(s.stack, i)
	s.rank[i] = len(s.stack)
	lowest := grouped
	for _, j := range s.uses(i) {
		if s.rank[j] == 0 {
			lowest = min(lowest, s.visit(j))
		} else {
			lowest = min(lowest, s.rank[j])
		}
	}
	if lowest < s.rank[i] {
		return lowest
	}
	group := Group{Recursive: lowest == s.rank[i]}
	members := s.stack[s.rank[i]-1:]
	s.stack = s.stack[:s.rank[i]-1]
	slices.Sort(members)
	for _, j := range members {
		s.rank[j] = grouped
		group.Defs = append(group.Defs, s.defs[j])
	}
	s.groups = append(s.groups, group)
	return grouped
}

func (s *grouper) uses(i int) (positions []int) {
	EachRef(s.guard, s.defs[i].Body, func(symbol *ast.Symbol) {
		if j, defined := s.position[symbol]; defined {
			positions = append(positions, j)
		}
	})
	return positions
}
