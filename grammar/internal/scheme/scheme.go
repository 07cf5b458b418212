// Package scheme reads lambda terms written in Scheme or Racket, and executes nothing.
//
// The lexer cuts the text into forms. The grammar parses those that are lambda terms,
// and the others are searched for the names that they bind; package host does the rest.
package scheme

import (
	"slices"
	"strings"

	"github.com/panlam/panlam/grammar/internal/assemble"
	"github.com/panlam/panlam/grammar/internal/host"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/builtin"
	"github.com/panlam/panlam/internal/walk"
)

const word = `[^\s()\[\].\\λ]+`

var hasMarks = host.Marks(`(?m)^#lang\s|^#reader\s*\(|^\(define\s+\(*` + word + `[\s)]|` +
	`\A\s*(;.*\s*)*([(\[][^;.\\]*)?[(\[]((lambda|λ)\s*[(\[](\s*` + word + `)*\s*[)\]]\s*[^\s.:=)→↦-]|let\*?\s*[(\[]\s*[(\[]` + word + `\s)`)

// Resembles reports whether a text has a #lang line, a define, a let with its
// bindings in brackets, or a lambda with its parameters in brackets.
func Resembles(text string) bool { return hasMarks(text) }

type reader struct {
	*host.File
	// isModule says that a definition holds in the whole file, and is never replaced.
	isModule bool
	// binders are the file's own macros that define or assign.
	binders map[string]bool
	// assigned are the names that some code may assign to, if they are global.
	assigned []scan.Token
}

// Read fills in b's program.
func Read(b *assemble.Builder) {
	l := &lexer{Cursor: scan.Cursor{Source: b.Source}, guard: b.Guard(), brackets: host.Brackets{Source: b.Source}}
	dialect := l.dialect()
	l.isRacket = dialect != ""
	var forms []datum
	for d := l.datum(); len(d.tokens) > 0; d = l.datum() {
		forms = append(forms, d)
	}
	if len(forms) == 1 && dialect == "" && forms[0].head() == "module" {
		if items := forms[0].items(); len(items) > 2 && isPlainDialect(items[2].tokens[0].Text) {
			dialect, forms = items[2].tokens[0].Text, items[3:]
		}
	}
	language := host.Language{Name: "Scheme", IsBuiltin: builtin.Scheme, Unlisted: true, Lazy: dialect == "lazy"}
	if dialect == "" {
		language.IsMacro = builtin.SchemeSyntax
	}
	r := reader{File: host.NewFile(b, language), isModule: dialect != "", binders: map[string]bool{}}
	r.findBinders(forms)
	for _, d := range forms {
		r.form(d)
	}
	for _, name := range r.assigned {
		if r.Binds(name.Text) {
			r.Mutate(name)
		}
	}
	r.Finish()
}

// isPlainDialect holds the languages of Racket in which lambda, define, let and calls
// mean what they do in Scheme.
func isPlainDialect(name string) bool {
	family, _, _ := strings.Cut(name, "/")
	return isPlainFamily(family) || name == "planet neil/sicp" || name == "typed/racket" || name == "typed/racket/base"
}

var isPlainFamily = builtin.Words("eopl htdp lazy mzscheme plai r5rs r6rs r7rs racket scheme sicp simply-scheme")

// dialect reads any #lang line, or the header that DrRacket gives a teaching language.
func (l *lexer) dialect() (name string) {
	l.skip()
	start := l.Offset
	switch rest := l.Rest(); {
	case strings.HasPrefix(rest, "#lang"):
		l.SkipLine()
		written, _, _ := strings.Cut(l.Source.Text[start+len("#lang"):l.Offset], ";")
		words := strings.Fields(written)
		if name = strings.Join(words, " "); len(words) > 1 && words[0] != "planet" && isPlainDialect(words[0]) {
			name, l.Offset = words[0], start+strings.Index(rest, words[0])+len(words[0])
		}
		name, _, _ = strings.Cut(name, ":")
	case strings.HasPrefix(rest, `#reader(lib "htdp-`):
		l.Offset += len("#reader")
		l.datum()
		l.datum()
		return "htdp"
	default:
		return ""
	}
	if !isPlainDialect(name) {
		walk.Fail(l.Source.Errorf(start, "the language %s may give lambda, define and calls a meaning of its own", scan.Quote(name)).
			WithHint("panlam reads #lang racket, scheme, lazy, sicp, r5rs and their like"))
	}
	l.foldsCase = name == "r5rs"
	return name
}

