// Package direct holds what the two direct interpreters share: a run's limits, its
// input and output, its ending, and integers.
//
// No program can catch a run-time error or outlast a limit, so both end the run at once,
// through walk.Fail.
package direct

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// Options say how to run a program. A limit of 0 is none.
type Options struct {
	Steps int64
	// Memory bounds how far Go's heap and stacks may grow during the run.
	Memory int64
	// Retraction, unless it is empty, is written before an error that is to take the place
	// of the line before it. The line is then not kept back.
	Retraction string
}

// An Ending is how a program ended.
type Ending struct {
	Exit int
	// Trace has the place of a run-time error, and then the calls that led there.
	Trace []*ast.Diagnostic
}

// A Run is one run of a program.
type Run struct {
	Guard *walk.Guard
	in    *bufio.Reader
	out   io.Writer
	// unwritten is output that waits for a pause.
	unwritten []byte

	// fuel is how many steps are left until the next pause, and reserve how many after it.
	fuel, reserve int64
	steps         int64
	memory        memoryWatch
	nextRound     time.Time
}

const bufferSize = 64 << 10

// Do calls program, which ends a run early with Fail.
func Do(ctx context.Context, in io.Reader, out io.Writer, options Options, program func(*Run)) (Ending, error) {
	r := &Run{Guard: walk.NewGuard(ctx), out: walk.Interruptible(ctx, out), steps: options.Steps, reserve: options.Steps}
	r.in, r.memory = bufio.NewReaderSize(source{r, in}, bufferSize), watchMemory(options.Memory)
	err := func() (err error) {
		defer walk.Recover(&err)
		program(r)
		return nil
	}()
	var ending Ending
	if f := (*fault)(nil); errors.As(err, &f) {
		r.unwritten = fmt.Appendf(r.unwritten, "%serror: %s\n", f.lead, f.message)
		ending, err = Ending{Exit: 1, Trace: f.trace}, nil
	}
	return ending, cmp.Or(err, r.flush())
}

// A fault is a run-time error of the program.
type fault struct {
	lead, message string
	trace         []*ast.Diagnostic
}

func (f *fault) Error() string { return f.message }

// Fail ends the program with a run-time error at an offset of its source. The output
// gets lead, and then the error's line.
func Fail(lead, message string, source *ast.Source, offset int, calls ...*ast.Diagnostic) {
	const longest = 200
	brief := fmt.Sprintf("%.*s", longest, message)
	if brief != message {
		brief += "…"
	}
	place := source.Errorf(offset, "error: %s", brief).WithCode(ast.CodeRunTimeError)
	walk.Fail(&fault{lead, message, append([]*ast.Diagnostic{place}, calls...)})
}

func check(err error) {
	if err != nil {
		walk.Fail(err)
	}
}
