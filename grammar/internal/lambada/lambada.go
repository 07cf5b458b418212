// Package lambada reads Lambada, the postfix notation for iota with definitions.
//
// The specification keeps a mapping of names for each term on the stack, and one
// below them all. Only the top mapping ever changes, so one table and a log of
// its changes do the same: dropping a mapping undoes the changes made since the
// push that copied it.
package lambada

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/assemble"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

type entry struct {
	term    *ast.Term
	changes int // the length of the log when it was pushed
}

type change struct {
	name   *assemble.Name
	before *ast.Term
}

type reader struct {
	*assemble.Builder
	stack []entry
	log   []change
}

// Read fills in b's program.
func Read(b *assemble.Builder) {
	r := reader{Builder: b}
	b.Name(scan.Token{Text: "u"}).Global = ast.NewRef(combinator.Iota.Symbol)
	b.Program.Defs = []ast.Def{combinator.Iota}
	tokens := newLexer(scan.Cursor{Source: b.Source})
	for {
		token := tokens.Next()
		b.Reach(token.Offset)
		if token.Kind == ' ' {
			r.apply(token.Offset)
			continue
		}
		b.Expect(token, scan.Name, "a name")
		switch tokens.Next().Kind {
		case ' ':
			r.push(token)
		case '\n':
			r.define(token)
		default:
			if tokens.padded > 0 {
				b.Note(ast.Note, tokens.padded, "the last name of a line is read as a definition, although spaces follow it")
			}
			r.finish(token)
			return
		}
	}
}

// meaning returns nil for a name that is defined neither in the text nor outside it.
func (r *reader) meaning(token scan.Token) *ast.Term {
	name := r.Name(token)
	if name.Global == nil && r.Knows(token.Text) {
		return r.Variable(name)
	}
	return name.Global
}

func (r *reader) push(token scan.Token) {
	t := r.meaning(token)
	if t == nil {
		walk.Fail(r.unknown(token))
	}
	r.Limit(len(r.stack))
	r.stack = append(r.stack, entry{t, len(r.log)})
}

func (r *reader) unknown(token scan.Token) *ast.Diagnostic {
	fault := r.Source.Errorf(token.Offset, "unknown name %s", scan.Quote(token.Text))
	if slices.ContainsFunc(r.Program.Defs, func(def ast.Def) bool { return def.Symbol.Name == token.Text }) {
		return fault.WithHint("its definition is nested in a term that has ended; a space may be missing before that definition")
	}
	return fault.WithHint("a name must be defined before its use, by standing last on a line that ends in a newline")
}

func (r *reader) pop() *ast.Term {
	top := r.stack[len(r.stack)-1]
	r.stack = r.stack[:len(r.stack)-1]
	for _, undone := range slices.Backward(r.log[top.changes:]) {
		undone.name.Global = undone.before
	}
	r.log = r.log[:top.changes]
	return top.term
}

func (r *reader) apply(offset int) {
	if len(r.stack) < 2 {
		walk.Fail(r.Source.Errorf(offset, "this space has no function and argument to apply").
			WithHint("one space ends a name, and each further one is an application"))
	}
	arg := r.pop()
	fun := &r.stack[len(r.stack)-1]
	fun.term = r.Apply(fun.term, arg)
}

func (r *reader) define(token scan.Token) {
	if len(r.stack) == 0 {
		r.Failf(token.Offset, "%s ends its line, which defines it, but no term comes before it", scan.Quote(token.Text))
	}
	body, name := r.pop(), r.Name(token)
	nested := len(r.stack) > 0
	if nested {
		r.log = append(r.log, change{name, name.Global})
	}
	name.Global = assemble.NewRef(token)
	r.Define(name.Global, body, !nested)
}

// finish handles the last name, which editors leave with any white space after it.
func (r *reader) finish(last scan.Token) {
	spaces, _, endsLine := strings.Cut(r.Source.Text[last.Offset+len(last.Text):], "\n")
	if endsLine && len(r.stack) == 1 && r.meaning(last) == nil {
		r.Note(ast.Note, last.Offset, "the last name, %s, is new, so it is read as a definition and the file as a library", scan.Quote(last.Text))
		r.define(last)
		return
	}
	r.push(last)
	switch given := utf8.RuneCountInString(spaces); {
	case given > len(r.stack):
		r.Note(ast.Note, last.Offset, "more spaces follow the last name than the term needs; the rest are ignored")
	case endsLine && given < len(r.stack):
		r.Note(ast.Note, last.Offset, "the last name, %s, is already defined, so it is read as a reference and not as a definition", scan.Quote(last.Text))
	}
	for len(r.stack) > 1 {
		r.apply(last.Offset)
	}
	r.Program.Main = r.stack[0].term
}
