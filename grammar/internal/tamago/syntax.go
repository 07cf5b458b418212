package tamago

import "github.com/panlam/panlam/grammar/internal/scan"

type (
	program struct {
		Definitions []definition `parser:"(@@ (';' @@)* ';'?)?"`
	}
	definition struct {
		Head head       `parser:"'define' @@ '='"`
		Body expression `parser:"@@"`
	}
	head struct {
		Keywords   []string    `parser:"@(Symbol Name)+"`
		Prefix     []string    `parser:"| @(('not' | '-') Name)"`
		Name       string      `parser:"| @Name"`
		Parameters *parameters `parser:"( @@"`
		Suffix     []string    `parser:"| @(Symbol Name)+ | @Name"`
		Infix      *binary     `parser:"| @@ Name )?"`
	}
	parameters struct {
		Names []string `parser:"'(' (@Name (',' @Name)* ','?)? ')'"`
	}
	binary struct {
		Mark string `parser:"@('or' | 'and' | '===' | '=/=' | '<' | '<=' | '>' | '>=' | '++' | '+' | '-' | '*' | '/' | '**')"`
	}
	expression struct {
		First     operation   `parser:"Symbol? @@"`
		Arguments []operation `parser:"(Symbol @@)*"`
	}
	operation struct {
		First     operand   `parser:"@@"`
		Operators []binary  `parser:"(@@"`
		Operands  []operand `parser:"@@)*"`
	}
	operand struct {
		Prefixes   []string     `parser:"@'not'* @'-'*"`
		Parameters *parameters  `parser:"( 'fun' @@ '->'"`
		Parts      []expression `parser:"@@ | 'if' @@ 'then' @@ 'else' @@ | 'let' Name '=' @@ 'in' @@"`
		Primary    *primary     `parser:"| @@"`
		Suffixes   []suffix     `parser:"@@* )"`
	}
	suffix struct {
		Name      string       `parser:"@Name | '.' @Name"`
		Arguments []expression `parser:"| '(' (@@ (',' @@)* ','?)? ')'"`
	}
	primary struct {
		Name    string       `parser:"@Name"`
		Literal *literal     `parser:"| @@"`
		Parts   []expression `parser:"| '(' @@ ')' | '[' ('...' @@ ','? | @@ (',' @@)* (',' '...' @@)? ','?)? ']' | '{' ((Symbol | Name ':') @@ (',' (Symbol | Name ':') @@)* ','?)? '}'"`
		Subject *expression  `parser:"| 'match' @@"`
		Cases   []option     `parser:"'{' @@ (';' @@)* ';'? '}'"`
	}
	option struct {
		Pattern pattern     `parser:"'case' @@"`
		Guard   *expression `parser:"('when' @@)?"`
		Body    expression  `parser:"'->' @@"`
	}
	pattern struct {
		Name    string    `parser:"@Name | '-' @Digits"`
		Literal *literal  `parser:"| @@"`
		Parts   []pattern `parser:"| '[' ('...' @@ ','? | @@ (',' @@)* (',' '...' @@)? ','?)? ']' | '{' ((Symbol | Name ':') @@ (',' (Symbol | Name ':') @@)* ','?)? '}'"`
	}
	literal struct {
		Text string `parser:"@(Digits | String | 'true' | 'false' | 'nothing')"`
	}
)

var declared = scan.Declare[program](`
<name> is a letter or _, then letters, digits, _ and inner hyphens, but no quoted word above.
<symbol> is a keyword or label: any such word with a colon directly after it.
<digits> is a number such as 1_000, 0.5 or 1.0e-7.
<string> is a text in double quotes, with the escapes \n \t \" \\ \u{1F60A}.
Operators, loosest first: or; and; not; comparisons, which do not chain; ++; + -; * /; prefix -; **.
All group to the left but **. After a tighter operator, not needs parentheses.
A comment runs from // to the end of the line.
`)

// EBNF describes the grammar.
func EBNF() string { return declared.EBNF() }
