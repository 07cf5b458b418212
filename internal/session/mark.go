package session

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/format"
)

// An Answer is a program that many submissions are compared with, perhaps in parallel.
type Answer struct {
	side Side
	// remark says that the answer lacks the entry.
	remark *panlam.Diagnostic
}

// NewAnswer reads an answer once for all submissions, and shows the notes on it.
func NewAnswer(ctx context.Context, screen Screen, s Side) (*Answer, error) {
	a := &Answer{side: s.amongMany()}
	var err error
	if a.remark, err = a.side.parseAmongMany(ctx, func(p *panlam.Program) bool { return !isLibrary(p) }); err != nil {
		return nil, err
	}
	screen.Diagnostics(a.side.program.Notes()...)
	if a.remark != nil {
		screen.Diagnostics(a.remark)
	}
	return a, nil
}

// amongMany leaves a file whose extension names a format in that format, since what is
// meant for some of the files must not spoil the others.
func (s Side) amongMany() Side {
	if format.Of(s.Name) != nil {
		s.Options.Format = ""
	}
	return s
}

// parseAmongMany gives the convention only to a program that has none of its own.
func (s *Side) parseAmongMany(ctx context.Context, accept func(*panlam.Program) bool) (remark *panlam.Diagnostic, err error) {
	io := s.Options.IO
	if io != panlam.IONone {
		s.Options.IO = ""
	}
	if remark, err = s.parseAnyEntry(ctx, accept); err == nil && io != "" && s.program.IO() == "" {
		s.Options.IO = io
		err = s.parse(ctx)
	}
	return remark, err
}

// Mark compares a submission with the answer. It also returns the notes on its text.
func (a *Answer) Mark(ctx context.Context, s Side, options panlam.CheckOptions) (_ *panlam.Comparison, notes []*panlam.Diagnostic, err error) {
	s, options.Brief = s.amongMany(), true
	// A lone term may be an attempt at the entry, but a file of other definitions is not.
	remark, err := s.parseAmongMany(ctx, func(p *panlam.Program) bool { return a.remark == nil && !isLibrary(p) })
	if err != nil {
		return nil, nil, err
	}
	comparison, err := panlam.Check(ctx, a.side.program, s.program, options)
	addRemark(comparison, remark)
	return comparison, s.program.Notes(), err
}

// InShort returns a verdict for one line: without its witness, and with only those remarks
// that could change a mark, which join the reason.
func InShort(c *panlam.Comparison) panlam.Judgement {
	j := panlam.Judgement{Verdict: c.Verdict, Reason: c.Reason}
	for _, d := range c.Diagnostics {
		switch d.Code {
		case ast.CodeAgreeOnValues:
			j.Reason += "; but they agree on " + d.Detail
		case ast.CodeEtaOnly:
			j.Reason += "; but only by η"
		case ast.CodeEntryMissing:
			j.Reason += "; a lone term, taken for " + ast.Printable(d.Detail)
		}
	}
	if c.Lowering != nil && c.Lowering.Verdict == panlam.Different {
		j.Reason += "; panlam compiled one of them wrongly"
	}
	return j
}

// Failure returns an error in a file on one line, without the name of the file.
func Failure(err error) string {
	var d *panlam.Diagnostic
	switch {
	case !errors.As(err, &d):
		headline, _, _ := strings.Cut(err.Error(), "\n")
		return ast.Printable(headline)
	case d.Line > 0:
		return fmt.Sprintf("%d:%d: %s", d.Line, d.Column, ast.Printable(d.Message))
	}
	return ast.Printable(d.Message)
}
