package acceptance

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/panlam/panlam/internal/testkit"
)

// The command is built with testdata/faulty/pass.go laid over internal/convert.
func TestTheCommandWritesNothingAfterAFaultyPass(t *testing.T) {
	root, folder := testkit.Root(), t.TempDir()
	overlay, err := json.Marshal(map[string]map[string]string{
		"Replace": {filepath.Join(root, "internal", "convert", "faulty.go"): filepath.Join(root, "testdata", "faulty", "pass.go")},
	})
	if err != nil {
		t.Fatal(err)
	}
	command, output := filepath.Join(folder, "panlam.exe"), filepath.Join(folder, "out.lambada")
	if _, exit := execute(t, "", "go", "build", "-overlay", scratchFile(t, "overlay.json", overlay), "-o", command, "./cmd/panlam"); exit != 0 {
		t.Fatal("the faulty command does not build")
	}
	for text, want := range map[string]int{"(λx.λy.x) (λz.z)": 1, "(λx.x x x) (λx.x x x x)": 3} {
		_, exit := execute(t, "", command, "convert", "-e", text, "-o", output, "--max-steps", "100000")
		if _, err := os.Stat(output); exit != want || !os.IsNotExist(err) {
			t.Errorf("%s: exit %d and output %v, want exit %d and none", text, exit, err, want)
		}
	}
}
