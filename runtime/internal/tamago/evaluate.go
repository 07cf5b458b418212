package tamago

import (
	"slices"

	syntax "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/internal/walk"
)

// A scope gives the innermost Binder its value. The empty scope is nil.
type scope struct {
	binder *syntax.Node
	value  *thunk
	outer  *scope
}

func (s *scope) with(binder *syntax.Node, value *thunk) *scope { return &scope{binder, value, s} }

func (it *interpreter) lookup(target *syntax.Node, s *scope) *thunk {
	if target.Kind != syntax.Binder {
		if it.globals[target] == nil {
			it.globals[target] = &thunk{node: target.Last()}
		}
		return it.globals[target]
	}
	const linksPerStep = 8
	links := int64(0)
	for ; s.binder != target; s = s.outer {
		links++
	}
	it.spend(links / linksPerStep)
	return s.value
}

func (it *interpreter) delay(n *syntax.Node, s *scope) *thunk {
	it.spend(1)
	switch n.Kind {
	case syntax.Variable:
		return it.lookup(n.Target, s)
	case syntax.Literal, syntax.Fun:
		return known(it.evaluate(n, s))
	}
	return &thunk{node: n, scope: s}
}

// evaluate returns the value of n. Tail calls are rounds of its loop.
func (it *interpreter) evaluate(n *syntax.Node, s *scope) value {
	if it.guard.Enter() {
		node, scope := n, s
		return walk.Continue(it.guard, func() value { return it.evaluate(node, scope) })
	}
	it.descend()
	defer it.ascend()
	for {
		it.spend(1)
		switch n.Kind {
		case syntax.Call:
			if n.Target == nil {
				return it.builtin(n, s)
			}
			n, s = it.enter(&closure{fun: n.Target.Last()}, n.Parts, s)
		case syntax.Apply:
			n, s = it.enter(as[*closure](it.evaluate(n.Parts[0], s), "a function"), n.Parts[1:], s)
		case syntax.If:
			if it.holds(n.Parts[0], s) {
				n = n.Parts[1]
			} else {
				n = n.Parts[2]
			}
		case syntax.Let:
			bound := &thunk{node: n.Parts[1]}
			s = s.with(n.Parts[0], bound)
			n, bound.scope = n.Last(), s
		case syntax.Match:
			n, s = it.choose(n, s)
		default:
			return it.data(n, s)
		}
	}
}

func (it *interpreter) holds(n *syntax.Node, s *scope) bool {
	return as[bool](it.evaluate(n, s), "a boolean")
}

// enter returns the body of f, and the scope in which its parameters are args.
func (it *interpreter) enter(f *closure, args []*syntax.Node, s *scope) (*syntax.Node, *scope) {
	parameters, inner := f.fun.Leading(), f.scope
	if len(parameters) != len(args) {
		failf("wrong number of arguments: expected %d, found %d", len(parameters), len(args))
	}
	for i, parameter := range parameters {
		inner = inner.with(parameter, it.delay(args[i], s))
	}
	return f.fun.Last(), inner
}

func (it *interpreter) data(n *syntax.Node, s *scope) value {
	switch n.Kind {
	case syntax.Literal:
		if text, isText := n.Value.(string); isText {
			return it.prepend(text, known(emptyText))
		}
		return n.Value
	case syntax.Variable:
		return it.force(it.lookup(n.Target, s))
	case syntax.Fun:
		made := &closure{fun: n}
		for _, binder := range it.captured(n) {
			made.scope = made.scope.with(binder, it.lookup(binder, s))
		}
		return made
	case syntax.Record:
		made := &record{fields: n.Parts}
		for _, field := range n.Parts {
			made.values = append(made.values, it.delay(field.Last(), s))
		}
		return made
	case syntax.Select:
		field := as[*record](it.evaluate(n.Last(), s), "a record").field(n.Name)
		if field == nil {
			failf("the record has no field %s", n.Name)
		}
		return it.force(field)
	}
	items, rest := n.Parts, known(emptyList)
	if n.Kind == syntax.Spread {
		spread := it.delay(n.Last(), s)
		items, rest = n.Leading(), lazy(func() value { return asSequence(it.force(spread), "list") })
	}
	for _, item := range slices.Backward(items) {
		rest = known(&sequence{head: it.delay(item, s), tail: rest})
	}
	return it.force(rest)
}

// captured returns the Binders that a Fun uses from outside. A closure keeps only
// those, so that it does not keep the start of the input alive.
func (it *interpreter) captured(fun *syntax.Node) []*syntax.Node {
	binders, done := it.captures[fun]
	if done {
		return binders
	}
	// A Binder comes before its uses, so the first sight of one tells whose it is.
	seen := map[*syntax.Node]bool{}
	for pending := []*syntax.Node{fun}; len(pending) > 0; {
		it.spend(1)
		n := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if n.Kind == syntax.Binder {
			seen[n] = true
		} else if n.Kind == syntax.Variable && n.Target.Kind == syntax.Binder && !seen[n.Target] {
			seen[n.Target], binders = true, append(binders, n.Target)
		}
		for _, part := range slices.Backward(n.Parts) {
			pending = append(pending, part)
		}
	}
	it.captures[fun] = binders
	return binders
}

// choose returns the body of the first case of n that fits, and its scope.
func (it *interpreter) choose(n *syntax.Node, s *scope) (*syntax.Node, *scope) {
	subject := it.delay(n.Parts[0], s)
	for _, option := range n.Parts[1:] {
		inner, fits := it.match(option.Parts[0], subject, s)
		if fits && (len(option.Parts) == 2 || it.holds(option.Parts[1], inner)) {
			return option.Last(), inner
		}
	}
	failf("no case in %s matches this %s", n.Name, typeName(it.force(subject)))
	return nil, nil
}

// match works from left to right, and evaluates no more than it must.
func (it *interpreter) match(pattern *syntax.Node, subject *thunk, s *scope) (_ *scope, fits bool) {
	if it.guard.Enter() {
		walk.Resume(it.guard, func() { s, fits = it.match(pattern, subject, s) })
		return s, fits
	}
	it.descend()
	defer it.ascend()
	switch pattern.Kind {
	case syntax.Binder:
		return s.with(pattern, subject), true
	case syntax.Literal:
		return s, it.same(it.force(subject), it.data(pattern, nil))
	case syntax.Record:
		r, fits := it.force(subject).(*record)
		for i := 0; fits && i < len(pattern.Parts); i++ {
			field := r.field(pattern.Parts[i].Name)
			if fits = field != nil; fits {
				s, fits = it.match(pattern.Parts[i].Last(), field, s)
			}
		}
		return s, fits
	}
	if typeName(it.force(subject)) != "list" {
		return s, false
	}
	for i, part := range pattern.Parts {
		if pattern.Kind == syntax.Spread && i == len(pattern.Parts)-1 {
			return it.match(part, subject, s)
		}
		cell := it.cell(subject)
		if cell.isEmpty() {
			return s, false
		}
		if s, fits = it.match(part, cell.head, s); !fits {
			return s, false
		}
		subject = cell.tail
	}
	return s, it.cell(subject).isEmpty()
}
