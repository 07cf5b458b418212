package main

import (
	"bytes"
	"strings"
	"testing"

	"github.com/panlam/panlam/internal/testkit"
)

// onTerminal runs a command line as if both its streams were one terminal.
func onTerminal(colour bool, args ...string) (string, int) {
	var screen bytes.Buffer
	terminal := &printer{Writer: &screen, terminal: true, colour: colour, hints: flagHints}
	code := execute(args, &console{in: strings.NewReader(""), out: terminal, err: terminal})
	return screen.String(), code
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
	folder := testkit.LuambdaFiles(t, 3, func(int) string { return "λx.x" })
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
