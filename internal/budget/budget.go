// Package budget gives the limits of a piece of work their defaults.
package budget

import (
	"cmp"

	"github.com/panlam/panlam/runtime"
)

// DefaultMaxSize is the most bytes that a file read or written may have.
const DefaultMaxSize = 64 << 20

// Limits are panlam.Limits: zero stands for the default.
type Limits struct {
	MaxSize             int
	MaxSteps, MaxMemory int64
}

// Size returns the most bytes of output.
func (l Limits) Size() int { return cmp.Or(l.MaxSize, DefaultMaxSize) }

// Machine returns the limits of the machine.
func (l Limits) Machine() runtime.Limits {
	return runtime.Limits{Steps: cmp.Or(l.MaxSteps, runtime.DefaultSteps), Memory: l.MaxMemory}
}

// AtMost returns the limits of the machine, with at most so many steps.
func (l Limits) AtMost(steps int64) runtime.Limits {
	limits := l.Machine()
	limits.Steps = max(min(limits.Steps, steps), 1)
	return limits
}

// Share returns the limits of the machine for one of so many equal parts of the work.
func (l Limits) Share(parts int) runtime.Limits { return l.AtMost(l.Machine().Steps / int64(parts)) }
