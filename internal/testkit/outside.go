// Package testkit is for tests only: a slow, obvious reducer that shares no
// code with the product, random terms, and the way to outside material.
package testkit

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"sync"
	"testing"
)

// Root returns the top folder of the repository.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..")
}

// SharedCases returns a path below ../shared/cases, or skips if it is missing.
func SharedCases(tb testing.TB, path string) string {
	tb.Helper()
	return existing(tb, filepath.Join(Root(), "..", "shared", "cases", path))
}

// Peer returns a path below the folder that PANLAM_PEERS names, or skips if the
// variable is unset or the path is missing.
func Peer(tb testing.TB, path string) string {
	tb.Helper()
	peers := os.Getenv("PANLAM_PEERS")
	if peers == "" {
		tb.Skip("PANLAM_PEERS is unset; see docs/performance.md")
	}
	return existing(tb, filepath.Join(peers, path))
}

func existing(tb testing.TB, path string) string {
	tb.Helper()
	if _, err := os.Stat(path); err != nil {
		tb.Skipf("outside material is missing: %v", err)
	}
	return path
}

// Python returns the path of CPython, or skips if there is none.
func Python(tb testing.TB) string {
	tb.Helper()
	path, err := pythonItself()
	if err != nil {
		tb.Skipf("python3 does not start: %v", err)
	}
	return string(path)
}

// The python3 on the PATH may be a version manager's script, which takes longer to
// start than most tests take to run.
var pythonItself = sync.OnceValues(func() ([]byte, error) {
	return exec.Command("python3", "-c", "import sys; print(sys.executable, end='')").Output()
})

// ReadFile returns the contents of a file that the test needs.
func ReadFile(tb testing.TB, path string) []byte {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

// Property tests are seeded: these defaults hold unless the command line gives
// the same flags.
func init() {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
}
