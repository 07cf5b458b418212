// Package lc reads the lambda calculus as people write it: the common core of many
// dialects, with definitions, comments and numerals.
//
// A text is read as its author meant it, or refused. It goes through five stages:
//
//  1. The lexer gives each sign one spelling.
//  2. The layout finds the statements, and the words that are keywords.
//  3. The grammar parses them, and each becomes a list of events.
//  4. The scopes say which names are free, and so whether the text is in one-letter
//     style.
//  5. The terms are built.
//
// Much of another dialect would parse, as an application of free variables. So free
// names are under suspicion: oddities.go, doubts.go and brackets.go name what they may
// have meant.
package lc

import (
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/assemble"
	"github.com/panlam/panlam/grammar/internal/layer"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/lcname"
	"github.com/panlam/panlam/internal/walk"
)

// A reader is the state of one reading.
type reader struct {
	*assemble.Builder
	oddities map[int]oddity
	comments comments

	tokens []token
	layers *layer.Tokens
	spans  []span
	// heads has the names that look defined, for use before the parse.
	heads map[string]bool
	// imports says that the text would take names from elsewhere.
	imports bool

	sentences []*sentence
	// defined has the number of the first sentence that defines each name.
	defined map[string]int
	// meanings has what each defined name refers to in the sentence being built.
	meanings map[string]*ast.Term
	numerals *numerals
	said     map[ast.Code]bool
}

// Read fills in b's program.
func Read(b *assemble.Builder) {
	r := &reader{
		Builder: b, heads: map[string]bool{}, defined: map[string]int{},
		meanings: map[string]*ast.Term{}, numerals: newNumerals(b), said: map[ast.Code]bool{},
	}
	r.parse()
	r.settleStyle()
	r.checkSentences()
	r.checkBrackets()
	r.build()
	r.checkNumerals()
}

func (r *reader) parse() {
	l := lex(r.Builder)
	r.oddities, r.comments = l.oddities, l.comments
	r.layOut(l.tokens)
	r.layers = layer.Match(r.Builder, len(r.tokens), func(i int) scan.Token { return r.tokens[i].Token })
	r.refuseBracketedComments()
	if len(r.spans) == 0 {
		d := scan.Expected(r.Source, "a definition or a term", scan.Token{})
		if scan.LastOffset(r.Source) > 0 {
			d.Hint = "the text has only comments, or statements that are skipped"
		}
		walk.Fail(d)
	}
	// Each statement is parsed alone, so that only one statement's syntax is held at a time.
	for i, layout := range r.spans {
		root := declared.Read(r.Guard(), r.Source, r.layers.Top(layout.from, layout.to), r.wording())
		s := r.sentenceOf(root.Statements[0].Of, layout)
		r.sentences = append(r.sentences, s)
		if s.isDefinition() {
			r.checkHead(s.name, s.parameters)
			if !r.isDefined(s.name.Text) {
				r.defined[s.name.Text] = i
			}
		}
	}
	if l.dollars%2 != 0 {
		r.fail(strings.LastIndexByte(r.Source.Text, '$'), dollarOperator)
	}
	r.tokens, r.layers = nil, nil
}

func (r *reader) isDefined(name string) bool {
	_, found := r.defined[name]
	return found
}

// isOutside reports whether the caller knows a name, or a comment lists it as free.
func (r *reader) isOutside(name string) bool { return r.comments.free[name] || r.Knows(name) }

// inFont reports whether the name at an offset is a command of LaTeX, and so one word.
func (r *reader) inFont(offset int) bool { return r.Source.Text[offset] == '\\' }

// A remark is a note or a warning that has been made, and can be added to.
type remark struct{ made *ast.Diagnostic }

// once makes a remark, unless one with its code has been made.
func (r *reader) once(severity ast.Severity, code ast.Code, offset int, format string, args ...any) remark {
	if r.said[code] {
		return remark{new(ast.Diagnostic)}
	}
	r.said[code] = true
	return remark{r.Note(severity, offset, format, args...).WithCode(code)}
}

func (r remark) advise(format string, args ...any) remark {
	return remark{r.made.WithHint(format, args...)}
}

func (r remark) detail(text string) { r.made.Detail = text }

// build makes the terms. A name means its latest earlier definition, or else its first.
func (r *reader) build() {
	for name, first := range r.defined {
		r.meanings[name] = assemble.NewRef(r.sentences[first].name)
	}
	for i, s := range r.sentences {
		t := r.termOf(s.events)
		if !s.isDefinition() {
			r.Terms, r.Program.Main = append(r.Terms, t), t
			r.addDerivation(i, t)
			continue
		}
		if r.defined[s.name.Text] != i {
			t = r.redefine(s.name, t)
		}
		r.Define(r.meanings[s.name.Text], t, true)
	}
	if main := r.meanings["main"]; main != nil {
		r.Program.Main = main
	}
	r.Program.Defs = append(r.numerals.defs, r.Program.Defs...)
}

func (r *reader) termOf(events []event) *ast.Term {
	var lets []event
	for _, e := range events {
		if e.kind != end && e.kind != in {
			r.Reach(e.offset)
		}
		switch e.kind {
		case use:
			r.Add(r.leaf(e))
		case nothing:
			r.once(ast.Note, ast.CodeEmptyBrackets, e.offset, "() is read as undefined: evaluating it never ends")
			r.Add(r.numerals.undefined())
		case bind:
			r.Open(assemble.Lambda, r.nameOf(e))
		case begin:
			r.Open(assemble.Group, nil)
		case end:
			r.Add(r.closeGroup())
		case let:
			lets = append(lets, e)
			r.Open(assemble.Group, nil)
			if e.isUsed {
				r.Open(assemble.Lambda, r.nameOf(e))
			}
		case in:
			// let f = v in b  is  (λf.b) v,  or  (λf.b) (Y (λf.v))  if v uses this f
			bound, value := lets[len(lets)-1], r.closeGroup()
			if lets = lets[:len(lets)-1]; bound.isUsed {
				value = r.Apply(combinator.Y, value)
			}
			r.Open(assemble.Lambda, r.nameOf(bound)).Value = value
		}
	}
	r.EndTerm(scan.Token{})
	t := r.Term
	r.Term = nil
	return t
}

func (r *reader) closeGroup() *ast.Term {
	r.EndTerm(scan.Token{})
	return r.Close()
}

func (r *reader) nameOf(e event) *assemble.Name {
	return r.Name(scan.Token{Text: e.name, Offset: e.offset})
}

func (r *reader) leaf(e event) *ast.Term {
	name := r.nameOf(e)
	switch {
	case name.Bound():
	case r.meanings[e.name] != nil:
		return r.meanings[e.name]
	case lcname.IsDigits(e.name) && !r.isOutside(e.name):
		return r.numerals.literal(e.name, e.offset)
	}
	return r.Variable(name)
}
