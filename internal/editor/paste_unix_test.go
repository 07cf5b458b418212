//go:build linux || darwin || openbsd || freebsd || netbsd || solaris

package editor

import (
	"io"
	"strings"
	"testing"
)

func TestOnlyATypedTabIsTheKey(t *testing.T) {
	// Each | parts two reads from the terminal.
	for sent, want := range map[string]string{
		"f|\t|x|\t|\t|\r":                   "f\tx\t\t\r",
		"fac\t\r":                           "fac\t\r",
		"f\tx\r\t\tλy.y\t z":                "f x\r  λy.y  z",
		"\x1b[200~f\t|x\t\r\x1b[201~|\t":    "f x \r\t",
		"\x1b[200~f\t\x1b|[2|01~\t":         "f \t",
		"\x1b|\x1b[A|\x1b[2~|\x1b[20~|\t\b": "\x1b\x1b[A\x1b[2~\x1b[20~\t\b",
	} {
		var reads []io.Reader
		for read := range strings.SplitSeq(sent, "|") {
			reads = append(reads, strings.NewReader(read))
		}
		var got strings.Builder
		if relayKeys(&got, io.MultiReader(reads...)); got.String() != want {
			t.Errorf("%q: got %q, want %q", sent, got.String(), want)
		}
	}
}
