package session

import (
	"context"
	"errors"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/wording"

	"github.com/panlam/panlam"
)

// A Side is one of the two texts of a comparison, with the options that were given for both.
type Side struct {
	Name    string
	Data    []byte
	Options panlam.ReadOptions
	program *panlam.Program
}

func (s *Side) parse(ctx context.Context) (err error) {
	s.program, err = panlam.Parse(ctx, s.Name, s.Data, s.Options)
	return err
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
	if err == nil && remark != nil {
		comparison.Diagnostics, comparison.Remarks = append(comparison.Diagnostics, remark), append(comparison.Remarks, wording.Sentence(remark))
	}
	return comparison, err
}

// parseAtEntry parses both sides. One of them may lack the entry, and a remark then says so.
func parseAtEntry(ctx context.Context, sides [2]*Side) (remark *panlam.Diagnostic, _ error) {
	var missing *panlam.Diagnostic
	for _, s := range sides {
		err := s.parse(ctx)
		var d *panlam.Diagnostic
		switch {
		case err == nil:
			continue
		case !errors.As(err, &d) || d.Code != ast.CodeNoSuchEntry && d.Code != ast.CodeNoDefinitions:
			return nil, err
		case missing != nil:
			return nil, missing
		}
		missing, remark = d, ast.Diagnose(ast.Note, "%s does not define %s, so its main term was compared", s.Name, s.Options.Entry)
		s.Options.Entry = ""
		if s.parse(ctx) != nil {
			return nil, missing
		}
	}
	return remark, nil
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
