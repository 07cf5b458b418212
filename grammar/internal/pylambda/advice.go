package pylambda

import (
	"strings"

	"github.com/panlam/panlam/ast"
)

// habits are what people bring from other languages, by the text at the fault.
var habits = []struct{ text, hint string }{
	{"!=", "write not (a == b)"},
	{"!", `write "not"`},
	{"&", `write "and"`},
	{"|", `write "or"`},
	{"#", "comments start with //"},
	{"/*", "comments start with //"},
	{":", "a block stands between { and }"},
	{".", "the only numbers are integers"},
	{`"`, "the only values are integers and booleans"},
	{"'", "the only values are integers and booleans"},
	{"**", "write a ^ b for a power"},
	{"++", "write x = x + 1"},
	{"+=", "write x = x + 1"},
	{"-=", "write x = x - 1"},
	{"*=", "write x = x * 2"},
}

// advise gives d a hint if text begins with a known habit.
func advise(d *ast.Diagnostic, text string) *ast.Diagnostic {
	for _, habit := range habits {
		if strings.HasPrefix(text, habit.text) {
			d.Hint = habit.hint
			break
		}
	}
	return d
}
