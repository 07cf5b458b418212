package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/panlam/panlam"
)

func TestReplCompletes(t *testing.T) {
	var s session
	s.scope = new(panlam.Scope)
	if _, err := s.scope.Load(t.Context(), "a.lam", []byte(`let true = \a\b.a; twice = \f\x.f (f x) in true`), panlam.ReadOptions{}); err != nil {
		t.Fatal(err)
	}
	for marked, want := range map[string][]string{
		"λx.t|":                  {"λx.true", "λx.twice"},
		"(tw| x)":                {"(twice x)"},
		":t|":                    {":trace ", ":to "},
		":as n|":                 {":as nat"},
		":as nat tr|":            {":as nat true"},
		":to lu|":                {":to luambda"},
		":l ../../examples/chu|": {":l ../../examples/church.lam"},
		"z|":                     nil,
	} {
		before, after, _ := strings.Cut(marked, "|")
		head, words, tail := s.complete(before+after, len([]rune(before)))
		for i, word := range words {
			words[i] = head + word + tail
		}
		if !slices.Equal(words, want) {
			t.Errorf("%s completes to %q, want %q", marked, words, want)
		}
	}
}

func TestInterruptKeepsTheDefinitions(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs signals")
	}
	repl := exec.CommandContext(t.Context(), "panlam", "repl", "--max-steps", "1e15", "--max-size", "1GB")
	repl.Stdin = strings.NewReader("w = λx.x x\n:trace w w\nw kept\n")
	var messages strings.Builder
	repl.Stderr = &messages
	pipe, err := repl.StdoutPipe()
	if err == nil {
		err = repl.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	// The first step of the trace shows that the endless term has begun.
	output := bufio.NewReader(pipe)
	if _, err = output.ReadString('\n'); err == nil {
		err = repl.Process.Signal(os.Interrupt)
	}
	if err != nil {
		t.Fatal(err)
	}
	rest, _ := io.ReadAll(output)
	if err := repl.Wait(); err != nil || !strings.HasSuffix("\n"+string(rest), "\nkept kept\n") || !strings.Contains(messages.String(), "interrupted") {
		t.Errorf("the repl ended with %v, after printing …%s and %q", err, rest[max(len(rest)-80, 0):], messages.String())
	}
}

func TestDiagramTooWideForTheTerminal(t *testing.T) {
	var out strings.Builder
	c := newConsole(nil, &out, io.Discard)
	const picture = "─┬───┬─\n ├───┘\n │\n"
	if err := c.writeBoxes([]byte(picture), 6); exitCodeOf(err) != exitUndecided || out.Len() > 0 {
		t.Errorf("in 6 columns, got %q and %v", out.String(), err)
	}
	if err := c.writeBoxes([]byte(picture), 7); err != nil || out.String() != picture {
		t.Errorf("in 7 columns, got %q and %v", out.String(), err)
	}
}

func TestOnlyATerminalIsToldWhatIsRecognised(t *testing.T) {
	for terminal, want := range map[bool]string{true: "= the Church numeral 2\n", false: ""} {
		var out, messages strings.Builder
		c := newConsole(nil, &out, &messages)
		c.err.terminal = terminal
		if code := execute([]string{"eval", "-e", "λf.λx.f (f x)"}, c); code != 0 || out.String() != "λf.λx.f (f x)\n" || messages.String() != want {
			t.Errorf("got %q and %q with exit code %d, want the remark %q", out.String(), messages.String(), code, want)
		}
	}
}
