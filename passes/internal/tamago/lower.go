// Package tamago resolves Lambda Tamago and lowers it to one pure term.
//
// The term's laziness is the language's: a definition becomes a definition, a
// let a redex, and a call of a named function an application. Everything else is
// a call into the library under lam/, which starts with values.lam. Only what a
// program can reach is linked.
package tamago

import (
	"slices"
	"strings"
	"unicode"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

// A level tells a variable by the number of abstractions outside its own.
type level int

type lowerer struct {
	library
	guard      *walk.Guard
	flow       *flow
	predicates predicates

	defs    []ast.Def
	globals map[*syntax.Node]*ast.Term
	// constants holds the definitions made for numbers and labels, by name.
	constants map[string]*ast.Term
	// labels holds all of them in order, which gives each its number.
	labels     []string
	levels     map[*syntax.Node]level
	depth      level
	parameters map[string]*ast.Symbol
}

// A Target says how a lowered program does its input and output.
type Target struct {
	// IO is lola, bytes or lazyk.
	IO ast.Convention
	// AtOnce is passes.TamagoTarget's.
	AtOnce bool
}

// Lower returns the program that prints the entry of the resolved p, which it leaves as it is.
func Lower(g *walk.Guard, p *syntax.Program, target Target) *ast.Program {
	program, _ := lower(g, p, target)
	return program
}

// lower also returns the reference to each definition.
func lower(g *walk.Guard, p *syntax.Program, target Target) (*ast.Program, map[*syntax.Node]*ast.Term) {
	if libraries[target.IO] == nil {
		walk.Fail(ast.Diagnose(ast.Invalid, "Tamago cannot be compiled for the convention %q", target.IO))
	}
	definitions := slices.Concat(p.Definitions, p.Borrowed)
	l := lowerer{
		library: libraries[target.IO](), guard: g, flow: &flow{}, predicates: findPredicates(definitions), labels: labelsOf(g, definitions),
		globals: map[*syntax.Node]*ast.Term{}, constants: map[string]*ast.Term{},
		levels: map[*syntax.Node]level{}, parameters: map[string]*ast.Symbol{},
	}
	driver := l.chooseDriver(p.Entry, target)
	for _, definition := range p.Definitions {
		l.globals[definition] = ast.NewRef(&ast.Symbol{Name: identifier(definition.Name), Offset: definition.Offset})
	}
	for _, definition := range p.Borrowed {
		l.globals[definition] = ast.NewRef(&ast.Symbol{Name: identifier(definition.Name)})
	}
	for _, definition := range definitions {
		var body *ast.Term
		if definition.Kind == syntax.DefineFunction {
			body = l.abstract(definition.Last().Parts)
		} else {
			body = l.term(definition.Last())
		}
		l.defs = append(l.defs, ast.Def{Symbol: l.globals[definition].Symbol(), Body: body})
	}
	program := l.link(g, l.defs, l.Call(driver, l.globals[p.Entry]))
	program.Source, program.IO = p.Source, target.IO
	return program, l.globals
}

// chooseDriver names the function that makes a program of the entry, and sets the flow.
func (l *lowerer) chooseDriver(entry *syntax.Node, target Target) string {
	switch reads := arity(entry) == 1; {
	case target.IO == ast.IOLola && reads:
		if followed := follow(l.guard, entry.Last()); followed.breach == nil {
			l.flow = followed
			return "stream"
		}
		return "replay"
	case target.IO == ast.IOLola:
		return "print"
	case reads:
		return "filter"
	case target.AtOnce:
		return "printAtOnce"
	}
	return "printIgnoring"
}

// identifier returns a name for a signature that most formats can spell.
func identifier(signature string) string {
	if operator := builtins[signature].name; operator != "" {
		return operator
	}
	words := strings.FieldsFunc(signature, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.N, unicode.M) })
	if len(words) == 0 {
		return wildcard
	}
	return strings.Join(words, "_")
}

func (l *lowerer) at(variable level) *ast.Term { return ast.NewVar(int(l.depth - 1 - variable)) }

// lambda returns the abstraction whose body is made under one more binder.
func (l *lowerer) lambda(name string, body func(parameter level) *ast.Term) *ast.Term {
	if l.guard.Enter() {
		return walk.Continue(l.guard, func() *ast.Term { return l.lambda(name, body) })
	}
	defer l.guard.Leave()
	if l.parameters[name] == nil {
		l.parameters[name] = &ast.Symbol{Name: identifier(name)}
	}
	l.depth++
	defer func() { l.depth-- }()
	return ast.NewLam(l.parameters[name], body(l.depth-1))
}

// delayed returns a branch: a function whose argument is of no interest.
func (l *lowerer) delayed(body func() *ast.Term) *ast.Term {
	return l.lambda(wildcard, func(level) *ast.Term { return body() })
}

