package diagram

import (
	"fmt"
	"math"
	"slices"

	"github.com/panlam/panlam/backends/internal/emit"
)

// A line is one unit thick, a cell one unit wide and a row two units high.
const (
	unitsPerRow   = 2
	margin        = 2
	pixelsPerUnit = 8
	// Viewers refuse very large pictures, and XML parsers very long attributes.
	maxPixels    = 8192
	linesPerPath = 256
)

// WriteSVG draws the main term in black on white. No name enters the picture.
func WriteSVG(out *emit.Output) {
	l := newLayout(out)
	width, height := l.width+2*margin, (l.height-1)*unitsPerRow+1+2*margin
	scale := min(pixelsPerUnit, maxPixels/float64(max(width, height)))
	out.Text(fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %d %d" role="img">
<title>Lambda diagram</title>
<rect width="100%%" height="100%%" fill="white"/>
<g transform="translate(%[5]d.5 %[5]d.5)" fill="none" stroke="black" stroke-linecap="square">
`, math.Ceil(float64(width)*scale), math.Ceil(float64(height)*scale), width, height, margin))
	writePaths(out, slices.Concat(l.bars, l.links), func(line span) string {
		return fmt.Sprintf("M%d %dH%d", line.from, line.at*unitsPerRow, line.to)
	})
	writePaths(out, l.variables, func(line span) string {
		return fmt.Sprintf("M%d %dV%d", line.at, line.from*unitsPerRow, line.to*unitsPerRow)
	})
	out.Text("</g>\n</svg>\n")
}

func writePaths(out *emit.Output, lines []span, draw func(span) string) {
	for path := range slices.Chunk(lines, linesPerPath) {
		out.Text(`<path d="`)
		for _, line := range path {
			out.Guard.Tick()
			out.Text(draw(line))
		}
		out.Text("\"/>\n")
	}
}
