package pylambda

import (
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/scan"
)

var wording = &scan.Wording{
	Words: map[string]string{
		"Expression": "a value", "Operand": "a value", "Branch": "a value", "<name>": "a variable", "Block": `"{"`,
		"<eof>": "a statement", `Block "}"`: "a statement", `Group ")"`: `an operator or ")"`, endOfStatement: `";"`,
	},
	Explain:     explain,
	NestingHint: "keep inner results in variables",
}

const endOfStatement = `";" | <eof>`

func explain(f *scan.Fault) *ast.Diagnostic {
	const reserved = "%q is a reserved word, and cannot be a variable"
	src, found := f.Source, f.Found.Text
	wantsStatement := f.Wanted == "<eof>" || f.Wanted == `"}"`
	isWord := keywords[found] || f.Found.Kind == scan.Name || f.Found.Kind == scan.Digits
	d := f.Expected()
	switch {
	case f.Rule == "Statement" && f.Previous == f.Start && keywords[f.Start.Text] && found == "=":
		return src.Errorf(f.Start.Offset, reserved, f.Start.Text)
	case wantsStatement && keywords[found] && f.NextFault != nil:
		// As in "else:", that has the better hint.
		return f.NextFault
	case wantsStatement && keywords[found] && f.Next.Text == "=":
		return src.Errorf(f.Found.Offset, reserved, found)
	case wantsStatement && (found == "elif" || found == "else"):
		return src.Errorf(f.Found.Offset, `this %q follows no "if" or "elif" block`, found)
	case wantsStatement && found == "}", f.Wanted == endOfStatement && found == ")":
		return src.Errorf(f.Found.Offset, "this %q closes nothing", found)
	case wantsStatement && f.Found.Kind == scan.End, f.Wanted == `")"` && (f.Found.Kind == scan.End || found == ";"):
		return f.Unclosed()
	case f.Wanted == endOfStatement && (isWord || found == "}"):
		// The next token is often on another line, so point to where the ";" belongs.
		return src.Errorf(f.Previous.Offset+len(f.Previous.Text), `expected ";" before %s`, scan.Quote(found))
	case f.Wanted == `"="` && jumps[f.Previous.Text] != "":
		return src.Errorf(f.Previous.Offset, "PyLambda has no %q", f.Previous.Text).WithHint("%s", jumps[f.Previous.Text])
	case f.Wanted == `"="`:
		d = scan.Expected(src, `"=" after `+scan.Quote(f.Previous.Text), f.Found)
	case f.Previous.Text == "else" && found == "if":
		d.Hint = `write "elif" for "else if"`
	case found == "=":
		d.Hint = "to compare, write a == b"
	}
	return advise(advise(d, src.Text[f.Previous.Offset:]), src.Text[f.Found.Offset:])
}

// jumps are statements of other languages. Here their words are names like any other.
var jumps = map[string]string{
	"break":    "end the loop by its condition: set done = true; inside while not done { … }",
	"continue": "put the rest of the loop's body inside an if",
}

// habits are what people bring from other languages, by the text at the fault.
var habits = []struct{ text, hint string }{
	{"!=", "write not (a == b)"},
	{"<>", "write not (a == b)"},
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
