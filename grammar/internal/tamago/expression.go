package tamago

import (
	"strings"

	tree "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

// A level says how tightly an operator binds.
type level int

const (
	disjunction level = iota + 1
	conjunction
	negation
	comparison
	joining
	sum
	product
	sign
	power
)

type operator struct {
	level     level
	signature string
}

var operators = func() map[string]operator {
	table := map[string]operator{}
	for level, marks := range map[level]string{
		disjunction: "or", conjunction: "and", comparison: "=== =/= < <= > >=",
		joining: "++", sum: "+ -", product: "* /", power: "**",
	} {
		for mark := range strings.FieldsSeq(marks) {
			table[mark] = operator{level, "_ " + mark + " _"}
		}
	}
	return table
}()

func (r *reader) expression() *tree.Node {
	var receiver *tree.Node
	if r.token.Kind != keyword {
		if receiver = r.operation(disjunction); r.token.Kind != keyword {
			return receiver
		}
	}
	return r.keywordCall(receiver, func() *tree.Node { return r.operation(disjunction) })
}

// operation reads an expression whose operators bind at least as tightly as loosest.
func (r *reader) operation(loosest level) *tree.Node {
	if r.guard.Enter() {
		return walk.Continue(r.guard, func() *tree.Node { return r.operation(loosest) })
	}
	defer r.guard.Leave()
	if r.run++; r.run > maxRun {
		walk.Fail(r.source.Errorf(r.token.Offset, "the expression has more than 1,000,000 unfinished parts here").
			WithHint("split it into several definitions"))
	}
	left := r.operand(loosest)
	for compared := false; operators[r.token.Text].level >= loosest; {
		found := operators[r.token.Text].level
		if found == comparison && compared {
			walk.Fail(r.source.Errorf(r.token.Offset, "comparisons do not chain").WithHint("write a < b and b < c"))
		}
		compared = found == comparison
		left = infix(left, r.advance(), r.operation(min(found+1, sign)))
	}
	r.run--
	return left
}

func (r *reader) operand(loosest level) *tree.Node {
	switch first := r.token; first.Text {
	case "not":
		if loosest > negation {
			walk.Fail(r.source.Errorf(first.Offset, `"not" binds more loosely than the operator before it`).WithHint("write (not a)"))
		}
		return prefix(r.advance(), r.operation(negation))
	case "-":
		return prefix(r.advance(), r.operation(sign))
	case "fun":
		r.advance()
		parameters := r.parameters()
		r.expect("->")
		return node(tree.Fun, first, append(parameters, r.expression())...)
	case "if":
		r.open("if")
		condition := r.expression()
		r.expect("then")
		chosen := r.expression()
		r.close("else")
		return node(tree.If, first, condition, chosen, r.expression())
	case "let":
		return r.let()
	}
	return r.suffixes(r.primary())
}

func (r *reader) let() *tree.Node {
	first := r.token
	r.open("let")
	name := r.binder()
	if r.at("(") {
		walk.Fail(r.expected(`"="`).WithHint("a local function is written let f = fun(x) -> …"))
	}
	r.expect("=")
	value := r.expression()
	r.close("in")
	return node(tree.Let, first, name, value, r.expression())
}

func (r *reader) suffixes(operand *tree.Node) *tree.Node {
	for {
		switch {
		case r.token.Kind == scan.Name:
			operand = postfix(operand, r.advance())
		case r.at("("):
			applied := node(tree.Apply, r.token, operand)
			r.each("(", ",", ")", func() { applied.Parts = append(applied.Parts, r.expression()) })
			operand = applied
		case r.accept("."):
			if r.token.Kind != scan.Name {
				walk.Fail(r.expected("the label of a field"))
			}
			operand = node(tree.Select, r.advance(), operand)
		default:
			return operand
		}
	}
}

func (r *reader) primary() *tree.Node {
	switch {
	case r.token.Kind == scan.Name:
		return node(tree.Variable, r.advance())
	case r.at("("):
		r.open("(")
		inner := r.expression()
		if r.at(",") {
			walk.Fail(r.expected(`")"`).WithHint("a tuple is a list: write [a, b]"))
		}
		r.close(")")
		return inner
	case r.at("match"):
		return r.match()
	}
	return r.data("an expression", r.expression)
}

func (r *reader) match() *tree.Node {
	whole := node(tree.Match, r.advance(), r.expression())
	r.each("{", ";", "}", func() {
		first := r.token
		r.expect("case")
		option := node(tree.Case, first, r.pattern())
		if r.accept("when") {
			option.Parts = append(option.Parts, r.expression())
		}
		r.expect("->")
		option.Parts = append(option.Parts, r.expression())
		whole.Parts = append(whole.Parts, option)
	})
	if len(whole.Parts) == 1 {
		walk.Fail(r.source.Errorf(whole.Offset, "this match has no cases"))
	}
	return whole
}

func (r *reader) pattern() *tree.Node {
	switch {
	case r.token.Kind == scan.Name:
		return r.binder()
	case r.accept("-"):
		if r.token.Kind != scan.Digits {
			walk.Fail(r.expected("a number"))
		}
		return r.literal(number("-" + r.token.Text))
	}
	return r.data("a pattern", r.pattern)
}
