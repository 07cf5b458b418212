package main

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"github.com/panlam/panlam"
)

// A lineScanner gives each line of a text as soon as it has come, so that another
// program can wait for the answer. Text in UTF-16 or UTF-32 is read to its end first.
type lineScanner struct {
	chunks  *bufio.Scanner
	source  source
	limit   byteSize
	pending []string
	// started is set once a line has shown that the encoding is not a wide one.
	started, afterCR bool
}

func newLineScanner(s source, r io.Reader, limit byteSize) *lineScanner {
	l := &lineScanner{chunks: bufio.NewScanner(r), source: s, limit: limit}
	l.chunks.Buffer(nil, int(limit)+len("\r\n"))
	l.chunks.Split(l.split)
	return l
}

// split cuts off a line with the first byte of its end, or else all that is left.
func (l *lineScanner) split(data []byte, atEnd bool) (advance int, chunk []byte, err error) {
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

// read returns the next line, without its end, or io.EOF.
func (l *lineScanner) read() (string, error) {
	for len(l.pending) == 0 {
		if !l.chunks.Scan() {
			return "", l.whyEnded()
		}
		lines, err := panlam.Lines(l.source.name, l.chunks.Bytes())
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

func (l *lineScanner) whyEnded() error {
	switch err := l.chunks.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return l.source.tooLarge(l.limit)
	case err != nil:
		return fileError(l.source.name, "read", err)
	}
	return io.EOF
}
