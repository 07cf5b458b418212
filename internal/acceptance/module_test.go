package acceptance

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/panlam/panlam/internal/testkit"
)

func TestAnotherModuleRunsTheManualsProgram(t *testing.T) {
	_, program, _ := strings.Cut(string(testkit.ReadFile(t, "docs/library.md")), "```go\n")
	program, _, _ = strings.Cut(program, "```")
	folder := t.TempDir()
	ours := string(testkit.ReadFile(t, "go.mod"))
	// Our own requirements and sums spare it the network.
	for name, text := range map[string]string{
		"main.go": program,
		"go.sum":  string(testkit.ReadFile(t, "go.sum")),
		"go.mod": strings.Replace(ours, "module "+module, "module example.com/user", 1) +
			"\nrequire " + module + " v0.0.0\nreplace " + module + " => " + strconv.Quote(testkit.Root()) + "\n",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if got, exit := execute(t, "", "go", "run", "-C", folder, "."); got != "proved: 0000011100111010\n" || exit != 0 {
		t.Errorf("got %q and exit %d", got, exit)
	}
}
