package tamago

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/internal/walk"
)

const wildcard = "_"

type resolver struct {
	guard *walk.Guard
	// file is the one whose definition is being resolved, and place the signature of that.
	*file
	place   string
	library *file
	// locals holds the Binders of each name, innermost last.
	locals map[string][]*syntax.Node
	used   map[*syntax.Node]bool
}

// Resolve links the names of p and of the files that it imports, in place, and sets its
// Entry to the definition called entry, or to the default one. It reports a fault with
// walk.Fail.
//
// Afterwards every call of a named function is a Call with the right number of
// arguments, a built-in function used as a value is a Fun, a Let has one Binder, and
// the Name of a Match is that of its definition.
func Resolve(g *walk.Guard, p *syntax.Program, entry string) {
	r := resolver{guard: g, library: newLibrary(g), locals: map[string][]*syntax.Node{}, used: map[*syntax.Node]bool{}}
	files := filesOf(g, p)
	p.Borrowed, p.Library = nil, r.library.source
	var fromLibrary []*syntax.Node
	isBorrowed := map[*syntax.Node]bool{}
	borrow := func(n *syntax.Node) {
		if n.Target != nil && n.Target.Kind != syntax.Binder && isStandard(n.Target) && !isBorrowed[n.Target] {
			isBorrowed[n.Target], fromLibrary = true, append(fromLibrary, n.Target)
		}
	}
	for i, f := range files {
		for _, definition := range f.definitions {
			r.define(f, definition)
			eachNode(g, definition, borrow)
		}
		if i > 0 {
			p.Borrowed = append(p.Borrowed, f.definitions...)
		}
	}
	for i := 0; i < len(fromLibrary); i++ {
		r.define(r.library, fromLibrary[i])
		eachNode(g, fromLibrary[i], borrow)
	}
	p.Borrowed = append(p.Borrowed, fromLibrary...)
	r.file = files[0]
	p.Entry = r.entry(p, entry)
}

// define resolves a definition of f, unless that has been done.
func (r *resolver) define(f *file, definition *syntax.Node) {
	if definition.Last().Source != nil {
		return
	}
	r.file, r.place = f, definition.Name
	r.visit(definition.Last())
	eachNode(r.guard, definition, func(n *syntax.Node) { n.Source = f.source })
}

func (r *resolver) entry(p *syntax.Program, name string) *syntax.Node {
	chosen := r.own[name]
	if name == "" {
		chosen = r.own["main"]
	} else if chosen == nil {
		d := ast.Diagnose(ast.Invalid, "the entry %s is not defined", quote(name)).WithCode(ast.CodeNoSuchEntry)
		d.File, d.Hint = r.source.Name, suggestion(name, slices.Sorted(maps.Keys(r.own)))
		walk.Fail(d)
	}
	for i := len(p.Definitions) - 1; chosen == nil && i >= 0; i-- {
		if p.Definitions[i].Kind == syntax.DefineValue {
			chosen = p.Definitions[i]
		}
	}
	if chosen == nil {
		walk.Fail(r.source.Errorf(0, "the program has nothing to print").WithHint("add a definition such as: define main = 1 + 1;"))
	}
	if arity(chosen) > 1 {
		walk.Fail(r.errorAt(chosen, "%s cannot be run, since it takes %s", quote(chosen.Name), arguments(arity(chosen))).
			WithHint("a program takes standard input, or nothing"))
	}
	return chosen
}

// arity returns how many parameters a definition has.
func arity(definition *syntax.Node) int {
	if definition.Kind != syntax.DefineFunction {
		return 0
	}
	return len(definition.Last().Leading())
}

func arguments(count int) string {
	if count == 1 {
		return "1 argument"
	}
	return fmt.Sprintf("%d arguments", count)
}

func (r *resolver) visit(n *syntax.Node) {
	if r.guard.Enter() {
		walk.Resume(r.guard, func() { r.visit(n) })
		return
	}
	defer r.guard.Leave()
	switch n.Kind {
	case syntax.Variable:
		r.variable(n)
	case syntax.Call:
		r.call(n)
	case syntax.Apply:
		if callee := n.Parts[0]; callee.Kind == syntax.Variable {
			r.callByName(n, callee, n.Parts[1:])
		} else {
			r.visitAll(n.Parts)
		}
	case syntax.Fun:
		r.within(n.Leading(), n.Last())
	case syntax.Let:
		r.let(n)
	case syntax.Match:
		n.Name = r.place
		r.visitAll(n.Parts)
	case syntax.Case:
		r.within(r.binders(n.Parts[0], nil), n.Parts[1:]...)
	default:
		r.checkLabels(n)
		r.visitAll(n.Parts)
	}
}

func (r *resolver) visitAll(nodes []*syntax.Node) {
	for _, n := range nodes {
		r.visit(n)
	}
}

func (r *resolver) checkLabels(n *syntax.Node) {
	for i := 1; i < len(n.Parts) && n.Parts[i].Kind == syntax.Field; i++ {
		if field := n.Parts[i]; field.Name == n.Parts[i-1].Name {
			walk.Fail(r.errorAt(field, "the record has the field %s twice", quote(field.Name)))
		}
	}
}

