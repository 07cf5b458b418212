package main

import (
	"context"
	"strings"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/batch"
	"github.com/panlam/panlam/internal/files"
	"github.com/panlam/panlam/internal/session"
	"github.com/panlam/panlam/internal/units"
)

// A sheet is the session.Sheet of the command.
type sheet struct {
	*console
	flags *checkFlags
}

func (s sheet) Mark(name string, j panlam.Judgement) error {
	return s.flags.show(s.console, s.out.judgement(ast.Printable(name)+": ", j, ""))
}

func (s sheet) Faults(all ...*panlam.Diagnostic) error {
	var text strings.Builder
	s.out.into(&text).diagnostics(all...)
	return s.flags.show(s.console, text.String())
}

func (f *checkFlags) marking(c *console) session.Marking {
	return session.Marking{Sheet: sheet{c, f}, Options: f.checkOptions(), InFull: f.verbose}
}

// withSide reads s, and calls work within the limits.
func (f *checkFlags) withSide(ctx context.Context, c *console, s files.Source, work func(context.Context, session.Side) error) error {
	return f.Do(ctx, s.Name, func(ctx context.Context) error {
		side, err := f.side(ctx, c, s)
		if err != nil {
			return err
		}
		return work(ctx, side)
	})
}

// judgeAll judges every file that the sources name or hold, but for the teacher's own.
func (f *checkFlags) judgeAll(ctx context.Context, c *console, judge batch.Judge, sources []files.Source, own ...files.Source) error {
	class, err := batch.FindClass(sources, f.everyFile(own...), f.batch.report)
	if err == nil {
		err = f.batch.prepare(c, class.Sources)
	}
	if err != nil {
		return err
	}
	c.Diagnostics(class.Notes()...)
	tasks := make([]batch.Task, len(class.Submissions))
	for i, s := range class.Submissions {
		tasks[i] = c.task(s.Size, func(ctx context.Context, own *console, memory units.Size) []batch.Record {
			job := *f
			job.share = memory
			return judge.Do(job.marking(own), s, func(work func(context.Context, session.Side) error) error {
				return job.withSide(ctx, c, s.Source, work)
			})
		})
	}
	return f.batch.run(ctx, c, tasks, f.Memory, judge.Noun())
}

// mark compares each submission with the answer.
func (f *checkFlags) mark(ctx context.Context, c *console, source files.Source, submissions []files.Source) error {
	var judge batch.Judge
	err := f.withSide(ctx, c, source, func(ctx context.Context, side session.Side) (err error) {
		judge.Answer, err = f.marking(c).ReadAnswer(ctx, side)
		return err
	})
	if err != nil {
		return err
	}
	return f.judgeAll(ctx, c, judge, submissions, source)
}

// checkDerivations checks a file, or every file of a folder.
func (f *checkFlags) checkDerivations(ctx context.Context, c *console, s files.Source) error {
	if s.IsFolder() {
		return f.judgeAll(ctx, c, batch.Judge{}, []files.Source{s})
	}
	if err := f.batch.prepare(c, f.everyFile(s)); err != nil {
		return err
	}
	ctx, stop := c.showStatus(ctx)
	defer stop()
	records := []batch.Record{{Source: s.Name}}
	err := f.withSide(ctx, c, s, func(ctx context.Context, side session.Side) error {
		checked, err := f.marking(c).Derivations(ctx, side)
		if err == nil {
			records = batch.OfDerivations(s.Name, checked)
		}
		return err
	})
	c.fail(&records[0], err)
	return f.batch.finish(ctx, c, records)
}
