package format

import (
	"bytes"
	"io"
	"sync"
	"time"
	"unicode/utf8"
)

// In a Tamago program without input, an error early in a line takes the line's place.
// A term can only do that by computing the line before it writes any of it, and so a
// slow program would show nothing. What we run ourselves therefore writes at once, and
// leaves the waiting to a writer that has a clock.
const (
	// Retract stands before the error line of such a program. No UTF-8 has this byte.
	Retract = 0xFF
	// lookAhead is how many characters into a line an error still takes its place.
	lookAhead = 1024
	// patience is how long the start of a line is kept back.
	patience = 500 * time.Millisecond
)

// HoldingLines calls run with a writer that keeps each line back from out until it ends,
// or grows long, or has taken a while. At Retract it drops what it holds, or else ends the line.
func HoldingLines(out io.Writer, run func(out io.Writer) (exit int, err error)) (int, error) {
	h := &lineHolder{out: out, patience: patience}
	exit, err := run(h)
	if unwritten := h.close(); err == nil {
		err = unwritten
	}
	return exit, err
}

type lineHolder struct {
	mutex    sync.Mutex
	out      io.Writer
	patience time.Duration
	// held is the start of the present line, which began at since. It is empty if any of
	// that line is shown.
	held  []byte
	since time.Time
	shown bool
	timer *time.Timer
	err   error
}

func (h *lineHolder) Write(data []byte) (int, error) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	before, after, retracts := bytes.Cut(data, []byte{Retract})
	h.take(before)
	if retracts {
		if h.held = nil; h.shown {
			h.take([]byte{'\n'})
		}
		h.take(after)
	}
	return len(data), h.err
}

func (h *lineHolder) take(data []byte) {
	if end := bytes.LastIndexByte(data, '\n') + 1; end > 0 {
		h.held = append(h.held, data[:end]...)
		h.show()
		data, h.shown = data[end:], false
	}
	if len(data) == 0 {
		return
	}
	if len(h.held) == 0 && !h.shown {
		h.startClock()
	}
	h.held = append(h.held, data...)
	if h.shown || h.isOverdue() || utf8.RuneCount(h.held) >= lookAhead {
		h.show()
	}
}

func (h *lineHolder) isOverdue() bool { return time.Since(h.since) >= h.patience }

func (h *lineHolder) startClock() {
	h.since = time.Now()
	if h.timer != nil {
		h.timer.Reset(h.patience)
		return
	}
	h.timer = time.AfterFunc(h.patience, func() {
		h.mutex.Lock()
		defer h.mutex.Unlock()
		if h.isOverdue() {
			h.show()
		}
	})
}

func (h *lineHolder) show() {
	if len(h.held) == 0 {
		return
	}
	if h.err == nil {
		_, h.err = h.out.Write(h.held)
	}
	h.held, h.shown = h.held[:0], true
}

func (h *lineHolder) close() error {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.timer != nil {
		h.timer.Stop()
	}
	h.show()
	return h.err
}
