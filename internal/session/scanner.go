package session

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/units"
	"github.com/panlam/panlam/internal/wording"
)

// A Scanner gives each line of a text as soon as it has come, so that another
// program can wait for the answer. Text in UTF-16 or UTF-32 is read to its end first.
type Scanner struct {
	chunks  *bufio.Scanner
	name    string
	limit   units.Size
	pending []string
	// started is set once a line has shown that the encoding is not a wide one.
	started, afterCR bool
}

// NewScanner takes lines of at most limit bytes. The name is for messages.
func NewScanner(name string, r io.Reader, limit units.Size) *Scanner {
	l := &Scanner{chunks: bufio.NewScanner(r), name: name, limit: limit}
	l.chunks.Buffer(nil, int(limit)+len("\r\n"))
	l.chunks.Split(l.split)
	return l
}

// split cuts off a line with the first byte of its end, or else all that is left.
func (l *Scanner) split(data []byte, atEnd bool) (advance int, chunk []byte, err error) {
	start := 0
	if l.afterCR && bytes.HasPrefix(data, []byte("\n")) {
		start = 1
	}
	wide := !l.started && (bytes.IndexByte(data, 0) >= 0 || len(data) > 0 && data[0] >= 0xfe)
	if end := bytes.IndexAny(data[start:], "\r\n"); end >= 0 && !wide {
		end += start
		l.started, l.afterCR = true, data[end] == '\r'
		return end + 1, data[start : end+1], nil
	}
	if atEnd && len(data) > start {
		return len(data), data[start:], nil
	}
	return 0, nil, nil
}

// Next returns the next line, without its end, or io.EOF.
func (l *Scanner) Next() (string, error) {
	for len(l.pending) == 0 {
		if !l.chunks.Scan() {
			return "", l.whyEnded()
		}
		lines, err := panlam.Lines(l.name, l.chunks.Bytes())
		if err != nil {
			return "", err
		}
		for _, line := range lines {
			l.pending = append(l.pending, line)
		}
	}
	line := l.pending[0]
	l.pending = l.pending[1:]
	return line, nil
}

func (l *Scanner) whyEnded() error {
	switch err := l.chunks.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return program.InFile(l.name, program.TooLarge(int(l.limit)))
	case err != nil:
		return wording.Invalid(l.name, "cannot read: %v", cmp.Or(errors.Unwrap(err), err))
	}
	return io.EOF
}
