//go:build unix

package main

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"
)

// These tests and benchmarks run panlam as a process: TestMain puts it on PATH.

// randomTerm returns a closed term with so many variables.
func randomTerm(seed, leaves int) string {
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	var term func(leaves, depth int) string
	term = func(leaves, depth int) string {
		switch {
		case depth == 0 || leaves > 1 && random.IntN(5) < 2:
			return fmt.Sprintf("(λv%d.%s)", depth, term(leaves, depth+1))
		case leaves == 1:
			return fmt.Sprint("v", random.IntN(depth))
		}
		left := 1 + random.IntN(leaves-1)
		return "(" + term(left, depth) + " " + term(leaves-left, depth) + ")"
	}
	return term(leaves, 0)
}

func TestInterruptLeavesOnlyWholeFiles(t *testing.T) {
	// The messages of so many files overfill the pipe, so the batch cannot end first.
	const files = 1000
	text := randomTerm(1, 30)
	sources, outputs := writeFiles(t, files, func(int) string { return text }), t.TempDir()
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

// A cost is what a process took.
type cost struct {
	wall, cpu time.Duration
	peakMB    float64
}

func measure(b *testing.B, wantCode int, args ...string) cost {
	b.Helper()
	cmd, started := exec.Command(args[0], args[1:]...), time.Now()
	if err := cmd.Run(); cmd.ProcessState.ExitCode() != wantCode {
		b.Fatalf("%q: want exit code %d, got %v", args, wantCode, err)
	}
	peak := float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS != "darwin" {
		peak *= 1024
	}
	return cost{time.Since(started), cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime(), peak / 1e6}
}

func (c cost) report(b *testing.B) {
	b.ReportMetric(c.cpu.Seconds(), "cpu-s")
	b.ReportMetric(c.peakMB, "peak-MB")
}

func BenchmarkTenThousandFiles(b *testing.B) {
	sources := writeFiles(b, 10_000, func(i int) string { return randomTerm(i, 30) })
	for b.Loop() {
		measure(b, 0, "panlam", "convert", sources, "--to", "lambada", "-o", b.TempDir()).report(b)
	}
}

func BenchmarkTwoJobs(b *testing.B) {
	for _, work := range []struct {
		to, level     string
		files, leaves int
	}{
		{"lambada", "-O1", 100, 10_000},
		{"blc", "-O2", 100, 200},
	} {
		b.Run(work.to+work.level, func(b *testing.B) {
			sources := writeFiles(b, work.files, func(i int) string { return randomTerm(i, work.leaves) })
			var wall [2]time.Duration
			for b.Loop() {
				for i := range wall {
					wall[i] += measure(b, 0, "panlam", "convert", sources, "--to", work.to, work.level, "-o", b.TempDir(), "--jobs", fmt.Sprint(i+1)).wall
				}
			}
			b.ReportMetric(float64(wall[0])/float64(wall[1]), "speed-up")
		})
	}
}

func BenchmarkPastALimit(b *testing.B) {
	for _, c := range []struct {
		file, command, text string
		times, code         int
	}{
		{"parentheses.luambda", "eval", "(", 3_000_000, 2},
		{"brackets.tamago", "run", "[", 400_000, 2},
		{"large.lam", "eval", "", 0, 2},
		{"growing.luambda", "eval", "(λx.x x x) (λx.x x x)", 1, 3},
		{"running.luambda", "run", "(λx.x x x) (λx.x x x)", 1, 3},
		{"binders.luambda", "eval", "(λx.λy.x x) (λx.λy.x x)", 1, 3},
	} {
		b.Run(c.file, func(b *testing.B) {
			path, text := filepath.Join(b.TempDir(), c.file), strings.Repeat(c.text, c.times)
			if filepath.Ext(path) == ".tamago" {
				text = "define main = " + text
			}
			if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
				b.Fatal(err)
			}
			if text == "" && os.Truncate(path, 100_000_000) != nil {
				b.Fatal("cannot make the large file")
			}
			for b.Loop() {
				measure(b, c.code, "sh", "-c", `ulimit -v 8000000; exec panlam "$@"`, "sh", c.command, path).report(b)
			}
		})
	}
}
