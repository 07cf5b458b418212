package session

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

func TestLineScannerTakesEveryLineEndHoweverItArrives(t *testing.T) {
	for text, want := range map[string][]string{
		"":                             nil,
		"a\r\n":                        {"a"},
		"\ufeffa\r\n\r\nb\rc\n\nd":     {"a", "", "b", "c", "", "d"},
		"\xff\xfea\x00\r\x00b\x00":     {"a", "b"},
		"\x00a\x00\r\x00\n\x00b\x00\n": {"a", "b"},
	} {
		for _, r := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
			lines := NewScanner("-", r, 100)
			var got []string
			line, err := lines.Next()
			for ; err == nil; line, err = lines.Next() {
				got = append(got, line)
			}
			if !errors.Is(err, io.EOF) || !slices.Equal(got, want) {
				t.Errorf("%q: got %q and %v, want %q", text, got, err, want)
			}
		}
	}
}

func TestLineScannerDoesNotWaitForTheNextLine(t *testing.T) {
	for _, end := range []string{"\n", "\r", "\r\n"} {
		in := &countedReader{Reader: strings.NewReader("a" + end)}
		if line, err := NewScanner("-", in, 100).Next(); line != "a" || err != nil || in.reads != 1 {
			t.Errorf("%q: got %q and %v after %d reads", end, line, err, in.reads)
		}
	}
}

type countedReader struct {
	io.Reader
	reads int
}

func (r *countedReader) Read(data []byte) (int, error) {
	r.reads++
	return r.Reader.Read(data)
}
