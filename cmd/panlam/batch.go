package main

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/panlam/panlam/internal/batch"
	"github.com/panlam/panlam/internal/exit"
	"github.com/panlam/panlam/internal/files"
	"github.com/panlam/panlam/internal/units"
	"github.com/panlam/panlam/internal/wording"
)

// batchFlags are --jobs and --report.
type batchFlags struct {
	jobs units.Count
	// report is a path, "-", or "" for none.
	report string
}

func (b *batchFlags) register(cmd *cobra.Command) {
	cmd.Flags().VarP(&b.jobs, "jobs", "j", "work on N files at once, on at most N cores (default: all cores)")
	cmd.Flags().StringVar(&b.report, "report", "", "write one line of JSON for each result to `FILE`")
	completeNothing(cmd, "jobs")
	// This keeps the proofs and Go's collector off the cores that --jobs leaves free.
	cmd.PreRun = func(*cobra.Command, []string) {
		if b.jobs > 0 && int64(b.jobs) < int64(runtime.GOMAXPROCS(0)) {
			runtime.GOMAXPROCS(int(b.jobs))
		}
	}
}

// task returns work that prints on a console like c.
func (c *console) task(size int64, do func(context.Context, *console, units.Size) []batch.Record) batch.Task {
	return batch.Task{Size: size, Do: func(ctx context.Context, out, messages io.Writer, memory units.Size) []batch.Record {
		return do(ctx, &console{out: c.out.into(out), err: c.err.into(messages)}, memory)
	}}
}

// failedTask reports, in its turn, why a file cannot be worked on.
func (c *console) failedTask(e files.Entry) batch.Task {
	return c.task(0, func(_ context.Context, c *console, _ units.Size) []batch.Record {
		r := batch.Record{Source: e.Path}
		c.fail(&r, e.Err)
		return []batch.Record{r}
	})
}

// fail prints and records an error, unless it is nil.
func (c *console) fail(r *batch.Record, err error) {
	if err != nil {
		c.err.error(err)
		r.Fail(err)
	}
}

// run does the tasks, and closes with a summary that counts nouns, and the report. A
// signal stops it cleanly, and a second one at once.
func (b *batchFlags) run(ctx context.Context, c *console, tasks []batch.Task, memory units.Size, noun string) error {
	ctx, stop := exit.CatchSignals(ctx)
	defer stop()
	context.AfterFunc(ctx, stop)
	bar := newProgress(c.err, len(tasks))
	records, err := batch.Run(ctx, tasks, int64(b.jobs), memory, func(ready []*batch.Result) error {
		for _, r := range ready {
			bar.hide()
			if _, err := r.Messages.WriteTo(c.err); exit.IsClosedPipe(err) {
				return err
			}
			if _, err := r.Out.WriteTo(c.out); err != nil {
				return files.Error(stdoutName, "write", err)
			}
		}
		if ctx.Err() == nil {
			bar.advance()
		}
		return nil
	})
	bar.hide()
	if err != nil {
		return err
	}
	closing := batch.Summary(records, noun)
	if ctx.Err() != nil {
		closing = "interrupted after " + closing
	}
	c.Say(c.err.paint(bold, closing))
	return b.finish(ctx, c, records)
}

// prepare refuses, before the work is done, a report that could not be written.
func (b *batchFlags) prepare(c *console, sources []files.Source) error {
	if b.report == "" || b.report == "-" {
		return nil
	}
	if files.IsFolder(b.report) {
		return wording.Invalid(b.report, "this is a folder, not a file")
	}
	if _, err := os.Stat(filepath.Dir(b.report)); err != nil {
		return files.Error(b.report, "write", err)
	}
	return files.RefuseOverwrite(b.report, c.in, sources...)
}

// finish writes the report, and returns the exit code of the records.
func (b *batchFlags) finish(ctx context.Context, c *console, records []batch.Record) error {
	code := exit.Of(ctx.Err())
	for _, r := range records {
		code = code.Worse(r.Code)
	}
	if b.report == "" {
		return code.AsError()
	}
	text, err := batch.Report(records)
	if err == nil {
		err = c.writeFile(context.WithoutCancel(ctx), b.report, text)
	}
	c.err.error(err)
	return code.Worse(exit.Of(err)).AsError()
}
