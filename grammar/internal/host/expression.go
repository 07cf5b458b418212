package host

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/assemble"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

type form uint8

const (
	code form = iota
	variable
	function
	call
	block
	keyword
)

// An Expression is a lambda term in the forms that all hosts have, or host code.
type Expression struct {
	form form
	// token is a variable or a keyword; for code and calls it is only a place.
	token scan.Token
	// names are a function's parameters, or those of a block's values.
	names []scan.Token
	// values are a call's arguments, or a block's local definitions.
	values []*Expression
	// inner is a body, or the function of a call.
	inner *Expression
}

// Code is host code at an offset.
func Code(offset int) *Expression { return &Expression{form: code, token: scan.Token{Offset: offset}} }

// Variable is a use of a name.
func Variable(name scan.Token) *Expression { return &Expression{form: variable, token: name} }

// Function is λx.λy.body for the parameters x and y, and λ_.body for none.
func Function(parameters []scan.Token, body *Expression) *Expression {
	return &Expression{form: function, names: parameters, inner: body}
}

// Call is f a b for the arguments a and b, and f (λx.x) for none.
func Call(offset int, f *Expression, arguments []*Expression) *Expression {
	return &Expression{form: call, token: scan.Token{Offset: offset}, inner: f, values: arguments}
}

// Block is (λx.body) v for each local name x and its value v. A local name hides an
// outer one in the whole block, so one that is used too early, or has two values,
// is left to the host.
func Block(names []scan.Token, values []*Expression, body *Expression) *Expression {
	if len(names) == 0 {
		return body
	}
	return &Expression{form: block, names: names, values: values, inner: body}
}

// Keyword is e, unless the file gives the word that introduced it another meaning.
func Keyword(word scan.Token, e *Expression) *Expression {
	return &Expression{form: keyword, token: word, inner: e}
}

// A translator makes terms of expressions, and records which bindings they use.
type translator struct {
	*File
	user *binding
	// functions counts those around the present expression.
	functions int
	warnings  []warning
}

// A warning is given only if its binding is kept.
type warning struct {
	user    *binding
	offset  int
	message string
	code    ast.Code
}

func (t *translator) translate(b *binding) {
	t.user = b
	b.term = t.term(b.value)
	switch {
	case b.global == nil || b.cause != nil:
	case b.global.mutated != nil:
		b.cause = b.global.mutated
	case t.mutatesAll != nil:
		b.cause = &cause{owner: b.name.Text, offset: t.mutatesAll.offset, what: t.mutatesAll.what}
	}
}

// skip gives the binding its first cause, and returns a term to go on with.
func (t *translator) skip(offset int, format string, args ...any) *ast.Term {
	if t.user.cause == nil {
		t.user.cause = &cause{owner: t.user.name.Text, offset: offset, what: fmt.Sprintf(format, args...)}
	}
	return combinator.I.Body
}

func (t *translator) term(e *Expression) *ast.Term {
	g := t.Guard()
	if g.Enter() {
		return walk.Continue(g, func() *ast.Term { return t.term(e) })
	}
	defer g.Leave()
	switch e.form {
	case variable:
		return t.variable(e.token)
	case function:
		return t.function(e)
	case call:
		return t.call(e)
	case block:
		return t.block(e)
	case keyword:
		if t.Name(e.token).Bound() || t.globals[e.token.Text] != nil || len(t.unfinished[e.token.Text]) > 0 {
			return t.skip(e.token.Offset, "uses %s here, to which the file gives its own meaning", scan.Quote(e.token.Text))
		}
		return t.term(e.inner)
	}
	return t.skip(e.token.Offset, "holds %s code here", t.language.Name)
}

func (t *translator) function(e *Expression) *ast.Term {
	if len(e.names) == 0 {
		t.Open(assemble.Lambda, &assemble.Name{Symbol: ast.Symbol{Name: "_"}})
	}
	for _, name := range e.names {
		t.Reach(name.Offset)
		t.Open(assemble.Lambda, t.Name(name))
	}
	t.functions++
	term := t.term(e.inner)
	t.functions--
	for range max(len(e.names), 1) {
		t.Term = term
		term = t.Close()
	}
	if t.language.LooseCalls {
		t.arities.record(term, len(e.names), 0)
	}
	return term
}

func (t *translator) call(e *Expression) *ast.Term {
	term := t.term(e.inner)
	if len(e.values) == 0 {
		term = t.Apply(term, combinator.I.Body)
	}
	for _, argument := range e.values {
		term = t.Apply(term, t.term(argument))
	}
	if t.language.LooseCalls {
		t.arities.record(term, len(e.values), e.token.Offset)
	}
	return term
}

