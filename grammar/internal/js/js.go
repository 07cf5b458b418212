// Package js reads lambda terms written in JavaScript, and executes nothing.
//
// The parser of grafana/sobek gives the syntax of the whole file. Its functions and
// calls become terms, anything else is searched for the names that it binds, and
// package host does the rest.
package js

import (
	"strings"

	syntax "github.com/grafana/sobek/ast"
	"github.com/grafana/sobek/file"
	"github.com/grafana/sobek/token"

	"github.com/panlam/panlam/grammar/internal/assemble"
	"github.com/panlam/panlam/grammar/internal/host"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/builtin"
)

// EBNF describes the part of JavaScript that is read.
func EBNF() string {
	return `Statement = "export"? (Declaration | Function) | ("export" "default" | (<name> "=")*) Expression ";" .
Declaration = ("const" | "let" | "var") <name> "=" Expression ("," <name> "=" Expression)* ";" .
Function = "function" <name>? Parameters Block .
Parameters = "(" (<name> ("," <name>)* ","?)? ")" .
Block = "{" (Declaration | Function)* "return" Expression ";" "}" .
Expression = (<name> | Parameters) "=>" (Block | Expression) | (<name> | Function | "(" Expression ")") Call* .
Call = "(" (Expression ("," Expression)* ","?)? ")" .

A file is a JavaScript module or script; statements that fit no rule are skipped.
<name> is an identifier. Comments, and the semicolons that may be left out, are
JavaScript's.
`
}

const (
	word       = `[\pL_$][\pL\pN_$]*`
	parameters = `\(\s*(` + word + `\s*(,\s*` + word + `\s*)*)?\)`
)

var (
	hasKeyword = host.Marks(`(?m)^\s*(export\s+)?(const|var)\s+` + word + `\s*=[^=>]|^[^#;\n-]*\bfunction\s*(` + word + `\s*)?` + parameters + `\s*\{`)
	hasArrow   = host.Marks(`(?m)^\s*((export\s+)?let\s+)?(` + word + `\s*=\s*)?(` + word + `\(|[(\s])*(` + word + `|` + parameters + `)\s*=>`)
	// hasLambda passes over comments and strings.
	hasLambda = host.Marks(`(?m)^[^/*\n"'\x60]*(\\|(^|[(\s=])([λ𝜆𝛌𝝀𝝺𝞴]|fun\s|fn\s|lambda\s)[^=(\n]*(=>|\.))`)
)

// Resembles reports whether a text has a const, a var or a function, or an arrow
// that no other notation's lambda introduces.
func Resembles(text string) bool { return (hasKeyword(text) || hasArrow(text)) && !hasLambda(text) }

type reader struct {
	*host.File
	// hasCode says that the present statement holds host code.
	hasCode bool
	// constants cannot be assigned to, and variables are the other global names.
	constants map[string]bool
	variables []scan.Token
	// locals counts the scopes around the present node that declare each name.
	locals map[string]int
	// evalAt is the offset of a call of eval, or -1.
	evalAt int
}

// Read fills in b's program.
func Read(b *assemble.Builder) {
	r := reader{
		File:      host.NewFile(b, host.Language{Name: "JavaScript", IsBuiltin: builtin.JavaScript, Unlisted: true, LooseCalls: true}),
		constants: map[string]bool{}, locals: map[string]int{}, evalAt: -1,
	}
	statements := parse(b.Guard().Context(), b.Source).Body
	for _, s := range statements {
		r.findConstants(s)
	}
	for _, s := range statements {
		r.statement(s)
	}
	for _, name := range r.variables {
		if r.evalAt >= 0 && !r.constants[name.Text] {
			r.Mutate(scan.Token{Text: name.Text, Offset: r.evalAt})
		}
	}
	r.Finish()
}

// The parser counts bytes from 1.
func offsetOf(place file.Idx) int { return max(int(place)-1, 0) }

func nameOf(id *syntax.Identifier) scan.Token {
	return scan.Token{Kind: scan.Name, Text: id.Name.String(), Offset: offsetOf(id.Idx)}
}

func (r *reader) findConstants(s syntax.Statement) {
	declaration, _ := s.(*syntax.LexicalDeclaration)
	if export, ok := s.(*syntax.ExportDeclaration); ok {
		declaration = export.LexicalDeclaration
	}
	if declaration != nil && declaration.Token == token.CONST {
		for _, b := range declaration.List {
			eachTarget(b.Target, func(name scan.Token) { r.constants[name.Text] = true })
		}
	}
}

