package lc

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/lcname"
)

// otherKeywords are the words that other dialects reserve, in lower case.
var otherKeywords = func() map[string]oddity {
	all := map[string]oddity{}
	for words, why := range map[string]oddity{
		"then else elif":               {"lc has no if … then … else", "a Church boolean chooses by itself: condition yes no"},
		"where":                        {"lc has no where", "use let … in, or definitions of their own"},
		"letrec rec":                   {"lc has no letrec or let rec", "a plain let may use its own name"},
		"case match":                   {"lc has no pattern matching", "apply the value to one function for each case"},
		"lambda fun fn":                {"this lambda has no parameters that end in a dot; lc has no S-expressions", lambdaHint},
		"define defun defn def let in": {"lc does not make definitions in this way", defineHint},
		"infix infixl infixr":          {"lc has no infix operators", "write the operator first, as in + a b"},
		"begin":                        {"lc has no blocks", bracketHint},
	} {
		for word := range strings.FieldsSeq(words) {
			all[word] = why
		}
	}
	return all
}()

var (
	// definers begin a definition in other dialects. Here the name that follows would
	// be a parameter.
	definers = setOf(`rec letrec define defn defun def let val var fun fn func function macro alias data type newtype
		local global export pub public private mut definition fixpoint assign`)
	// weakDefiners do so too, but are likely names of functions.
	weakDefiners = setOf("const set term name bind")
	// operators may head an application although nothing defines them.
	operators = setOf("+ - * / < <= >= == && || ^ ×")
)

// checkHead refuses a definition whose left side is more than a name and parameters.
func (r *reader) checkHead(name scan.Token, parameters []scan.Capture) {
	if lower := strings.ToLower(name.Text); len(parameters) > 0 && definers[lower] {
		why := oddity{scan.Quote(name.Text) + " does not begin a definition in lc", defineHint}
		if strings.HasSuffix(lower, "rec") {
			why = otherKeywords[lower]
		}
		r.fail(name.Offset, why)
	}
	for _, p := range parameters {
		switch {
		case lcname.IsDigits(p.Value):
			r.fail(p.Pos.Offset, pattern(p.Value))
		case lcname.IsSymbols(p.Value):
			r.fail(p.Pos.Offset, oddity{
				"lc has no infix operators, and no names of both letters and symbols",
				"to define " + scan.Quote(p.Value) + ", write it first",
			})
		}
	}
}

func pattern(parameter string) oddity {
	return oddity{scan.Quote(parameter) + " looks like a value, and lc has no patterns or equations", "a parameter is a new name"}
}

// checkSentences looks for what parses as lc, but was meant otherwise.
func (r *reader) checkSentences() {
	usesSemicolons := slices.ContainsFunc(r.sentences, func(s *sentence) bool { return s.endsLine })
	for i, s := range r.sentences {
		r.Reach(s.first.Offset)
		if s.isDefinition() {
			r.checkParameters(i)
		} else if i > 0 && !s.printed && s.derivation == nil {
			r.checkBreak(i, usesSemicolons)
		}
		for at, e := range s.events {
			if e.kind == use {
				r.checkUse(s, at)
			}
		}
		if !s.isDefinition() && s.derivation == nil {
			r.checkBareTerm(s, i == len(r.sentences)-1)
		}
	}
}

// checkParameters refuses the clauses and equations of a function, such as
// not true = false, and a definition that begins with an unknown keyword.
func (r *reader) checkParameters(number int) {
	s := r.sentences[number]
	if len(s.parameters) == 0 {
		return
	}
	if weakDefiners[s.name.Text] && len(s.parameters) == 1 && !s.events[0].isUsed {
		r.fail(s.name.Offset, oddity{scan.Quote(s.name.Text) + " does not begin a definition in lc", defineHint})
	}
	isValue := func(e event) bool { return r.isDefined(e.name) || r.Knows(e.name) }
	binds := s.events[:len(s.parameters)]
	allValues := !slices.ContainsFunc(binds, func(e event) bool { return e.isUsed || !isValue(e) })
	isRepeated := r.defined[s.name.Text] < number
	for _, e := range binds {
		if !e.isUsed && isValue(e) && (isRepeated || allValues && (isCapitalised(e.name) || len(e.name) > 1)) {
			r.fail(e.offset, pattern(e.name))
		}
	}
	if !isRepeated {
		return
	}
	if before := r.sentences[number-1]; before.name.Text == s.name.Text && len(before.parameters) > 0 &&
		!slices.EqualFunc(before.parameters, s.parameters, func(a, b scan.Capture) bool { return a.Value == b.Value }) {
		r.fail(s.name.Offset, oddity{
			scan.Quote(s.name.Text) + " begins two definitions in a row, but lc has no clauses, and no such keyword", defineHint,
		})
	}
}

// checkBreak looks for a bare term that was meant to continue the statement before it.
func (r *reader) checkBreak(number int, usesSemicolons bool) {
	before, s := r.sentences[number-1], r.sentences[number]
	if before.ended || before.derivation != nil {
		return
	}
	const hint = `indent it if it does, or else end the line before with ";"`
	startsGroup := s.events[0].kind == begin
	awaitsArguments := !before.isDefinition() && startsGroup && isBracketedAbstraction(before.events)
	looksLikeMain := before.isDefinition() && !s.ended && !startsGroup && number == len(r.sentences)-1
	switch {
	case usesSemicolons && !looksLikeMain:
		r.fail(s.first.Offset, oddity{`this line may continue the one before, since other statements end with ";"`, hint})
	case awaitsArguments && before.lines > 1:
		r.fail(s.first.Offset, oddity{"this line may be an argument of the abstraction before it", hint})
	case awaitsArguments, usesOpenParameter(before.events, s.events):
		r.once(ast.Warning, ast.CodeLayoutUnclear, s.first.Offset, "this line is a term of its own, but may be meant to continue the one before").
			advise(hint)
	}
}

