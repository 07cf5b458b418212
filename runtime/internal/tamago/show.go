package tamago

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// plain returns a text as it is, and any other value rendered.
func (it *interpreter) plain(v value) *sequence {
	if typeName(v) != "text" {
		v = it.render(v, known(emptyText))
	}
	return v.(*sequence)
}

// render returns the lazy text of v, followed by rest.
func (it *interpreter) render(v value, rest *thunk) value {
	switch v := v.(type) {
	case *big.Int:
		return it.prepend(it.decimal(v), rest)
	case float64:
		return it.prepend(showFloat(v), rest)
	case bool:
		return it.prepend(strconv.FormatBool(v), rest)
	case *sequence:
		if v.isText {
			return put('"', it.renderCharacters(known(v), rest))
		}
		return put('[', it.renderItems("", known(v), rest))
	case *record:
		return put('{', it.renderFields("", *v, rest))
	case *closure:
		return it.prepend("<function>", rest)
	}
	return it.prepend("nothing", rest)
}

func (it *interpreter) renderPart(before string, part, rest *thunk) value {
	return it.prepend(before, lazy(func() value { return it.render(it.force(part), rest) }))
}

func (it *interpreter) renderCharacters(text, rest *thunk) *thunk {
	return lazy(func() value {
		cell := it.cell(text)
		if cell.isEmpty() {
			return put('"', rest)
		}
		return it.prepend(escape(cell.code), it.renderCharacters(cell.tail, rest))
	})
}

func (it *interpreter) renderItems(separator string, list, rest *thunk) *thunk {
	return lazy(func() value {
		cell := it.cell(list)
		if cell.isEmpty() {
			return put(']', rest)
		}
		return it.renderPart(separator, cell.head, it.renderItems(", ", cell.tail, rest))
	})
}

func (it *interpreter) renderFields(separator string, r record, rest *thunk) *thunk {
	return lazy(func() value {
		if len(r.fields) == 0 {
			return put('}', rest)
		}
		return it.renderPart(separator+r.fields[0].Name+": ", r.values[0], it.renderFields(", ", record{r.fields[1:], r.values[1:]}, rest))
	})
}

func escape(c rune) string {
	switch {
	case c == '\n':
		return `\n`
	case c == '\t':
		return `\t`
	case c == '"' || c == '\\':
		return `\` + string(c)
	case c < ' ' || c == 0x7f:
		return fmt.Sprintf(`\u{%X}`, c)
	}
	return string(c)
}

func quote(text string) string {
	var quoted strings.Builder
	for _, c := range text {
		quoted.WriteString(escape(c))
	}
	return `"` + quoted.String() + `"`
}

// showFloat writes x as Python's repr does.
func showFloat(x float64) string {
	switch size := math.Abs(x); {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return strings.ToLower(strings.TrimPrefix(fmt.Sprint(x), "+"))
	case size >= 1e16 || size < 1e-4 && size != 0:
		return strconv.FormatFloat(x, 'e', -1, 64)
	case x == math.Trunc(x):
		return strconv.FormatFloat(x, 'f', -1, 64) + ".0"
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}
