// Package exit says how a piece of work ended, as the exit code of a process.
package exit

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"sync"

	"github.com/panlam/panlam"
)

// A Code is the error of a command that has already said what it had to.
type Code int

// The codes.
const (
	Success   Code = 0
	Different Code = 1
	Invalid   Code = 2
	Undecided Code = 3
	// These are what a shell reports for death by SIGINT and SIGPIPE.
	Interrupted Code = 130
	ClosedPipe  Code = 141
)

func (c Code) Error() string { return fmt.Sprint("exit status ", int(c)) }

// AsError returns nil for success.
func (c Code) AsError() error {
	if c == Success {
		return nil
	}
	return c
}

// Worse returns the code that takes precedence.
func (c Code) Worse(other Code) Code {
	order := []Code{Success, Undecided, Invalid, Different, ClosedPipe, Interrupted}
	if slices.Index(order, other) > slices.Index(order, c) {
		return other
	}
	return c
}

// Of returns the code of an error.
func Of(err error) Code {
	var code Code
	var d *panlam.Diagnostic
	switch {
	case err == nil:
		return Success
	case errors.As(err, &code):
		return code
	case errors.As(err, &d) && d.Severity == panlam.Limit:
		return Undecided
	case errors.Is(err, context.Canceled):
		return Interrupted
	case IsClosedPipe(err):
		return ClosedPipe
	}
	return Invalid
}

// IsCode reports whether err has been reported already.
func IsCode(err error) bool { return errors.As(err, new(Code)) }

// IsClosedPipe reports whether the reader of the output went away.
func IsClosedPipe(err error) bool {
	return slices.ContainsFunc(closedPipeErrors, func(closed error) bool { return errors.Is(err, closed) })
}

// caughtSignals leaves out those that the caller ignores, as nohup does.
var caughtSignals = sync.OnceValue(func() []os.Signal { return slices.DeleteFunc(stopSignals, signal.Ignored) })

// CatchSignals returns a context that ends when the process is asked to.
func CatchSignals(ctx context.Context) (context.Context, context.CancelFunc) {
	if len(caughtSignals()) == 0 { // to NotifyContext, that means all
		return context.WithCancel(ctx)
	}
	return signal.NotifyContext(ctx, caughtSignals()...)
}

// OfConversion returns the code of a conversion.
func OfConversion(c *panlam.Conversion) Code {
	return ofVerdicts(c.Verdict, c.Lowering, c.Verdict == panlam.Unknown)
}

// OfComparison returns the code of a comparison.
func OfComparison(c *panlam.Comparison) Code {
	return ofVerdicts(c.Verdict, c.Lowering, c.Verdict != panlam.Proved)
}

func ofVerdicts(verdict panlam.Verdict, lowering *panlam.Judgement, undecided bool) Code {
	switch {
	case verdict == panlam.Different || lowering != nil && lowering.Verdict == panlam.Different:
		return Different
	case undecided:
		return Undecided
	}
	return Success
}
