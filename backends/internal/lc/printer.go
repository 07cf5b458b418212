package lc

import (
	"strings"
	"unicode/utf8"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends/internal/emit"
	"github.com/panlam/panlam/backends/internal/naming"
	"github.com/panlam/panlam/internal/lcname"
	"github.com/panlam/panlam/internal/walk"
)

// A printer goes through a term twice: to choose the names and measure the parts, and
// then to write them. A part is the term itself, a body, a function or an argument.
type printer struct {
	*style
	out   *emit.Output
	scope *naming.Scope

	// names and widths are those of the names and the parts not yet written, in order.
	names  []string
	widths []int32

	started bool
	// lines counts the breaks so far; column and level are those of the present line.
	lines, column, level int
	afterStar            bool
}

const (
	// maxLevel bounds the indent, so that the text stays linear in the term.
	maxLevel = 12
	// A part that is too long for any line starts on the present one, if that has so
	// many columns left.
	roomToHang = 16
	tooWide    = 1 << 20
)

// statement writes a definition, or a bare term if name is empty.
func (p *printer) statement(name string, t *ast.Term) {
	p.measure(t)
	p.measured(name, t)
}

func (p *printer) measure(t *ast.Term) int32 {
	p.scope.Begin(t)
	return p.measurePart(t, false)
}

func (p *printer) measured(name string, t *ast.Term) {
	if p.started {
		p.out.Text(p.newline)
	}
	p.out.Text(p.opener)
	p.started, p.column, p.level = true, 0, 0
	if name != "" {
		p.name(name)
		p.text(" = ", 3)
	}
	p.part(t, false)
	p.out.Text(p.closer)
}

func (p *printer) measurePart(t *ast.Term, enclosed bool) (width int32) {
	g := p.out.Guard
	if g.Enter() {
		return walk.Continue(g, func() int32 { return p.measurePart(t, enclosed) })
	}
	defer g.Leave()
	place := len(p.widths)
	p.widths = append(p.widths, 0)
	add := func(columns int32) { width = min(width+columns, tooWide) }
	switch t.Kind() {
	case ast.Lam:
		parameters := 0
		for ; t.Kind() == ast.Lam; t = t.Body() {
			add(1 + p.keep(p.scope.Bind(false)))
			parameters++
		}
		add(2 + p.measurePart(t, false))
		for range parameters {
			p.scope.Unbind()
		}
	case ast.App:
		head, args := walk.Spine(t)
		add(p.measurePart(head, head.Height() > 0))
		for _, arg := range args {
			add(1 + p.measurePart(arg, arg.Height() > 0))
		}
	default:
		add(p.keep(p.scope.Leaf(t)))
	}
	if enclosed {
		add(2)
	}
	p.widths[place] = width
	return width
}

func (p *printer) keep(name string) (width int32) {
	p.names = append(p.names, name)
	return int32(min(utf8.RuneCountInString(name), tooWide))
}

func (p *printer) part(t *ast.Term, enclosed bool) {
	g := p.out.Guard
	if g.Enter() {
		walk.Resume(g, func() { p.part(t, enclosed) })
		return
	}
	defer g.Leave()
	p.widths = p.widths[1:]
	level, lines := min(p.level+1, maxLevel), p.lines
	if enclosed {
		p.text("(", 1)
	}
	switch t.Kind() {
	case ast.Lam:
		p.text(p.lambda, 1)
		p.nextName()
		for t = t.Body(); t.Kind() == ast.Lam; t = t.Body() {
			p.gap(level, p.column+2+utf8.RuneCountInString(p.names[0]) > p.columns)
			p.nextName()
		}
		p.text(p.dot, 1)
		p.gap(level, p.breaksBefore(level, t.Kind() == ast.App && t.Fun().Height() == 0))
		p.part(t, false)
	case ast.App:
		head, args := walk.Spine(t)
		p.part(head, head.Height() > 0)
		for _, arg := range args {
			// What follows a part of several lines would be lost at its end.
			p.gap(level, p.lines > lines || p.breaksBefore(level, len(args) == 1))
			lines = p.lines
			if arg.Height() == 0 && lcname.IsSymbols(p.names[0]) { // or it would look infix
				p.text("(", 1)
				p.part(arg, false)
				p.text(")", 1)
			} else {
				p.part(arg, arg.Height() > 0)
			}
		}
	default:
		p.nextName()
	}
	if enclosed {
		p.closeBracket(level)
	}
}

// breaksBefore reports whether the next part starts a line. One that may hang stays,
// if it would not fit on a new line either.
func (p *printer) breaksBefore(level int, mayHang bool) bool {
	width := int(p.widths[0])
	if p.column+1+width <= p.columns {
		return false
	}
	return !mayHang || 2*level+width <= p.columns || p.column+roomToHang > p.columns
}

func (p *printer) gap(level int, breaks bool) {
	if breaks {
		p.breakLine(level)
	} else {
		p.text(p.space, 1)
	}
}

func (p *printer) breakLine(level int) {
	p.text(p.closer+p.newline+p.opener+strings.Repeat(p.indent, level), 0)
	p.lines, p.column, p.level = p.lines+1, 2*level, level
}

func (p *printer) closeBracket(level int) {
	if p.column >= p.columns {
		p.breakLine(level)
	} else if p.afterStar { // (* … *) is a comment elsewhere, and is refused
		p.text(p.space, 1)
	}
	p.text(")", 1)
}

func (p *printer) nextName() {
	p.name(p.names[0])
	p.names = p.names[1:]
}

func (p *printer) name(name string) {
	p.text(p.set(name), utf8.RuneCountInString(name))
	p.afterStar = strings.HasSuffix(name, "*")
}

func (p *printer) text(text string, columns int) {
	p.out.Text(text)
	p.column, p.afterStar = p.column+columns, false
}
