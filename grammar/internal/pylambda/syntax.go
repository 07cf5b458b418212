package pylambda

import "github.com/panlam/panlam/grammar/internal/scan"

type (
	program struct {
		Statements []scan.Rule[statement] `parser:"@@*"`
	}
	statement struct {
		Assigned string                `parser:"( (@Name '=' | 'print')"`
		Value    scan.Rule[expression] `parser:"  @@"`
		Input    string                `parser:"| 'input' @Name | 'skip' ) (';' | EOF)"`
		If       []branch              `parser:"| 'if' @@ ('elif' @@)*"`
		Else     scan.Nested[block]    `parser:"  ('else' @@)?"`
		While    *branch               `parser:"| 'while' @@"`
	}
	branch struct {
		Condition scan.Rule[expression] `parser:"@@"`
		Body      scan.Nested[block]    `parser:"@@"`
	}
	block struct {
		Statements []scan.Rule[statement] `parser:"'{' @@* '}'"`
	}
	expression struct {
		First operand `parser:"@@"`
		Links []link  `parser:"@@*"`
	}
	link struct {
		Operator scan.Capture       `parser:"@Operator"`
		Operand  scan.Rule[operand] `parser:"@@"`
	}
	operand struct {
		Name     string                `parser:"@Name"`
		Literal  string                `parser:"| @Digits | @'true' | @'false'"`
		Group    scan.Nested[group]    `parser:"| @@"`
		Prefixed scan.Nested[prefixed] `parser:"| @@"`
	}
	group struct {
		Inner scan.Rule[expression] `parser:"'(' @@ ')'"`
	}
	prefixed struct {
		Operator string             `parser:"@('-' | 'not')"`
		Operand  scan.Rule[operand] `parser:"@@"`
	}
)

// levels gives the precedence of each binary operator; 1 is the loosest.
var levels = map[string]int{
	"and": 1, "or": 1, "==": 2, "<": 2, ">": 2, "<=": 2, ">=": 2, "+": 3, "-": 3, "*": 4, "/": 4, "%": 4, "^": 5,
}

var declared = scan.Declare[program](`
An <operator> groups to the left. From the loosest to the tightest they are:
and or; == < > <= >=; + -; * / %; ^. Prefixes bind more tightly than any of them.
<name> is a letter or _, then letters, digits and _, but not a quoted word above.
<digits> is a run of 0 to 9. A comment runs from // to the end of the line.
`)

// EBNF describes the grammar.
func EBNF() string { return declared.EBNF() }
