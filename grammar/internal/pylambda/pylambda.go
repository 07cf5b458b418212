// Package pylambda reads PyLambda.
//
// The grammar in syntax.go parses the text. This file turns its structs into the
// surface syntax, grouping operators by precedence, and faults.go words its errors.
//
// Blocks, parentheses and prefix operators nest. Their limit also bounds the
// recursion here, and that of every later walk of the syntax.
package pylambda

import (
	"math/big"

	"github.com/panlam/panlam/ast"
	surface "github.com/panlam/panlam/ast/pylambda"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

// Read returns the statements of src. It reports a fault with walk.Fail.
func Read(g *walk.Guard, src *ast.Source) *surface.Program {
	whole := &surface.Program{Source: src}
	for part := range declared.ReadInParts(g, src, &lexer{scan.Cursor{Source: src}}, wording, ";") {
		whole.Body = append(whole.Body, converter{g}.statements(part.Statements)...)
	}
	return whole
}

type converter struct{ guard *walk.Guard }

func (c converter) statements(parsed []scan.Rule[statement]) (body []surface.Statement) {
	for _, rule := range parsed {
		c.guard.Tick()
		switch s, at := rule.Of, (surface.Node{Offset: rule.Offset}); {
		case s.Assigned != "":
			body = append(body, &surface.Assign{Node: at, Name: s.Assigned, Value: c.expression(s.Value)})
		case s.Value.Of != nil:
			body = append(body, &surface.Print{Node: at, Value: c.expression(s.Value)})
		case s.Input != "":
			body = append(body, &surface.Input{Node: at, Name: s.Input})
		case s.While != nil:
			body = append(body, &surface.While{Node: at, Branch: c.branch(*s.While)})
		case s.If != nil:
			body = append(body, c.conditional(at, s))
		}
	}
	return body
}

func (c converter) conditional(at surface.Node, s *statement) *surface.If {
	whole := &surface.If{Node: at}
	for _, b := range s.If {
		whole.Branches = append(whole.Branches, c.branch(b))
	}
	if s.Else.Of != nil {
		whole.Else = c.statements(s.Else.Of.Statements)
	}
	return whole
}

func (c converter) branch(b branch) surface.Branch {
	return surface.Branch{Condition: c.expression(b.Condition), Body: c.statements(b.Body.Of.Statements)}
}

func (c converter) expression(e scan.Rule[expression]) surface.Expression {
	whole, _ := c.chain(scan.Rule[operand]{Of: &e.Of.First, Offset: e.Offset}, e.Of.Links, 1)
	return whole
}

// chain joins to first the leading links that are of the given level or tighter.
func (c converter) chain(first scan.Rule[operand], links []link, level int) (_ surface.Expression, rest []link) {
	left := c.operand(first)
	var joined []surface.Link
	for len(links) > 0 && levels[links[0].Operator.Value] >= level {
		operator := scan.TokenOf(links[0].Operator)
		next := surface.Link{Node: surface.Node{Offset: operator.Offset}, Operator: operator.Text}
		next.Operand, links = c.chain(links[0].Operand, links[1:], levels[operator.Text]+1)
		joined = append(joined, next)
	}
	if joined == nil {
		return left, links
	}
	return &surface.Chain{Node: surface.Node{Offset: first.Offset}, First: left, Links: joined}, links
}

func (c converter) operand(rule scan.Rule[operand]) surface.Expression {
	c.guard.Tick()
	o, at := rule.Of, surface.Node{Offset: rule.Offset}
	switch {
	case o.Name != "":
		return &surface.Variable{Node: at, Name: o.Name}
	case o.Group.Of != nil:
		return c.expression(o.Group.Of.Inner)
	case o.Prefixed.Of != nil:
		return &surface.Prefix{Node: at, Operator: o.Prefixed.Of.Operator, Operand: c.operand(o.Prefixed.Of.Operand)}
	case o.Literal == "true" || o.Literal == "false":
		return &surface.Boolean{Node: at, Value: o.Literal == "true"}
	}
	value, _ := new(big.Int).SetString(o.Literal, 10)
	return &surface.Integer{Node: at, Value: value}
}
