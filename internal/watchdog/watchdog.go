// Package watchdog keeps a piece of work within a time and an amount of memory, and
// turns a panic into an error.
//
// The machine keeps its own heap within the limit. Terms, which readers, passes and
// proofs build, are on Go's heap, and Go ends with a stack trace when the system refuses
// it memory. So that heap is watched from here.
package watchdog

import (
	"context"
	"errors"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/units"
	"github.com/panlam/panlam/internal/verdict"
	"github.com/panlam/panlam/internal/wording"
)

const (
	// leastForTerms lets a small limit bind the machine alone.
	leastForTerms = 256 << 20
	watchInterval = 25 * time.Millisecond
)

// Most work is small and short, so the collector starts lazy. It is roused once
// the heap is large enough for its spare room to matter.
const (
	lazyPercent, rousedPercent = 400, 150
	largeHeap                  = 64 << 20
)

// RelaxCollector is for a front end to call as it starts.
func RelaxCollector() { tuneCollector(lazyPercent) }

func tuneCollector(percent int) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(percent)
	}
}

// watchHeap stops the work of ctx when Go's heap holds more than limit.
func watchHeap(ctx context.Context, stop context.CancelCauseFunc, file string, limit units.Size) {
	limit = max(limit, leastForTerms)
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
		runtime.GC()
		if liveBytes() > most {
			stop(wording.Limit(file, "the program needs more than %s of memory", limit).WithHint("raise the limit").WithCode(ast.CodeMemoryLimit))
		}
	}
}

// liveBytes returns the size of the stacks, and of what the last collection kept.
func liveBytes() uint64 {
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	metrics.Read(samples)
	return samples[0].Value.Uint64() + samples[1].Value.Uint64()
}

// Bounds are those of one piece of work.
type Bounds struct {
	// Timeout is 0 for no limit.
	Timeout units.Duration
	Memory  units.Size
}

// StartClock returns a context that ends with the time limit.
func (b Bounds) StartClock(ctx context.Context) (context.Context, context.CancelFunc) {
	if b.Timeout == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Duration(b.Timeout))
}

// Do does one piece of work on a file.
func (b Bounds) Do(ctx context.Context, file string, work func(context.Context) error) error {
	ctx, cancel := b.StartClock(ctx)
	defer cancel()
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	watch := time.AfterFunc(watchInterval, func() { watchHeap(ctx, stop, file, b.Memory) })
	defer watch.Stop()
	err := Recovered(file, func() error { return work(ctx) })
	if errors.Is(err, context.Canceled) && errors.As(context.Cause(ctx), new(*ast.Diagnostic)) {
		return context.Cause(ctx)
	}
	return err
}

// Recovered calls f, and turns a panic into an error.
func Recovered(file string, f func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = wording.Limit(file, "internal error: %v", fault).WithHint("%s", verdict.OurFault().Message).WithCode(ast.CodeOurFault)
		}
	}()
	return f()
}
