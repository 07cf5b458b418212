// Package debruijn writes a term with indices that count from 1, as in λ λ 2 (2 1).
package debruijn

import (
	"strconv"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends/internal/emit"
	"github.com/panlam/panlam/internal/walk"
)

// Write writes the main term on one line.
func Write(out *emit.Output) {
	out.RefuseDefinitions()
	out.Reserve(8)
	write(out, out.Program.Main, false)
	out.Byte('\n')
}

func write(out *emit.Output, t *ast.Term, enclosed bool) {
	g := out.Guard
	if g.Enter() {
		walk.Resume(g, func() { write(out, t, enclosed) })
		return
	}
	defer g.Leave()
	if enclosed {
		out.Byte('(')
	}
	switch t.Kind() {
	case ast.Var:
		out.Text(strconv.Itoa(t.Index() + 1))
	case ast.Lam:
		out.Text("λ ")
		write(out, t.Body(), false)
	case ast.App:
		write(out, t.Fun(), t.Fun().Kind() == ast.Lam)
		out.Byte(' ')
		write(out, t.Arg(), t.Arg().Height() > 0)
	default:
		out.RefuseNode(t)
	}
	if enclosed {
		out.Byte(')')
	}
}