// binders appends those of a pattern to found.
func (r *resolver) binders(pattern *syntax.Node, found []*syntax.Node) []*syntax.Node {
	if pattern.Kind == syntax.Binder {
		return append(found, pattern)
	}
	r.checkLabels(pattern)
	for _, part := range pattern.Parts {
		found = r.binders(part, found)
	}
	return found
}

// within resolves nodes in the scope of binders.
func (r *resolver) within(binders []*syntax.Node, nodes ...*syntax.Node) {
	r.open(binders)
	r.visitAll(nodes)
	r.close(binders)
}

// open brings binders into scope, until close.
func (r *resolver) open(binders []*syntax.Node) {
	seen := map[string]bool{}
	for _, binder := range binders {
		if seen[binder.Name] && binder.Name != wildcard {
			walk.Fail(r.errorAt(binder, "%s is bound twice here", quote(binder.Name)))
		}
		seen[binder.Name] = true
		r.locals[binder.Name] = append(r.locals[binder.Name], binder)
	}
}

func (r *resolver) close(binders []*syntax.Node) {
	for _, binder := range binders {
		outer := r.locals[binder.Name]
		r.locals[binder.Name] = outer[:len(outer)-1]
	}
}

// local returns the innermost Binder of a name, or nil.
func (r *resolver) local(name string) *syntax.Node {
	if binders := r.locals[name]; len(binders) > 0 && name != wildcard {
		return binders[len(binders)-1]
	}
	return nil
}

// lookup returns the Binder or definition that the name of n stands for, or nil.
func (r *resolver) lookup(n *syntax.Node) *syntax.Node {
	if found := cmp.Or(r.local(n.Name), r.own[n.Name]); found != nil {
		return found
	}
	if found := r.imported(n); found != nil || isPrivate(n.Name) && r.file != r.library {
		return found
	}
	return r.library.load(n.Name)
}

func (r *resolver) variable(n *syntax.Node) {
	if n.Target = r.lookup(n); n.Target != nil {
		r.used[n.Target] = true
		return
	}
	count := builtins[n.Name].arity
	if count == 0 {
		walk.Fail(r.unknown(n))
	}
	// length  ⇒  fun(x) -> length(x)
	body := &syntax.Node{Kind: syntax.Call, Offset: n.Offset, Name: n.Name}
	for range count {
		parameter := &syntax.Node{Kind: syntax.Binder, Offset: n.Offset, Name: "x"}
		n.Parts = append(n.Parts, parameter)
		body.Parts = append(body.Parts, &syntax.Node{Kind: syntax.Variable, Offset: n.Offset, Name: "x", Target: parameter})
	}
	n.Kind, n.Parts = syntax.Fun, append(n.Parts, body)
}

// callByName makes n the call of what the Variable callee stands for.
func (r *resolver) callByName(n, callee *syntax.Node, args []*syntax.Node) {
	target, wanted := r.lookup(callee), builtins[callee.Name].arity
	if target != nil && target.Kind == syntax.DefineFunction {
		wanted = arity(target)
	} else if target != nil || wanted == 0 {
		n.Kind, n.Parts = syntax.Apply, slices.Insert(slices.Clip(args), 0, callee)
		r.visitAll(n.Parts)
		return
	}
	if len(args) != wanted {
		walk.Fail(r.errorAt(callee, "%s takes %s, but is given %d", quote(callee.Name), arguments(wanted), len(args)))
	}
	*n = syntax.Node{Kind: syntax.Call, Offset: callee.Offset, Name: callee.Name, Parts: args, Target: target}
	r.visitAll(args)
}

func (r *resolver) call(n *syntax.Node) {
	name, postfix := strings.CutPrefix(n.Name, "_ ")
	n.Target = r.own[n.Name]
	// The file's own f hides a postfix f that is imported.
	if n.Target == nil && cmp.Or(r.local(name), r.own[name]) == nil {
		n.Target = r.imported(n)
	}
	if n.Target != nil {
		r.visitAll(n.Parts)
		return
	}
	if builtins[n.Name].arity == 0 {
		if !postfix || strings.Contains(name, ":") {
			walk.Fail(r.unknown(n))
		}
		r.callByName(n, &syntax.Node{Kind: syntax.Variable, Offset: n.Offset, Name: name}, n.Parts)
		return
	}
	// (a ++ b) ++ c  ⇒  a ++ (b ++ c), which copies a only once
	for left := n.Parts[0]; n.Name == "_ ++ _" && left.Kind == syntax.Call && left.Name == n.Name; left = n.Parts[0] {
		a, b, c := left.Parts[0], left.Parts[1], n.Parts[1]
		n.Parts[0], n.Parts[1], left.Parts[0], left.Parts[1] = a, left, b, c
	}
	if r.visitAll(n.Parts); n.Name == "- _" {
		switch value := n.Last().Value.(type) {
		case *big.Int:
			*n = syntax.Node{Kind: syntax.Literal, Offset: n.Offset, Value: new(big.Int).Neg(value)}
		case float64:
			*n = syntax.Node{Kind: syntax.Literal, Offset: n.Offset, Value: -value}
		}
	}
}

// eachNode calls visit on root and on all its parts, however deep.
func eachNode(g *walk.Guard, root *syntax.Node, visit func(*syntax.Node)) {
	for pending := []*syntax.Node{root}; len(pending) > 0; {
		g.Tick()
		n := pending[len(pending)-1]
		visit(n)
		pending = append(pending[:len(pending)-1], n.Parts...)
	}
}
