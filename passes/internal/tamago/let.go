package tamago

import (
	"slices"
	"strings"

	syntax "github.com/panlam/panlam/ast/tamago"
)

// A binding is a pattern with its value. Once resolved, the pattern is a Binder.
type binding struct {
	pattern, value *syntax.Node
	isRecursive    bool
}

// let resolves n, and makes it a nest of Lets that have one Binder each. A binding sees
// those before it, and funs that stand side by side see each other.
func (r *resolver) let(n *syntax.Node) {
	var written, resolved []binding
	for pair := range slices.Chunk(n.Leading(), 2) {
		written = append(written, binding{pattern: pair[0], value: pair[1]})
	}
	var opened []*syntax.Node
	for len(written) > 0 {
		var next []binding
		count := slices.IndexFunc(written, func(b binding) bool { return b.pattern.Kind != syntax.Binder || b.value.Kind != syntax.Fun })
		switch {
		case count < 0:
			next, written = r.bindFuns(written), nil
		case count > 0:
			next, written = r.bindFuns(written[:count]), written[count:]
		case written[0].pattern.Kind == syntax.Binder:
			next, written = []binding{r.bindValue(written[0])}, written[1:]
		default:
			next, written = r.bindPattern(written[0]), written[1:]
		}
		binders := bindersOf(next)
		r.open(binders)
		opened, resolved = append(opened, binders...), append(resolved, next...)
	}
	r.visit(n.Last())
	r.close(opened)
	*n = *nest(n.Offset, resolved, n.Last())
}

func bindersOf(bindings []binding) (binders []*syntax.Node) {
	for _, b := range bindings {
		binders = append(binders, b.pattern)
	}
	return binders
}

func nest(offset int, bindings []binding, body *syntax.Node) *syntax.Node {
	for _, b := range slices.Backward(bindings) {
		body = &syntax.Node{Kind: syntax.Let, Offset: offset, Name: "let", Parts: []*syntax.Node{b.pattern, b.value, body}}
		if b.isRecursive {
			body.Target = b.pattern
		}
	}
	return body
}

// A name stands for itself in its own value, unless that would hide an outer meaning.
func (r *resolver) bindValue(b binding) binding {
	name := b.pattern.Name
	if r.local(name) != nil || r.declares(name) || builtins[name].arity > 0 || isStandardName(name) && r.meansLibrary(name, b.value) {
		r.visit(b.value)
		return b
	}
	r.within([]*syntax.Node{b.pattern}, b.value)
	b.isRecursive = r.used[b.pattern]
	return b
}

// meansLibrary tells let lines = lines(input) from let cycle = [1, ...cycle], so that a
// name that joins the library changes no program that worked without it.
func (r *resolver) meansLibrary(name string, value *syntax.Node) bool {
	if callee := calleeOf(value); isStandardName(callee) && r.local(callee) == nil && !r.declares(callee) && !r.declares(value.Name) {
		return true
	}
	return anyOutsideFuns(r.guard, value, func(n *syntax.Node) bool { return calleeOf(n) == name && !r.declares(n.Name) })
}

// calleeOf returns f for an unresolved f(…) or x f, and otherwise no name.
func calleeOf(n *syntax.Node) string {
	switch {
	case n.Kind == syntax.Apply && n.Parts[0].Kind == syntax.Variable:
		return n.Parts[0].Name
	case n.Kind == syntax.Call:
		return strings.TrimPrefix(n.Name, "_ ")
	}
	return ""
}

// Funs that call each other share one recursive record:
//
//	let f = F, g = G  ⇒  let all = (let f = all.f, g = all.g in {f: F, g: G}), f = all.f, g = all.g
func (r *resolver) bindFuns(funs []binding) []binding {
	binders, looksAhead := bindersOf(funs), false
	r.open(binders)
	for i, b := range funs {
		looksAhead = looksAhead || r.used[b.pattern]
		r.visit(b.value)
		funs[i].isRecursive = r.used[b.pattern]
	}
	r.close(binders)
	if !looksAhead {
		return funs
	}
	funs = slices.DeleteFunc(slices.Clone(funs), func(b binding) bool { return b.pattern.Name == wildcard })
	binders = bindersOf(funs)
	all := unnamedBinder(binders[0].Offset)
	record := nest(all.Offset, selections(all, binders), recordOf(all.Offset, funs))
	return append([]binding{{all, record, true}}, selections(all, copies(binders))...)
}

// The value is matched when the first of the names is needed:
//
//	let [a, b] = e  ⇒  let all = match e { case [a, b] -> {a: a, b: b} }, a = all.a, b = all.b
func (r *resolver) bindPattern(b binding) []binding {
	r.visit(b.value)
	binders := slices.DeleteFunc(r.binders(b.pattern, nil), func(binder *syntax.Node) bool { return binder.Name == wildcard })
	offset := b.pattern.Offset
	matchTo := func(result *syntax.Node) *syntax.Node {
		option := &syntax.Node{Kind: syntax.Case, Offset: offset, Name: "case", Parts: []*syntax.Node{b.pattern, result}}
		return &syntax.Node{Kind: syntax.Match, Offset: offset, Name: r.place, Parts: []*syntax.Node{b.value, option}}
	}
	if len(binders) == 1 {
		return []binding{{pattern: copies(binders)[0], value: matchTo(useOf(binders[0]))}}
	}
	fields := make([]binding, len(binders))
	for i, binder := range binders {
		fields[i] = binding{pattern: binder, value: useOf(binder)}
	}
	all := unnamedBinder(offset)
	return append([]binding{{pattern: all, value: matchTo(recordOf(offset, fields))}}, selections(all, copies(binders))...)
}

func unnamedBinder(offset int) *syntax.Node {
	return &syntax.Node{Kind: syntax.Binder, Offset: offset, Name: wildcard}
}

func useOf(binder *syntax.Node) *syntax.Node {
	return &syntax.Node{Kind: syntax.Variable, Offset: binder.Offset, Name: binder.Name, Target: binder}
}

func copies(binders []*syntax.Node) (fresh []*syntax.Node) {
	for _, binder := range binders {
		fresh = append(fresh, new(*binder))
	}
	return fresh
}

// recordOf returns the record with a field for each binding.
func recordOf(offset int, bindings []binding) *syntax.Node {
	record := &syntax.Node{Kind: syntax.Record, Offset: offset, Name: "{"}
	for _, b := range bindings {
		record.Parts = append(record.Parts, &syntax.Node{Kind: syntax.Field, Offset: b.pattern.Offset, Name: b.pattern.Name, Parts: []*syntax.Node{b.value}})
	}
	slices.SortFunc(record.Parts, func(a, b *syntax.Node) int { return strings.Compare(a.Name, b.Name) })
	return record
}

// selections binds each of the binders to the field of its name in record.
func selections(record *syntax.Node, binders []*syntax.Node) (bindings []binding) {
	for _, binder := range binders {
		field := &syntax.Node{Kind: syntax.Select, Offset: binder.Offset, Name: binder.Name, Parts: []*syntax.Node{useOf(record)}}
		bindings = append(bindings, binding{pattern: binder, value: field})
	}
	return bindings
}
