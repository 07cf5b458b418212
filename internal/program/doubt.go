package program

import (
	"context"
	"iter"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/walk"
)

// Luambda takes almost any word for a name, so it reads much that was written in other
// notations. This file finds the signs of that.

var (
	// otherMarks are punctuation in other notations.
	otherMarks = []string{"=", "->", "<-", "→", "↦", "⇒", "≡", "≔", "#", "--", "//", "/*", "{", "}", "[", "]", ";", ",", ":", "$", "~", "`", `"`,
		"𝜆", "𝛌", "𝝀", "𝝺", "𝞴", "Î»"}
	// otherKeywords leave out those that are likely names, such as if and fun: where they
	// are keywords, a mark is near.
	otherKeywords = []string{"lambda", "define", "defun", "let", "letrec", "then", "where", "function"}

	// A binder called lambda would be followed by its dot.
	latexLambda = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\\lambda(?:[^\pL\pN\s.'_?-]|\s+[^\s.])`) })
)

func (s *settler) hasLaTeX() bool {
	return strings.Contains(s.source.Text, `\lambda`) && latexLambda().MatchString(s.source.Text)
}

// doubt returns a warning if a reading shows a sign of being wrong.
func (s *settler) doubt(ctx context.Context, a *attempt) *ast.Diagnostic {
	if !a.format.Has(format.Open) {
		return nil
	}
	text := s.source.Text
	if s.hasLaTeX() && (a.format == format.Usual || s.try(ctx, format.Handwritten).err == nil) {
		return s.source.Diagnose(ast.Warning, latexLambda().FindStringIndex(text)[0], `\lambda binds a variable called lambda here`)
	}
	if a.format != format.Usual {
		other := format.Resembled(text)
		hasKeyword := slices.ContainsFunc(a.free, func(name *ast.Symbol) bool { return slices.Contains(otherKeywords, name.Name) })
		if hasKeyword || other != nil && other.Has(format.Lenient) && s.try(ctx, other).err == nil {
			return s.source.Diagnose(ast.Warning, 0, "this looks like another notation")
		}
	}
	if a.isClosed() {
		return nil
	}
	if a.format == format.Usual {
		if word := s.foreignWord(a); word != nil {
			return word
		}
	}
	if !hasLongNames(text) {
		return nil
	}
	if style := s.try(ctx, format.Handwritten).says(ast.CodeOneLetterStyle); style != nil {
		d := *style
		d.Severity, d.Message = ast.Warning, "words are read whole, but fewer names would be free if each letter were one"
		return &d
	}
	return nil
}

// words yields the names of a text as Luambda cuts them, each with its offset.
func words(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		offset := 0
		for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`λ\.()`, r) }) {
			offset += strings.Index(text[offset:], word)
			if !yield(offset, word) {
				return
			}
			offset += len(word)
		}
	}
}

func hasLongNames(text string) bool {
	for _, word := range words(text) {
		if utf8.RuneCountInString(word) > 1 {
			return true
		}
	}
	return false
}

// foreignWord warns of the first name that is, or holds, another notation's keyword or
// punctuation. One that the reading, if there is one, binds and uses is beyond suspicion.
func (s *settler) foreignWord(reading *attempt) *ast.Diagnostic {
	uses := map[string]int{}
	if reading != nil {
		for _, word := range words(s.source.Text) {
			uses[word]++
		}
		for _, free := range reading.free {
			uses[free.Name] = 1
		}
	}
	for offset, word := range words(s.source.Text) {
		holds := func(mark string) bool { return strings.Contains(word, mark) }
		if uses[word] <= 1 && !s.options.knows(word) && (slices.Contains(otherKeywords, word) || slices.ContainsFunc(otherMarks, holds)) {
			return s.source.Diagnose(ast.Warning, offset, "%.40q is a name here: Luambda has no definitions, comments or keywords", word)
		}
	}
	return nil
}

// passOnWarnings gives a reading in whole words the reasons that lc had to hesitate.
func (s *settler) passOnWarnings(a *attempt) {
	handwritten := s.attempts[format.Handwritten]
	if handwritten == nil || slices.ContainsFunc(a.notes, func(d *ast.Diagnostic) bool { return d.Severity == ast.Warning }) {
		return
	}
	for _, code := range []ast.Code{ast.CodeMaybeOneLetterStyle, ast.CodeMixedStyles} {
		if d := handwritten.says(code); d != nil {
			warning := *d
			if d.Severity != ast.Warning {
				warning.Severity, warning.Message = ast.Warning, "words are read whole, but some look like several names of one letter"
			}
			a.notes = append(a.notes, &warning)
		}
	}
}

// largestDoubted bounds the texts that are read a second time only to warn about them.
// A larger one was not written by hand.
const largestDoubted = 1 << 18

// warnOfOtherReadings is for a text that had to be read as Luambda.
func (p *Program) warnOfOtherReadings(ctx context.Context) {
	if len(p.source.Text) > largestDoubted {
		return
	}
	s := newSettler(p.source, p.options)
	free, err := walk.Free(ctx, p.term)
	a := &attempt{p, free, err}
	if d := s.doubt(ctx, a); d != nil {
		p.notes = append(p.notes, d.WithHint("the text may be in the format lc").WithCode(ast.CodeMaybeHandwritten))
	} else {
		s.passOnWarnings(a)
	}
}

// warnOfLines notices a text of which each line is a whole term.
func (p *Program) warnOfLines(ctx context.Context) {
	// So many lines are enough to judge by, and wrapped text has them all one length.
	const enough, wrapped = 12, 60
	if !p.format.Has(format.OneLine) || len(p.terms) > 1 || len(p.source.Text) > largestDoubted {
		return
	}
	var lines []string
	offset, second := 0, 0
	for line := range strings.Lines(p.source.Text) {
		if p.format.HoldsTerm(line) && len(lines) < enough {
			lines = append(lines, line)
			if len(lines) == 2 {
				second = offset
			}
		}
		offset += len(line)
	}
	if len(lines) < 2 || len(lines[0]) > wrapped && !p.format.Has(format.Open) {
		return
	}
	whole, _ := walk.Free(ctx, p.term)
	for _, line := range lines {
		a := newSettler(&ast.Source{Text: line}, p.options).try(ctx, p.format)
		boundEarlier := func(name *ast.Symbol) bool {
			return !slices.ContainsFunc(whole, func(free *ast.Symbol) bool { return free.Name == name.Name })
		}
		if firstVisible(line) > 0 || a.err != nil || !isBareTerm(a.term) || len(a.term.Input) > 0 || slices.ContainsFunc(a.free, boundEarlier) {
			return
		}
	}
	p.notes = append(p.notes, p.source.Diagnose(ast.Warning, second, "each line is a whole term, but all are read as one").
		WithHint("they may be meant one by one").WithCode(ast.CodeTermToALine))
}

// isBareTerm is false of a definition, which a reader takes as the main term if no other follows.
func isBareTerm(p *ast.Program) bool { return p.Main != nil && len(p.Exports) == 0 }

// looksLikeText allows for a few bytes of a legacy code page. Packed BLC nearly
// always has control characters.
func looksLikeText(text string) bool {
	sample, odd := text[:min(len(text), 4096)], 0
	for _, r := range sample {
		switch {
		case r == utf8.RuneError:
			odd++
		case unicode.IsControl(r) && !unicode.IsSpace(r):
			return false
		}
	}
	return odd <= len(sample)/8
}

func firstUnprintable(text string) int {
	return strings.IndexFunc(text, func(r rune) bool { return r == utf8.RuneError || unicode.IsControl(r) && !unicode.IsSpace(r) })
}
