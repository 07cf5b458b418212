package host

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/internal/wording"
)

func (b *binding) isStatement() bool { return b.value != nil }

func (b *binding) isKept() bool { return b.isStatement() && b.cause == nil }

// define adds the definitions that are kept. The last export of a name is its last
// value, and a name that ends up skipped has none.
func (f *File) define() {
	for _, b := range f.bindings {
		if b.isKept() && b.global != nil {
			last := b.global.last()
			f.Define(b.ref, b.term, last.isKept() && b.name.Offset <= last.name.Offset)
		}
	}
}

// chooseMain takes a term that ends the file, or else main, or else the last bare
// term. It never passes over something skipped that may have been meant.
func (f *File) chooseMain() {
	var last, lastNamed, lastTerm, skippedSince, lastUse *binding
	var terms []*ast.Term
	for _, b := range f.bindings {
		if !b.isStatement() {
			continue
		}
		switch last = b; {
		case b.global != nil:
			lastNamed, lastUse = b.global.last(), nil
		case b.cause == nil:
			lastTerm, skippedSince, terms = b, nil, append(terms, b.term)
		case b.cause.owner != "":
			lastUse = b
		}
		if b.cause != nil && b.global == nil {
			skippedSince = b
		}
	}
	main := f.globals["main"]
	switch {
	case last == nil:
	case last == lastTerm || main == nil && lastTerm != nil && skippedSince == nil:
		f.Program.Main, f.Terms = lastTerm.term, terms
	case main != nil && main.last().cause != nil:
		f.refuseEntry(`"main"`, main.last())
	case main != nil:
		// As the last definition it is the entry already, and the file stays a library.
		if main.last() != lastNamed && !main.last().imported {
			f.Program.Main = main.last().ref
		}
	case lastTerm != nil || lastUse != nil:
		f.refuseEntry("a statement that ends the file", cmp.Or(lastUse, skippedSince))
	case lastNamed != nil && lastNamed.cause != nil:
		f.refuseEntry("the last definition, "+scan.Quote(lastNamed.name.Text)+",", lastNamed)
	}
}

func (f *File) refuseEntry(subject string, b *binding) {
	f.NoEntry = f.Source.Errorf(b.cause.offset, "%s", b.explain(subject)).
		WithHint("choose a definition as the entry").WithCode(ast.CodeEntrySkipped)
}

func (b *binding) explain(subject string) string {
	if c := b.cause; c.owner != b.name.Text {
		return fmt.Sprintf("%s is not a lambda term: it needs %s, which %s", subject, scan.Quote(c.owner), c.what)
	}
	return fmt.Sprintf("%s is not a lambda term: it %s", subject, b.cause.what)
}

// report gives the one note and the error for each skipped name, or fails if
// nothing is left.
func (f *File) report() {
	var statements, names []*binding
	for _, b := range f.bindings {
		if b.cause != nil && b.isStatement() {
			statements = append(statements, b)
		}
		if b.cause != nil && b.global != nil && b == b.global.last() {
			names = append(names, b)
		}
	}
	if len(f.Program.Exports) == 0 && f.Program.Main == nil {
		f.refuseAll(statements, names)
	}
	if len(statements) == 0 && len(names) == 0 {
		return
	}
	first := slices.Concat(statements, names)[0]
	note := f.Note(ast.Note, first.name.Offset, "%s", f.summary(len(statements), names)).WithCode(ast.CodeHostCodeSkipped)
	if slices.ContainsFunc(statements, func(b *binding) bool { return b.cause.outside }) {
		note.Hint, note.Code = supplyHint, ast.CodeNeedsImport
	}
	f.Skipped = make(map[string]*ast.Diagnostic, len(names))
	slices.SortFunc(names, func(a, b *binding) int { return cmp.Compare(a.cause.offset, b.cause.offset) })
	at := place{source: f.Source, line: 1, column: 1}
	for _, b := range names {
		f.Guard().Tick()
		f.Skipped[b.name.Text] = b.advise(at.errorAt(b.cause.offset, b.explain(scan.Quote(b.name.Text))))
	}
}

const supplyHint = "imports are not followed; load the files that define those names first"

func (b *binding) advise(d *ast.Diagnostic) *ast.Diagnostic {
	if b.cause.outside {
		d.Hint, d.Code = supplyHint, ast.CodeNeedsImport
	}
	return d
}

func (f *File) summary(statements int, names []*binding) string {
	const most = 40
	summary := fmt.Sprintf("skipped %s of %s", wording.Count(statements, "statement"), f.language.Name)
	if len(names) == 0 {
		return summary
	}
	var list []string
	for _, b := range names[:min(len(names), most)] {
		list = append(list, strings.Trim(scan.Quote(b.name.Text), `"`))
	}
	if len(names) > most {
		list = append(list, "and "+wording.Count(len(names)-most, "other"))
	}
	return fmt.Sprintf("%s and %s: %s", summary, wording.Count(len(names), "name"), strings.Join(list, ", "))
}

// refuseAll blames what is most likely to have been meant as a term.
func (f *File) refuseAll(statements, names []*binding) {
	if len(statements) == 0 {
		walk.Fail(f.Source.Errorf(0, "the file has no definition and no expression"))
	}
	b, subject := statements[len(statements)-1], "the last statement"
	if len(statements) == 1 {
		subject = "this"
	}
	if i := slices.IndexFunc(names, func(b *binding) bool { return slices.ContainsFunc(b.global.bindings, (*binding).isStatement) }); i >= 0 {
		b, subject = names[i], scan.Quote(names[i].name.Text)
	}
	fault := f.Source.Errorf(b.cause.offset, "%s", b.explain(subject)).
		WithHint("nothing at the top level of the text is made of functions and calls alone")
	walk.Fail(b.advise(fault))
}

// A place moves forward through a text, so that many errors take one pass in all.
type place struct {
	source               *ast.Source
	offset, line, column int
}

func (p *place) errorAt(offset int, message string) *ast.Diagnostic {
	const reach = 100 // more than an excerpt shows
	text := p.source.Text
	passed := text[p.offset:offset]
	if i := strings.LastIndexByte(passed, '\n'); i >= 0 {
		p.line, p.column, passed = p.line+strings.Count(passed, "\n"), 1, passed[i+1:]
	}
	p.offset, p.column = offset, p.column+utf8.RuneCountInString(passed)
	start := max(offset-reach, 0)
	window := ast.Source{Name: p.source.Name, Text: text[start:min(offset+reach, len(text))]}
	d := window.Errorf(offset-start, "%s", message)
	d.Line, d.Column = p.line, p.column
	return d
}
