package naming

import (
	"math"
	"strconv"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends/internal/emit"
	"github.com/panlam/panlam/internal/walk"
)

// A Scope names the variables of terms while a writer goes through them in
// preorder.
//
// A first walk numbers the leaves and links each to the next use of the same
// thing. A binder would capture exactly when the present holder of its name is
// next used before the binder's body ends.
type Scope struct {
	out      *emit.Output
	spelling *Spelling
	words    map[string]*word
	stems    map[string]*stem
	defined  map[*ast.Symbol]*word

	nextUse []int32  // for each leaf
	binders []binder // in preorder
	open    []int32  // the binders around the present node
	// leaf and lambda count the nodes that the writer has passed.
	leaf, lambda int32
}

const never = math.MaxInt32

// uses is the chain of leaves that refer to one thing.
type uses struct{ next, last int32 }

type binder struct {
	uses
	end        int32 // the first leaf after the body
	word       *word
	shadowed   *uses
	outerFresh *word // what its stem's latest was
	renamed    bool
}

// A word is one name.
type word struct {
	text     string
	spelled  *word // the legal word to use in its place; itself if it is legal
	inSource bool
	holder   *uses // what the name means at the present node
	global   uses  // of the definition or free variable with this name
	isFree   bool

	stem      *stem
	number    int
	successor *word // no word between the two is available
}

// A stem is a name without the digits that end it.
type stem struct {
	text   string
	latest *word // the innermost fresh name in scope
}

// NewScope returns a Scope in which no definition is visible yet.
func NewScope(out *emit.Output, spelling *Spelling) *Scope {
	return &Scope{out: out, spelling: spelling, words: map[string]*word{}, stems: map[string]*stem{}, defined: map[*ast.Symbol]*word{}}
}

// Define makes a definition visible under a name from Definitions.
func (s *Scope) Define(symbol *ast.Symbol, name string) {
	w := s.word(name)
	w.inSource, w.holder = true, &w.global
	s.defined[symbol] = w
}

func (s *Scope) word(text string) *word {
	w := s.words[text]
	if w == nil {
		w = &word{text: text, global: uses{next: never}}
		s.words[text] = w
	}
	return w
}

// Begin prepares for the calls of Bind, Unbind and Leaf that go through t.
func (s *Scope) Begin(t *ast.Term) {
	s.nextUse, s.binders = s.nextUse[:0], s.binders[:0]
	s.leaf, s.lambda = 0, 0
	s.index(t)
}

func (s *Scope) index(t *ast.Term) {
	g := s.out.Guard
	if g.Enter() {
		walk.Resume(g, func() { s.index(t) })
		return
	}
	defer g.Leave()
	outer := len(s.open)
	for t.Kind() == ast.Lam || t.Kind() == ast.App {
		if t.Kind() == ast.App {
			s.index(t.Fun())
			t = t.Arg()
			continue
		}
		s.open = append(s.open, int32(len(s.binders)))
		s.binders = append(s.binders, binder{uses: uses{next: never}, word: s.preferred(t.Name())})
		t = t.Body()
	}
	_, chain := s.target(t)
	leaf := int32(len(s.nextUse))
	if chain.next == never {
		chain.next = leaf
	} else {
		s.nextUse[chain.last] = leaf
	}
	chain.last = leaf
	s.nextUse = append(s.nextUse, never)
	for _, i := range s.open[outer:] {
		s.binders[i].end = leaf + 1
	}
	s.open = s.open[:outer]
}

func (s *Scope) preferred(name string) *word {
	if name == "" {
		return nil
	}
	w := s.word(name)
	if w.spelled == nil {
		w.spelled = s.word(s.spelling.respell(name))
		w.spelled.inSource = true
	}
	return w.spelled
}

// target returns the name and the uses of what a leaf refers to.
func (s *Scope) target(t *ast.Term) (*word, *uses) {
	if t.Kind() == ast.Var {
		b := &s.binders[s.open[len(s.open)-1-t.Index()]]
		return b.word, &b.uses
	}
	if t.Kind() == ast.Ref {
		w := s.defined[t.Symbol()]
		if w == nil {
			s.out.RefuseNode(t)
		}
		return w, &w.global
	}
	w := s.word(t.Name())
	if !w.isFree {
		if !s.spelling.Legal(w.text) {
			s.out.RefuseNode(t)
		}
		w.isFree, w.inSource, w.holder = true, true, &w.global
	}
	return w, &w.global
}

// Leaf returns the name for the next leaf, t.
func (s *Scope) Leaf(t *ast.Term) string {
	w, chain := s.target(t)
	chain.next = s.nextUse[s.leaf]
	s.leaf++
	return w.text
}

// Bind returns the name for the next abstraction's parameter. If distinct, it
// hides no other name, used or not.
func (s *Scope) Bind(distinct bool) string {
	b := &s.binders[s.lambda]
	w := b.word
	if w == nil {
		letter := len(s.open) % 26
		w = s.word(Letters[letter : letter+1])
		b.renamed = w.inSource
	}
	if b.renamed || w.holder != nil && (distinct || w.holder.next < b.end) {
		w, b.renamed = s.fresh(w), true
		b.outerFresh, w.stem.latest = w.stem.latest, w
	}
	b.word, b.shadowed, w.holder = w, w.holder, &b.uses
	s.open = append(s.open, s.lambda)
	s.lambda++
	return w.text
}

// Unbind ends the innermost abstraction.
func (s *Scope) Unbind() {
	b := &s.binders[s.open[len(s.open)-1]]
	s.open = s.open[:len(s.open)-1]
	b.word.holder = b.shadowed
	if b.renamed {
		b.word.stem.latest = b.outerFresh
	}
}

// fresh counts up from the number that ends w, or from 1, to a name that is
// neither in the source nor in scope: x becomes x2, and x2 becomes x3.
func (s *Scope) fresh(w *word) *word {
	if s.split(w); w.stem.latest != nil && w.stem.latest.number > w.number {
		w = w.stem.latest
	}
	for {
		if w = s.available(w); w.holder == nil {
			return w
		}
	}
}

func (s *Scope) split(w *word) {
	if w.stem != nil {
		return
	}
	text := strings.TrimRight(w.text, "0123456789")
	number, err := strconv.ParseInt(w.text[len(text):], 10, 31)
	if err != nil {
		text, number = w.text, 1
	}
	if s.stems[text] == nil {
		s.stems[text] = &stem{text: text}
	}
	w.stem, w.number = s.stems[text], int(number)
}

// available returns the first word after w that the source does not use, and
// shortens the way there for the next search.
func (s *Scope) available(w *word) *word {
	found := s.after(w)
	for found.inSource {
		found = s.after(found)
	}
	for w != found {
		w.successor, w = found, w.successor
	}
	return found
}

func (s *Scope) after(w *word) *word {
	if w.successor == nil {
		next := s.word(w.stem.text + strconv.Itoa(w.number+1))
		if next.stem == nil {
			next.stem, next.number = w.stem, w.number+1
		}
		w.successor = next
	}
	return w.successor
}
