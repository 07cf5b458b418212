// Package layer lets participle parse brackets that nest a million deep, although
// each level costs it kilobytes of stack.
//
// Brackets are matched first. A parse then sees only so many levels of them: a
// group that lies deeper comes as one token of the kind Body, and is parsed by the
// same grammar when the reader gets to it.
package layer

import (
	"sort"

	"github.com/panlam/panlam/grammar/internal/assemble"
	"github.com/panlam/panlam/grammar/internal/scan"
)

// thickness is how many levels of brackets one parse sees.
const thickness = 32

// Tokens are those of a whole text, with their brackets matched.
type Tokens struct {
	at  func(i int) scan.Token
	end int // the offset of the End token
	// after holds, for each opening bracket, the place after its partner, or else 0.
	after []int32
}

// Match pairs the brackets among count tokens. It leaves it to the grammar to
// refuse those that have no partner, or one of the wrong shape.
func Match(b *assemble.Builder, count int, at func(i int) scan.Token) *Tokens {
	t := &Tokens{at: at, end: len(b.Source.Text), after: make([]int32, count)}
	var open []int32
	for i := range count {
		token := at(i)
		b.Reach(token.Offset)
		if opens(token) {
			open = append(open, int32(i))
			b.Limit(len(open))
		} else if closes(token) && len(open) > 0 {
			t.after[open[len(open)-1]] = int32(i + 1)
			open = open[:len(open)-1]
		}
	}
	return t
}

func opens(token scan.Token) bool  { return token.Kind == '(' || token.Kind == '[' }
func closes(token scan.Token) bool { return token.Kind == ')' || token.Kind == ']' }

// Place returns the number of the first token that is not before an offset.
func (t *Tokens) Place(offset int) int {
	return sort.Search(len(t.after), func(i int) bool { return t.at(i).Offset >= offset })
}

// Partner returns the number of the token that closes the bracket at a place, or -1.
func (t *Tokens) Partner(place int) int { return int(t.after[place]) - 1 }

// Top returns the outermost layer of the tokens between two places.
func (t *Tokens) Top(from, to int) scan.Lexer { return &lexer{Tokens: t, next: from, limit: to} }

// Inside returns the layer that the Body token at an offset stands for, with its
// brackets.
func (t *Tokens) Inside(offset int) scan.Lexer {
	place := t.Place(offset)
	return &lexer{Tokens: t, next: place, limit: int(t.after[place])}
}

type lexer struct {
	*Tokens
	next, limit, depth int
}

func (l *lexer) Next() scan.Token {
	if l.next >= l.limit {
		return scan.Token{Offset: l.end}
	}
	token, after := l.at(l.next), int(l.after[l.next])
	l.next++
	switch {
	case closes(token):
		l.depth--
	case !opens(token):
	case l.depth < thickness:
		l.depth++
	case after == 0:
		// The layer ends here, and the grammar refuses this bracket as never closed.
		l.next = l.limit
	default:
		l.next = after
		return scan.Token{Kind: scan.Body, Offset: token.Offset}
	}
	return token
}