// abstract returns the function whose parts are Binders and then a body.
func (l *lowerer) abstract(parts []*syntax.Node) *ast.Term {
	var settled *syntax.Node
	var from func(i int) *ast.Term
	from = func(i int) *ast.Term {
		switch {
		case i < len(parts)-1:
			if l.flow.settles[parts[i]] {
				settled = parts[i]
			}
			return l.binding(parts[i], func() *ast.Term { return from(i + 1) })
		case settled != nil:
			return l.Call("settle", l.at(l.levels[settled]), l.binding(settled, func() *ast.Term { return l.term(parts[i]) }))
		}
		return l.term(parts[i])
	}
	return from(0)
}

func (l *lowerer) binding(binder *syntax.Node, body func() *ast.Term) *ast.Term {
	return l.lambda(binder.Name, func(parameter level) *ast.Term {
		l.levels[binder] = parameter
		return body()
	})
}

func (l *lowerer) terms(nodes []*syntax.Node) []*ast.Term {
	terms := make([]*ast.Term, len(nodes))
	for i, n := range nodes {
		terms[i] = l.term(n)
	}
	return terms
}

func (l *lowerer) branch(n *syntax.Node) *ast.Term {
	return l.delayed(func() *ast.Term { return l.term(n) })
}

func (l *lowerer) term(n *syntax.Node) *ast.Term {
	if l.guard.Enter() {
		return walk.Continue(l.guard, func() *ast.Term { return l.term(n) })
	}
	defer l.guard.Leave()
	switch n.Kind {
	case syntax.Literal:
		return l.literal(n.Value)
	case syntax.Variable:
		return l.variable(n.Target)
	case syntax.Call:
		return l.call(n)
	case syntax.Apply:
		return l.Call("apply", l.small(len(n.Parts)-1), l.term(n.Parts[0]), l.lambda("body", func(body level) *ast.Term {
			return ast.NewApp(l.at(body), l.terms(n.Parts[1:])...)
		}))
	case syntax.Fun:
		return l.Call("function", l.small(len(n.Leading())), l.abstract(n.Parts))
	case syntax.If:
		return l.Call("branch", l.term(n.Parts[0]), l.branch(n.Parts[1]), l.branch(n.Parts[2]))
	case syntax.Let:
		return l.let(n)
	case syntax.Select:
		return l.Call("select", l.label(n.Name), l.term(n.Last()))
	case syntax.Match:
		return l.match(n)
	case syntax.Record:
		return l.Call("record", l.fields(n.Parts))
	case syntax.Update:
		return l.Call("update", l.fields(n.Leading()), l.term(n.Last()))
	case syntax.Spread:
		return l.list(n.Leading(), l.Call("checkList", l.term(n.Last())))
	}
	return l.list(n.Parts, l.Call("emptyList"))
}

func (l *lowerer) variable(target *syntax.Node) *ast.Term {
	switch target.Kind {
	case syntax.Binder:
		return l.at(l.levels[target])
	case syntax.DefineFunction:
		return l.Call("function", l.small(arity(target)), l.globals[target])
	}
	return l.globals[target]
}

// let x = e in b  ⇒  (λx.b) e, with Y (λx.e) for an e that refers to itself
func (l *lowerer) let(n *syntax.Node) *ast.Term {
	binder := n.Parts[0]
	var value *ast.Term
	if n.Target == nil {
		value = l.term(n.Parts[1])
	} else {
		value = ast.NewApp(combinator.Y, l.abstract(n.Parts[:2]))
	}
	body := l.binding(binder, func() *ast.Term { return l.term(n.Last()) })
	if l.flow.settles[binder] {
		return l.Call("settle", value, body)
	}
	return ast.NewApp(body, value)
}

func (l *lowerer) call(n *syntax.Node) *ast.Term {
	if n.Target != nil {
		return ast.NewApp(l.globals[n.Target], l.terms(n.Parts)...)
	}
	switch name := builtins[n.Name].name; {
	case name == "and" || name == "or":
		return l.logical(n.Parts[0], n.Parts[1], name == "or")
	case name == "raise" && isNatural(n.Last(), 4):
		return l.Call("raiseToNatural", l.terms(n.Parts)...)
	default:
		return l.Call(name, l.terms(n.Parts)...)
	}
}

// a and b  ⇒  if a then b else false;  a or b  ⇒  if a then true else b
func (l *lowerer) logical(left, right *syntax.Node, decisive bool) *ast.Term {
	then := l.delayed(func() *ast.Term {
		if l.predicates.isBoolean(right) {
			return l.term(right)
		}
		return l.Call("checkBoolean", l.term(right))
	})
	otherwise := l.delayed(func() *ast.Term { return l.literal(decisive) })
	if decisive {
		then, otherwise = otherwise, then
	}
	return l.Call("branch", l.term(left), then, otherwise)
}
