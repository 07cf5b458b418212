//go:build unix

package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/panlam/panlam/internal/testkit"
)

// This test runs panlam as a process: TestMain puts it on PATH.

func TestInterruptLeavesOnlyWholeFiles(t *testing.T) {
	// The messages of so many files overfill the pipe, so the batch cannot end first.
	const files = 1000
	text := testkit.RandomLuambda(1, 30)
	sources, outputs := testkit.LuambdaFiles(t, files, func(int) string { return text }), t.TempDir()
	report := filepath.Join(t.TempDir(), "report.jsonl")
	whole, err := exec.Command("panlam", "convert", "-e", text, "--to", "ski").Output()
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("panlam", "convert", sources, "--to", "ski", "-o", outputs, "--report", report)
	pipe, err := cmd.StderrPipe()
	if err != nil || cmd.Start() != nil {
		t.Fatal("cannot start panlam", err)
	}
	messages := bufio.NewReader(pipe)
	if _, err := messages.ReadString('\n'); err != nil || cmd.Process.Signal(syscall.SIGTERM) != nil {
		t.Fatal("cannot interrupt panlam", err)
	}
	rest, _ := io.ReadAll(messages)
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() != 130 || !strings.Contains(string(rest), "interrupted after ") {
		t.Fatalf("ended with %v, saying %q", err, rest[max(len(rest)-200, 0):])
	}
	written, _ := os.ReadDir(outputs)
	for _, file := range written {
		if data, _ := os.ReadFile(filepath.Join(outputs, file.Name())); filepath.Ext(file.Name()) != ".ski" || string(data) != string(whole) {
			t.Errorf("%s is left, with %d bytes of %d", file.Name(), len(data), len(whole))
		}
	}
	if lines, _ := os.ReadFile(report); len(written) == 0 || strings.Count(string(lines), "\n") != len(written) {
		t.Errorf("%d files were written, but the report has %d lines", len(written), strings.Count(string(lines), "\n"))
	}
}
