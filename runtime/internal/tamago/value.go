package tamago

import (
	"math"
	"math/big"
	"slices"
	"strings"
)

// A value is told by the type of its content. Whatever fits in the word needs no memory.
// The zero value is nothing.
type value struct {
	content any
	word    int64
}

// The contents, besides a *big.Int for an integer that is not small, and a *thunk.
type (
	small     struct{} // the word is the integer
	float     struct{} // the word has its bits
	boolean   struct{} // the word is 0 or 1
	emptyText struct{}
	emptyList struct{}
	// A textCell is a text whose first character is the word.
	textCell struct{ tail value }
	listCell struct{ head, tail value }
	// A record has its labels in order.
	record struct {
		labels []string
		values []value
	}
	closure struct {
		routine  *routine
		captures []value
	}
)

var (
	noText, noItems = value{content: emptyText{}}, value{content: emptyList{}}
	// lastCell serves every text of one character.
	lastCell = &textCell{noText}
)

func fromWord(n int64) value    { return value{small{}, n} }
func fromFloat(x float64) value { return value{float{}, int64(math.Float64bits(x))} }

func fromBig(n *big.Int) value {
	if n.IsInt64() {
		return fromWord(n.Int64())
	}
	return value{content: n}
}

func fromBool(holds bool) value {
	if holds {
		return value{boolean{}, 1}
	}
	return value{boolean{}, 0}
}

func put(c rune, rest value) value {
	if is[emptyText](rest) {
		return value{lastCell, int64(c)}
	}
	return value{&textCell{rest}, int64(c)}
}

func prepend(text string, rest value) value {
	for _, c := range slices.Backward([]rune(text)) {
		rest = put(c, rest)
	}
	return rest
}

func cons(head, tail value) value { return value{content: &listCell{head, tail}} }

func is[Content any](v value) bool {
	_, ok := v.content.(Content)
	return ok
}

func (v value) isInteger() bool { return is[small](v) || is[*big.Int](v) }
func (v value) isNumber() bool  { return v.isInteger() || is[float](v) }
func (v value) isText() bool    { return is[*textCell](v) || is[emptyText](v) }
func (v value) isList() bool    { return is[*listCell](v) || is[emptyList](v) }
func (v value) isEmpty() bool   { return is[emptyText](v) || is[emptyList](v) }

func (v value) code() rune     { return rune(v.word) }
func (v value) float() float64 { return math.Float64frombits(uint64(v.word)) }

func (v value) big() *big.Int {
	if n, isBig := v.content.(*big.Int); isBig {
		return n
	}
	return big.NewInt(v.word)
}

func (v value) typeName() string {
	switch v.content.(type) {
	case small, *big.Int:
		return "integer"
	case float:
		return "float"
	case boolean:
		return "boolean"
	case *textCell, emptyText:
		return "text"
	case *listCell, emptyList:
		return "list"
	case *record:
		return "record"
	case *closure:
		return "function"
	}
	return "nothing"
}

func (r *record) field(label string) (_ value, found bool) {
	i, found := slices.BinarySearch(r.labels, label)
	if !found {
		return value{}, false
	}
	return r.values[i], true
}

// with returns r with the fields of changes in the place of its own, or beside them.
func (r *record) with(changes *record) *record {
	result := &record{r.labels, slices.Clone(r.values)}
	for i, label := range changes.labels {
		if at, found := slices.BinarySearch(result.labels, label); found {
			result.values[at] = changes.values[i]
		} else {
			result.labels = slices.Insert(slices.Clip(result.labels), at, label)
			result.values = slices.Insert(result.values, at, changes.values[i])
		}
	}
	return result
}

// tail evaluates the rest of a text or a list that is not empty.
func (it *interpreter) tail(v value) value {
	it.Spend(1)
	var tail *value
	if cell, isText := v.content.(*textCell); isText {
		tail = &cell.tail
	} else {
		tail = &v.content.(*listCell).tail
	}
	if is[*thunk](*tail) {
		*tail = it.force(*tail)
	}
	return *tail
}

// whole evaluates all of a text.
func (it *interpreter) whole(text value) string {
	var s strings.Builder
	for ; !text.isEmpty(); text = it.tail(text) {
		s.WriteRune(text.code())
	}
	return s.String()
}
