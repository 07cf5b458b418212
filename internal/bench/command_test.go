//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/panlam/panlam/internal/testkit"
)

// builtCommand returns the path of panlam, newly built.
func builtCommand(b *testing.B) string {
	path := filepath.Join(b.TempDir(), "panlam")
	if output, err := exec.Command("go", "build", "-o", path, "github.com/panlam/panlam/cmd/panlam").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, output)
	}
	return path
}

// A usage is what a process took.
type usage struct {
	wall, cpu time.Duration
	peakMB    float64
}

func measure(b *testing.B, wantCode int, args ...string) usage {
	b.Helper()
	cmd, started := exec.Command(args[0], args[1:]...), time.Now()
	if err := cmd.Run(); cmd.ProcessState.ExitCode() != wantCode {
		b.Fatalf("%q: want exit code %d, got %v", args, wantCode, err)
	}
	return usageOf(cmd, time.Since(started))
}

func usageOf(cmd *exec.Cmd, wall time.Duration) usage {
	return usage{wall, cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime(), float64(peakMemory(cmd.ProcessState)) / 1e6}
}

func (c usage) report(b *testing.B) {
	b.ReportMetric(c.cpu.Seconds(), "cpu-s")
	b.ReportMetric(c.peakMB, "peak-MB")
}

func BenchmarkTenThousandFiles(b *testing.B) {
	command := builtCommand(b)
	sources := testkit.LuambdaFiles(b, 10_000, func(i int) string { return testkit.RandomLuambda(i, 30) })
	for b.Loop() {
		measure(b, 0, command, "convert", sources, "--to", "lambada", "-o", b.TempDir()).report(b)
	}
}

func BenchmarkTwoJobs(b *testing.B) {
	command := builtCommand(b)
	for _, work := range []struct {
		to, level     string
		files, leaves int
	}{
		{"lambada", "-O1", 100, 10_000},
		{"blc", "-O2", 100, 200},
	} {
		b.Run(work.to+work.level, func(b *testing.B) {
			sources := testkit.LuambdaFiles(b, work.files, func(i int) string { return testkit.RandomLuambda(i, work.leaves) })
			var wall [2]time.Duration
			for b.Loop() {
				for i := range wall {
					wall[i] += measure(b, 0, command, "convert", sources, "--to", work.to, work.level, "-o", b.TempDir(), "--jobs", fmt.Sprint(i+1)).wall
				}
			}
			b.ReportMetric(float64(wall[0])/float64(wall[1]), "speed-up")
		})
	}
}

func BenchmarkPastALimit(b *testing.B) {
	command := builtCommand(b)
	for _, c := range []struct {
		file, command, text string
		times, code         int
	}{
		{"parentheses.luambda", "eval", "(", 3_000_000, 2},
		{"brackets.tamago", "run", "[", 400_000, 2},
		{"large.lam", "eval", "", 0, 2},
		// No proof of divergence covers the terms for eval, since they look at a growing numeral.
		{"growing.luambda", "eval", "(λc.c c (λf.λx.x)) (λc.λn.n (λx.x) c c (λf.λx.f (n f x)) n)", 1, 3},
		{"running.luambda", "run", "(λx.x x x) (λx.x x x)", 1, 3},
		{"binders.luambda", "eval", "(λc.c c z) (λc.λn.λy.n (c c (s n)))", 1, 3},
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
				measure(b, c.code, "sh", "-c", `ulimit -v 8000000; exec "$@"`, "sh", command, c.command, path).report(b)
			}
		})
	}
}
