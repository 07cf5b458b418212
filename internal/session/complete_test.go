package session

import (
	"slices"
	"strings"
	"testing"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/internal/files"
)

type disk struct{ Files }

func (disk) Beside(path string) []string { return files.Beside(path) }

func TestReplCompletes(t *testing.T) {
	s := Repl{Scope: new(panlam.Scope), Files: disk{}}
	if _, err := s.Scope.Load(t.Context(), "a.lam", []byte(`let true = \a\b.a; twice = \f\x.f (f x) in true`), panlam.ReadOptions{}); err != nil {
		t.Fatal(err)
	}
	for marked, want := range map[string][]string{
		"λx.t|":                  {"λx.true", "λx.twice"},
		"(tw| x)":                {"(twice x)"},
		":t|":                    {":trace ", ":to "},
		":as n|":                 {":as nat"},
		":as nat tr|":            {":as nat true"},
		":to lu|":                {":to luambda"},
		":l ../../examples/chu|": {":l ../../examples/church.lam"},
		"z|":                     nil,
	} {
		before, after, _ := strings.Cut(marked, "|")
		head, words, tail := s.Complete(before+after, len([]rune(before)))
		for i, word := range words {
			words[i] = head + word + tail
		}
		if !slices.Equal(words, want) {
			t.Errorf("%s completes to %q, want %q", marked, words, want)
		}
	}
}
