// Package luambda writes a term as the unparse of Luambda's specification does:
// parentheses go around an abstraction that is applied, and around any argument
// but a variable.
package luambda

import (
	"strings"
	"unicode"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends/internal/emit"
	"github.com/panlam/panlam/backends/internal/naming"
	"github.com/panlam/panlam/internal/walk"
)

var spelling = naming.Spelling{Allows: func(r rune) bool {
	return (unicode.IsPrint(r) || r == '\u200d') && !strings.ContainsRune(` λ\.()`, r)
}}

// Write writes the main term on one line.
func Write(out *emit.Output) {
	out.RefuseDefinitions()
	out.Reserve(8)
	printer := Printer{Out: out, Scope: naming.NewScope(out, &spelling), Lambda: "λ"}
	printer.Print(out.Program.Main)
	out.Byte('\n')
}

// A Printer writes terms with a given sign for lambda.
type Printer struct {
	Out    *emit.Output
	Scope  *naming.Scope
	Lambda string
}

// Print writes t.
func (p *Printer) Print(t *ast.Term) {
	p.Scope.Begin(t)
	p.term(t, false)
}

func (p *Printer) term(t *ast.Term, enclosed bool) {
	g := p.Out.Guard
	if g.Enter() {
		walk.Resume(g, func() { p.term(t, enclosed) })
		return
	}
	defer g.Leave()
	if enclosed {
		p.Out.Byte('(')
	}
	switch t.Kind() {
	case ast.Lam:
		p.Out.Text(p.Lambda)
		p.Out.Text(p.Scope.Bind(false))
		p.Out.Byte('.')
		p.term(t.Body(), false)
		p.Scope.Unbind()
	case ast.App:
		p.term(t.Fun(), t.Fun().Kind() == ast.Lam)
		p.Out.Byte(' ')
		p.term(t.Arg(), t.Arg().Height() > 0)
	default:
		p.Out.Text(p.Scope.Leaf(t))
	}
	if enclosed {
		p.Out.Byte(')')
	}
}
