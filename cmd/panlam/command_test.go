package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/panlam/panlam"
)

// onTerminal runs a command line as if both its streams were one terminal.
func onTerminal(colour bool, args ...string) (string, int) {
	var screen bytes.Buffer
	terminal := &printer{Writer: &screen, terminal: true, colour: colour}
	code := execute(args, &console{in: strings.NewReader(""), out: terminal, err: terminal})
	return screen.String(), code
}

func writeFiles(tb testing.TB, n int, text func(int) string) (folder string) {
	tb.Helper()
	folder = tb.TempDir()
	for i := range n {
		if err := os.WriteFile(filepath.Join(folder, fmt.Sprintf("%05d.luambda", i)), []byte(text(i)), 0o666); err != nil {
			tb.Fatal(err)
		}
	}
	return folder
}

func TestTerminal(t *testing.T) {
	if screen, _ := onTerminal(false, "convert", "-e", "λx.x", "--to", "blc"); !strings.HasPrefix(screen, "0010\n<text>") || strings.Contains(screen, "\x1b") {
		t.Errorf("want a final newline and no colour, got %q", screen)
	}
	if screen, _ := onTerminal(true, "check", "-e", "λx.x", "-e", "λy.y"); !strings.HasPrefix(screen, "\x1b[1;32mproved\x1b[0m") {
		t.Errorf("want a green verdict, got %q", screen)
	}
	if screen, code := onTerminal(false, "convert", "-e", "λx.x", "--to", "blc8"); code != 2 || !strings.Contains(screen, "is binary") {
		t.Errorf("want binary output refused, got %d, %q", code, screen)
	}
}

func TestProgressBarLeavesOnlyTheMessages(t *testing.T) {
	t.Setenv("TERM", "xterm")
	folder := writeFiles(t, 3, func(int) string { return "λx.x" })
	screen, _ := onTerminal(false, "convert", folder, "--to", "blc", "-o", t.TempDir())
	if !strings.Contains(screen, "(0/3)") {
		t.Errorf("no bar in %q", screen)
	}
	for line := range strings.Lines(screen) {
		parts := strings.Split(line, eraseLine)
		if left := parts[len(parts)-1]; !strings.HasPrefix(left, folder) && left != "3 conversions: 3 proved\n" {
			t.Errorf("left on the screen: %q", left)
		}
	}
}

func TestHelpHasExamples(t *testing.T) {
	for _, cmd := range newRootCommand(newConsole(nil, nil, nil)).Commands() {
		if !strings.Contains(cmd.Example, "panlam "+cmd.Name()) {
			t.Errorf("%s has no example", cmd.Name())
		}
	}
}

func TestSizes(t *testing.T) {
	for text, want := range map[string]byteSize{
		"4096": 4096, "256MiB": 256 << 20, "256m": 256 << 20, "1.5GB": 1.5e9, "2 KiB": 2048, "7B": 7,
		"": 0, "0": 0, "-1": 0, "MiB": 0, "1ib": 0, "NaN": 0, "inf": 0, "1e30": 0, "1XB": 0,
	} {
		var got byteSize
		if err := got.Set(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q gives %d, %v; want %d", text, got, err, want)
		}
	}
}

func TestBatchPrintsInOrderWhateverFinishesFirst(t *testing.T) {
	secondDone := make(chan struct{})
	say := func(word string, before func()) task {
		return task{do: func(_ context.Context, c *console, _ byteSize) []record {
			before()
			fmt.Fprint(c.err, word)
			return []record{{Source: word}}
		}}
	}
	tasks := []task{say("a", func() { <-secondDone }), say("b", func() {}), say("c", func() { close(secondDone) })}
	var said bytes.Buffer
	records, err := (&batch{jobs: 2}).run(t.Context(), newConsole(nil, &said, &said), tasks, 1<<30)
	if err != nil || said.String() != "abc" || records[0].Source+records[1].Source+records[2].Source != "abc" {
		t.Errorf("said %q, with %v, %v", said.String(), records, err)
	}
}

func TestBatchSharesMemory(t *testing.T) {
	const memory = 1 << 20
	needing := func(size int64, needed byteSize) task {
		return task{size, func(_ context.Context, c *console, given byteSize) []record {
			fmt.Fprint(c.err, given, " ")
			return []record{{shortOfMemory: given < needed}}
		}}
	}
	tasks := []task{needing(0, 0), needing(0, memory), needing(memory, 0), needing(0, 2*memory)}
	var said bytes.Buffer
	if _, err := (&batch{jobs: 4}).run(t.Context(), newConsole(nil, &said, &said), tasks, memory); err != nil || said.String() != "256KiB 1MiB 1MiB 1MiB " {
		t.Errorf("the tasks had %q, with %v", said.String(), err)
	}
}

func TestPanicBecomesAMessage(t *testing.T) {
	err := new(limitFlags).bounded(t.Context(), "a.lam", func(context.Context) error { panic("boom") })
	if exitCodeOf(err) != exitUndecided || !strings.HasPrefix(err.Error(), "a.lam: internal error: boom") {
		t.Errorf("got %v", err)
	}
}

func TestTreesAreHeldToTheMemoryLimit(t *testing.T) {
	t.Setenv("GOMEMLIMIT", "off")
	f := limitFlags{maxMemory: 1, timeout: timeSpan(time.Minute)}
	err := f.bounded(t.Context(), "a.lam", func(ctx context.Context) error {
		held := make([]byte, leastForTrees)
		runtime.GC()
		<-ctx.Done()
		runtime.KeepAlive(held)
		return ctx.Err()
	})
	if exitCodeOf(err) != exitUndecided || !strings.HasPrefix(err.Error(), "a.lam: the program needs more than 256MiB") {
		t.Errorf("got %v", err)
	}
}

func TestExitCodes(t *testing.T) {
	different := &panlam.Judgement{Verdict: panlam.Different}
	proved := panlam.Judgement{Verdict: panlam.Proved}
	for i, c := range [][2]exitCode{
		{conversionCode(&panlam.Conversion{Judgement: *different}), 1},
		{conversionCode(&panlam.Conversion{Judgement: proved, Lowering: different}), 1},
		{conversionCode(&panlam.Conversion{Judgement: proved, Lowering: &panlam.Judgement{Verdict: panlam.Unfinished}}), 0},
		{conversionCode(&panlam.Conversion{Judgement: panlam.Judgement{Verdict: panlam.Unknown}}), 3},
		{comparisonCode(&panlam.Comparison{Judgement: proved, Lowering: different}), 1},
		{exitUndecided.worse(exitInvalid), 2},
		{exitDifferent.worse(exitInvalid), 1},
	} {
		if c[0] != c[1] {
			t.Errorf("case %d gives %d, want %d", i, c[0], c[1])
		}
	}
}
