package diagram

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/panlam/panlam/backends/internal/emit"
)

// The sides of a cell that lines touch.
const (
	up = 1 << iota
	down
	left
	right
)

var boxes = [16]string{
	0: " ", up: "│", up | down: "│", left | right: "─", up | left: "┘", up | down | right: "├",
	down | left | right: "┬", up | down | left | right: "┼",
}

// WriteBoxes draws the main term with box characters, one line to a row.
func WriteBoxes(out *emit.Output) {
	l := newLayout(out)
	byRow := func(a, b span) int { return cmp.Compare(a.at, b.at) }
	slices.SortFunc(l.bars, byRow)
	slices.SortFunc(l.links, byRow)
	// Each row costs no more than its text, however much wider the picture is.
	reach := make([]int32, l.height)
	for _, line := range l.variables {
		reach[line.to] = max(reach[line.to], line.at+2)
	}
	for row := l.height - 2; row >= 0; row-- {
		reach[row] = max(reach[row], reach[row+1])
	}
	for row := range l.height {
		out.Guard.Tick()
		cells := make([]byte, reach[row])
		for ; len(l.bars) > 0 && l.bars[0].at == row; l.bars = l.bars[1:] {
			drawAcross(cells, l.bars[0], left|right, left|right)
		}
		for ; len(l.links) > 0 && l.links[0].at == row; l.links = l.links[1:] {
			drawAcross(cells, l.links[0], right, left)
		}
		l.drawDown(cells, row)
		for _, sides := range bytes.TrimRight(cells, "\x00") {
			out.Text(boxes[sides])
		}
		out.Byte('\n')
	}
}

func drawAcross(cells []byte, line span, firstSides, lastSides byte) {
	for i := line.from + 1; i < line.to; i++ {
		cells[i] = left | right
	}
	cells[line.from], cells[line.to] = firstSides, lastSides
}

func (l *layout) drawDown(cells []byte, row int32) {
	for _, line := range l.variables[:(len(cells)+1)/cellsPerColumn] {
		if line.from < row && row <= line.to {
			cells[line.at] |= up
		}
		if line.from <= row && row < line.to {
			cells[line.at] |= down
		}
	}
}
