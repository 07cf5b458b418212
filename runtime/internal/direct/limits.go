package direct

import (
	"runtime"
	"runtime/metrics"
	"time"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/units"
	"github.com/panlam/panlam/internal/walk"
)

const (
	stepsPerPause = 1 << 12
	// roundInterval is how often output is shown and memory is weighed.
	roundInterval = 5 * time.Millisecond
)

// Spend pays for steps before they are taken.
func (r *Run) Spend(steps int64) {
	if r.fuel -= steps; r.fuel < 0 {
		r.pause()
	}
}

func (r *Run) pause() {
	grant := stepsPerPause - r.fuel
	if r.steps > 0 {
		if r.reserve+r.fuel < 0 {
			walk.Fail(ast.Diagnose(ast.Limit, "no result within %d steps", r.steps).
				WithHint("the evaluation may never end; if it does, raise the limit").WithCode(ast.CodeStepLimit))
		}
		grant = min(grant, r.reserve)
		r.reserve -= grant
	}
	r.fuel += grant
	check(walk.Interrupted(r.Guard.Context()))
	if now := time.Now(); now.After(r.nextRound) {
		check(r.flush())
		r.memory.require(0)
		r.nextRound = now.Add(roundInterval)
	}
}

// A memoryWatch bounds what the process holds beyond what it held at the start.
type memoryWatch struct {
	limit, atStart int64
	// alarm is the use, garbage included, at which a collection must tell what is alive.
	alarm int64
}

func watchMemory(limit int64) memoryWatch {
	if limit <= 0 {
		return memoryWatch{}
	}
	return memoryWatch{limit: limit, atStart: memoryInUse(), alarm: limit}
}

func memoryInUse() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() + samples[1].Value.Uint64())
}

// require ends the run unless there is room for so many more bytes.
func (w *memoryWatch) require(bytes int64) {
	if w.limit == 0 || memoryInUse()-w.atStart+bytes <= w.alarm {
		return
	}
	runtime.GC()
	alive := memoryInUse() - w.atStart
	if alive+bytes > w.limit {
		walk.Fail(ast.Diagnose(ast.Limit, "the evaluation needs more than %s of memory", units.Size(w.limit)).
			WithHint("it may grow for ever; if it does not, raise the limit").WithCode(ast.CodeMemoryLimit))
	}
	// Close to the limit, a run would otherwise do little but collect.
	w.alarm = max(w.limit, alive+w.limit/8)
}

// RequireMemory ends the run unless there is room for so many more bytes.
func (r *Run) RequireMemory(bytes int64) { r.memory.require(bytes) }
