package program

import (
	"cmp"
	"context"
	"errors"
	"io"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/runtime"
)

// isSource reports whether p is a compiled program that still does what its source says.
func (p *Program) isSource() bool { return p.lowering != nil && DoesIO(p.IO()) }

// RunDirectly runs the source of p on the direct interpreter of its language.
func RunDirectly(ctx context.Context, p *Program, in io.Reader, out io.Writer, limits runtime.Limits) (ending runtime.Ending, err error) {
	switch {
	case p.format.Language == nil:
		return ending, p.Diagnose(ast.Invalid, "a program in %s has no direct interpreter; only Tamago and PyLambda sources do", p.format.Name).
			WithHint("run it as a term").WithCode(ast.CodeNotDirect)
	case !p.isSource():
		return ending, p.Diagnose(ast.Invalid, "a bare term cannot be run")
	}
	options := runtime.DirectOptions{Limits: limits}
	if !p.lowering.Retracts {
		ending, err = p.lowering.Direct(ctx, in, out, options)
		return ending, InFile(p.name, err)
	}
	options.Retraction = string([]byte{format.Retract})
	_, err = format.HoldingLines(out, func(out io.Writer) (_ int, err error) {
		ending, err = p.lowering.Direct(ctx, in, out, options)
		return ending.Exit, err
	})
	return ending, InFile(p.name, err)
}

// Traced calls run, which runs the term of p on the input that it is given. A term does not
// know its source, so if it fails, the direct interpreter is run on the same input to find where.
func Traced(ctx context.Context, p *Program, in io.Reader, limits runtime.Limits, run func(in io.Reader) (int, error)) (runtime.Ending, error) {
	if !p.isSource() {
		exit, err := run(in)
		return runtime.Ending{Exit: exit}, err
	}
	ctx, dismiss := context.WithCancel(ctx)
	defer dismiss()
	// The interpreter does no more than the term has done, so its steps need no limit.
	// But the two may be using memory at once.
	var options runtime.DirectOptions
	if limits.Memory > 0 {
		options.Memory = max(limits.Memory/2, leastForUnderstudy)
	}
	u := &understudy{in: in, play: func(in io.Reader) (runtime.Ending, error) { return p.lowering.Direct(ctx, in, io.Discard, options) }}
	exit, err := run(u)
	if exit == 0 || err != nil {
		return runtime.Ending{Exit: exit}, err
	}
	return runtime.Ending{Exit: exit, Trace: u.trace(p)}, nil
}

const (
	// mostKept bounds the input that waits for an understudy.
	mostKept           = 4 << 20
	leastForUnderstudy = 128 << 20
)

// An understudy passes the input on to the term, and keeps it for the interpreter. That
// starts only when the term has failed, or has read too much to keep.
type understudy struct {
	in   io.Reader
	play func(in io.Reader) (runtime.Ending, error)
	kept []byte
	// inputEnded says that there is no more than what was read.
	inputEnded bool

	// feed is nil until the interpreter starts. When it has stopped, stopped is closed.
	feed    *io.PipeWriter
	stopped chan struct{}
	ending  runtime.Ending
	err     error
}

func (u *understudy) Read(buffer []byte) (n int, err error) {
	// The term has used up all that is kept, so the interpreter will not get ahead of it.
	if len(u.kept) > mostKept {
		u.catchUp()
	}
	err = io.EOF
	if u.in != nil {
		n, err = u.in.Read(buffer)
	}
	u.kept, u.inputEnded = append(u.kept, buffer[:n]...), errors.Is(err, io.EOF)
	return n, err
}

func (u *understudy) catchUp() {
	if u.feed == nil {
		in, feed := io.Pipe()
		u.feed, u.stopped = feed, make(chan struct{})
		go func() {
			defer close(u.stopped)
			defer in.CloseWithError(nil)
			u.ending, u.err = u.play(in)
		}()
	}
	_, _ = u.feed.Write(u.kept) // It fails if the interpreter has stopped, and needs no more.
	u.kept = u.kept[:0]
}

// trace returns the place and the calls of the error, or else a note on why they are unknown.
func (u *understudy) trace(p *Program) []*ast.Diagnostic {
	u.catchUp()
	end := errors.New("the interpreter needs more input than the term did")
	if u.inputEnded {
		end = io.EOF
	}
	u.feed.CloseWithError(end)
	<-u.stopped
	if u.ending.Trace != nil {
		return u.ending.Trace
	}
	why := cmp.Or(u.err, errors.New("the interpreter met none")).Error()
	if d := (*ast.Diagnostic)(nil); errors.As(u.err, &d) {
		why = d.Message
	}
	return []*ast.Diagnostic{p.Diagnose(ast.Note, "the place of the run-time error was not found: %s", why)}
}
