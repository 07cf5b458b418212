package tamago

import (
	"slices"
	"strings"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/internal/walk"
)

// Function lowers a definition of p as a function of so many values. Without an entry
// it is the last that has parameters. The Exports are print, and the conversions of
// bridge.lam and call.lam.
func Function(g *walk.Guard, p *syntax.Program, entry string, count int) *ast.Program {
	chosen := chooseFunction(p, entry)
	if has := arity(chosen); has > 0 && has != count {
		walk.Fail(p.Source.Errorf(chosen.Offset, "%s takes %s, but is to be tried on %d", quote(chosen.Name), arguments(has), count))
	}
	whole := &syntax.Program{Source: p.Source, Imports: p.Imports, Definitions: slices.Clone(p.Definitions)}
	if chosen.Kind == syntax.DefineValue {
		chosen = caller(chosen, count)
		whole.Definitions = append(whole.Definitions, chosen)
	}
	program := Export(g, whole)
	function := program.Exports[len(program.Exports)-len(whole.Definitions)+slices.Index(whole.Definitions, chosen)]

	l := loadLibrary().With(sources, "lam/bridge.lam", "lam/call.lam")
	program.Exports = nil
	for name := range strings.FieldsSeq("fromNat fromBool fromInt fromScott toNat toInt toScott toResult") {
		program.Exports = append(program.Exports, l.Call(name))
	}
	linked := program.Bodies()
	helpers := l.Link(g, nil, l.Call("id", program.Exports...)).Defs
	program.Defs = append(program.Defs, slices.DeleteFunc(helpers, func(def ast.Def) bool { return linked[def.Symbol] != nil })...)
	program.Main, program.Exports, program.IO = function, append(program.Exports, l.Call("print")), ast.IONone
	return program
}

func chooseFunction(p *syntax.Program, entry string) *syntax.Node {
	for _, definition := range slices.Backward(p.Definitions) {
		if definition.Name == entry || entry == "" && definition.Kind == syntax.DefineFunction {
			return definition
		}
	}
	if entry == "" {
		walk.Fail(p.Source.Errorf(0, "the file has no definition with parameters").WithHint("choose the entry").WithCode(ast.CodeNoMain))
	}
	walk.Fail(ast.Diagnose(ast.Invalid, "the entry %s is not defined", quote(entry)).WithCode(ast.CodeNoSuchEntry))
	return nil
}

// caller returns a definition that applies a value to so many parameters. No source can
// spell its names.
func caller(value *syntax.Node, count int) *syntax.Node {
	call := &syntax.Node{Kind: syntax.Apply, Offset: value.Offset, Parts: []*syntax.Node{{Kind: syntax.Variable, Name: value.Name}}}
	fun := &syntax.Node{Kind: syntax.Fun}
	for i := range count {
		name := strings.Repeat("'", i+1)
		fun.Parts = append(fun.Parts, &syntax.Node{Kind: syntax.Binder, Name: name})
		call.Parts = append(call.Parts, &syntax.Node{Kind: syntax.Variable, Name: name})
	}
	fun.Parts = append(fun.Parts, call)
	return &syntax.Node{Kind: syntax.DefineFunction, Name: "'", Offset: len(value.Name) + value.Offset, Parts: []*syntax.Node{fun}}
}
