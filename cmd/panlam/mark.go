package main

import (
	"cmp"
	"context"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/batch"
	"github.com/panlam/panlam/internal/exit"
	"github.com/panlam/panlam/internal/files"
	"github.com/panlam/panlam/internal/session"
	"github.com/panlam/panlam/internal/units"
	"github.com/panlam/panlam/internal/wording"
)

// eachSubmission makes a task of every file that the sources name or hold.
func (f *checkFlags) eachSubmission(ctx context.Context, c *console, sources, own []files.Source, noun string,
	do func(job *checkFlags, ctx context.Context, c *console, s batch.Submission) []batch.Record,
) error {
	own = f.everyFile(own...)
	all, err := batch.Submissions(sources, own, f.batch.report)
	tasks, stdin := make([]batch.Task, len(all)), c.in
	for i, s := range all {
		own = append(own, s.Source)
		tasks[i] = c.task(s.Size, func(ctx context.Context, c *console, memory units.Size) []batch.Record {
			job := *f
			job.share, c.in = memory, stdin
			return do(&job, ctx, c, s)
		})
	}
	if err == nil {
		err = f.batch.prepare(c, own)
	}
	if err != nil {
		return err
	}
	return f.batch.run(ctx, c, tasks, f.Memory, noun)
}

// mark compares each submission with the answer.
func (f *checkFlags) mark(ctx context.Context, c *console, source files.Source, submissions []files.Source) error {
	var answer *session.Answer
	err := f.Do(ctx, source.Name, func(ctx context.Context) error {
		side, err := f.side(ctx, c, source)
		if err == nil {
			answer, err = session.NewAnswer(ctx, c, side)
		}
		return err
	})
	if err != nil {
		return err
	}
	return f.eachSubmission(ctx, c, submissions, []files.Source{source}, "submission", func(f *checkFlags, ctx context.Context, c *console, s batch.Submission) []batch.Record {
		r, name := batch.Record{Source: source.Name, Target: batch.Nullable(s.Name)}, ast.Printable(s.Name)+": "
		err := f.Do(ctx, s.Name, func(ctx context.Context) error {
			side, err := f.side(ctx, c, s.Source)
			if err != nil || s.Err != nil {
				return cmp.Or(s.Err, err)
			}
			comparison, notes, err := answer.Mark(ctx, side, f.checkOptions())
			if err != nil {
				return err
			}
			if r.Mark(comparison, f.maxSteps == 0); !f.verbose {
				return f.show(c, c.out.judgement(name, session.InShort(comparison), ""))
			}
			c.Diagnostics(notes...)
			return f.show(c, c.out.comparison(name, comparison, ""))
		})
		f.failInShort(c, &r, name, err)
		return []batch.Record{r}
	})
}

// failInShort records an error, unless it is nil, and gives it the line of a result.
func (f *checkFlags) failInShort(c *console, r *batch.Record, name string, err error) {
	if err == nil {
		return
	}
	if r.Fail(err); r.Code != exit.Interrupted {
		_ = f.show(c, name+c.out.paint(red, "failed")+" ("+session.Failure(err)+")\n") // a task writes to a buffer
	}
	if f.verbose {
		c.err.error(err)
	}
}

// derivations checks those of one file, whose name begins each line if it is one of many.
func (f *checkFlags) derivations(ctx context.Context, c *console, s files.Source, name string) (records []batch.Record, _ error) {
	err := f.Do(ctx, s.Name, func(ctx context.Context) error {
		side, err := f.side(ctx, c, s)
		if err != nil {
			return err
		}
		checked, notes, err := panlam.CheckDerivations(ctx, s.Name, side.Data, side.Options, f.limits())
		inFull := name == "" || f.verbose
		for _, d := range checked {
			records = append(records, batch.OfDerivation(s.Name, d))
			if inFull && err == nil {
				err = f.show(c, name+ast.Printable(d.Name)+": "+c.out.verdict(panlam.Verdict(d.Outcome))+" ("+wording.Count(d.Steps, "step")+")\n")
			}
			if inFull && f.batch.report != "-" {
				c.out.diagnostics(d.Faults...)
			}
		}
		if inFull {
			c.Diagnostics(notes...)
		} else if err == nil {
			err = f.show(c, name+batch.Summary(records, "derivation")+"\n")
		}
		return err
	})
	return records, err
}

// checkDerivations checks a file, or every file of a folder.
func (f *checkFlags) checkDerivations(ctx context.Context, c *console, s files.Source) error {
	if s.IsFolder() {
		return f.eachSubmission(ctx, c, []files.Source{s}, nil, "derivation", func(f *checkFlags, ctx context.Context, c *console, s batch.Submission) []batch.Record {
			r, name := batch.Record{Source: s.Name}, ast.Printable(s.Name)+": "
			records, err := f.derivations(ctx, c, s.Source, name)
			if f.failInShort(c, &r, name, err); err != nil {
				return []batch.Record{r}
			}
			return records
		})
	}
	if err := f.batch.prepare(c, f.everyFile(s)); err != nil {
		return err
	}
	records, err := f.derivations(ctx, c, s, "")
	if err != nil {
		records = []batch.Record{{Source: s.Name}}
		c.fail(&records[0], err)
	}
	return f.batch.finish(ctx, c, records)
}
