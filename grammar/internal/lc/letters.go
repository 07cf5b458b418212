package lc

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/lcname"
	"github.com/panlam/panlam/internal/walk"
)

// A word is a parameter that could be several, as in λfx.
type word struct {
	event
	letters []event
	// asHead and asArgument say how the whole word is used, and apart that a letter
	// of it is used in another word or alone.
	asHead, asArgument, apart bool
}

// A freeWord is a use of a word that could be several names, and leaves one free.
type freeWord struct {
	event
	letters, freeLetters []event
}

func (w *word) noteUse(spelled string, isHead bool) {
	switch {
	case w == nil:
	case spelled != w.name:
		w.apart = true
	case isHead:
		w.asHead = true
	default:
		w.asArgument = true
	}
}

// looksWhole reports whether the word has a sign of being meant as one name. λabc.abc
// and λmnfx.mnfx have none, but λfoo.foo, λlist.list, λxs.xs and λx xs.x have.
func (w *word) looksWhole() bool {
	seen, repeats := map[string]bool{}, false
	for _, letter := range w.letters {
		repeats = repeats || seen[letter.name] && letter.name != "_"
		seen[letter.name] = true
	}
	length, isUsedWhole := len(w.letters), w.asHead || w.asArgument
	switch {
	case w.hasSiblings, repeats && (length > 2 || isUsedWhole):
		return true
	case isUsedWhole && (w.name == "xs" || w.name == "ys" || w.name == "zs"):
		return true
	case w.apart:
		return false
	}
	return length > 3 && isSpoken(w.name) || length > 2 && w.asArgument && !inOrder(w.name[len(w.letters[0].name):])
}

func inOrder(letters string) bool {
	return strings.Contains("abcdefghijklmnopqrstuvwxyz", strings.ToLower(letters))
}

// isSpoken reports whether a name could be a word of a language, unlike mnfx and fabc.
func isSpoken(name string) bool {
	_, width := utf8.DecodeRuneInString(name)
	return strings.ContainsAny(name, "aeiouAEIOU") && !inOrder(name[width:])
}

var (
	suffixes = scan.NewClass(lcname.IsSuffix)
	digits   = scan.NewClass(func(r rune) bool { return r >= '0' && r <= '9' })
)

// letters splits a word into letters, each with its digits and primes. It returns nil
// for a name that stays whole in either style.
func (r *reader) letters(e event) (letters []event) {
	if len(e.name) == 1 || r.isDefined(e.name) || r.inFont(e.offset) || strings.ContainsAny(e.name, "-?$") ||
		lcname.IsSymbols(e.name) || r.isOutside(e.name) {
		return nil
	}
	for rest := e.name; rest != ""; {
		r.Guard().Tick()
		width := digits.Span(rest)
		if width == 0 {
			_, width = utf8.DecodeRuneInString(rest)
			if len(rest) > width+1 && rest[width] == '_' && digits.Span(rest[width+1:]) > 0 {
				width++
			}
			width += suffixes.Span(rest[width:])
		}
		letter := e
		letter.name, rest = rest[:width], rest[width:]
		// An italic is wider in the text than in the name, so the word's place must do.
		if at := e.offset + len(e.name) - len(rest) - width; strings.HasPrefix(r.Source.Text[e.offset:], e.name[:1]) {
			letter.offset = at
		}
		letters = append(letters, letter)
	}
	return letters
}

// longestName bounds the search for a defined name within a word, in letters.
const longestName = 24

// joinNames puts together the letters of a word that spell a defined name, as in SUCCn.
func (s *spelling) joinNames(word event, letters []event) (joined []event) {
	for rest := word.name; len(letters) > 0; {
		name, count := letters[0], 1
		for i, width := 1, len(name.name); i < min(len(letters), longestName) && s.bound[letters[0].name] == nil; i++ {
			if width += len(letters[i].name); s.hasMeaning(rest[:width]) {
				name.name, count = rest[:width], i+1
			}
		}
		s.Guard().Tick()
		joined, letters, rest = append(joined, name), letters[count:], rest[len(name.name):]
	}
	return joined
}