func (r *reader) statement(s syntax.Statement) {
	switch s := s.(type) {
	case *syntax.EmptyStatement:
	case *syntax.ExportDeclaration:
		r.export(s)
	case *syntax.ImportDeclaration:
		r.imports(s)
	case *syntax.LexicalDeclaration:
		r.declare(s.List)
	case *syntax.VariableStatement:
		r.declare(s.List)
	case *syntax.FunctionDeclaration:
		r.hoist(s.Function)
	case *syntax.ExpressionStatement:
		if _, isDirective := s.Expression.(*syntax.StringLiteral); !isDirective {
			r.assign(nil, s.Expression)
		}
	default:
		start := r.startOf(s)
		r.Bare(start, host.Code(start))
		if class, ok := s.(*syntax.ClassDeclaration); ok && class.Class.Name != nil {
			r.Rebind(nameOf(class.Class.Name))
		}
		r.search(s)
	}
}

func (r *reader) export(e *syntax.ExportDeclaration) {
	switch {
	case e.Variable != nil:
		r.statement(e.Variable)
	case e.LexicalDeclaration != nil:
		r.statement(e.LexicalDeclaration)
	case e.ClassDeclaration != nil:
		r.statement(e.ClassDeclaration)
	case e.AssignExpression != nil:
		r.assign(nil, e.AssignExpression)
	case e.HoistableDeclaration != nil:
		f := e.HoistableDeclaration.FunctionDeclaration.Function
		if f.Name == nil || f.Name.Name == "default" {
			r.assign(nil, f)
		} else {
			r.hoist(f)
		}
	}
}

func (r *reader) imports(d *syntax.ImportDeclaration) {
	at := offsetOf(d.Idx)
	r.Bare(at, host.Code(at))
	clause := d.ImportClause
	if clause == nil {
		return
	}
	if clause.ImportedDefaultBinding != nil {
		r.Import(scan.Token{Text: clause.ImportedDefaultBinding.Name.String(), Offset: at}, false)
	}
	if clause.NameSpaceImport != nil {
		r.Import(scan.Token{Text: clause.NameSpaceImport.ImportedBinding.String(), Offset: at}, false)
	}
	if clause.NamedImports != nil {
		isOwn := d.FromClause != nil && strings.HasPrefix(d.FromClause.ModuleSpecifier.String(), ".")
		for _, s := range clause.NamedImports.ImportsList {
			name := s.IdentifierName
			if s.Alias != "" {
				name = s.Alias
			}
			r.Import(scan.Token{Text: name.String(), Offset: at}, isOwn && name == s.IdentifierName)
		}
	}
}

func (r *reader) hoist(f *syntax.FunctionLiteral) {
	name := nameOf(f.Name)
	r.hasCode, r.variables = false, append(r.variables, name)
	if r.Hoist(name, r.function(f)); r.hasCode {
		r.search(f)
	}
}

func (r *reader) declare(bindings []*syntax.Binding) {
	for _, b := range bindings {
		id, isName := b.Target.(*syntax.Identifier)
		switch {
		case isName && b.Initializer == nil:
			r.Declare(nameOf(id))
		case isName:
			r.assign([]scan.Token{nameOf(id)}, b.Initializer)
		default:
			start := r.startOf(b.Target)
			r.Bare(start, host.Code(start))
			r.bindPattern(b)
			r.search(b)
		}
	}
}

// bindPattern takes const {a, b} = require("./file") for an import.
func (r *reader) bindPattern(b *syntax.Binding) {
	imported := map[scan.Token]bool{}
	if pattern, ok := b.Target.(*syntax.ObjectPattern); ok && requiresOwnFile(b.Initializer) {
		for _, property := range pattern.Properties {
			if short, ok := property.(*syntax.PropertyShort); ok {
				imported[nameOf(&short.Name)] = true
			}
		}
	}
	eachTarget(b.Target, func(name scan.Token) {
		if imported[name] {
			r.Import(name, true)
		} else {
			r.Rebind(name)
		}
	})
}

func requiresOwnFile(e syntax.Expression) bool {
	call, ok := e.(*syntax.CallExpression)
	if !ok || !isName(call.Callee, "require") || len(call.ArgumentList) != 1 {
		return false
	}
	path, ok := call.ArgumentList[0].(*syntax.StringLiteral)
	return ok && strings.HasPrefix(path.Value.String(), ".")
}

func isName(e syntax.Expression, name string) bool {
	id, ok := e.(*syntax.Identifier)
	return ok && id.Name.String() == name
}

// assign adds the statement a = b = e, whose first names are known.
func (r *reader) assign(names []scan.Token, e syntax.Expression) {
	for {
		assignment, ok := e.(*syntax.AssignExpression)
		if !ok || assignment.Operator != token.ASSIGN {
			break
		}
		id, ok := assignment.Left.(*syntax.Identifier)
		if !ok {
			break
		}
		names, e = append(names, nameOf(id)), assignment.Right
	}
	r.hasCode, r.variables = false, append(r.variables, names...)
	value := r.expression(e)
	if names == nil {
		r.Bare(r.startOf(e), value)
	}
	for _, name := range names {
		r.Assign(name, value)
		value = host.Variable(name)
	}
	if r.hasCode {
		r.search(e)
	}
}