// isBracketedAbstraction reports whether a term is (λ…) and no more.
func isBracketedAbstraction(events []event) bool {
	depth := 0
	for i, e := range events {
		if depth += nesting(e); depth == 0 {
			return i > 0 && i == len(events)-1 && events[0].kind == begin && events[1].kind == bind
		}
	}
	return false
}

func nesting(e event) int {
	switch e.kind {
	case begin, let:
		return 1
	case end, in:
		return -1
	}
	return 0
}

// usesOpenParameter reports whether a term applies, or has in its first bracket, a
// free name that would be bound if it continued the term before.
func usesOpenParameter(before, events []event) bool {
	open, depth := map[string]bool{}, 0
	for _, e := range before {
		if depth += nesting(e); depth == 0 && e.kind == bind {
			open[e.name] = true
		}
	}
	for _, e := range events {
		if e.isFree && open[e.name] {
			return true
		}
		if depth += nesting(e); depth == 0 {
			break
		}
	}
	return false
}

// checkBareTerm refuses a comment or a command that would be read as a term.
func (r *reader) checkBareTerm(s *sentence, isLast bool) {
	head := s.events[0]
	isProse := !slices.ContainsFunc(s.events, func(e event) bool { return e.kind != use })
	hasFreeWord := slices.ContainsFunc(s.events, func(e event) bool { return e.isFree && isLong(e.name) })
	if s.follows != nil && !s.printed && !s.ended {
		isSetOff := !s.follows.glued
		if r.comments.semicolons && isSetOff || isProse && hasFreeWord && (head.isFree || isSetOff || !isLast) {
			r.fail(s.follows.Offset, oddity{`this ";" ends a statement, but what follows looks like a comment`, "after a term, begin a comment with --"})
		}
	}
	switch {
	case !head.isFree || s.printed:
	case lcname.IsSymbols(head.name) && (len(r.sentences) > 1 || !operators[head.name]):
		r.fail(head.offset, unknownMark(head.name))
	case isLong(head.name) && !r.imports && (len(r.defined) > 0 || otherCommands[head.name] && len(s.events) > 1):
		r.fail(head.offset, oddity{
			"the statement begins with " + scan.Quote(head.name) + ", which is not defined, and is no command of lc",
			"define it; or make the line a comment with --; or, if a free variable is meant, put the term in brackets",
		})
	}
}

var otherCommands = setOf("reduce normalize normalise evaluate simplify show echo run trace module from")

func isLong(name string) bool {
	_, width := utf8.DecodeRuneInString(name)
	return width+suffixes.Span(name[width:]) < len(name) || lcname.IsSymbols(name)
}

func (r *reader) checkKeyword(e event) {
	if why, found := otherKeywords[strings.ToLower(e.name)]; found {
		r.fail(e.offset, why)
	}
}

func (r *reader) checkUse(s *sentence, at int) {
	e := s.events[at]
	isSymbols := lcname.IsSymbols(e.name)
	if !e.isFree {
		if isSymbols && looksInfix(s.events, at) {
			r.once(ast.Warning, ast.CodeMaybeInfix, e.offset, "%s is an argument here: lc has no infix operators", scan.Quote(e.name)).
				advise("write the operator first, or put it in brackets if it is an argument")
		}
		return
	}
	if s.derivation == nil {
		r.checkKeyword(e)
	}
	if offset, found := r.comments.hidden[e.name]; found {
		r.fail(offset, oddity{`a ";" first on its line begins a comment, so ` + scan.Quote(e.name) + " is not defined", `end the line before with it`})
	}
	if first := s.events[0]; isSymbols && !isHead(s.events, at) {
		if first.isFree && lcname.IsSymbols(first.name) {
			r.fail(first.offset, unknownMark(first.name))
		}
		r.fail(e.offset, oddity{scan.Quote(e.name) + " is not defined, and lc has no infix operators", "define it, and write it before its arguments"})
	}
	if cut := strings.IndexAny(e.name, "-$"); cut > 0 && !isLong(e.name[:cut]) {
		r.fail(e.offset, oddity{scan.Quote(e.name) + " is one name, which is not defined, and lc has no infix operators", "write the function before its arguments"})
	}
	r.warnOfFree(s, e)
}

// looksInfix reports whether events[at] stands between two operands.
func looksInfix(events []event, at int) bool {
	return !isHead(events, at) && at+1 < len(events) && nesting(events[at+1]) >= 0
}

// warnOfFree points at a free name that is unlikely to be meant as a variable.
func (r *reader) warnOfFree(s *sentence, e event) {
	if len(r.comments.imports) > 0 && !r.imports {
		line, _, _ := strings.Cut(r.Source.Text[r.comments.imports[0]:], "\n")
		r.noteImport(r.comments.imports[0], strings.Join(strings.Fields(line)[1:], " "))
	}
	switch {
	case digits.Span(strings.TrimPrefix(e.name, "-")) > 0:
		r.once(ast.Warning, ast.CodeNotANumeral, e.offset, "%s is a free variable: a numeral is decimal digits alone", scan.Quote(e.name))
	case s.isDefinition(), lcname.IsSymbols(e.name), len(r.defined) > 0 && isLong(e.name) && s.derivation == nil:
		r.once(ast.Warning, ast.CodeUndefinedName, e.offset, "%s is not defined, and stays a free variable", scan.Quote(e.name)).detail(e.name)
	}
}