// settleStyle decides between whole words and one-letter style, for the whole text.
func (r *reader) settleStyle() {
	chosen := r.spell(false)
	if chosen.free > 0 && len(chosen.words)+len(chosen.freeWords) > 0 {
		// Elsa, whose derivations these are, has whole words.
		isElsa := slices.ContainsFunc(r.sentences, func(s *sentence) bool { return s.derivation != nil })
		if inLetters := r.spell(true); inLetters.free < chosen.free && !isElsa {
			inLetters.announce(chosen)
			chosen = inLetters
		} else if inLetters.bindsMore(chosen) {
			r.warnOfLetters(inLetters.firstApart().event, inLetters.firstApart().letters)
		}
	}
	if !chosen.inLetters {
		chosen.doubtWords()
	}
	for i, s := range r.sentences {
		s.events = chosen.sentences[i]
	}
}

// firstApart returns the first parameter of which a letter is used apart, or nil.
func (s *spelling) firstApart() *word {
	for _, w := range s.words {
		if w.apart {
			return w
		}
	}
	return nil
}

// bindsMore reports whether letters would give a meaning to a name that whole
// words leave free, although they leave as many free in all.
func (s *spelling) bindsMore(whole *spelling) bool {
	return s.firstApart() != nil && !slices.ContainsFunc(whole.words, (*word).looksWhole)
}

func spaced(letters []event) string {
	names := make([]string, min(len(letters), 60))
	for i := range names {
		names[i] = letters[i].name
	}
	return scan.Quote(strings.Join(names, " "))
}

// announce says that one-letter style is taken, unless that would split what was
// meant whole.
func (s *spelling) announce(whole *spelling) {
	var example event
	var letters []event
	if w := s.firstApart(); w != nil {
		example, letters = w.event, w.letters
	} else {
		i := max(0, slices.IndexFunc(whole.freeWords, func(w freeWord) bool { return len(w.freeLetters) == 0 }))
		if len(whole.freeWords) == 0 {
			example, letters = s.words[0].event, s.words[0].letters
		} else {
			example = whole.freeWords[i].event
			letters = s.joinNames(example, whole.freeWords[i].letters)
		}
	}
	mixed := func(e event) {
		walk.Fail(s.Source.Errorf(e.offset, "%s looks like one name, but the text is in one-letter style, where %s is %s",
			scan.Quote(e.name), scan.Quote(example.name), spaced(letters)).
			WithHint("put spaces between all names, or define the long ones").WithCode(ast.CodeMixedStyles))
	}
	for _, w := range s.words {
		if w.looksWhole() {
			mixed(w.event)
		}
	}
	if e := s.numbered; e != nil {
		s.fail(e.offset, oddity{scan.Quote(e.name) + " may be one name, or a letter and a numeral", "put a space before a numeral"})
	}
	s.once(ast.Note, ast.CodeOneLetterStyle, example.offset, "names have one letter here: %s is read as %s", scan.Quote(example.name), spaced(letters))
	hasLongNames := s.imports
	for name := range s.defined {
		hasLongNames = hasLongNames || utf8.RuneCountInString(name) > 1
	}
	for _, w := range s.freeWords {
		s.checkKeyword(w.event)
		isLong := len(w.letters) > 2 && len(w.freeLetters) > 1
		if hasLongNames && (isLong || isCapitalised(w.name) && len(w.freeLetters) > 1) || len(w.freeLetters) > 2 && isSpoken(w.name) {
			mixed(w.event)
		} else if isLong {
			s.once(ast.Warning, ast.CodeMaybeWholeWord, w.offset, "%s is read as %s too", scan.Quote(w.name), spaced(w.letters))
		}
	}
}

func isCapitalised(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

// doubtWords warns if a text that is read in whole words could be in one-letter style.
func (s *spelling) doubtWords() {
	if slices.ContainsFunc(s.words, (*word).looksWhole) {
		return
	}
	for _, w := range s.freeWords {
		if len(w.letters) == 2 || len(w.freeLetters) < len(w.letters) && len(w.freeLetters) <= 2 {
			s.warnOfLetters(w.event, w.letters)
		}
	}
	for _, w := range s.words {
		if len(w.letters) <= 3 && !s.partsParameters && !strings.Contains(w.name, "_") {
			s.warnOfLetters(w.event, w.letters)
		}
	}
}

func (r *reader) warnOfLetters(e event, letters []event) {
	r.once(ast.Warning, ast.CodeMaybeOneLetterStyle, e.offset, "%s is read as one name", scan.Quote(e.name)).
		advise("write %s if each letter is a name", spaced(letters))
}
