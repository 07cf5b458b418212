package js

import (
	"reflect"

	syntax "github.com/grafana/sobek/ast"
	"github.com/grafana/sobek/token"

	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/builtin"
	"github.com/panlam/panlam/internal/walk"
)

// A place says when code runs.
type place bool

const (
	atTopLevel place = true
	inFunction place = false
)

// search reports the global names that host code may bind.
func (r *reader) search(node any) { r.searchValue(reflect.ValueOf(node), atTopLevel) }

// searchValue goes by reflection, since the parser's package has no walk.
func (r *reader) searchValue(v reflect.Value, at place) {
	g := r.Guard()
	if g.Enter() {
		walk.Resume(g, func() { r.searchValue(v, at) })
		return
	}
	defer g.Leave()
	switch v.Kind() {
	case reflect.Interface:
		r.searchValue(v.Elem(), at)
	case reflect.Slice:
		for i := range v.Len() {
			r.searchValue(v.Index(i), at)
		}
	case reflect.Struct:
		for i := range v.NumField() {
			// A DeclarationList repeats what the body declares.
			if field := v.Type().Field(i); field.IsExported() && field.Name != "DeclarationList" {
				r.searchValue(v.Field(i), at)
			}
		}
	case reflect.Pointer:
		if v.IsNil() {
			return
		}
		locals, inside := localsOf(v.Interface(), at)
		for _, name := range locals {
			r.locals[name.Text]++
		}
		r.bindWritten(v.Interface(), at)
		r.searchValue(v.Elem(), inside)
		for _, name := range locals {
			r.locals[name.Text]--
		}
	}
}

// localsOf returns names that a node surely hides, and when its parts run.
func localsOf(node any, at place) (locals []scan.Token, inside place) {
	add := func(name scan.Token) { locals = append(locals, name) }
	addAll := func(bindings []*syntax.Binding) {
		for _, b := range bindings {
			eachTarget(b.Target, add)
		}
	}
	addFunction := func(parameters *syntax.ParameterList, variables []*syntax.VariableDeclaration) {
		addAll(parameters.List)
		eachTarget(parameters.Rest, add)
		for _, declaration := range variables {
			addAll(declaration.List)
		}
		at = inFunction
	}
	switch n := node.(type) {
	case *syntax.FunctionLiteral:
		addFunction(n.ParameterList, n.DeclarationList)
	case *syntax.ArrowFunctionLiteral:
		addFunction(n.ParameterList, n.DeclarationList)
	case *syntax.ClassLiteral:
		at = inFunction
	case *syntax.BlockStatement:
		for _, s := range n.List {
			if declaration, ok := s.(*syntax.LexicalDeclaration); ok {
				addAll(declaration.List)
			}
		}
	case *syntax.ForStatement:
		if declaration, ok := n.Initializer.(*syntax.ForLoopInitializerLexicalDecl); ok {
			addAll(declaration.LexicalDeclaration.List)
		}
	}
	return locals, at
}

var isGlobalObject = builtin.Words("global globalThis self window")

// bindWritten reports the names that the node itself writes to.
func (r *reader) bindWritten(node any, at place) {
	bind := func(name scan.Token) {
		if r.locals[name.Text] == 0 {
			r.bind(name, at)
		}
	}
	switch n := node.(type) {
	case *syntax.AssignExpression:
		eachTarget(n.Left, bind)
		if name, found := globalProperty(n.Left, at); found && !isName(n.Right, name.Text) {
			r.bind(name, at)
		}
	case *syntax.UnaryExpression:
		if n.Operator == token.INCREMENT || n.Operator == token.DECREMENT || n.Operator == token.DELETE {
			eachTarget(n.Operand, bind)
		}
	case *syntax.ForIntoExpression:
		eachTarget(n.Expression, bind)
	case *syntax.ForIntoVar:
		eachTarget(n.Binding.Target, bind)
	case *syntax.VariableStatement:
		for _, b := range n.List {
			eachTarget(b.Target, bind)
		}
	case *syntax.ForLoopInitializerVarDeclList:
		for _, b := range n.List {
			eachTarget(b.Target, bind)
		}
	case *syntax.FunctionDeclaration:
		if at == atTopLevel && n.Function.Name != nil {
			bind(nameOf(n.Function.Name))
		}
	case *syntax.CallExpression:
		if isName(n.Callee, "eval") {
			r.evalAt = r.startOf(n)
			r.ImportAll()
		}
	}
}

func (r *reader) bind(name scan.Token, at place) {
	switch {
	case r.constants[name.Text]:
	case at == atTopLevel:
		r.Rebind(name)
	default:
		r.Mutate(name)
	}
}

// globalProperty returns the name in window.name, which in a script is a variable.
func globalProperty(e syntax.Expression, at place) (name scan.Token, found bool) {
	var object syntax.Expression
	switch e := e.(type) {
	case *syntax.DotExpression:
		object, name = e.Left, nameOf(&e.Identifier)
	case *syntax.BracketExpression:
		if key, ok := e.Member.(*syntax.StringLiteral); ok && key.Value != "" {
			object, name = e.Left, scan.Token{Text: key.Value.String(), Offset: offsetOf(key.Idx)}
		}
	}
	id, ok := object.(*syntax.Identifier)
	_, isThis := object.(*syntax.ThisExpression)
	return name, ok && isGlobalObject(id.Name.String()) || isThis && at == atTopLevel
}

// eachTarget calls see for each name that a pattern binds.
func eachTarget(pattern syntax.Expression, see func(scan.Token)) {
	switch p := pattern.(type) {
	case *syntax.Identifier:
		see(nameOf(p))
	case *syntax.AssignExpression:
		eachTarget(p.Left, see)
	case *syntax.ArrayPattern:
		for _, element := range p.Elements {
			eachTarget(element, see)
		}
		eachTarget(p.Rest, see)
	case *syntax.ObjectPattern:
		for _, property := range p.Properties {
			eachTarget(property, see)
		}
		eachTarget(p.Rest, see)
	case *syntax.PropertyShort:
		see(nameOf(&p.Name))
	case *syntax.PropertyKeyed:
		eachTarget(p.Value, see)
	}
}
