package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"

	"github.com/panlam/panlam/internal/exit"
)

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
	c.columns = 6
	if err := c.Picture([]byte(picture)); exit.Of(err) != exit.Undecided || out.Len() > 0 {
		t.Errorf("in 6 columns, got %q and %v", out.String(), err)
	}
	c.columns = 7
	if err := c.Picture([]byte(picture)); err != nil || out.String() != picture {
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
