package tamago

import (
	"slices"

	tree "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

// wait counts a part that is finished only with its expression, such as a let.
// Each makes the compiled term deeper.
func (c *converter) wait(offset int) {
	if c.waiting++; c.waiting >= walk.MaxNesting {
		walk.Fail(c.source.Errorf(offset, "the expression has more than 1,000,000 unfinished parts here").
			WithHint("split it into several definitions"))
	}
}

func (c *converter) expression(rule scan.Rule[expression]) *tree.Node {
	if c.guard.Enter() {
		return walk.Continue(c.guard, func() *tree.Node { return c.expression(rule) })
	}
	defer c.guard.Leave()
	e := rule.Of
	clauses := each(e.Clauses, c.clause)
	var whole *tree.Node
	if e.Receiver != nil {
		whole = c.logic(e.Receiver)
	}
	if e.Arguments != nil {
		whole = keywordCall(whole, e.Arguments, func(argument scan.Rule[logic]) *tree.Node { return c.logic(argument.Of) })
	}
	for _, outer := range slices.Backward(clauses) {
		outer.Parts, whole = append(outer.Parts, whole), outer
	}
	c.waiting -= len(clauses)
	return whole
}

// clause returns a node that lacks its last part.
func (c *converter) clause(parsed clause) (whole *tree.Node) {
	switch f, i, l := parsed.Fun, parsed.If, parsed.Let; {
	case f.Of != nil:
		whole = &tree.Node{Kind: tree.Fun, Offset: f.Offset, Name: "fun", Parts: each(f.Of.Parameters.Of.Binders, binderNode)}
	case i.Of != nil:
		whole = &tree.Node{Kind: tree.If, Offset: i.Offset, Name: "if", Parts: []*tree.Node{c.expression(i.Of.Condition), c.expression(i.Of.Chosen)}}
	default:
		whole = &tree.Node{Kind: tree.Let, Offset: l.Offset, Name: "let", Parts: []*tree.Node{binderNode(l.Of.Binder), c.expression(l.Of.Value)}}
	}
	c.wait(whole.Offset)
	return whole
}

func (c *converter) logic(l *logic) *tree.Node {
	run := operation{last: c.relation(&l.relation)}
	for _, next := range l.Connectives {
		run.add(next.Operator, c.relation(&next.Right))
	}
	return run.finish(disjunction)
}

func (c *converter) relation(r *relation) *tree.Node {
	return c.prefixed(r.Nots, func() *tree.Node {
		left := c.arithmetic(&r.arithmetic)
		if r.Operator == nil {
			return left
		}
		return infix(left, *r.Operator, c.arithmetic(r.Right))
	})
}

func (c *converter) prefixed(prefixes []scan.Capture, operand func() *tree.Node) *tree.Node {
	for _, operator := range prefixes {
		c.wait(operator.Pos.Offset)
	}
	whole := operand()
	for _, operator := range slices.Backward(prefixes) {
		whole = prefix(operator, whole)
	}
	c.waiting -= len(prefixes)
	return whole
}

func (c *converter) arithmetic(a *arithmetic) *tree.Node {
	first, rest := c.power(a.First.Of, a.Rest)
	run := operation{last: first}
	for len(rest) > 0 {
		operator := rest[0].Operator
		var right *tree.Node
		right, rest = c.power(rest[0].Right.Of, rest[1:])
		run.add(operator, right)
	}
	return run.finish(joining)
}

// power joins to base the links of ** that lead links. They group to the right,
// and within the signs of base.
func (c *converter) power(base *operand, links []link) (_ *tree.Node, rest []link) {
	if c.guard.Enter() {
		whole := walk.Continue(c.guard, func() (whole *tree.Node) {
			whole, rest = c.power(base, links)
			return whole
		})
		return whole, rest
	}
	defer c.guard.Leave()
	whole := c.prefixed(base.Signs, func() *tree.Node {
		left := c.operand(base)
		if rest = links; len(links) == 0 || operators[links[0].Operator.Value].level != power {
			return left
		}
		c.wait(links[0].Right.Offset)
		var exponent *tree.Node
		exponent, rest = c.power(links[0].Right.Of, links[1:])
		c.waiting--
		return infix(left, links[0].Operator, exponent)
	})
	return whole, rest
}

// An operation groups operators to the left, the tighter first.
type operation struct {
	// pending holds calls that lack their right side, each tighter than the one before.
	pending []pendingCall
	last    *tree.Node
}

type pendingCall struct {
	left     *tree.Node
	operator scan.Capture
}

func (o *operation) add(operator scan.Capture, right *tree.Node) {
	left := o.finish(operators[operator.Value].level)
	o.pending, o.last = append(o.pending, pendingCall{left, operator}), right
}

// finish completes the pending calls that bind at least as tightly as loosest.
func (o *operation) finish(loosest level) *tree.Node {
	for n := len(o.pending) - 1; n >= 0 && operators[o.pending[n].operator.Value].level >= loosest; n-- {
		o.pending, o.last = o.pending[:n], infix(o.pending[n].left, o.pending[n].operator, o.last)
	}
	return o.last
}

// operand leaves out the signs.
func (c *converter) operand(o *operand) *tree.Node {
	if o.Open.Of != nil {
		return c.expression(o.Open)
	}
	whole := c.primary(o)
	for _, rule := range o.Suffixes {
		switch s := rule.Of; {
		case s.Postfix != "":
			whole = postfix(whole, s.Postfix, rule.Offset)
		case s.Label != nil:
			whole = node(tree.Select, *s.Label, whole)
		default:
			whole = &tree.Node{Kind: tree.Apply, Offset: rule.Offset, Name: "(", Parts: slices.Insert(each(s.Arguments.Of.Values, c.expression), 0, whole)}
		}
	}
	return whole
}

func (c *converter) primary(p *operand) *tree.Node {
	switch {
	case p.Variable != nil:
		return node(tree.Variable, *p.Variable)
	case p.Data != nil:
		return dataNode(c.source, p.Data, c.expression)
	case p.Group.Of != nil:
		return c.expression(p.Group.Of.Inner)
	}
	subject, options := c.expression(p.Match.Of.Subject), each(p.Match.Of.Cases.Of.Options, c.option)
	return &tree.Node{Kind: tree.Match, Offset: p.Match.Offset, Name: "match", Parts: slices.Insert(options, 0, subject)}
}

func (c *converter) option(o option) *tree.Node {
	whole := node(tree.Case, o.Case, c.pattern(o.Pattern))
	if o.Guard.Of != nil {
		whole.Parts = append(whole.Parts, c.expression(o.Guard))
	}
	whole.Parts = append(whole.Parts, c.expression(o.Body))
	return whole
}

func (c *converter) pattern(rule scan.Rule[pattern]) *tree.Node {
	c.guard.Tick()
	p := rule.Of
	switch {
	case p.Binder.Of != nil:
		return binderNode(p.Binder)
	case p.Negative != nil:
		return &tree.Node{Kind: tree.Literal, Offset: p.Negative.Pos.Offset, Value: number("-" + p.Negative.Value)}
	}
	return dataNode(c.source, p.Data, c.pattern)
}
