package main

import (
	"bytes"
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/spf13/cobra"
	"golang.org/x/sync/semaphore"
)

// A task is the part of a batch that one job does: a source with all its targets,
// or a pair. It prints on the console that it is given, and keeps the machine
// within so much memory. It may be done twice.
type task struct {
	// size is that of its files, in bytes.
	size int64
	do   func(ctx context.Context, c *console, memory byteSize) []record
}

// A batch does tasks in parallel, so that all it prints, writes and returns is as
// if it had done them one by one. Each job has an equal share of the memory, and a
// task that needs more is done again, alone, with all of it.
type batch struct {
	jobs positive
}

func (b *batch) register(cmd *cobra.Command) {
	cmd.Flags().VarP(&b.jobs, "jobs", "j", "work on N files at once, on at most N cores (default: all cores)")
	completeNothing(cmd, "jobs")
	cmd.PreRun = func(*cobra.Command, []string) { b.limitCores() }
}

// limitCores keeps the proofs and Go's collector off the cores that --jobs leaves free.
func (b *batch) limitCores() {
	if b.jobs > 0 && int64(b.jobs) < int64(runtime.GOMAXPROCS(0)) {
		runtime.GOMAXPROCS(int(b.jobs))
	}
}

// A result is a finished task, with what it printed.
type result struct {
	index    int
	records  []record
	out, err bytes.Buffer
}

// finish does the tasks, and closes with a summary that counts nouns, and the
// report. A signal stops it cleanly, and a second one at once.
func (b *batch) finish(ctx context.Context, c *console, tasks []task, memory byteSize, noun string, report reportFlag) error {
	ctx, stop := catchSignals(ctx)
	defer stop()
	context.AfterFunc(ctx, stop)
	records, err := b.run(ctx, c, tasks, memory)
	if err != nil {
		return err
	}
	closing := summary(records, noun)
	if ctx.Err() != nil {
		closing = "interrupted after " + closing
	}
	fmt.Fprintln(c.err, c.err.paint(bold, closing))
	return report.finish(ctx, c, records)
}

// run does the tasks until ctx ends, or until what they print cannot be written.
func (b *batch) run(ctx context.Context, c *console, tasks []task, memory byteSize) (records []record, err error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	jobs := int64(b.jobs)
	if jobs == 0 {
		jobs = int64(runtime.GOMAXPROCS(0))
	}
	const mostJobs = 1024
	jobs = min(jobs, int64(len(tasks)), mostJobs)
	p := &pool{console: c, jobs: jobs, memory: memory, shares: semaphore.NewWeighted(jobs)}
	finished := make(chan *result, len(tasks))
	var next atomic.Int64
	for range jobs {
		go func() {
			for i := int(next.Add(1) - 1); i < len(tasks); i = int(next.Add(1) - 1) {
				r := p.do(ctx, tasks[i])
				r.index = i
				finished <- r
			}
		}()
	}
	bar := newProgress(c.err, len(tasks))
	waiting, due := map[int]*result{}, 0
	for range tasks {
		r := <-finished
		for waiting[r.index] = r; waiting[due] != nil; due++ {
			if bar.hide(); err == nil {
				if err = waiting[due].print(c); err != nil {
					cancel()
				}
			}
			records = append(records, waiting[due].records...)
			delete(waiting, due)
		}
		if ctx.Err() == nil {
			bar.advance()
		}
	}
	bar.hide()
	return records, err
}

func (r *result) print(c *console) error {
	if _, err := r.err.WriteTo(c.err); isClosedPipe(err) {
		return err
	}
	if r.out.Len() == 0 {
		return nil
	}
	return c.write(r.out.Bytes())
}

// A pool shares the memory among the jobs.
type pool struct {
	console *console
	jobs    int64
	memory  byteSize
	shares  *semaphore.Weighted
}

// treeBytesPerByte is about what a conversion holds for each byte of a dense source.
const treeBytesPerByte = 256

func (p *pool) do(ctx context.Context, t task) *result {
	shares := min(1+t.size*treeBytesPerByte/max(int64(p.memory)/p.jobs, 1), p.jobs)
	r := p.attempt(ctx, t, shares)
	if shares < p.jobs && ctx.Err() == nil && slices.ContainsFunc(r.records, func(r record) bool { return r.shortOfMemory }) {
		r = p.attempt(ctx, t, p.jobs)
	}
	r.records = slices.DeleteFunc(r.records, func(r record) bool { return r.code == exitInterrupted })
	return r
}

func (p *pool) attempt(ctx context.Context, t task, shares int64) *result {
	r := &result{}
	if p.shares.Acquire(ctx, shares) != nil {
		return r
	}
	defer p.shares.Release(shares)
	memory := p.memory
	if shares < p.jobs {
		memory = max(memory/byteSize(p.jobs)*byteSize(shares), 1)
	}
	r.records = t.do(ctx, &console{out: p.console.out.into(&r.out), err: p.console.err.into(&r.err)}, memory)
	return r
}

// failedTask reports an error, found in planning, in its turn.
func failedTask(source string, err error) task {
	return task{do: func(_ context.Context, c *console, _ byteSize) []record {
		c.err.error(err)
		r := record{Source: source}
		r.fail(err)
		return []record{r}
	}}
}
