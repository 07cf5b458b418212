package main

import (
	"context"
	"errors"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"

	"github.com/panlam/panlam"
)

// The machine keeps its own heap within --max-memory. Trees, which readers, passes
// and proofs build, are on Go's heap, and Go ends with a stack trace when the
// system refuses it memory. So that heap is watched from here.

const (
	// leastForTrees lets a small --max-memory bind the machine alone.
	leastForTrees = 256 << 20
	watchInterval = 25 * time.Millisecond
)

// Most jobs are small and short, so the collector starts lazy. It is roused once
// the heap is large enough for its spare room to matter.
const (
	lazyPercent, rousedPercent = 400, 150
	largeHeap                  = 64 << 20
)

func tuneCollector(percent int) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(percent)
	}
}

// watchTrees stops the work of ctx when Go's heap holds more than limit.
func watchTrees(ctx context.Context, stop context.CancelCauseFunc, limit byteSize) {
	limit = max(limit, leastForTrees)
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(int64(limit))
	}
	// The collector needs a part of the limit to work in.
	most := uint64(limit - limit/4)
	rouse := sync.OnceFunc(func() { tuneCollector(rousedPercent) })
	ticker := time.NewTicker(watchInterval)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		live := liveBytes()
		if live > largeHeap {
			rouse()
		}
		if live <= most {
			continue
		}
		if runtime.GC(); liveBytes() > most {
			stop(&panlam.Diagnostic{Severity: panlam.Limit, Message: "the program needs more than " + limit.String() + " of memory", Hint: "raise the limit with --max-memory"})
		}
	}
}

// liveBytes returns the size of the stacks, and of what the last collection kept.
func liveBytes() uint64 {
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	metrics.Read(samples)
	return samples[0].Value.Uint64() + samples[1].Value.Uint64()
}

// bounded does one piece of work on a file within --timeout and --max-memory. A
// panic becomes an error.
func (f *limitFlags) bounded(ctx context.Context, file string, work func(context.Context) error) error {
	ctx, cancel := f.within(ctx)
	defer cancel()
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	watch := time.AfterFunc(watchInterval, func() { watchTrees(ctx, stop, f.maxMemory) })
	defer watch.Stop()
	err := recovered(file, func() error { return work(ctx) })
	if d := (*panlam.Diagnostic)(nil); errors.Is(err, context.Canceled) && errors.As(context.Cause(ctx), &d) {
		d.File = file
		return d
	}
	return err
}
