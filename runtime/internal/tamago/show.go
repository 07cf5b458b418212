package tamago

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// plain returns a text as it is, and any other value rendered.
func (it *interpreter) plain(v value) value {
	if v.isText() {
		return v
	}
	return it.render(v, noText)
}

// render returns the lazy text of v, followed by rest.
func (it *interpreter) render(v, rest value) value {
	switch content := v.content.(type) {
	case small, *big.Int:
		return prepend(it.decimal(v), rest)
	case float:
		return prepend(showFloat(v.float()), rest)
	case boolean:
		return prepend(strconv.FormatBool(v.word != 0), rest)
	case *textCell, emptyText:
		return put('"', it.renderCharacters(v, rest))
	case *listCell, emptyList:
		return put('[', it.renderItems("", v, rest))
	case *record:
		return put('{', it.renderFields("", *content, rest))
	case *closure:
		return prepend("<function>", rest)
	}
	return prepend("nothing", rest)
}

func (it *interpreter) renderPart(before string, part, rest value) value {
	return prepend(before, later(func() value { return it.render(it.force(part), rest) }))
}

func (it *interpreter) renderCharacters(text, rest value) value {
	return later(func() value {
		text := it.force(text)
		if text.isEmpty() {
			return put('"', rest)
		}
		return prepend(escape(text.code()), it.renderCharacters(text.content.(*textCell).tail, rest))
	})
}

func (it *interpreter) renderItems(separator string, list, rest value) value {
	return later(func() value {
		cell, hasItems := it.force(list).content.(*listCell)
		if !hasItems {
			return put(']', rest)
		}
		return it.renderPart(separator, cell.head, it.renderItems(", ", cell.tail, rest))
	})
}

func (it *interpreter) renderFields(separator string, r record, rest value) value {
	return later(func() value {
		if len(r.labels) == 0 {
			return put('}', rest)
		}
		return it.renderPart(separator+r.labels[0]+": ", r.values[0], it.renderFields(", ", record{r.labels[1:], r.values[1:]}, rest))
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
