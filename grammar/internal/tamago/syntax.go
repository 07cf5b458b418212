package tamago

import (
	"strings"

	"github.com/panlam/panlam/grammar/internal/scan"
)

// Definitions.
type (
	program struct {
		Items []item `parser:"@@*"`
	}
	item struct {
		Definition scan.Rule[definition]  `parser:"@@"`
		Import     scan.Rule[importation] `parser:"| @@"`
	}
	importation struct {
		Path scan.Capture `parser:"'import' @String (';' | EOF)"`
	}
	definition struct {
		Head head                  `parser:"'define' @@ '='"`
		Body scan.Rule[expression] `parser:"@@ (';' | EOF)"`
	}
	head struct {
		Leading    []keyed[binder]         `parser:"@@+"`
		Prefix     *scan.Capture           `parser:"| @('not' | '-')"`
		Operand    scan.Rule[binder]       `parser:"  @@"`
		First      scan.Rule[binder]       `parser:"| @@"`
		Parameters scan.Nested[parameters] `parser:"  ( @@"`
		Keywords   []keyed[binder]         `parser:"  | @@+"`
		Postfix    *scan.Capture           `parser:"  | @Name"`
		Infix      *scan.Capture           `parser:"  | @(Operator | Connective | Comparison)"`
		Second     scan.Rule[binder]       `parser:"    @@ )?"`
	}
	parameters struct {
		Binders []scan.Rule[binder] `parser:"'(' (@@ (?= ',' | ')') ','?)* ')'"`
	}
	binder struct {
		Name string `parser:"@Name"`
	}
	keyed[T any] struct {
		Keyword scan.Capture `parser:"@Symbol"`
		Part    scan.Rule[T] `parser:"@@"`
	}
)

// Expressions, from the loosest form to the tightest. Two things here are for speed
// alone: the look ahead before a run that is mostly empty, and embedding a first part.
type (
	expression struct {
		Clauses   []clause       `parser:"((?= Lead) @@)*"`
		Receiver  *logic         `parser:"( @@"`
		Arguments []keyed[logic] `parser:"  @@* | @@+ )"`
	}
	// A clause governs the rest of its expression, so a chain of them does not nest.
	clause struct {
		Fun scan.Rule[fun]           `parser:"@@"`
		If  scan.Nested[conditional] `parser:"| @@"`
		Let scan.Nested[let]         `parser:"| @@"`
	}
	fun struct {
		Parameters scan.Nested[parameters] `parser:"'fun' @@ '->'"`
	}
	conditional struct {
		Condition scan.Rule[expression] `parser:"'if' @@"`
		Chosen    scan.Rule[expression] `parser:"'then' @@ 'else'"`
	}
	let struct {
		Bindings []scan.Rule[binding] `parser:"'let' (?! 'in') (@@ (?= ',' | 'in') ','?)* 'in'"`
	}
	binding struct {
		Pattern scan.Rule[pattern]    `parser:"@@"`
		Value   scan.Rule[expression] `parser:"'=' @@"`
	}
	logic struct {
		relation
		Connectives []connective `parser:"@@*"`
	}
	connective struct {
		Operator scan.Capture `parser:"@Connective"`
		Right    relation     `parser:"@@"`
	}
	relation struct {
		Nots []scan.Capture `parser:"(@('not'+))?"`
		arithmetic
		Operator *scan.Capture `parser:"( @Comparison"`
		Right    *arithmetic   `parser:"  @@ (?! Comparison) )?"`
	}
	arithmetic struct {
		First scan.Rule[operand] `parser:"@@"`
		Rest  []link             `parser:"@@*"`
	}
	link struct {
		Operator scan.Capture       `parser:"@Operator"`
		Right    scan.Rule[operand] `parser:"@@"`
	}
	operand struct {
		Signs    []scan.Capture        `parser:"(@('-'+))?"`
		Variable *scan.Capture         `parser:"( ( @Name"`
		Data     *data[expression]     `parser:"  | @@"`
		Group    scan.Nested[group]    `parser:"  | @@"`
		Match    scan.Rule[match]      `parser:"  | @@ )"`
		Suffixes []scan.Rule[suffix]   `parser:"  ((?= Name | '.' | '(') @@)*"`
		Open     scan.Rule[expression] `parser:"| (?= Lead) @@ )"`
	}
	suffix struct {
		Postfix   string                 `parser:"@Name"`
		Label     *scan.Capture          `parser:"| '.' @Name"`
		Arguments scan.Nested[arguments] `parser:"| @@"`
	}
	arguments struct {
		Values []scan.Rule[expression] `parser:"'(' (@@ (?= ',' | ')') ','?)* ')'"`
	}
	group struct {
		Inner scan.Rule[expression] `parser:"'(' @@ ')'"`
	}
	match struct {
		Subject scan.Rule[expression] `parser:"'match' @@ (?! '{' '}')"`
		Cases   scan.Nested[cases]    `parser:"@@"`
	}
	cases struct {
		Options []option `parser:"'{' (@@ (?= ';' | '}') ';'?)* '}'"`
	}
	option struct {
		Case    scan.Capture          `parser:"@'case'"`
		Pattern scan.Rule[pattern]    `parser:"@@"`
		Guard   scan.Rule[expression] `parser:"('when' @@)?"`
		Body    scan.Rule[expression] `parser:"'->' @@"`
	}
)

