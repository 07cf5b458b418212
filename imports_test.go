package panlam

import (
	"slices"
	"strings"
	"testing"
)

const module = "github.com/panlam/panlam"

// mayImport gives, for each top-level folder, the others that its code may use.
// "." is the root package. See docs/architecture.md.
var mayImport = map[string][]string{
	"ast":      {},
	"internal": {"ast"},
	"grammar":  {"ast", "internal"},
	"passes":   {"ast", "internal", "grammar"},
	"backends": {"ast", "internal"},
	"runtime":  {"ast", "internal"},
	".":        {"ast", "internal", "grammar", "passes", "backends", "runtime"},
	"cmd":      {".", "ast", "internal"},
}

func topFolder(importPath string) string {
	if importPath == module {
		return "."
	}
	folder, _, _ := strings.Cut(strings.TrimPrefix(importPath, module+"/"), "/")
	return folder
}

func TestImportRules(t *testing.T) {
	listing, exit := execute(t, "", "go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...")
	seen := map[string]bool{}
	for line := range strings.Lines(listing) {
		paths := strings.Fields(line)
		from := topFolder(paths[0])
		seen[from] = true
		for _, path := range paths[1:] {
			if !strings.HasPrefix(path, module) {
				continue
			}
			if to := topFolder(path); to != from && !slices.Contains(mayImport[from], to) {
				t.Errorf("%s imports %s", paths[0], path)
			}
		}
	}
	if exit != 0 || len(seen) != len(mayImport) {
		t.Errorf("go list exits with %d and finds the folders %v", exit, seen)
	}
}
