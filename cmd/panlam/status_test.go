package main

import (
	"strings"
	"testing"
	"time"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/internal/activity"
)

func TestOnlySlowWorkHasAStatusAndMessagesEraseIt(t *testing.T) {
	var terminal strings.Builder
	s := &status{terminal: &terminal}
	s.draw(time.Now())
	ctx := activity.Watch(t.Context(), s.begin)
	p, err := panlam.Parse(ctx, "id.lam", []byte(`\x.x`), panlam.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	s.draw(s.started.Add(statusDelay / 2))
	s.draw(s.started.Add(2 * time.Second))
	if _, err := panlam.Convert(ctx, p, panlam.ConvertOptions{To: "ski"}); err != nil {
		t.Fatal(err)
	}
	s.draw(s.started.Add(3 * time.Second))
	(&console{err: &printer{Writer: &terminal, status: s}}).Say("done")
	s.draw(s.started.Add(4 * time.Second))
	if got, want := strings.ReplaceAll(terminal.String(), eraseLine, "|"), "|2 s: reading|3 s: proving|done\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
