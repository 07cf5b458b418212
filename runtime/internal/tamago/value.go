package tamago

import (
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/internal/walk"
)

type value = any

// A sequence is the first cell of a text or a list. Its tail is of the same type.
type sequence struct {
	isText bool
	code   rune   // the first character of a text
	head   *thunk // the first item of a list
	tail   *thunk // nil if the sequence is empty
}

var emptyText, emptyList = &sequence{isText: true}, &sequence{}

func (s *sequence) isEmpty() bool { return s.tail == nil }

func put(c rune, rest *thunk) *sequence { return &sequence{isText: true, code: c, tail: rest} }

// A record has the labels of the Fields that made it.
type record struct {
	fields []*syntax.Node
	values []*thunk
}

// field returns the value with a label, or nil.
func (r *record) field(label string) *thunk {
	i, found := slices.BinarySearchFunc(r.fields, label, func(field *syntax.Node, label string) int { return strings.Compare(field.Name, label) })
	if !found {
		return nil
	}
	return r.values[i]
}

type closure struct {
	fun   *syntax.Node
	scope *scope
}

func typeName(v value) string {
	switch v := v.(type) {
	case *big.Int:
		return "integer"
	case float64:
		return "float"
	case bool:
		return "boolean"
	case *sequence:
		if v.isText {
			return "text"
		}
		return "list"
	case *record:
		return "record"
	case *closure:
		return "function"
	}
	return "nothing"
}

func as[T any](v value, wanted string) T {
	content, ok := v.(T)
	if !ok {
		failf("expected %s, found %s", wanted, typeName(v))
	}
	return content
}

// asSequence insists on the type called "text" or "list".
func asSequence(v value, name string) *sequence {
	if typeName(v) != name {
		failf("expected a %s, found %s", name, typeName(v))
	}
	return v.(*sequence)
}

// A thunk is a value, or what gives one: a node in a scope, or a function.
type thunk struct {
	value   value
	node    *syntax.Node
	scope   *scope
	compute func() value
	running bool
}

func known(v value) *thunk             { return &thunk{value: v} }
func lazy(compute func() value) *thunk { return &thunk{compute: compute} }

func (it *interpreter) force(t *thunk) value {
	it.spend(1)
	if t.running {
		walk.Fail(ast.Diagnose(ast.Limit, "the program never ends: a value is needed to work out itself"))
	}
	if node, scope, compute := t.node, t.scope, t.compute; node != nil {
		*t = thunk{running: true}
		*t = thunk{value: it.evaluate(node, scope)}
	} else if compute != nil {
		*t = thunk{running: true}
		*t = thunk{value: it.deeper(compute)}
	}
	return t.value
}

// deeper calls compute as one more level of recursion.
func (it *interpreter) deeper(compute func() value) value {
	if it.guard.Enter() {
		return walk.Continue(it.guard, func() value { return it.deeper(compute) })
	}
	it.descend()
	defer it.ascend()
	return compute()
}

// descend follows a successful Enter of the guard, and ascend undoes both.
func (it *interpreter) descend() {
	if it.depth++; it.depth > maxDepth {
		walk.Fail(ast.Diagnose(ast.Limit, "the interpreter's recursion is more than %d deep", maxDepth))
	}
}

func (it *interpreter) ascend() {
	it.depth--
	it.guard.Leave()
}

// cell evaluates the tail of a sequence.
func (it *interpreter) cell(t *thunk) *sequence { return it.force(t).(*sequence) }

// prepend returns the text s, followed by rest.
func (it *interpreter) prepend(s string, rest *thunk) value {
	if s == "" {
		return it.force(rest)
	}
	c, width := utf8.DecodeRuneInString(s)
	if width == len(s) {
		return put(c, rest)
	}
	return put(c, lazy(func() value { return it.prepend(s[width:], rest) }))
}

// whole evaluates all of a text.
func (it *interpreter) whole(text *sequence) string {
	var s strings.Builder
	for ; !text.isEmpty(); text = it.cell(text.tail) {
		s.WriteRune(text.code)
	}
	return s.String()
}
