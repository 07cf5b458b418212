// Package diagram draws John Tromp's lambda diagrams.
//
// An abstraction is a horizontal bar over its body. A variable is a vertical line
// that hangs from its binder's bar. An application is a link, below both its
// parts, between the lines of their leftmost variables. The line of the whole
// term ends below everything else.
//
// Each variable has a column, and each bar and link a row. Lines are laid out on
// a grid with four cells to a column, which is then written as text or as SVG.
package diagram

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends/internal/emit"
	"github.com/panlam/panlam/internal/walk"
)

// cellsPerColumn holds a variable, the overhang of a bar on each side, and a gap.
const cellsPerColumn = 4

// A span is a horizontal line at a row, from one cell to another, or a vertical
// line at a cell, from one row to another.
type span struct{ at, from, to int32 }

type layout struct {
	out *emit.Output
	// variables are the vertical lines, from left to right.
	variables, bars, links []span
	// binders holds the rows of the bars round the present node.
	binders       []int32
	width, height int32
}

func newLayout(out *emit.Output) *layout {
	out.RefuseDefinitions()
	// Neither form takes less than two bytes for a node.
	out.Reserve(16)
	l := &layout{out: out}
	bottom := l.place(out.Program.Main, 0)
	l.variables[0].to = bottom
	l.width, l.height = cell(len(l.variables)-1)+2, bottom+1
	return l
}

func cell(column int) int32 { return int32(column)*cellsPerColumn + 1 }

// place lays out t from the row top down, and returns the first row below it.
func (l *layout) place(t *ast.Term, top int32) (bottom int32) {
	g := l.out.Guard
	if g.Enter() {
		return walk.Continue(g, func() int32 { return l.place(t, top) })
	}
	defer g.Leave()
	first := len(l.variables)
	switch t.Kind() {
	case ast.Var:
		l.variables = append(l.variables, span{at: cell(first), from: l.binders[len(l.binders)-1-t.Index()]})
		return top
	case ast.Lam:
		l.binders = append(l.binders, top)
		bottom = l.place(t.Body(), top+1)
		l.binders = l.binders[:len(l.binders)-1]
		l.bars = append(l.bars, span{top, cell(first) - 1, cell(len(l.variables)-1) + 1})
		return bottom
	case ast.App:
		bottom = l.place(t.Fun(), top)
		arg := len(l.variables)
		bottom = max(bottom, l.place(t.Arg(), top))
		l.variables[arg].to = bottom
		l.links = append(l.links, span{bottom, cell(first), cell(arg)})
		return bottom + 1
	}
	l.out.RefuseNode(t)
	return 0
}
