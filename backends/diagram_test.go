package backends_test

import (
	"encoding/xml"
	"fmt"
	"maps"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends"
	"github.com/panlam/panlam/internal/testkit"
)

// A boxPicture is read back into a term by the rules of the notation.
type boxPicture [][]rune

func (p boxPicture) at(row, cell int) rune {
	if cell >= len(p[row]) {
		return ' '
	}
	return p[row][cell]
}

// read returns the term between the cells left and right, and the rows top and
// bottom. The rows above it all hold its binders.
func (p boxPicture) read(left, right, top, bottom int) *ast.Term {
	if !strings.ContainsFunc(string(p[top][min(left-1, len(p[top])):min(right+2, len(p[top]))]), func(r rune) bool { return !strings.ContainsRune("─┬┼", r) }) {
		return ast.NewLam(nil, p.read(left, right, top+1, bottom))
	}
	for row := bottom - 1; row >= top; row-- {
		if p.at(row, left) == '├' {
			arg := left + 1
			for p.at(row, arg) != '┘' {
				arg++
			}
			return ast.NewApp(p.read(left, arg-4, top, row), p.read(arg, right, top, row))
		}
	}
	index := 0
	for p.at(top-1-index, left) != '┬' {
		index++
	}
	return ast.NewVar(index)
}

// pixel is a unit square of the SVG, or half a character of the text.
type pixel struct{ x, y int }

func pixelsOfSVG(t *testing.T, svg []byte) map[pixel]bool {
	t.Helper()
	var picture struct {
		Paths []struct {
			Data string `xml:"d,attr"`
		} `xml:"g>path"`
	}
	if err := xml.Unmarshal(svg, &picture); err != nil {
		t.Fatal(err)
	}
	black := map[pixel]bool{}
	for _, path := range picture.Paths {
		for _, line := range strings.Split(path.Data, "M")[1:] {
			var at pixel
			var direction rune
			var end int
			if _, err := fmt.Sscanf(line, "%d %d%c%d", &at.x, &at.y, &direction, &end); err != nil {
				t.Fatal(err)
			}
			for moving := map[rune]*int{'H': &at.x, 'V': &at.y}[direction]; *moving <= end; *moving++ {
				black[at] = true
			}
		}
	}
	return black
}

func (p boxPicture) pixels() map[pixel]bool {
	black := map[pixel]bool{}
	for row, line := range p {
		for cell, r := range line {
			if r != ' ' {
				black[pixel{cell, 2 * row}] = true
			}
			if strings.ContainsRune("│├┼┘", r) {
				black[pixel{cell, 2*row - 1}] = true
			}
		}
	}
	return black
}

func TestDiagramsCanBeReadBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for size := range 300 {
		p := &ast.Program{Main: testkit.RandomTerm(random, size, testkit.Shape{})}
		text, err := backends.Diagram(t.Context(), p, 1<<20)
		if err != nil {
			t.Fatal(err)
		}
		var picture boxPicture
		for line := range strings.Lines(string(text)) {
			picture = append(picture, []rune(strings.TrimSuffix(line, "\n")))
		}
		if got := picture.read(1, len(picture[0])-2, 0, len(picture)); testkit.Show(got) != testkit.Show(p.Main) {
			t.Fatalf("%s is drawn as %s:\n%s", testkit.Show(p.Main), testkit.Show(got), text)
		}
		svg, err := backends.DiagramSVG(t.Context(), p, 1<<20)
		if err != nil {
			t.Fatal(err)
		}
		if !maps.Equal(pixelsOfSVG(t, svg), picture.pixels()) {
			t.Fatalf("the two pictures of %s differ:\n%s%s", testkit.Show(p.Main), text, svg)
		}
	}
}

func TestDiagramOfADeepTerm(t *testing.T) {
	const depth = 100_000
	svg, err := backends.DiagramSVG(t.Context(), &ast.Program{Main: testkit.Numeral(depth)}, 1<<26)
	if lines := strings.Count(string(svg), "M"); err != nil || lines != 2*depth+3 {
		t.Errorf("got %d lines and the error %v", lines, err)
	}
}
