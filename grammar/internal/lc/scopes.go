package lc

import (
	"strings"

	"github.com/panlam/panlam/internal/lcname"
)

// A spelling is the events of every sentence, with words either whole or split into
// letters, and marked with what is used and what is free.
type spelling struct {
	*reader
	inLetters bool
	sentences [][]event
	// free counts the occurrences of free names.
	free int
	// words has each parameter that is, or could be, several letters.
	words []*word
	// freeWords has each use of such a word that leaves a name free.
	freeWords []freeWord
	// numbered is the first free name such as f2 that may be f applied to 2.
	numbered *event
	// partsParameters says that two stand apart somewhere, as in λx.λy. or λx y.
	partsParameters bool

	events []event
	bound  map[string]*variable
	// scopes has the variables in scope, with nil where a bracket or a let began.
	scopes []*variable
}

// A variable is a parameter in scope.
type variable struct {
	name     string
	event    int
	shadowed *variable
	word     *word
}

func (r *reader) spell(inLetters bool) *spelling {
	s := &spelling{reader: r, inLetters: inLetters, bound: map[string]*variable{}}
	for i, sentence := range r.sentences {
		s.sentences = append(s.sentences, s.sentence(i, sentence.events))
	}
	return s
}

func (s *spelling) sentence(number int, events []event) []event {
	s.events = make([]event, 0, len(events))
	var lets []string
	for i, e := range events {
		s.Guard().Tick()
		switch e.kind {
		case use:
			s.use(e, isHead(events, i))
			continue
		case bind:
			s.partsParameters = s.partsParameters || i > 0 && events[i-1].kind == bind
			s.bindWord(e)
			continue
		case begin:
			s.scopes = append(s.scopes, nil)
		case let:
			lets, s.scopes = append(lets, e.name), append(s.scopes, nil)
			if first, isDefined := s.defined[e.name]; s.bound[e.name] == nil && (!isDefined || first >= number) {
				s.bind(e.name, nil)
			}
		case end:
			s.endScope()
		case in:
			s.endScope()
			s.bind(lets[len(lets)-1], nil)
			lets = lets[:len(lets)-1]
		}
		s.events = append(s.events, e)
	}
	s.endScope()
	return s.events
}

// isHead reports whether an application, or a lone operand, begins with events[i].
func isHead(events []event, i int) bool { return i == 0 || !endsOperand(events[i-1]) }

func endsOperand(e event) bool { return e.kind == use || e.kind == nothing || e.kind == end }

// bind brings a name into scope for the event that is added next.
func (s *spelling) bind(name string, w *word) {
	v := &variable{name: name, event: len(s.events), shadowed: s.bound[name], word: w}
	s.bound[name], s.scopes = v, append(s.scopes, v)
}

func (s *spelling) endScope() {
	for len(s.scopes) > 0 {
		v := s.scopes[len(s.scopes)-1]
		if s.scopes = s.scopes[:len(s.scopes)-1]; v == nil {
			return
		}
		s.bound[v.name] = v.shadowed
	}
}

func (s *spelling) bindWord(e event) {
	var w *word
	pieces := []event{e}
	if letters := s.letters(e); len(letters) > 1 && !lcname.IsDigits(letters[0].name) {
		w = &word{event: e, letters: letters}
		if s.words = append(s.words, w); s.inLetters {
			pieces = letters
		}
	}
	for _, piece := range pieces {
		s.bind(piece.name, w)
		s.events = append(s.events, piece)
	}
}

func (s *spelling) use(e event, isHead bool) {
	pieces := []event{e}
	var letters []event
	if s.bound[e.name] == nil {
		if letters = s.letters(e); s.inLetters && len(letters) > 1 {
			letters = s.joinNames(e, letters)
			pieces = letters
		}
	}
	freeBefore := s.free
	for _, piece := range pieces {
		if v := s.bound[piece.name]; v != nil {
			s.events[v.event].isUsed = true
			v.word.noteUse(e.name, isHead)
		} else if piece.isFree = !s.hasMeaning(piece.name); piece.isFree {
			s.free++
			s.noteNumbered(piece)
		}
		s.events = append(s.events, piece)
	}
	if len(letters) > 1 && s.free > freeBefore {
		w := freeWord{event: e, letters: letters}
		for _, letter := range letters {
			if !s.hasMeaning(letter.name) {
				w.freeLetters = append(w.freeLetters, letter)
			}
		}
		s.freeWords = append(s.freeWords, w)
	}
}

func (s *spelling) noteNumbered(e event) {
	if letter := strings.TrimRight(e.name, "0123456789"); s.numbered == nil && letter != e.name && s.hasMeaning(letter) {
		s.numbered = new(e)
	}
}

func (s *spelling) hasMeaning(name string) bool {
	return s.bound[name] != nil || s.isDefined(name) || lcname.IsDigits(name) || s.isOutside(name)
}