func (t *translator) block(e *Expression) *ast.Term {
	outside := t.Depth()
	for _, name := range e.names {
		t.unfinished[name.Text] = append(t.unfinished[name.Text], outside)
	}
	values := make([]*ast.Term, len(e.names))
	for i, name := range e.names {
		if values[i] = t.term(e.values[i]); t.Name(name).Level() > outside {
			t.skip(name.Offset, "defines the local name %s again here", scan.Quote(name.Text))
		}
		t.Open(assemble.Lambda, t.Name(name))
	}
	term := t.term(e.inner)
	for i, name := range slices.Backward(e.names) {
		t.Term = term
		// (λx.x) v is written v.
		if lambda := t.Close(); term.Kind() == ast.Var && term.Index() == 0 {
			term = values[i]
		} else {
			term = t.Apply(lambda, values[i])
		}
		depths := t.unfinished[name.Text]
		t.unfinished[name.Text] = depths[:len(depths)-1]
	}
	return term
}

func (t *translator) variable(token scan.Token) *ast.Term {
	t.Reach(token.Offset)
	name, g := t.Name(token), t.globals[token.Text]
	switch depths := t.unfinished[token.Text]; {
	case len(depths) > 0 && name.Level() <= depths[len(depths)-1]:
		return t.skip(token.Offset, "uses the local name %s here, before its definition is complete", scan.Quote(token.Text))
	case name.Bound():
		return t.Variable(name)
	case g == nil:
		return t.undefined(token)
	}
	meant, late := g.inForce(t.user.time), t.functions > 0 || t.language.Lazy
	switch {
	case meant == nil && t.language.IsMacro != nil && t.language.IsMacro(token.Text):
		return t.undefined(token)
	case late:
		if meant != nil && meant.value != nil && meant != g.last() && !g.warned {
			g.warned = true
			t.warn(token, ast.CodeLateBinding, "%s is assigned again later; inside a function it means the value in force when that is called")
		}
		meant, g.lateUsers = g.last(), append(g.lateUsers, t.user)
	case meant == nil && t.Knows(token.Text):
		return t.Variable(name)
	case meant == nil && t.mayComeFromHost(token.Text):
		return t.skip(token.Offset, "uses %s here, before the file defines it", scan.Quote(token.Text))
	case meant == nil:
		walk.Fail(t.Source.Errorf(token.Offset, "%s is used before it is defined", scan.Quote(token.Text)).
			WithHint("only the body of a lambda can use a later definition"))
	}
	meant.users = append(meant.users, t.user)
	return meant.ref
}

func (t *translator) warn(name scan.Token, code ast.Code, format string) {
	t.warnings = append(t.warnings, warning{t.user, name.Offset, fmt.Sprintf(format, scan.Quote(name.Text)), code})
}

func (f *File) mayComeFromHost(name string) bool {
	return f.language.Unlisted || f.importsAll || f.language.IsBuiltin(name)
}

// undefined returns a free variable, if the name cannot be the host's.
func (t *translator) undefined(token scan.Token) *ast.Term {
	name, isAlone := t.Name(token), len(t.bindings) == 1 && t.user.global == nil
	switch {
	case t.Knows(token.Text):
	case t.language.IsBuiltin(token.Text) && isAlone && t.language.OpenExpressions:
		if name.Global == nil {
			t.warn(token, ast.CodeBuiltinIsFree, "%s is read as a free variable, not as the built-in of that name")
		}
	case t.language.IsBuiltin(token.Text):
		return t.skipUndefined(token, "leaves to "+t.language.Name+" to define")
	case t.importsAll || t.language.Unlisted && !isAlone && !isLetter(token.Text):
		return t.skipUndefined(token, "does not define")
	}
	return t.Variable(name)
}

func (t *translator) skipUndefined(token scan.Token, what string) *ast.Term {
	isFirst := t.user.cause == nil
	term := t.skip(token.Offset, "uses %s here, which the file %s", scan.Quote(token.Text), what)
	if isFirst {
		t.user.cause.outside = t.importsAll && t.user.global != nil
	}
	return term
}

// isLetter reports whether name is like x or x2, as no built-in is.
func isLetter(name string) bool {
	first, width := utf8.DecodeRuneInString(name)
	return unicode.IsLetter(first) && strings.Trim(name[width:], "0123456789") == ""
}
