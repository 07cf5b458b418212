package tamago

import (
	"cmp"
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"

	syntax "github.com/panlam/panlam/ast/tamago"
)

func (it *interpreter) builtin(n *syntax.Node, s *scope) value {
	switch n.Name {
	case "_ and _":
		return it.holds(n.Parts[0], s) && it.holds(n.Parts[1], s)
	case "_ or _":
		return it.holds(n.Parts[0], s) || it.holds(n.Parts[1], s)
	case "_ ++ _":
		return it.join(it.evaluate(n.Parts[0], s), it.delay(n.Parts[1], s))
	}
	a := it.evaluate(n.Parts[0], s)
	if len(n.Parts) == 1 {
		return it.unary(n.Name, a)
	}
	switch b := it.evaluate(n.Parts[1], s); n.Name {
	case "_ === _":
		return it.same(a, b)
	case "_ =/= _":
		return !it.same(a, b)
	case "_ < _":
		return it.order(a, b) == less
	case "_ > _":
		return it.order(a, b) == greater
	case "_ <= _":
		return slices.Contains([]int{less, equal}, it.order(a, b))
	case "_ >= _":
		return slices.Contains([]int{greater, equal}, it.order(a, b))
	default:
		return it.arithmetic(n.Name, a, b)
	}
}

func (it *interpreter) unary(name string, v value) value {
	switch name {
	case "not _":
		return !as[bool](v, "a boolean")
	case "- _":
		return it.negate(v)
	case "length":
		count := int64(0)
		for cell := as[*sequence](v, "a list or a text"); !cell.isEmpty(); cell = it.cell(cell.tail) {
			count++
		}
		return big.NewInt(count)
	case "show":
		return it.render(v, known(emptyText))
	case "characters":
		return it.characters(asSequence(v, "text"))
	case "code":
		text := asSequence(v, "text")
		if text.isEmpty() || !it.cell(text.tail).isEmpty() {
			failf("code needs a text of one character")
		}
		return big.NewInt(int64(text.code))
	case "character":
		n := as[*big.Int](v, "an integer")
		if n.BitLen() > 31 || !utf8.ValidRune(rune(n.Int64())) {
			failf("no character has the code %s", it.decimal(n))
		}
		return put(rune(n.Int64()), known(emptyText))
	case "to-integer":
		return it.toInteger(v)
	case "to-float":
		return it.toFloat(v)
	}
	return failf("%s", strings.ReplaceAll(it.whole(it.plain(v)), "\n", " "))
}

func (it *interpreter) characters(text *sequence) value {
	if text.isEmpty() {
		return emptyList
	}
	return &sequence{head: known(put(text.code, known(emptyText))), tail: lazy(func() value { return it.characters(it.cell(text.tail)) })}
}

func mismatch(verb string, a, b value) value {
	return failf("cannot %s %s and %s", verb, typeName(a), typeName(b))
}

func (it *interpreter) join(a value, b *thunk) value {
	left, isSequence := a.(*sequence)
	if isSequence && !left.isEmpty() {
		copied := *left
		copied.tail = lazy(func() value { return it.join(it.force(left.tail), b) })
		return &copied
	}
	right := it.force(b)
	if !isSequence || typeName(a) != typeName(right) {
		mismatch("join", a, right)
	}
	return right
}

// The results of order.
const (
	less = iota - 1
	equal
	greater
	unordered
)

func (it *interpreter) order(a, b value) int {
	if isNumber(a) && isNumber(b) {
		return it.orderNumbers(a, b)
	}
	if typeName(a) != "text" || typeName(b) != "text" {
		mismatch("compare", a, b)
	}
	for x, y := a.(*sequence), b.(*sequence); ; x, y = it.cell(x.tail), it.cell(y.tail) {
		switch {
		case x.isEmpty() && y.isEmpty():
			return equal
		case x.isEmpty():
			return less
		case y.isEmpty():
			return greater
		case x.code != y.code:
			return cmp.Compare(x.code, y.code)
		}
	}
}

func (it *interpreter) same(a, b value) bool {
	if typeName(a) != typeName(b) {
		return false
	}
	switch x := a.(type) {
	case *big.Int:
		return it.order(a, b) == equal
	case *closure:
		mismatch("compare", a, b)
	case *record:
		y := b.(*record)
		return slices.EqualFunc(x.fields, y.fields, func(f, g *syntax.Node) bool { return f.Name == g.Name }) &&
			slices.EqualFunc(x.values, y.values, it.sameParts)
	case *sequence:
		if x.isText {
			return it.order(a, b) == equal
		}
		y := b.(*sequence)
		for ; !x.isEmpty() && !y.isEmpty(); x, y = it.cell(x.tail), it.cell(y.tail) {
			if !it.sameParts(x.head, y.head) {
				return false
			}
		}
		return x.isEmpty() && y.isEmpty()
	}
	return a == b
}

func (it *interpreter) sameParts(a, b *thunk) bool {
	return it.deeper(func() value { return it.same(it.force(a), it.force(b)) }).(bool)
}
