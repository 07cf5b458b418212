package main

import (
	"context"
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/panlam/panlam/internal/activity"
)

// A status is a line on a terminal that says what slow work is doing. The nil one does nothing.
type status struct {
	mutex    sync.Mutex
	terminal io.Writer
	activity string
	// started is when the first activity began, which is after any wait for input.
	started time.Time
	shown   bool
}

const statusDelay, statusInterval = time.Second, 250 * time.Millisecond

// showStatus watches the work of the returned context, until stop is called. A batch has a
// bar instead.
func (c *console) showStatus(ctx context.Context) (_ context.Context, stop func()) {
	if !isTerminal(c.err.Writer) || isDumbTerminal() {
		return ctx, func() {}
	}
	s, ticker, stopped := &status{terminal: c.err.Writer}, time.NewTicker(statusInterval), make(chan struct{})
	c.out.status, c.err.status = s, s
	go func() {
		for {
			select {
			case now := <-ticker.C:
				s.draw(now)
			case <-stopped:
				return
			}
		}
	}()
	return activity.Watch(ctx, s.begin), func() {
		ticker.Stop()
		close(stopped)
		s.hide()
	}
}

func (s *status) begin(activity string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.activity = activity; s.started.IsZero() {
		s.started = time.Now()
	}
}

func (s *status) draw(now time.Time) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if taken := now.Sub(s.started); s.activity != "" && taken >= statusDelay {
		fmt.Fprintf(s.terminal, "%s%d s: %s", eraseLine, int(taken.Seconds()), s.activity)
		s.shown = true
	}
}

// hide makes room for other text, until the next activity begins.
func (s *status) hide() {
	if s == nil {
		return
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.shown {
		fmt.Fprint(s.terminal, eraseLine)
	}
	s.shown, s.activity = false, ""
}
