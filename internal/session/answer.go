package session

import (
	"context"
	"fmt"
	"slices"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/wording"
)

// An Answer is a program that many submissions are compared with, perhaps in parallel.
type Answer struct {
	side Side
	// entry names the definition that stands for an answer without a main term, if no
	// entry was asked for.
	entry string
}

// ReadAnswer reads an answer once for all submissions, and shows the notes on it.
func (m Marking) ReadAnswer(ctx context.Context, s Side) (*Answer, error) {
	a := &Answer{side: s.amongMany()}
	remark, err := a.side.parseAmongMany(ctx)
	if err != nil {
		return nil, err
	}
	m.Sheet.Diagnostics(a.side.program.Notes()...)
	if remark != nil {
		m.Sheet.Diagnostics(remark)
	}
	a.entry = a.side.defaultEntry()
	if a.entry != "" && s.Options.Arity > 0 && a.side.hasSeveralDefinitions() {
		m.Sheet.Diagnostics(ast.Diagnose(ast.Note, "the entry of %s is its last definition, %s", s.Name, a.entry).WithCode(ast.CodeLastIsEntry))
	}
	return a, nil
}

// Name returns that of the answer's file.
func (a *Answer) Name() string { return a.side.Name }

// read parses a submission. The remark says that it lacks the entry that was asked for.
func (a *Answer) read(ctx context.Context, s Side) (_ Side, remark *panlam.Diagnostic, err error) {
	s = s.amongMany()
	// A function is found by the name that the answer gives it, wherever it stands.
	if named := s; a.entry != "" && s.Options.Arity > 0 {
		named.Options.Entry = a.entry
		err := named.parse(ctx)
		if !lacksEntry(err) {
			return named, nil, err
		}
	}
	remark, err = s.parseAmongMany(ctx)
	if err == nil && s.passesForPacked() {
		err = wording.Invalid(s.Name, "this is a binary file, and not a term")
	}
	return s, remark, err
}

// passesForPacked reports whether s only begins with a packed term, as almost any bytes do.
func (s Side) passesForPacked() bool {
	p := s.inner()
	guessed := slices.ContainsFunc(p.Notes(), func(d *ast.Diagnostic) bool { return d.Code == ast.CodeFormatGuessed })
	return guessed && p.Format().Has(format.Binary) && len(p.Term().Input) > 0
}

// caveats says what, in the reading of a submission, may have decided its mark.
func (a *Answer) caveats(s Side, c *panlam.Comparison) (all []string) {
	defined, own := program.Definitions(s.inner().Term()), s.defaultEntry()
	foundByName := a.entry != "" && (s.Options.Entry == a.entry || defined[a.entry] != nil && !s.inner().Format().Has(format.TerseNames))
	missing := slices.IndexFunc(c.Diagnostics, func(d *ast.Diagnostic) bool { return d.Code == ast.CodeEntryMissing })
	switch {
	case missing >= 0:
		all = append(all, "its main term was taken for "+c.Diagnostics[missing].Detail)
	case foundByName && s.Options.Arity == 0:
		if lacking := a.lackingIn(defined); len(lacking) > 0 {
			all = append(all, "it lacks "+wording.Names(lacking))
		}
	case foundByName:
	case a.entry != "" && own != "":
		all = append(all, fmt.Sprintf("its %s was taken for %s", own, a.entry))
	case a.entry != "" && a.side.hasSeveralDefinitions():
		all = append(all, "its main term was taken for "+a.entry)
	case own != "" && s.hasSeveralDefinitions():
		all = append(all, fmt.Sprintf("its last definition, %s, was taken", own))
	}
	notes := s.program.Notes()
	warning := slices.IndexFunc(notes, func(d *ast.Diagnostic) bool { return d.Severity == ast.Warning })
	if warning >= 0 && c.Verdict != panlam.Proved {
		all = append(all, withPlace(notes[warning]))
	}
	return all
}

// lackingIn lists the definitions of the answer that are not among others.
func (a *Answer) lackingIn(others map[string]*ast.Term) (names []*ast.Symbol) {
	for _, export := range a.side.inner().Term().Exports {
		if others[export.Name()] == nil {
			names = append(names, export.Symbol())
		}
	}
	return names
}

func (s Side) inner() *program.Program { return (*program.Program)(s.program) }

// defaultEntry names the definition that was taken for want of a main term and of an entry.
func (s Side) defaultEntry() string {
	if s.Options.Entry != "" || !isLibrary(s.program) || s.inner().Format().Has(format.TerseNames) {
		return ""
	}
	return s.inner().Term().Main.Name()
}

// hasSeveralDefinitions is false of a compiled function, whose exports are not its own.
func (s Side) hasSeveralDefinitions() bool {
	return s.inner().IsLibrary() && len(s.inner().Term().Exports) > 1
}

// amongMany leaves a file whose extension names a format in that format, since what is
// meant for some of the files must not spoil the others.
func (s Side) amongMany() Side {
	if format.Of(s.Name) != nil {
		s.Options.Format = ""
	}
	return s
}

// parseAmongMany gives the convention only to a program that has none of its own. A main
// term may be an attempt at a missing entry, but a file of other definitions is not.
func (s *Side) parseAmongMany(ctx context.Context) (remark *panlam.Diagnostic, err error) {
	io := s.Options.IO
	if io != panlam.IONone {
		s.Options.IO = ""
	}
	remark, err = s.parseAnyEntry(ctx, func(p *panlam.Program) bool { return !isLibrary(p) })
	if err == nil && io != "" && s.program.IO() == "" {
		s.Options.IO = io
		err = s.parse(ctx)
	}
	return remark, err
}
