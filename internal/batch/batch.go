// Package batch works on many files in parallel, so that all it prints, writes and
// returns is as if it had taken them one by one. Each job has an equal share of the
// memory, and a task that needs more is done again, alone, with all of it.
package batch

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"runtime"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/semaphore"

	"github.com/panlam/panlam/internal/exit"
	"github.com/panlam/panlam/internal/units"
)

// A Task is the part of a batch that one job does: a source with all its targets, or a
// pair. It may be done twice.
type Task struct {
	// Size is that of its files, in bytes.
	Size int64
	// Do prints on out and messages, and keeps the machine within so much memory.
	Do func(ctx context.Context, out, messages io.Writer, memory units.Size) []Record
}

// A Result is a finished task, with what it printed.
type Result struct {
	Out, Messages bytes.Buffer
	index         int
	records       []Record
}

// Run does the tasks on so many jobs, or with 0 on one for each core. Each time that one
// ends, it calls show with the results whose turn has come, if any. An error from show
// cancels the tasks that are left.
func Run(ctx context.Context, tasks []Task, jobs int64, memory units.Size, show func([]*Result) error) (records []Record, err error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	const mostJobs = 1024
	jobs = min(cmp.Or(jobs, int64(runtime.GOMAXPROCS(0))), int64(len(tasks)), mostJobs)
	p := &pool{jobs: jobs, memory: memory, shares: semaphore.NewWeighted(jobs)}
	finished := make(chan *Result, len(tasks))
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
	waiting, due := map[int]*Result{}, 0
	for range tasks {
		r := <-finished
		var ready []*Result
		for waiting[r.index] = r; waiting[due] != nil; due++ {
			ready, records = append(ready, waiting[due]), append(records, waiting[due].records...)
			delete(waiting, due)
		}
		if err == nil {
			err = show(ready)
		}
		if err != nil {
			cancel()
		}
	}
	return records, err
}

// A pool shares the memory among the jobs.
type pool struct {
	jobs   int64
	memory units.Size
	shares *semaphore.Weighted
}

// heldPerByte is about what a conversion holds for each byte of a dense source.
const heldPerByte = 256

func (p *pool) do(ctx context.Context, t Task) *Result {
	shares := min(1+t.Size*heldPerByte/max(int64(p.memory)/p.jobs, 1), p.jobs)
	r := p.attempt(ctx, t, shares)
	if shares < p.jobs && ctx.Err() == nil && slices.ContainsFunc(r.records, func(r Record) bool { return r.shortOfMemory }) {
		r = p.attempt(ctx, t, p.jobs)
	}
	r.records = slices.DeleteFunc(r.records, func(r Record) bool { return r.Code == exit.Interrupted })
	return r
}

func (p *pool) attempt(ctx context.Context, t Task, shares int64) *Result {
	r := &Result{}
	if p.shares.Acquire(ctx, shares) != nil {
		return r
	}
	defer p.shares.Release(shares)
	memory := p.memory
	if shares < p.jobs {
		memory = max(memory/units.Size(p.jobs)*units.Size(shares), 1)
	}
	r.records = t.Do(ctx, &r.Out, &r.Messages, memory)
	return r
}
