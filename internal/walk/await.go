package walk

import (
	"bytes"
	"context"
	"errors"
	"io"
	"time"
)

// Await makes a call that may block, and waits for as long as ctx lasts. Such a call
// cannot be interrupted, so it is then left pending. If it panics, so does Await.
func Await[T any](ctx context.Context, call func() (T, error)) (T, error) {
	result, _, err := await(ctx, 0, call)
	return result, err
}

func await[T any](ctx context.Context, grace time.Duration, call func() (T, error)) (_ T, pending bool, _ error) {
	var result, none T
	var panicked any
	err := errors.New("the call ended its goroutine")
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		defer func() { panicked = recover() }()
		result, err = call()
	}()
	select {
	case <-ended:
	case <-ctx.Done():
		select {
		case <-ended:
		case <-time.After(grace):
			return none, true, Interrupted(ctx)
		}
	}
	if panicked != nil {
		panic(panicked)
	}
	return result, false, err
}

// writeGrace lets the output so far reach a writer that is not blocked.
const writeGrace = 250 * time.Millisecond

// Interruptible returns a writer that gives up on a blocked w soon after ctx ends. That
// one call of w.Write is left pending, and no other is made.
func Interruptible(ctx context.Context, w io.Writer) io.Writer {
	if ctx.Done() == nil {
		return w
	}
	return &interruptible{ctx: ctx, writer: w}
}

type interruptible struct {
	ctx     context.Context
	writer  io.Writer
	pending bool
}

func (w *interruptible) Write(data []byte) (n int, err error) {
	if w.pending {
		return 0, Interrupted(w.ctx)
	}
	// The caller may use data again while the call is pending.
	data = bytes.Clone(data)
	n, w.pending, err = await(w.ctx, writeGrace, func() (int, error) { return w.writer.Write(data) })
	return n, err
}
