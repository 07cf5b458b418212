package tamago

import (
	"slices"

	surface "github.com/panlam/panlam/ast/tamago"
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

func (c *converter) expression(rule scan.Rule[expression]) *surface.Node {
	if c.guard.Enter() {
		return walk.Continue(c.guard, func() *surface.Node { return c.expression(rule) })
	}
	defer c.guard.Leave()
	e := rule.Of
	clauses := each(e.Clauses, c.clause)
	var whole *surface.Node
	if e.Receiver != nil {
		whole = c.logic(e.Receiver)
	}
	if e.Arguments != nil {
		whole = keywordCall(whole, e.Arguments, func(argument scan.Rule[logic]) *surface.Node { return c.logic(argument.Of) })
	}
	for _, outer := range slices.Backward(clauses) {
		outer.Parts, whole = append(outer.Parts, whole), outer
	}
	c.waiting -= len(clauses)
	return whole
}

// clause returns a node that lacks its last part.
func (c *converter) clause(parsed clause) (whole *surface.Node) {
	switch f, i, l := parsed.Fun, parsed.If, parsed.Let; {
	case f.Of != nil:
		whole = &surface.Node{Kind: surface.Fun, Offset: f.Offset, Name: "fun", Parts: each(f.Of.Parameters.Of.Binders, binderNode)}
	case i.Of != nil:
		whole = &surface.Node{Kind: surface.If, Offset: i.Offset, Name: "if", Parts: []*surface.Node{c.expression(i.Of.Condition), c.expression(i.Of.Chosen)}}
	default:
		whole = &surface.Node{Kind: surface.Let, Offset: l.Offset, Name: "let"}
		for _, b := range l.Of.Bindings {
			whole.Parts = append(whole.Parts, c.pattern(b.Of.Pattern), c.expression(b.Of.Value))
		}
	}
	c.wait(whole.Offset)
	return whole
}

func (c *converter) logic(l *logic) *surface.Node {
	run := operation{last: c.relation(&l.relation)}
	for _, next := range l.Connectives {
		run.add(next.Operator, c.relation(&next.Right))
	}
	return run.finish(disjunction)
}

func (c *converter) relation(r *relation) *surface.Node {
	return c.prefixed(r.Nots, func() *surface.Node {
		left := c.arithmetic(&r.arithmetic)
		if r.Operator == nil {
			return left
		}
		return infix(left, *r.Operator, c.arithmetic(r.Right))
	})
}

func (c *converter) prefixed(prefixes []scan.Capture, operand func() *surface.Node) *surface.Node {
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

func (c *converter) arithmetic(a *arithmetic) *surface.Node {
	first, rest := c.power(a.First.Of, a.Rest)
	run := operation{last: first}
	for len(rest) > 0 {
		operator := rest[0].Operator
		var right *surface.Node
		right, rest = c.power(rest[0].Right.Of, rest[1:])
		run.add(operator, right)
	}
	return run.finish(joining)
}

// power joins to base the links of ** that lead links. They group to the right,
// and within the signs of base.
func (c *converter) power(base *operand, links []link) (_ *surface.Node, rest []link) {
	if c.guard.Enter() {
		whole := walk.Continue(c.guard, func() (whole *surface.Node) {
			whole, rest = c.power(base, links)
			return whole
		})
		return whole, rest
	}
	defer c.guard.Leave()
	whole := c.prefixed(base.Signs, func() *surface.Node {
		left := c.operand(base)
		if rest = links; len(links) == 0 || operators[links[0].Operator.Value].level != power {
			return left
		}
		c.wait(links[0].Right.Offset)
		var exponent *surface.Node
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
	last    *surface.Node
}

type pendingCall struct {
	left     *surface.Node
	operator scan.Capture
}

func (o *operation) add(operator scan.Capture, right *surface.Node) {
	left := o.finish(operators[operator.Value].level)
	o.pending, o.last = append(o.pending, pendingCall{left, operator}), right
}

// finish completes the pending calls that bind at least as tightly as loosest.
func (o *operation) finish(loosest level) *surface.Node {
	for n := len(o.pending) - 1; n >= 0 && operators[o.pending[n].operator.Value].level >= loosest; n-- {
		o.pending, o.last = o.pending[:n], infix(o.pending[n].left, o.pending[n].operator, o.last)
	}
	return o.last
}

// operand leaves out the signs.
func (c *converter) operand(o *operand) *surface.Node {
	if o.Open.Of != nil {
		return c.expression(o.Open)
	}
	whole := c.primary(o)
	for _, rule := range o.Suffixes {
		switch s := rule.Of; {
		case s.Postfix != "":
			whole = postfix(whole, s.Postfix, rule.Offset)
		case s.Label != nil:
			whole = node(surface.Select, *s.Label, whole)
		default:
			whole = &surface.Node{Kind: surface.Apply, Offset: rule.Offset, Name: "(", Parts: slices.Insert(each(s.Arguments.Of.Values, c.expression), 0, whole)}
		}
	}
	return whole
}

func (c *converter) primary(p *operand) *surface.Node {
	switch {
	case p.Variable != nil:
		return node(surface.Variable, *p.Variable)
	case p.Data != nil:
		return dataNode(c.source, p.Data, c.expression)
	case p.Group.Of != nil:
		return c.expression(p.Group.Of.Inner)
	}
	subject, options := c.expression(p.Match.Of.Subject), each(p.Match.Of.Cases.Of.Options, c.option)
	return &surface.Node{Kind: surface.Match, Offset: p.Match.Offset, Name: "match", Parts: slices.Insert(options, 0, subject)}
}

func (c *converter) option(o option) *surface.Node {
	whole := node(surface.Case, o.Case, c.pattern(o.Pattern))
	if o.Guard.Of != nil {
		whole.Parts = append(whole.Parts, c.expression(o.Guard))
	}
	whole.Parts = append(whole.Parts, c.expression(o.Body))
	return whole
}

func (c *converter) pattern(rule scan.Rule[pattern]) *surface.Node {
	c.guard.Tick()
	p := rule.Of
	switch {
	case p.Binder.Of != nil:
		return binderNode(p.Binder)
	case p.Negative != nil:
		return &surface.Node{Kind: surface.Literal, Offset: p.Negative.Pos.Offset, Value: number("-" + p.Negative.Value)}
	}
	whole := dataNode(c.source, p.Data, c.pattern)
	if whole.Kind == surface.Update {
		walk.Fail(c.source.Errorf(whole.Offset, "a pattern cannot name the rest of a record").WithHint("leave out the fields that are not needed"))
	}
	return whole
}
