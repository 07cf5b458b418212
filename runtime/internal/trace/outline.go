package trace

import (
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// An outline is a long term with an ellipsis for each part that there is no room for. It
// starts as the redex alone, and grows by the nearest part that still fits: inwards, by
// opening a part, and outwards, by taking in the node round what it has.
type outline struct {
	names      *names
	redex, top *part
	// frames are those round top, and scope their binders.
	frames []frame
	scope  *scope
	// So many of the outermost frames have nothing before their hole, and nothing after it.
	headless, tailless int

	text       []rune
	start, end int
}

// A part is a subterm that is shown if it is open. An application is taken as a row of a
// head and all its arguments.
type part struct {
	// term is nil for the far end of a long row, which never opens.
	term  *ast.Term
	scope *scope
	open  bool
	// parts are the body or the row, once the part has been tried.
	parts []*part
	// distance from the redex decides what is opened first.
	distance int
}

// A scope lists the names of binders, innermost first.
type scope struct {
	name  string
	outer *scope
}

// What it adds to a part's distance to go out by a node, along a row, and into a part.
const outwards, sideways, inwards = 2, 1, 4

// mostMisfits is how many parts may fail to fit before the rest are given up.
const mostMisfits = 12

// outlined returns the term with the redex in focus, in about so many characters.
func (r *reducer) outlined(redex *ast.Term, width int) (before, marked, after string) {
	o := outline{names: r.names, frames: r.frames, headless: len(r.frames), tailless: len(r.frames)}
	for i, f := range r.frames {
		if f.node.Kind() == ast.Lam {
			o.scope = &scope{r.names.of(f.node), o.scope}
		}
		if f.isCall() {
			o.tailless = min(o.tailless, i)
		} else {
			o.headless = min(o.headless, i)
		}
	}
	o.redex = &part{term: redex, scope: o.scope}
	o.top = o.redex
	// The redex has the first claim: to most of the room if it is then whole, else to less.
	left := o.fill(o.open(o.redex), width*17/20, false)
	if len(left) > 0 {
		left = o.fill(o.open(o.redex), width*7/10, false)
	}
	o.fill(nil, width, true)
	o.fill(left, width, false)
	o.write()
	return string(o.text[:o.start]), string(o.text[o.start:o.end]), string(o.text[o.end:])
}

// fill opens the waiting parts and what is in them, nearest first, and returns those
// for which there was no room. If widen is set, it also goes outwards.
func (o *outline) fill(waiting []*part, width int, widen bool) (left []*part) {
	for len(left) < mostMisfits {
		slices.SortStableFunc(waiting, func(a, b *part) int { return a.distance - b.distance })
		switch {
		case widen && len(o.frames) > 0 && (len(waiting) == 0 || o.top.distance+outwards <= waiting[0].distance):
			narrower := *o
			beside := o.widen()
			if widen = o.write() <= width; widen {
				waiting = append(waiting, beside...)
			} else {
				*o = narrower
			}
		case len(waiting) == 0:
			return left
		default:
			next := waiting[0]
			waiting = waiting[1:]
			if inside := o.open(next); o.write() <= width {
				waiting = append(waiting, inside...)
			} else {
				next.open, left = false, append(left, next)
			}
		}
	}
	return append(left, waiting...)
}

// longestRow bounds the parts of a row that are considered, on either side of the redex.
const longestRow = 100

// open shows p as far as its first word, and returns the parts of it that are still shut.
func (o *outline) open(p *part) (shut []*part) {
	p.open, p.parts = true, nil
	switch t := p.term; t.Kind() {
	case ast.Lam:
		body := &part{term: t.Body(), scope: &scope{o.names.of(t), p.scope}, distance: p.distance + inwards}
		p.parts = []*part{body}
		if t.Height() == 1 {
			return o.open(body)
		} else if body.term.Kind() == ast.Lam { // parameters stand in a row
			body.distance = p.distance + sideways
		}
		return p.parts
	case ast.App:
		head, args := walk.Spine(t)
		p.parts = append([]*part{{term: head, scope: p.scope, distance: p.distance}}, row(args, p.scope, p.distance)...)
		return append(o.open(p.parts[0]), candidates(p.parts[1:])...)
	}
	return nil
}

// row makes parts of terms that lie ever further from a part at some distance.
func row(terms []*ast.Term, s *scope, distance int) (parts []*part) {
	for i, t := range terms {
		if i == longestRow {
			return append(parts, &part{})
		}
		p := &part{term: t, scope: s, distance: distance + i*sideways}
		if t.Height() > 0 { // a name says much in little room
			p.distance += inwards
		}
		parts = append(parts, p)
	}
	return parts
}

func candidates(parts []*part) []*part {
	return slices.DeleteFunc(slices.Clone(parts), func(p *part) bool { return p.term == nil })
}

// widen takes in the abstraction or the row round top, and returns its other parts.
func (o *outline) widen() (beside []*part) {
	inner, f := o.top, o.frames[len(o.frames)-1]
	o.top = &part{term: f.node, open: true, parts: []*part{inner}, distance: inner.distance + outwards}
	if f.node.Kind() == ast.Lam {
		o.frames, o.scope = o.frames[:len(o.frames)-1], o.scope.outer
		return nil
	}
	if !f.isCall() {
		o.frames = o.frames[:len(o.frames)-1]
		head, args := walk.Spine(f.finished)
		slices.Reverse(args)
		earlier := append(row(args, o.scope, o.top.distance), row([]*ast.Term{head}, o.scope, inner.distance)...)
		slices.Reverse(earlier)
		o.top.parts, beside = append(earlier, inner), candidates(earlier)
	}
	var args []*ast.Term
	for ; len(o.frames) > 0 && o.frames[len(o.frames)-1].isCall(); o.frames = o.frames[:len(o.frames)-1] {
		args = append(args, o.frames[len(o.frames)-1].node.Arg())
	}
	later := row(args, o.scope, o.top.distance)
	o.top.parts = append(o.top.parts, later...)
	return append(beside, candidates(later)...)
}

const ellipsis = "…"

func (o *outline) put(text string) { o.text = append(o.text, []rune(text)...) }

// write makes the text, and returns its length.
func (o *outline) write() int {
	o.text = o.text[:0]
	place := intoBody
	if len(o.frames) > 0 {
		place = o.frames[len(o.frames)-1].turn()
	}
	// One ellipsis does for two that would stand side by side.
	if o.headless < len(o.frames) && (place != intoBody || o.top == o.redex || o.top.parts[0].open) {
		o.put(ellipsis + " ")
	}
	o.writePart(o.top, place)
	if o.tailless < len(o.frames) && (o.end == len(o.text) || string(o.text[len(o.text)-1]) != ellipsis) {
		o.put(" " + ellipsis)
	}
	return len(o.text)
}

func (o *outline) writePart(p *part, place turn) {
	if !p.open {
		o.put(ellipsis)
		return
	}
	t := p.term
	enclosed := place == intoArgument && t.Height() > 0 || place == intoFunction && t.Kind() == ast.Lam
	if enclosed {
		o.put("(")
	}
	start := len(o.text)
	switch t.Kind() {
	case ast.Lam:
		o.put("λ" + o.names.of(t) + ".")
		o.writePart(p.parts[0], intoBody)
	case ast.App:
		o.writePart(p.parts[0], intoFunction)
		for i, arg := range p.parts[1:] {
			if arg.open || p.parts[i].open {
				o.put(" ")
				o.writePart(arg, intoArgument)
			}
		}
	case ast.Var:
		s := p.scope
		for range t.Index() {
			s = s.outer
		}
		o.put(s.name)
	default:
		o.put(o.names.of(t))
	}
	if p == o.redex {
		o.start, o.end = start, len(o.text)
	}
	if enclosed {
		o.put(")")
	}
}
