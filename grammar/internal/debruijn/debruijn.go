// Package debruijn reads one closed term whose variables are de Bruijn indices, as in
// λ λ 2 (2 1), λ.λ.1 (0 1), \\2(21) and [[1 0]].
//
// Indices count from 0 if a 0 occurs or the brackets are square, and otherwise from 1.
// Digits that run together are separate indices if their number would be out of range.
package debruijn

import (
	"strconv"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/assemble"
	"github.com/panlam/panlam/grammar/internal/layer"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

type reader struct {
	*assemble.Builder
	layers *layer.Tokens
	// events are the tokens as the grammar arranged them: λ, digits, and ( and )
	// around each group. A square bracket has become ( and λ.
	events []scan.Token
	// base is the index of the nearest binder.
	base int
	// split and whole are the first runs of several digits that were read in each way.
	split, whole scan.Token
}

// Read fills in b's program.
func Read(b *assemble.Builder) {
	tokens := lex(b)
	r := &reader{Builder: b, base: 1}
	r.layers = layer.Match(b, len(tokens), func(i int) scan.Token { return tokens[i] })
	isSquare := r.flatten(declared.Read(b.Guard(), b.Source, r.layers.Top(0, len(tokens)), r.wording()))
	offset, reason := tokens[0].Offset, "no 0 occurs"
	if isSquare {
		r.base, reason = 0, "the brackets are square"
	} else if zero := r.findZero(); zero >= 0 {
		r.base, offset, reason = 0, zero, "a 0 occurs"
	}
	note := r.Note(ast.Note, offset, "indices count from %d, since %s", r.base, reason)
	note.Code, note.Detail = ast.CodeIndexBase, strconv.Itoa(r.base)
	r.build()
}

// flatten lists the events of t, and reports whether it has square brackets.
func (r *reader) flatten(t *term) (isSquare bool) {
	for stack := [][]scan.Rule[operand]{t.Operands}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		if len(*top) == 0 {
			if stack = stack[:len(stack)-1]; len(stack) > 0 {
				r.events = append(r.events, scan.Token{Kind: ')', Offset: r.events[len(r.events)-1].Offset})
			}
			continue
		}
		o := (*top)[0].Of
		r.Reach((*top)[0].Offset)
		*top = (*top)[1:]
		for _, mark := range o.Lambdas {
			if mark.Value == "λ" {
				r.events = append(r.events, scan.TokenOf(mark))
			}
		}
		g, offset := o.Group.Of, o.Group.Offset
		if o.Leaf != nil {
			leaf := scan.TokenOf(*o.Leaf)
			if offset = leaf.Offset; leaf.Kind == scan.Digits {
				r.events = append(r.events, leaf)
				continue
			}
			g = deepGroup.Read(r.Guard(), r.Source, r.layers.Inside(offset), r.wording())
		}
		inside := g.Term.Of
		if inside != nil {
			r.events = append(r.events, scan.Token{Kind: '(', Offset: offset})
		} else {
			r.events = append(r.events, scan.Token{Kind: '[', Offset: offset})
			inside, isSquare = g.Body.Of, true
		}
		stack = append(stack, inside.Operands)
	}
	return isSquare
}

// inRange reports whether digits are one index under so many binders.
func (r *reader) inRange(digits string, depth int) (index int, ok bool) {
	number, err := strconv.Atoi(digits)
	return number - r.base, err == nil && number >= r.base && number-r.base < depth && (digits[0] != '0' || len(digits) == 1)
}

// findZero returns the offset of a 0 that is no part of an index counted from 1, or -1.
func (r *reader) findZero() int {
	depths := []int{0}
	for _, e := range r.events {
		switch depth := &depths[len(depths)-1]; e.Kind {
		case '\\':
			*depth++
		case '(', '[':
			depths = append(depths, *depth)
		case ')':
			depths = depths[:len(depths)-1]
		default:
			if _, ok := r.inRange(e.Text, *depth); !ok && strings.Contains(e.Text, "0") {
				return e.Offset + strings.IndexByte(e.Text, '0')
			}
		}
	}
	return -1
}

func (r *reader) build() {
	// opened has the number of variables in scope outside each open bracket, or -1 for
	// a round one.
	var opened []int
	for _, e := range r.events {
		r.Reach(e.Offset)
		switch e.Kind {
		case '\\':
			r.Open(assemble.Lambda, nil)
		case '(':
			opened = append(opened, -1)
			r.Open(assemble.Group, nil)
		case '[':
			opened = append(opened, r.Depth())
			r.Open(assemble.Lambda, nil)
		case ')':
			outside := opened[len(opened)-1]
			if opened = opened[:len(opened)-1]; outside < 0 {
				r.EndGroup(e)
			}
			for outside >= 0 && r.Depth() > outside {
				r.Add(r.Close())
			}
		default:
			r.indices(e)
		}
	}
	r.EndTerm(scan.Token{})
	r.Program.Main = r.Term
	if r.split.Kind != scan.End && r.whole.Kind != scan.End {
		walk.Fail(r.Source.Errorf(r.whole.Offset, "%s may be one index or several, since the digits of %s run together",
			scan.Quote(r.whole.Text), scan.Quote(r.split.Text)).WithHint("put spaces between all indices"))
	}
}

func (r *reader) indices(digits scan.Token) {
	if index, ok := r.inRange(digits.Text, r.Depth()); ok {
		if len(digits.Text) > 1 && r.whole.Kind == scan.End {
			r.whole = digits
		}
		r.Add(ast.NewVar(index))
		return
	}
	for i := range len(digits.Text) {
		r.Reach(digits.Offset + i)
		index, ok := r.inRange(digits.Text[i:i+1], r.Depth())
		if !ok {
			walk.Fail(r.Source.Errorf(digits.Offset+i, "the index %c is unbound: indices count from %d here, and the abstractions around it number %d",
				digits.Text[i], r.base, r.Depth()).WithHint("a term with indices must be closed"))
		}
		r.Add(ast.NewVar(index))
	}
	if r.split.Kind == scan.End {
		r.split = digits
		note := r.Note(ast.Note, digits.Offset, "each digit of %s is an index, since the number is out of range", scan.Quote(digits.Text))
		note.Code = ast.CodeDigitsSplit
	}
}
