package session

import (
	"cmp"
	"context"
	"errors"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/wording"

	"github.com/panlam/panlam"
)

// A Side is one of the two texts of a comparison, with the options that were given for both.
type Side struct {
	Name    string
	Data    []byte
	Options panlam.ReadOptions
	program *panlam.Program
	// missing is the error for an entry that the text lacks.
	missing *panlam.Diagnostic
}

func (s *Side) parse(ctx context.Context) (err error) {
	s.program, err = panlam.Parse(ctx, s.Name, s.Data, s.Options)
	var d *panlam.Diagnostic
	if f := format.Of(s.Name); f == nil || f.Language == nil || s.Options.Arity > 0 || !errors.As(err, &d) || d.Code != ast.CodeBadSource {
		return err
	}
	// A definition that cannot be run as a program may do as a function.
	const mostTried = 4
	for options := s.Options; options.Arity < mostTried; {
		options.Arity++
		if _, failure := panlam.Parse(ctx, s.Name, s.Data, options); failure == nil {
			return new(*d).WithHint("functions are compared on arguments of given kinds").WithCode(ast.CodeNeedsArguments)
		}
	}
	return err
}

func lacksEntry(err error) bool {
	var d *panlam.Diagnostic
	return errors.As(err, &d) && (d.Code == ast.CodeNoSuchEntry || d.Code == ast.CodeNoDefinitions)
}

// parseAnyEntry takes the main term of a text that lacks the entry, and returns a remark
// that says so. Accept, unless it is nil, may refuse that program.
func (s *Side) parseAnyEntry(ctx context.Context, accept func(*panlam.Program) bool) (remark *panlam.Diagnostic, _ error) {
	err := s.parse(ctx)
	var d *panlam.Diagnostic
	if !lacksEntry(err) || !errors.As(err, &d) {
		return nil, err
	}
	entry := s.Options.Entry
	if s.Options.Entry, s.missing = "", d; s.parse(ctx) != nil || accept != nil && !accept(s.program) {
		return nil, d
	}
	return ast.Diagnose(ast.Note, "%s does not define %s, so its main term was compared", s.Name, entry).WithCode(ast.CodeEntryMissing).WithDetail(entry), nil
}

// isLibrary reports whether p is one of the definitions of a file that has no main term.
func isLibrary(p *panlam.Program) bool {
	inner := (*program.Program)(p)
	return inner.IsLibrary() || inner.Format().Language != nil && inner.Options().Arity > 0
}

func addRemark(c *panlam.Comparison, remark *panlam.Diagnostic) {
	if c != nil && remark != nil {
		c.Diagnostics, c.Remarks = append(c.Diagnostics, remark), append(c.Remarks, wording.Sentence(remark))
	}
}

// Compare reads and checks two programs, giving the format, the entry and the convention to
// whichever of them needs it.
func Compare(ctx context.Context, screen Screen, a, b Side, options panlam.CheckOptions) (*panlam.Comparison, error) {
	sides, io := [2]*Side{&a, &b}, a.Options.IO
	for i, s := range sides {
		// The format is for the source whose extension says nothing, or else for both.
		if format.Of(s.Name) != nil && format.Of(sides[1-i].Name) == nil {
			s.Options.Format = ""
		}
		if io != panlam.IONone {
			s.Options.IO = ""
		}
	}
	remark, err := parseAtEntry(ctx, sides)
	if err == nil {
		err = giveConvention(ctx, sides, io)
	}
	if err != nil {
		return nil, err
	}
	screen.Diagnostics(append(a.program.Notes(), b.program.Notes()...)...)
	comparison, err := panlam.Check(ctx, a.program, b.program, options)
	addRemark(comparison, remark)
	return comparison, err
}

// parseAtEntry parses both sides. One of them may lack the entry, and a remark then says so.
func parseAtEntry(ctx context.Context, sides [2]*Side) (*panlam.Diagnostic, error) {
	first, err := sides[0].parseAnyEntry(ctx, nil)
	if err != nil {
		return nil, err
	}
	second, err := sides[1].parseAnyEntry(ctx, nil)
	if first != nil && sides[1].missing != nil {
		return nil, sides[0].missing
	}
	return cmp.Or(first, second), err
}

// giveConvention gives io to each side that has no convention, or else to the first.
func giveConvention(ctx context.Context, sides [2]*Side, io panlam.Convention) error {
	if io == "" || io == panlam.IONone {
		return nil
	}
	bothHaveOne := sides[0].program.IO() != "" && sides[1].program.IO() != ""
	for i, s := range sides {
		if s.program.IO() == "" || bothHaveOne && i == 0 {
			s.Options.IO = io
			if err := s.parse(ctx); err != nil {
				return err
			}
		}
	}
	return nil
}
