package tamago

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/panlam/panlam/internal/walk"
)

// A builtin takes one or two values that are evaluated.
type builtin struct {
	unary  func(it *interpreter, at *site, v value) value
	binary func(it *interpreter, at *site, a, b value) value
}

// builtins lacks arithmetic, and the operators that may skip their right side.
var builtins = map[string]builtin{
	"_ === _":    {binary: func(it *interpreter, at *site, a, b value) value { return fromBool(it.same(at, a, b)) }},
	"_ =/= _":    {binary: func(it *interpreter, at *site, a, b value) value { return fromBool(!it.same(at, a, b)) }},
	"_ < _":      comparison(less, less),
	"_ <= _":     comparison(less, equal),
	"_ > _":      comparison(greater, greater),
	"_ >= _":     comparison(greater, equal),
	"not _":      {unary: func(it *interpreter, at *site, v value) value { return fromBool(!it.holds(at, v)) }},
	"- _":        {unary: (*interpreter).negate},
	"length":     {unary: (*interpreter).length},
	"show":       {unary: func(it *interpreter, _ *site, v value) value { return it.render(v, noText) }},
	"characters": {unary: func(it *interpreter, at *site, v value) value { return it.characters(it.text(at, v)) }},
	"code":       {unary: (*interpreter).code},
	"character":  {unary: (*interpreter).character},
	"to-integer": {unary: (*interpreter).toInteger},
	"to-float":   {unary: (*interpreter).toFloat},
	"fail":       {unary: (*interpreter).failure},
}

func comparison(one, other int) builtin {
	return builtin{binary: func(it *interpreter, at *site, a, b value) value {
		order := it.order(at, a, b)
		return fromBool(order == one || order == other)
	}}
}

func (it *interpreter) text(at *site, v value) value {
	if !v.isText() {
		it.expected(at, "a text", v)
	}
	return v
}

func (it *interpreter) length(at *site, v value) value {
	if !v.isText() && !v.isList() {
		it.expected(at, "a list or a text", v)
	}
	count := int64(0)
	for ; !v.isEmpty(); v = it.tail(v) {
		count++
	}
	return fromWord(count)
}

func (it *interpreter) characters(text value) value {
	if text.isEmpty() {
		return noItems
	}
	return cons(put(text.code(), noText), later(func() value { return it.characters(it.tail(text)) }))
}

func (it *interpreter) code(at *site, v value) value {
	if it.text(at, v).isEmpty() || !it.tail(v).isEmpty() {
		it.failf(at, "code needs a text of one character")
	}
	return fromWord(int64(v.code()))
}

func (it *interpreter) character(at *site, v value) value {
	if !v.isInteger() {
		it.expected(at, "an integer", v)
	}
	if !is[small](v) || int64(v.code()) != v.word || !utf8.ValidRune(v.code()) {
		it.failf(at, "no character has the code %s", it.decimal(v))
	}
	return put(v.code(), noText)
}

func (it *interpreter) failure(at *site, v value) value {
	it.failf(at, "%s", strings.ReplaceAll(it.whole(it.plain(v)), "\n", " "))
	return value{}
}

// The results of order.
const (
	less = iota - 1
	equal
	greater
	unordered
)

func (it *interpreter) order(at *site, a, b value) int {
	switch {
	case is[small](a) && is[small](b):
		return cmp.Compare(a.word, b.word)
	case a.isNumber() && b.isNumber():
		return it.orderNumbers(a, b)
	case !a.isText() || !b.isText():
		it.mismatch(at, "compare", a, b)
	}
	return it.orderTexts(a, b)
}

func (it *interpreter) orderTexts(a, b value) int {
	for ; ; a, b = it.tail(a), it.tail(b) {
		switch {
		case a.isEmpty() && b.isEmpty():
			return equal
		case a.isEmpty():
			return less
		case b.isEmpty():
			return greater
		case a.code() != b.code():
			return cmp.Compare(a.code(), b.code())
		}
	}
}

func (it *interpreter) same(at *site, a, b value) bool {
	switch {
	case is[small](a) || is[boolean](a) || a.content == nil:
		return a == b
	case a.isText():
		return b.isText() && it.orderTexts(a, b) == equal
	case a.typeName() != b.typeName():
		return false
	case a.isNumber():
		return it.orderNumbers(a, b) == equal
	case is[*closure](a):
		it.mismatch(at, "compare", a, b)
	case is[*record](a):
		x, y := a.content.(*record), b.content.(*record)
		return slices.Equal(x.labels, y.labels) && slices.EqualFunc(x.values, y.values, func(a, b value) bool { return it.sameParts(at, a, b) })
	}
	for ; !a.isEmpty() && !b.isEmpty(); a, b = it.tail(a), it.tail(b) {
		if !it.sameParts(at, a.content.(*listCell).head, b.content.(*listCell).head) {
			return false
		}
	}
	return a.isEmpty() && b.isEmpty()
}

func (it *interpreter) sameParts(at *site, a, b value) bool {
	if it.Guard.Enter() {
		return walk.Continue(it.Guard, func() bool { return it.sameParts(at, a, b) })
	}
	defer it.Guard.Leave()
	it.Spend(1)
	return it.same(at, it.force(a), it.force(b))
}
