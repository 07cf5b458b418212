// Package levels holds sets of bound variables. A variable is known by its
// level, the number of binders outside its own, which unlike its index is the
// same at every use.
package levels

import (
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A Set is an immutable list of levels, innermost first. The empty Set is nil.
type Set struct {
	Level int
	Outer *Set
	count int
}

// Of returns the set of one level.
func Of(level int) *Set { return &Set{Level: level, count: 1} }

// Len returns the number of levels in s.
func (s *Set) Len() int {
	if s == nil {
		return 0
	}
	return s.count
}

// Has reports whether level, which none in s exceeds, is in s.
func (s *Set) Has(level int) bool { return s != nil && s.Level == level }

// Without returns s less a level that none in it exceeds.
func (s *Set) Without(level int) *Set {
	if s.Has(level) {
		return s.Outer
	}
	return s
}

// Ascending lists the levels of s, outermost first.
func (s *Set) Ascending() []int {
	list := make([]int, s.Len())
	for ; s != nil; s = s.Outer {
		list[s.count-1] = s.Level
	}
	return list
}

// maxWork bounds the variables handled at all nodes together, which for a term
// with thousands of them alive at once is the square of its size.
const maxWork = 1 << 26

// A Merger forms unions within one budget of work.
type Merger struct {
	work    int
	scratch []int
}

// Spend counts the handling of so many variables.
func (m *Merger) Spend(variables int) {
	if m.work += variables; m.work > maxWork {
		walk.Fail(ast.Diagnose(ast.Limit, "too many variables are in use at once for this target").
			WithHint("luambda, lam and blc have no such limit"))
	}
}

// Union returns the levels that are in a or b, sharing what it can with them.
func (m *Merger) Union(a, b *Set) *Set {
	if a.Len() < b.Len() {
		a, b = b, a
	}
	larger, inner := a, m.scratch[:0]
	for a != nil && b != nil && a != b {
		level := max(a.Level, b.Level)
		inner = append(inner, level)
		a, b = a.Without(level), b.Without(level)
	}
	m.scratch = inner
	m.Spend(len(inner))
	if a == nil {
		a = b
	}
	if len(inner)+a.Len() == larger.Len() {
		return larger
	}
	for _, level := range slices.Backward(inner) {
		a = &Set{level, a, a.Len() + 1}
	}
	return a
}
