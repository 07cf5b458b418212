package direct

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/panlam/panlam/internal/walk"
)

// A source shows the output so far before each wait for input.
type source struct {
	run *Run
	in  io.Reader
}

func (s source) Read(buffer []byte) (int, error) {
	if s.in == nil {
		return 0, io.EOF
	}
	check(s.run.flush())
	ctx := s.run.Guard.Context()
	n, err := walk.Await(ctx, func() (int, error) { return s.in.Read(buffer) })
	check(walk.Interrupted(ctx))
	return n, err
}

// Byte returns the next byte of input, unless that has ended.
func (r *Run) Byte() (b byte, found bool) {
	r.Spend(1)
	b, err := r.in.ReadByte()
	if err != nil && !errors.Is(err, io.EOF) {
		walk.Fail(fmt.Errorf("reading the program's input: %w", err))
	}
	return b, err == nil
}

// Unread gives back the byte that was just found.
func (r *Run) Unread() { check(r.in.UnreadByte()) }

// Write adds a text to the output.
func (r *Run) Write(text string) {
	r.unwritten = append(r.unwritten, text...)
	r.flushIfFull()
}

// WriteCharacter adds a character to the output.
func (r *Run) WriteCharacter(c rune) {
	r.unwritten = utf8.AppendRune(r.unwritten, c)
	r.flushIfFull()
}

func (r *Run) flushIfFull() {
	if len(r.unwritten) >= bufferSize {
		check(r.flush())
	}
}

func (r *Run) flush() error {
	output := r.unwritten
	if len(output) == 0 {
		return nil
	}
	r.unwritten = output[:0]
	if _, err := r.out.Write(output); err != nil {
		return cmp.Or(walk.Interrupted(r.Guard.Context()), fmt.Errorf("writing the program's output: %w", err))
	}
	return nil
}
