package tamago

import (
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/scan"
)

const anExpression, aPattern, aName, aLabel = "an expression", "a pattern", "a name", "a label, as in {x: 1}"

// In a list of items, a failed look ahead means that a separator is missing. A
// missing closer means that neither it nor an item starts there.
var wording = &scan.Wording{
	Words: map[string]string{
		"<eof>": `"define"`, endOfDefinition: `";"`, "Head": aName, "Binder": aName,
		"Logic": anExpression, "Relation": anExpression, "Arithmetic": anExpression, "Operand": anExpression,
		"Logic | LogicKeyed":   anExpression,
		"Importation <string>": "the path of a file, in double quotes",
		"Let":                  `"in"`, `Let "in"`: `a name or "in"`,
		"Suffix <name>": "the label of a field",
		"Parameters":    `"," or ")"`, `Parameters ")"`: aName, "Fun Parameters": `"("`,
		"Arguments": `"," or ")"`, `Arguments ")"`: anExpression,
		"Cases": `";" or "}"`, `Cases "}"`: `"case"`, "Match Cases": `"{"`,
		"ExpressionList": `"," or "]"`, `ExpressionList "]"`: anExpression,
		"PatternList": `"," or "]"`, `PatternList "]"`: aPattern,
		"ExpressionRecord": `"," or "}"`, `ExpressionRecord "}"`: aLabel,
		"PatternRecord": `"," or "}"`, `PatternRecord "}"`: aLabel,
	},
	Explain:     explain,
	NestingHint: "move the inner parts into definitions of their own",
}

const endOfDefinition = `";" | <eof>`

func explain(f *scan.Fault) *ast.Diagnostic {
	src, found := f.Source, f.Found.Text
	followsSpread := strings.HasSuffix(f.Rule, "List") && f.Wanted == "" && f.Previous.Text == ","
	d := f.Expected()
	switch {
	case f.Found.Kind == scan.End && f.Opener.Kind != scan.End && !reserved[f.Opener.Text]:
		d = f.Unclosed()
	case f.Rule == "Let" && f.Previous == f.Start:
		d = scan.Expected(src, aName, f.Found)
	case f.Rule == "Importation" && f.Wanted == endOfDefinition:
		return src.Errorf(f.Previous.Offset+len(f.Previous.Text), `expected ";" at the end of the import`)
	case f.Wanted == endOfDefinition && found == "define":
		return src.Errorf(f.Previous.Offset+len(f.Previous.Text), `expected ";" at the end of the definition`)
	case f.Wanted == "" && (f.Rule == "Expression" || f.Rule == "Logic"):
		return src.Errorf(f.Found.Offset, "comparisons do not chain").WithHint("write a < b and b < c")
	case f.Wanted == "" && f.Rule == "Match":
		return src.Errorf(f.Start.Offset, "this match has no cases")
	case found == "not" && f.Words() == anExpression:
		return src.Errorf(f.Found.Offset, `"not" binds more loosely than the operator before it`).WithHint("write (not a)")
	case followsSpread:
		d = scan.Expected(src, `"]"`, f.Found)
	}
	switch {
	case f.Wanted == "<eof>":
		d.Hint = "a program is made of definitions, such as: define main = 1 + 1;"
	case followsSpread:
		d.Hint = "...rest comes last in a list; join lists with ++"
	case (f.Words() == aName || f.Rule == "Let" && f.Next.Text == "=") && reserved[found]:
		d.Hint = scan.Quote(found) + " is a reserved word"
	case f.Rule == "Importation":
		d.Hint = `write import "other.tamago"; the standard library needs no import`
	case f.Rule == "Let" && found == ";":
		d.Hint = "commas stand between bindings, as in let a = 1, b = 2 in a + b"
	case f.Rule == "Let" && found == "(":
		d.Hint = "a tuple is a list: write let [a, b] = …"
	case f.Rule == "Let" && found == "=":
		d.Hint = "put a comma between two bindings; to compare, write a === b"
	case f.Rule == "ExpressionRecord" && f.Wanted == `":"` && (found == "with" || found == "where"):
		d.Hint = "to change a field, write {...r, x: 1}"
	case f.Rule == "Binding" && f.Wanted == `"="` && found == "(":
		d.Hint = "a local function is written let f = fun(x) -> …"
	case f.Rule == "Group" && f.Wanted == `")"` && found == ",":
		d.Hint = "a tuple is a list: write [a, b]"
	case found == "=":
		d.Hint = "to compare, write a === b"
	}
	return d
}
