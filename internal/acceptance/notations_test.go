package acceptance

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
)

func TestSharedNotationsAreSettledWhenTyped(t *testing.T) {
	for line := range strings.Lines(string(testkit.ReadFile(t, testkit.SharedCases(t, "notations/terms.tsv")))) {
		text, normal, _ := strings.Cut(line, "\t")
		t.Run(text, func(t *testing.T) {
			if got := mustEval(t, mustParse(t, "typed", text, panlam.ReadOptions{Typed: true})); !walk.Identical(got, termOf(luambda(t, normal)).Main) {
				t.Errorf("got %s, want %s", testkit.Show(got), normal)
			}
		})
	}
}

func TestSharedNotationsGiveTheirNumbersWithAndWithoutTheirExtensions(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testkit.SharedCases(t, "notations"), "*"))
	for _, path := range paths {
		stem := strings.TrimSuffix(path, filepath.Ext(path))
		if filepath.Ext(path) == ".out" || filepath.Ext(path) == ".tsv" {
			continue
		}
		for _, name := range []string{path, stem} {
			t.Run(filepath.Base(name), func(t *testing.T) {
				terms, err := mustParse(t, name, string(testkit.ReadFile(t, path)), panlam.ReadOptions{}).Terms(t.Context())
				got := ""
				for _, term := range terms {
					n, decodeErr := panlam.Decode(t.Context(), term, panlam.AsNat, panlam.Limits{})
					got += fmt.Sprintln(n)
					if decodeErr != nil {
						t.Error(decodeErr)
					}
				}
				if want := string(testkit.ReadFile(t, stem+".out")); got != want || err != nil {
					t.Errorf("got %q and %v, want %q", got, err, want)
				}
			})
		}
	}
}

func TestPackedProgramsOfAITAreReadUnderTheExtensionBlc(t *testing.T) {
	for _, path := range aitFiles(t, ".Blc", ".blc8") {
		if p := mustParse(t, "packed.Blc", string(testkit.ReadFile(t, path)), panlam.ReadOptions{}); p.Format() != "blc8" {
			t.Errorf("%s is read as %s", path, p.Format())
		}
	}
}
