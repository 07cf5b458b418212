package acceptance

import (
	"slices"
	"strings"
	"testing"
)

const module = "github.com/panlam/panlam"

// layers lists the parts from the bottom up: see docs/architecture.md. A part may
// import only those of lower layers. "." is the root package.
var layers = [][]string{
	{"ast"},
	{"internal/activity", "internal/walk", "internal/combinator", "internal/pyruntime", "internal/builtin", "internal/trailing", "internal/wording", "internal/units", "internal/std", "internal/lcname"},
	{"grammar", "backends", "runtime"},
	{"passes"},
	{"internal/format", "internal/budget"},
	{"internal/program"},
	{"internal/verdict", "internal/recognise"},
	{"internal/witness"},
	{"internal/behaviour", "internal/domain", "internal/derivation"},
	{"internal/convert"},
	{"internal/compare"},
	{"."},
	{"internal/exit", "internal/watchdog"},
	{"internal/session", "internal/files"},
	{"internal/batch", "internal/editor", "internal/playground"},
	{"cmd", "web"},
}

// barred lists the imports that go down but must not be made.
var barred = map[string][]string{
	"passes":              {"backends", "runtime"},
	"internal/verdict":    {"passes", "backends"},
	"internal/session":    {"os", "internal/convert", "internal/compare"},
	"internal/playground": {"os", "backends", "internal/convert", "internal/compare", "internal/verdict"},
	"cmd":                 {"grammar", "passes", "backends", "runtime", "internal/convert", "internal/compare", "internal/verdict"},
}

// forTests may import anything, and no other code may import them.
var forTests = []string{"internal/testkit", "internal/bench", "internal/acceptance"}

func partOf(importPath string) string {
	if importPath == module {
		return "."
	}
	folders := strings.Split(strings.TrimPrefix(importPath, module+"/"), "/")
	if folders[0] == "internal" {
		return folders[0] + "/" + folders[1]
	}
	return folders[0]
}

func layerOf(part string) int {
	return slices.IndexFunc(layers, func(layer []string) bool { return slices.Contains(layer, part) })
}

func TestImportRules(t *testing.T) {
	listing, exit := execute(t, "", "go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...")
	if exit != 0 || !strings.Contains(listing, module+"/cmd/panlam ") {
		t.Fatalf("go list exits with %d, and prints %q", exit, listing)
	}
	for line := range strings.Lines(listing) {
		paths := strings.Fields(line)
		from := partOf(paths[0])
		if slices.Contains(forTests, from) || slices.Contains(paths, "testing") {
			continue
		}
		if layerOf(from) < 0 {
			t.Errorf("%s is in no layer", from)
		}
		for _, path := range paths[1:] {
			to, isOurs := partOf(path), strings.HasPrefix(path, module)
			isBarred := slices.Contains(barred[from], to) && (isOurs || path == "os")
			if isBarred || isOurs && to != from && (layerOf(to) < 0 || layerOf(to) >= layerOf(from)) {
				t.Errorf("%s imports %s", paths[0], path)
			}
		}
	}
}
