package tamago

import (
	"slices"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/tamago"
)

// match tries the cases in turn. Each is given the others as the branch to take
// when one of its tests fails:
//
//	match v { case p -> e; others }  ⇒  (λelse. test p v e else) (λ_. match v { others })
func (l *lowerer) match(n *syntax.Node) *ast.Term {
	subject := n.Parts[0]
	if subject.Kind != syntax.Variable || subject.Target.Kind != syntax.Binder {
		named := &syntax.Node{Kind: syntax.Binder, Name: "subject"}
		return ast.NewApp(l.binding(named, func() *ast.Term { return l.cases(n, named, n.Parts[1:]) }), l.term(subject))
	}
	defer func(outer level) { l.levels[subject.Target] = outer }(l.levels[subject.Target])
	return l.cases(n, subject.Target, n.Parts[1:])
}

// cases lowers the last options of the match n, whose subject has a Binder.
func (l *lowerer) cases(n, subject *syntax.Node, options []*syntax.Node) *ast.Term {
	option, value := options[0], l.at(l.levels[subject])
	try := func() *ast.Term {
		first := l.lambda("else", func(otherwise level) *ast.Term { return l.option(option, l.levels[subject], otherwise) })
		switch {
		case option.Parts[0].Kind == syntax.Binder && len(option.Parts) == 2:
			return ast.NewApp(first, l.Call("id"))
		case len(options) == 1:
			return ast.NewApp(first, l.Call("noCase", l.text(n.Name), l.at(l.levels[subject])))
		}
		return ast.NewApp(first, l.delayed(func() *ast.Term { return l.cases(n, subject, options[1:]) }))
	}
	switch {
	case l.flow.probes[option]:
		return ast.NewApp(l.probe(option.Parts[0]), value, l.delayed(func() *ast.Term { return l.binding(subject, try) }))
	case l.flow.settles[option]:
		return l.Call("settle", value, l.binding(subject, try))
	}
	return try()
}

func (l *lowerer) option(option *syntax.Node, subject, otherwise level) *ast.Term {
	return tester{l, otherwise}.test(option.Parts[0], subject, func() *ast.Term {
		if len(option.Parts) == 2 {
			return l.term(option.Last())
		}
		return l.Call("branch", l.term(option.Parts[1]), l.branch(option.Last()), l.at(otherwise))
	})
}

// A tester lowers the pattern of one case. Each method takes a value, and makes
// the term for when it matches by calling then, with the pattern's names bound.
type tester struct {
	*lowerer
	otherwise level
}

func (t tester) test(pattern *syntax.Node, value level, then func() *ast.Term) *ast.Term {
	switch pattern.Kind {
	case syntax.Binder:
		t.levels[pattern] = value
		return then()
	case syntax.Literal:
		return t.Call("branch", t.Call("same", t.at(value), t.literal(pattern.Value)), t.delayed(then), t.at(t.otherwise))
	case syntax.Record:
		return t.Call("ifRecord", t.at(value), t.lambda("fields", func(fields level) *ast.Term {
			return t.fields(pattern.Parts, fields, then)
		}), t.at(t.otherwise))
	}
	return t.items(pattern.Parts, pattern.Kind == syntax.Spread, value, then)
}

func (t tester) items(patterns []*syntax.Node, spread bool, value level, then func() *ast.Term) *ast.Term {
	switch {
	case len(patterns) == 0:
		return t.Call("ifEmpty", t.at(value), t.delayed(then), t.at(t.otherwise))
	case spread && len(patterns) == 1:
		return t.Call("ifList", t.at(value), t.delayed(func() *ast.Term { return t.test(patterns[0], value, then) }), t.at(t.otherwise))
	}
	return t.Call("ifItem", t.at(value), t.lambda(nameOf(patterns[0], "head"), func(head level) *ast.Term {
		return t.lambda("rest", func(rest level) *ast.Term {
			return t.test(patterns[0], head, func() *ast.Term {
				if spread && len(patterns) == 2 {
					return t.test(patterns[1], rest, then)
				}
				return t.items(patterns[1:], spread, rest, then)
			})
		})
	}), t.at(t.otherwise))
}

func (t tester) fields(patterns []*syntax.Node, fields level, then func() *ast.Term) *ast.Term {
	if len(patterns) == 0 {
		return then()
	}
	first := patterns[0]
	return t.Call("ifField", t.label(first.Name), t.at(fields), t.lambda(nameOf(first.Last(), first.Name), func(value level) *ast.Term {
		return t.test(first.Last(), value, func() *ast.Term { return t.fields(patterns[1:], fields, then) })
	}), t.at(t.otherwise))
}

func nameOf(pattern *syntax.Node, otherwise string) string {
	if pattern.Kind == syntax.Binder {
		return pattern.Name
	}
	return otherwise
}

// probe returns the library's probe for a pattern.
func (l *lowerer) probe(pattern *syntax.Node) *ast.Term {
	probe, items := l.Call("probeEmpty"), pattern.Parts
	switch pattern.Kind {
	case syntax.Binder:
		return l.Call("probeAny")
	case syntax.Literal:
		if _, isText := pattern.Value.(string); isText {
			return l.Call("probeText", l.literal(pattern.Value))
		}
		return l.Call("probeScalar", l.literal(pattern.Value))
	case syntax.Record:
		probe = l.Call("probeRecord")
		for _, field := range pattern.Parts {
			probe = l.Call("probeField", probe, l.label(field.Name), l.probe(field.Last()))
		}
		return probe
	case syntax.Spread:
		if probe, items = l.probe(pattern.Last()), pattern.Leading(); len(items) == 0 {
			return l.Call("probeList", probe)
		}
	}
	for _, item := range slices.Backward(items) {
		probe = l.Call("probeItem", l.probe(item), probe)
	}
	return probe
}
