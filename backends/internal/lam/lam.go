// Package lam writes a program as one let, a binding to a line, in the part of
// the notation that the parser of tromp/AIT takes too.
package lam

import (
	"unicode"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends/internal/emit"
	"github.com/panlam/panlam/backends/internal/luambda"
	"github.com/panlam/panlam/backends/internal/naming"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

var spelling = naming.Spelling{
	Allows: func(r rune) bool {
		return r != 'λ' && (unicode.IsLetter(r) || unicode.IsNumber(r) || r == '_' || r == '\'')
	},
	Reserves: func(name string) bool { return name == "let" || name == "in" },
	Alphabet: naming.Letters,
}

// Write writes the definitions and the main term.
func Write(out *emit.Output) {
	out.Reserve(2) // a fixpoint combinator is implied by its binding, and takes no room
	printer := luambda.Printer{Out: out, Scope: naming.NewScope(out, &spelling), Lambda: `\`}
	if len(out.Program.Defs) > 0 {
		out.Text("let\n")
		writeBindings(out, &printer)
		out.Text("in ")
	}
	printer.Print(out.Program.Main)
	out.Byte('\n')
}

func writeBindings(out *emit.Output, printer *luambda.Printer) {
	var free []string
	for _, symbol := range walk.FreeVariables(out.Guard, out.Program) {
		free = append(free, symbol.Name)
	}
	for i, name := range naming.Definitions(out.Guard, out.Program, &spelling, free...) {
		def := out.Program.Defs[i]
		out.Text("  ")
		out.Text(name)
		out.Text(" = ")
		if isFixpoint(def.Body) {
			// f = Y (λg.e)  is written  f = e[g := f]
			itself := &ast.Symbol{}
			printer.Scope.Define(itself, name)
			printer.Print(walk.Substitute(out.Guard, def.Body.Arg().Body(), ast.NewRef(itself)))
		} else {
			printer.Print(def.Body)
		}
		printer.Scope.Define(def.Symbol, name)
		out.Text(";\n")
	}
}

func isFixpoint(t *ast.Term) bool {
	return t.Kind() == ast.App && t.Arg().Kind() == ast.Lam && t.Arg().Body().Loose() > 0 && walk.Identical(t.Fun(), combinator.Y)
}