func (r *reader) form(d datum) {
	if i := slices.IndexFunc(d.tokens, func(token scan.Token) bool { return token.Text == "#%app" }); i >= 0 && d.head() != "provide" {
		r.Failf(d.tokens[i].Offset, "through #%%app the file may give calls a meaning of its own")
	}
	f, codeAt := host.Parse(r.File, declared, d.tokens)
	switch name, isNamed := definedName(d); {
	case f == nil && isNamed && d.head() == "define":
		r.Assign(name, host.Code(codeAt))
	case f == nil:
		r.Bare(d.tokens[0].Offset, host.Code(codeAt))
	case f.Definition.Of != nil:
		r.Assign(definitionOf(f.Definition.Of))
	default:
		r.Bare(d.tokens[0].Offset, termOf(f.Term.Of))
	}
	// A special form such as set! looks like a call, so any form may bind.
	r.bindDefinitions(d)
	r.findAssignments(d)
}

// The conversions recurse only as deeply as brackets nest.

func definitionOf(d *definition) (scan.Token, *host.Expression) {
	keyword := scan.TokenOf(d.Keyword)
	if d.Header.Of == nil {
		return scan.TokenOf(d.Name), host.Keyword(keyword, termOf(d.Value.Of))
	}
	value := bodyOf(d.Body.Of)
	for h := d.Header.Of; ; h = h.Curried.Of {
		if value = host.Function(namesOf(h.Parameters), value); h.Curried.Of == nil {
			return scan.TokenOf(h.Name), host.Keyword(keyword, value)
		}
	}
}

func namesOf(parameters []scan.Rule[parameter]) []scan.Token {
	names := make([]scan.Token, len(parameters))
	for i, p := range parameters {
		names[i] = scan.TokenOf(p.Of.Name)
	}
	return names
}

func bodyOf(b *body) *host.Expression {
	names, values := make([]scan.Token, len(b.Locals)), make([]*host.Expression, len(b.Locals))
	for i, local := range b.Locals {
		names[i], values[i] = definitionOf(local.Of)
	}
	return host.Block(names, values, termOf(b.Result.Of))
}

func termOf(t *term) *host.Expression {
	switch l := t.List.Of; {
	case l == nil:
		return host.Variable(scan.TokenOf(t.Variable))
	case l.Body.Of != nil:
		return host.Keyword(scan.TokenOf(l.Lambda), host.Function(namesOf(l.Parameters), bodyOf(l.Body.Of)))
	case l.LetBody.Of != nil:
		return host.Keyword(scan.TokenOf(l.Let), letOf(l))
	default:
		parts := make([]*host.Expression, len(l.Call))
		for i, part := range l.Call {
			parts[i] = termOf(part.Of)
		}
		return host.Call(t.List.Offset, parts[0], parts[1:])
	}
}

func letOf(l *list) *host.Expression {
	names, values := make([]scan.Token, len(l.Bindings)), make([]*host.Expression, len(l.Bindings))
	for i, b := range l.Bindings {
		names[i], values[i] = scan.TokenOf(b.Of.Name), termOf(b.Of.Value.Of)
	}
	result := bodyOf(l.LetBody.Of)
	switch keyword := scan.TokenOf(l.Let); {
	case keyword.Text == "let*":
		for i := range slices.Backward(names) {
			result = host.Call(keyword.Offset, host.Function(names[i:i+1], result), values[i:i+1])
		}
		return result
	case keyword.Text == "let" && len(names) > 0:
		return host.Call(keyword.Offset, host.Function(names, result), values)
	}
	return host.Block(names, values, result)
}
