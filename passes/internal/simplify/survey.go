package simplify

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A binding is a parameter or a definition, with what the survey learns of it.
type binding struct {
	// value is the argument or body, if there is one; its nodes start at position.
	value    *ast.Term
	position int
	// alias is the binding that value merely names.
	alias *binding
	// functions counts the abstractions without an argument round the binder.
	functions int
	uses      int
	// repeated is set if a use lies in such an abstraction, and so may be
	// reached many times.
	repeated bool
	paired   bool
	inlined  bool

	// Set by the rewrite: the binder's level in the result, or a closed term
	// that replaces it.
	level       int
	replacement *ast.Term
}

// worthInlining holds for
//
//	(λx.M) N ⇒ M        if x is not in M
//	(λx.M) y ⇒ M[y]
//	(λx.M) N ⇒ M[N]     if x occurs once, and N is an abstraction or x is in none
func (b *binding) worthInlining() bool {
	return b.uses == 0 || b.value.Size() == 1 || b.uses == 1 && (!b.repeated || b.value.Kind() == ast.Lam)
}

// A survey maps the preorder position of each node to the binding it concerns.
type survey struct {
	guard     *walk.Guard
	bindings  []*binding
	defs      map[*ast.Symbol]*binding
	scope     []*binding
	arguments []*binding
	functions int
}

// add surveys a closed term and returns the position of its first node.
func (s *survey) add(t *ast.Term) int {
	position := len(s.bindings)
	s.bindings = append(s.bindings, make([]*binding, t.Size())...)
	s.visit(t, position, 0)
	return position
}

// named returns the binding that t is a use of, or nil.
func (s *survey) named(t *ast.Term) *binding {
	var b *binding
	switch t.Kind() {
	case ast.Var:
		b = s.scope[len(s.scope)-1-t.Index()]
	case ast.Ref:
		b = s.defs[t.Symbol()]
	}
	if b != nil && b.alias != nil {
		return b.alias
	}
	return b
}

// visit surveys t, which is applied to the topmost pending arguments.
func (s *survey) visit(t *ast.Term, position, pending int) {
	if s.guard.Enter() {
		walk.Resume(s.guard, func() { s.visit(t, position, pending) })
		return
	}
	defer s.guard.Leave()
	switch t.Kind() {
	case ast.App:
		s.application(t, position, pending)
	case ast.Lam:
		s.abstraction(t, position, pending)
	case ast.Var, ast.Ref:
		b := s.named(t)
		b.uses++
		b.repeated = b.repeated || s.functions > b.functions
		s.bindings[position] = b
	}
}

func (s *survey) application(t *ast.Term, position, pending int) {
	argPosition := position + 1 + t.Fun().Size()
	if kind := t.Fun().Kind(); kind != ast.App && kind != ast.Lam {
		s.visit(t.Fun(), position+1, 0)
		s.visit(t.Arg(), argPosition, 0)
		return
	}
	b := &binding{value: t.Arg(), position: argPosition, alias: s.named(t.Arg()), functions: s.functions}
	s.arguments = append(s.arguments, b)
	s.visit(t.Fun(), position+1, pending+1)
	s.arguments = s.arguments[:len(s.arguments)-1]
	if b.paired {
		s.bindings[position], b.inlined = b, b.worthInlining()
	}
	if !b.paired || b.uses > 0 {
		s.visit(t.Arg(), argPosition, 0)
	}
}

func (s *survey) abstraction(t *ast.Term, position, pending int) {
	var b *binding
	if pending > 0 {
		b, s.arguments = s.arguments[len(s.arguments)-1], s.arguments[:len(s.arguments)-1]
		b.paired = true
	} else {
		s.functions++
		b = &binding{functions: s.functions}
	}
	s.bindings[position], s.scope = b, append(s.scope, b)
	s.visit(t.Body(), position+1, max(pending-1, 0))
	s.scope = s.scope[:len(s.scope)-1]
	if pending > 0 {
		s.arguments = append(s.arguments, b)
	} else {
		s.functions--
	}
}
