package python

import "github.com/panlam/panlam/grammar/internal/scan"

type (
	statement struct {
		Function scan.Rule[function]   `parser:"@@"`
		Simple   scan.Rule[assignment] `parser:"| @@"`
	}
	assignment struct {
		Docstring bool                  `parser:"@String+"`
		Targets   []scan.Rule[target]   `parser:"| @@*"`
		Value     scan.Rule[expression] `parser:"@@"`
	}
	target struct {
		Name scan.Capture          `parser:"(?= Name ('=' | ':')) @Name"`
		Type scan.Rule[annotation] `parser:"(':' @@)? '='"`
	}
	function struct {
		Name       scan.Capture           `parser:"'def' @Name"`
		Parameters []scan.Rule[parameter] `parser:"'(' (@@ ((?! ',' ')') ',' @@)* ','?)? ')'"`
		Type       scan.Rule[annotation]  `parser:"('->' @@)? ':'"`
		Body       scan.Nested[suite]     `parser:"( '\\n' '<indent>' @@ '<dedent>'"`
		Line       scan.Nested[suite]     `parser:"| @@ )"`
	}
	parameter struct {
		Name scan.Capture          `parser:"( @Name"`
		Type scan.Rule[annotation] `parser:"(':' @@)? | '/' )"`
	}
	suite struct {
		Locals []scan.Rule[local]    `parser:"@@*"`
		Result scan.Rule[expression] `parser:"'return' @@ ';'? '\\n'"`
	}
	local struct {
		Function  scan.Rule[function]   `parser:"@@"`
		Docstring bool                  `parser:"| ( @String+"`
		Target    scan.Rule[target]     `parser:"| @@"`
		Value     scan.Rule[expression] `parser:"@@ ) (';' '\\n'? | '\\n')"`
	}
	expression struct {
		Lambdas  []scan.Rule[lambda] `parser:"@@*"`
		Variable scan.Capture        `parser:"( @Name"`
		Group    scan.Nested[group]  `parser:"| @@ )"`
		Calls    []scan.Nested[call] `parser:"@@*"`
	}
	lambda struct {
		Parameters []scan.Rule[lambdaParameter] `parser:"'lambda' (@@ ((?! ',' ':') ',' @@)* ','?)? ':'"`
	}
	lambdaParameter struct {
		Name scan.Capture `parser:"@Name | '/'"`
	}
	group struct {
		Inner scan.Rule[expression] `parser:"'(' @@ ')'"`
	}
	call struct {
		Arguments []scan.Rule[expression] `parser:"'(' (@@ ((?! ',' ')') ',' @@)* ','?)? ')'"`
	}
	annotation struct {
		Subscripts []scan.Nested[subscript] `parser:"(Name | String | 'None' | '...' | '.' | '|' | @@)+"`
	}
	subscript struct {
		Types []scan.Rule[annotation] `parser:"'[' (@@ ','?)* ']'"`
	}
)

var declared = scan.Declare[statement](`
A file is a run of Python statements; those that fit no rule are skipped. <name> is
a Python identifier, and <string> a Python string. Docstrings and annotations are
ignored. A comment runs from # to the end of the line. A line goes on inside brackets
and after a backslash, and "<indent>" and "<dedent>" stand around an indented block.
In a module that panlam wrote, assignments follow the runtime, each application is
spelled with call or lazy, and nothing is skipped.
`)

// EBNF describes the grammar.
func EBNF() string { return declared.EBNF() }
