package scheme

import "github.com/panlam/panlam/grammar/internal/scan"

type (
	form struct {
		Definition scan.Nested[definition] `parser:"@@"`
		Term       scan.Rule[term]         `parser:"| @@"`
	}
	definition struct {
		Keyword scan.Capture      `parser:"(?= '(' 'define') '(' @'define'"`
		Name    scan.Capture      `parser:"( @Name"`
		Value   scan.Rule[term]   `parser:"@@"`
		Header  scan.Rule[header] `parser:"| @@"`
		Body    scan.Rule[body]   `parser:"@@ ) ')'"`
	}
	header struct {
		Name       scan.Capture           `parser:"'(' ( @Name"`
		Curried    scan.Rule[header]      `parser:"| @@ )"`
		Parameters []scan.Rule[parameter] `parser:"@@* ')'"`
	}
	parameter struct {
		Name scan.Capture `parser:"@Name"`
	}
	body struct {
		Locals []scan.Nested[definition] `parser:"String? @@*"`
		Result scan.Rule[term]           `parser:"@@"`
	}
	term struct {
		Variable scan.Capture      `parser:"@Name"`
		List     scan.Nested[list] `parser:"| @@"`
	}
	list struct {
		Lambda     scan.Capture           `parser:"'(' ( @('lambda' | 'λ')"`
		Parameters []scan.Rule[parameter] `parser:"'(' @@* ')'"`
		Body       scan.Rule[body]        `parser:"@@"`
		Let        scan.Capture           `parser:"| @('let' | 'let*' | 'letrec' | 'letrec*')"`
		Bindings   []scan.Rule[binding]   `parser:"'(' @@* ')'"`
		LetBody    scan.Rule[body]        `parser:"@@"`
		Call       []scan.Rule[term]      `parser:"| @@+ ) ')'"`
	}
	binding struct {
		Name  scan.Capture    `parser:"'(' @Name"`
		Value scan.Rule[term] `parser:"@@ ')'"`
	}
)

var declared = scan.Declare[form](`
A file is a run of Scheme forms, perhaps after a #lang line; those that fit no rule
are skipped. <name> is a symbol, and <string> a docstring, which is ignored. Square
brackets and braces are parentheses. A comment runs from ; to the end of the line,
stands between #| and |#, or is the datum after #;.
`)

// EBNF describes the grammar.
func EBNF() string { return declared.EBNF() }
