package python

import (
	"strings"

	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/builtin"
	"github.com/panlam/panlam/internal/walk"
)

var isStringPrefix = builtin.Words("r u b f t br rb fr rf tr rt ur")

// formatted is the kind of a string that holds expressions.
const formatted scan.Kind = 'f'

// quoted takes the string at the cursor, which starts with prefix.
func (l *lexer) quoted(prefix string) scan.Token {
	width := stringWidth(l.Rest()[len(prefix):], prefix, 0)
	if width < 0 {
		walk.Fail(l.Source.Errorf(l.Offset, "this string is never closed"))
	}
	if isFormatted(prefix) {
		return l.Take(formatted, len(prefix)+width)
	}
	return l.Take(scan.String, len(prefix)+width)
}

func isFormatted(prefix string) bool { return strings.ContainsAny(prefix, "fFtT") }

// maxFields is how deeply CPython lets formatted strings nest.
const maxFields = 150

// stringWidth returns the length of the string whose quote starts text, or -1.
func stringWidth(text, prefix string, depth int) int {
	quote := text[:1]
	if triple := strings.Repeat(quote, 3); strings.HasPrefix(text, triple) {
		quote = triple
	}
	for i := len(quote); i < len(text) && (text[i] != '\n' || len(quote) > 1); i++ {
		switch rest := text[i:]; {
		case strings.HasPrefix(rest, quote):
			return i + len(quote)
		case rest[0] == '\\' && !strings.HasPrefix(rest, `\{`), strings.HasPrefix(rest, "{{"):
			i++
		case rest[0] == '{' && isFormatted(prefix):
			width := fieldWidth(rest, depth+1)
			if width < 0 {
				return -1
			}
			i += width - 1
		}
	}
	return -1
}

// fieldWidth returns the length of the field whose brace starts text, or -1. Since
// Python 3.12 it may hold strings with any quote.
func fieldWidth(text string, depth int) int {
	brackets, inFormat := 0, false
	for i := 1; i < len(text) && depth <= maxFields; i++ {
		width := 1
		switch c := text[i]; {
		case c == '}' && brackets == 0:
			return i + 1
		case inFormat && c == '{':
			width = fieldWidth(text[i:], depth+1)
		case inFormat:
		case c == ':' && brackets == 0:
			inFormat = true
		case c == '(' || c == '[' || c == '{':
			brackets++
		case c == ')' || c == ']' || c == '}':
			brackets--
		case c == '"' || c == '\'':
			prefix := text[len(strings.TrimRight(text[:i], "bBfFrRtTuU")):i]
			width = stringWidth(text[i:], prefix, depth)
		}
		if width < 0 {
			break
		}
		i += width - 1
	}
	return -1
}
