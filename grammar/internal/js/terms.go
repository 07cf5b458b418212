package js

import (
	syntax "github.com/grafana/sobek/ast"

	"github.com/panlam/panlam/grammar/internal/host"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

func (r *reader) code(node syntax.Node) *host.Expression {
	r.hasCode = true
	return host.Code(r.startOf(node))
}

// startOf is Idx0 without its recursion, which a long chain of calls would exhaust.
func (r *reader) startOf(node syntax.Node) int {
	for {
		r.Guard().Tick()
		switch n := node.(type) {
		case *syntax.CallExpression:
			node = n.Callee
		case *syntax.BinaryExpression:
			node = n.Left
		case *syntax.DotExpression:
			node = n.Left
		case *syntax.BracketExpression:
			node = n.Left
		case *syntax.PrivateDotExpression:
			node = n.Left
		case *syntax.OptionalChain:
			node = n.Expression
		case *syntax.Optional:
			node = n.Expression
		default:
			return min(offsetOf(node.Idx0()), len(r.Source.Text))
		}
	}
}

func (r *reader) expression(e syntax.Expression) *host.Expression {
	g := r.Guard()
	if g.Enter() {
		return walk.Continue(g, func() *host.Expression { return r.expression(e) })
	}
	defer g.Leave()
	switch e := e.(type) {
	case *syntax.Identifier:
		if e.Name != "arguments" && e.Name != "eval" {
			return host.Variable(nameOf(e))
		}
	case *syntax.CallExpression:
		callee, arguments := r.expression(e.Callee), make([]*host.Expression, len(e.ArgumentList))
		for i, argument := range e.ArgumentList {
			arguments[i] = r.expression(argument)
		}
		return host.Call(offsetOf(e.LeftParenthesis), callee, arguments)
	case *syntax.ArrowFunctionLiteral:
		if body, ok := e.Body.(*syntax.ExpressionBody); ok && !e.Async {
			return r.lambda(e.ParameterList, r.expression(body.Expression))
		} else if !e.Async {
			return r.lambda(e.ParameterList, r.block(e.Body.(*syntax.BlockStatement)))
		}
	case *syntax.FunctionLiteral:
		if e.Name == nil {
			return r.function(e)
		}
		// The name of a function expression is known only inside it.
		return host.Block([]scan.Token{nameOf(e.Name)}, []*host.Expression{r.function(e)}, host.Variable(nameOf(e.Name)))
	}
	return r.code(e)
}

func (r *reader) function(f *syntax.FunctionLiteral) *host.Expression {
	if f.Async || f.Generator {
		return r.code(f)
	}
	return r.lambda(f.ParameterList, r.block(f.Body))
}

func (r *reader) lambda(parameters *syntax.ParameterList, body *host.Expression) *host.Expression {
	if parameters.Rest != nil {
		return r.code(parameters.Rest)
	}
	names := make([]scan.Token, len(parameters.List))
	for i, p := range parameters.List {
		id, ok := p.Target.(*syntax.Identifier)
		if !ok || p.Initializer != nil {
			return r.code(p.Target)
		}
		names[i] = nameOf(id)
	}
	return host.Function(names, body)
}

func (r *reader) block(b *syntax.BlockStatement) *host.Expression {
	var names []scan.Token
	var values []*host.Expression
	var result *host.Expression
	for _, s := range b.List {
		var bindings []*syntax.Binding
		if _, isEmpty := s.(*syntax.EmptyStatement); isEmpty {
			continue
		} else if result != nil {
			return r.code(s)
		}
		switch s := s.(type) {
		case *syntax.LexicalDeclaration:
			bindings = s.List
		case *syntax.VariableStatement:
			bindings = s.List
		case *syntax.FunctionDeclaration:
			names, values = append(names, nameOf(s.Function.Name)), append(values, r.function(s.Function))
		case *syntax.ReturnStatement:
			if s.Argument == nil {
				return r.code(s)
			}
			result = r.expression(s.Argument)
		case *syntax.ExpressionStatement:
			if _, isDirective := s.Expression.(*syntax.StringLiteral); !isDirective {
				return r.code(s.Expression)
			}
		default:
			return r.code(s)
		}
		for _, local := range bindings {
			id, ok := local.Target.(*syntax.Identifier)
			if !ok || local.Initializer == nil {
				return r.code(local.Target)
			}
			names, values = append(names, nameOf(id)), append(values, r.expression(local.Initializer))
		}
	}
	if result == nil {
		return r.code(b)
	}
	return host.Block(names, values, result)
}