// Patterns, and the data that is written alike in them and in expressions.
type (
	pattern struct {
		Binder   scan.Rule[binder] `parser:"@@"`
		Negative *scan.Capture     `parser:"| '-' @Digits"`
		Data     *data[pattern]    `parser:"| @@"`
	}
	data[T any] struct {
		Literal *scan.Capture          `parser:"@(Digits | String | 'true' | 'false' | 'nothing')"`
		List    scan.Nested[list[T]]   `parser:"| @@"`
		Record  scan.Nested[record[T]] `parser:"| @@"`
	}
	list[T any] struct {
		Items []scan.Rule[T] `parser:"'[' (@@ (?= ',' | ']') ','?)*"`
		Rest  scan.Rule[T]   `parser:"('...' @@ (?= ',' | ']') ','? (?= ']'))? ']'"`
	}
	record[T any] struct {
		Fields []field[T] `parser:"'{' (@@ (?= ',' | '}') ','?)* '}'"`
	}
	field[T any] struct {
		Label scan.Capture `parser:"(@Symbol | @Name ':' | @'...')"`
		Part  scan.Rule[T] `parser:"@@"`
	}
)

// A level says how tightly an operator binds.
type level int

const (
	disjunction level = iota + 1
	conjunction
	comparison
	joining
	sum
	product
	power
)

type operator struct {
	level     level
	signature string
	kind      scan.Kind
}

var operators = func() map[string]operator {
	table := map[string]operator{}
	for level, marks := range map[level]string{
		disjunction: "or", conjunction: "and", comparison: "=== =/= < <= > >=",
		joining: "++", sum: "+ -", product: "* /", power: "**",
	} {
		kind := scan.Operator
		if level < comparison {
			kind = scan.Connective
		} else if level == comparison {
			kind = scan.Comparison
		}
		for mark := range strings.FieldsSeq(marks) {
			table[mark] = operator{level, "_ " + mark + " _", kind}
		}
	}
	return table
}()

var declared = scan.Declare[program](`
<name> is a letter or _, then letters, digits, _ and inner hyphens, but no quoted word above other than import.
<symbol> is a keyword or label: any such word with a colon directly after it.
<digits> is a number such as 1_000, 0.5 or 1.0e-7.
<string> is a text in double quotes, with the escapes \n \r \t \" \\ \u{1F60A}.
<operator> is, loosest first: ++; + -; * /; **, which alone binds more tightly than a prefix -.
<connective> is or, or the tighter and. These and the operators group to the left, but for **.
<comparison> is one of === =/= < <= > >=, and <lead> the first word of a Clause.
(?= …) must come next, and (?! …) must not. A comment runs from // to the end of the line.
`)

// EBNF describes the grammar.
func EBNF() string { return declared.EBNF() }
