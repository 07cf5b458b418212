package lc

import (
	"github.com/panlam/panlam/grammar/internal/scan"
)

// An abstraction reaches as far right as it can, so a term is a flat run of operands,
// each with the binders that begin before it.
type (
	file struct {
		Statements []scan.Rule[statement] `parser:"(@@ ';')*"`
	}
	statement struct {
		Derivation scan.Rule[derivation] `parser:"@@"`
		Definition scan.Rule[definition] `parser:"| (?= 'def':Symbol | Name+ '=') 'def':Symbol? @@"`
		Term       scan.Rule[term]       `parser:"| 'print':Symbol? @@"`
	}
	definition struct {
		Names []scan.Capture  `parser:"@(Name+) '='"`
		Value scan.Rule[term] `parser:"@@"`
	}
	derivation struct {
		// Keyword is eval if the last term must be a normal form, and otherwise conf.
		Keyword string                 `parser:"@('eval':Symbol | 'conf':Symbol)"`
		Name    scan.Capture           `parser:"@Name ':'"`
		First   scan.Rule[term]        `parser:"@@"`
		Steps   []scan.Rule[reduction] `parser:"@@*"`
	}
	reduction struct {
		Operator scan.Capture    `parser:"@Operator"`
		Result   scan.Rule[term] `parser:"@@"`
	}
	term struct {
		Operands []scan.Rule[operand] `parser:"((?! ')' | ';') @@)+"`
	}
	operand struct {
		Names   []scan.Capture      `parser:"@(Name+)"`
		Group   scan.Nested[group]  `parser:"| @@"`
		Deep    *scan.Capture       `parser:"| @Body"`
		Binders []scan.Rule[binder] `parser:"| ((?= 'λ' | 'let':Symbol) @@)+"`
		Bound   scan.Rule[operand]  `parser:"  @@"`
	}
	group struct {
		Term scan.Rule[term] `parser:"'(' (')' | @@ ')')"`
	}
	binder struct {
		// Parameters has the commas too.
		Parameters []scan.Capture       `parser:"'λ' @(Name (',' Name | Name)*) '.'"`
		Let        scan.Nested[binding] `parser:"| @@"`
	}
	binding struct {
		Definition scan.Rule[definition] `parser:"'let':Symbol @@ 'in':Symbol"`
	}
)

const legend = `
"λ" is also \, \lambda, lambda, fun and the mathematical lambdas.
"." is also ->, →, => and ↦.  "=" is also :=, ≡, <- and !=.
"def" is also :let, and let without in.  "print" is also println and eval.
";" is also a new line that starts in column 1, unless a bracket is open or something must follow.
<name> is a word of letters, digits and _ ' $ ? -, or a run of symbols such as +.
<operator> is a step of Elsa, such as =b>.  <body> is a Group that lies deep, and is parsed apart.
Comments begin with --, #, // or a ; first on its line, or stand in /* */, {- -} or /- -/.
Imports, assertions and :commands are skipped. So is the spacing of LaTeX.
`

var (
	declared  = scan.Declare[file](legend)
	deepGroup = scan.Declare[group](legend)
)

// EBNF describes the grammar.
func EBNF() string { return declared.EBNF() }
