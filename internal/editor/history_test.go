package editor

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestNoLineCostsTheLaterHistory(t *testing.T) {
	h, long := history(filepath.Join(t.TempDir(), "history")), strings.Repeat("λx.", 50_000)
	if err := os.WriteFile(string(h), []byte("first\r\n"+long+"\n\xff\n\x1b[2J\nf\tx\nlast"), 0o600); err != nil {
		t.Fatal(err)
	}
	h.remember("new")
	h.remember("new")
	if got := h.recall(); !slices.Equal(got, []string{"first", long, "f x", "last", "new"}) {
		t.Errorf("got %.20q", got)
	}
}

func TestTheLastThousandLinesAreKept(t *testing.T) {
	h := history(filepath.Join(t.TempDir(), "panlam", "history"))
	h.remember("makes the folder")
	if err := os.WriteFile(string(h), []byte("oldest\nsecond\n"+strings.Repeat("a\nb\n", 499)), 0o600); err != nil {
		t.Fatal(err)
	}
	h.remember("newest")
	if got := h.recall(); len(got) != 1000 || got[0] != "second" || got[999] != "newest" {
		t.Errorf("got %d lines, from %q to %q", len(got), got[0], got[len(got)-1])
	}
}
