package testkit

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Tool returns the path of a program that serves as a judge, or skips if there is none.
func Tool(tb testing.TB, name string) string {
	tb.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		tb.Skipf("%s is not installed; .ci/run installs it", name)
	}
	return path
}

// RunScript has Node, Guile or CPython run a text, as its extension says, and returns
// what it prints.
func RunScript(tb testing.TB, extension, text string, args ...string) (string, error) {
	tb.Helper()
	var command []string
	switch extension {
	case ".py":
		command = []string{Python(tb)}
	case ".scm":
		command = []string{Tool(tb, "guile"), "--no-auto-compile", "-s"}
	default:
		command = []string{Tool(tb, "node")}
	}
	path := filepath.Join(tb.TempDir(), "script"+extension)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		tb.Fatal(err)
	}
	run := exec.CommandContext(tb.Context(), command[0], append(append(command[1:], path), args...)...)
	var complaints strings.Builder
	run.Dir, run.Stderr, run.Env = filepath.Dir(path), &complaints, append(os.Environ(), "LC_ALL=C.UTF-8")
	out, err := run.Output()
	if err != nil {
		return complaints.String(), err
	}
	return string(out), nil
}
