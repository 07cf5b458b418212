package drive

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/trailing"
	"github.com/panlam/panlam/internal/walk"
)

const bufferSize = 64 << 10

// streams buffers a program's input and output. Their faults end the run
// through walk.Fail.
type streams struct {
	ctx context.Context
	in  io.Reader
	out io.Writer
	// unread has arrived but not been taken; after it comes readErr, if that is set.
	unread, buffer []byte
	readErr        error
	unwritten      []byte
}

func newStreams(ctx context.Context, p *ast.Program, in io.Reader, out io.Writer) *streams {
	s := &streams{ctx: ctx, in: in, out: walk.Interruptible(ctx, out), unread: trailing.Input(p)}
	if in == nil {
		s.readErr = io.EOF
	}
	return s
}

// read returns up to most bytes, or none at the end of the input. It waits
// only if none has arrived.
func (s *streams) read(most int) (input []byte) {
	for len(s.unread) == 0 && s.readErr == nil {
		s.mustFlush()
		s.fill()
	}
	if len(s.unread) == 0 && !errors.Is(s.readErr, io.EOF) {
		walk.Fail(fmt.Errorf("reading the program's input: %w", s.readErr))
	}
	n := min(most, len(s.unread))
	input, s.unread = s.unread[:n], s.unread[n:]
	return input
}

// readBits is read for the low bit of each byte that is not a line end.
func (s *streams) readBits(most int) (bits []byte) {
	for len(bits) == 0 {
		input := s.read(most)
		if len(input) == 0 {
			break
		}
		for _, b := range input {
			if b != '\n' && b != '\r' {
				bits = append(bits, b&1)
			}
		}
	}
	return bits
}

func (s *streams) fill() {
	if s.buffer == nil {
		s.buffer = make([]byte, bufferSize)
	}
	n, err := walk.Await(s.ctx, func() (int, error) { return s.in.Read(s.buffer) })
	if err := walk.Interrupted(s.ctx); err != nil {
		walk.Fail(err)
	}
	s.unread, s.readErr = s.buffer[:n], err
}

func (s *streams) write(b byte) {
	if s.unwritten = append(s.unwritten, b); len(s.unwritten) >= bufferSize {
		s.mustFlush()
	}
}

func (s *streams) flush() error {
	output := s.unwritten
	if len(output) == 0 {
		return nil
	}
	s.unwritten = output[:0]
	_, err := s.out.Write(output)
	if err == nil {
		return nil
	}
	return cmp.Or(walk.Interrupted(s.ctx), fmt.Errorf("writing the program's output: %w", err))
}

func (s *streams) mustFlush() {
	if err := s.flush(); err != nil {
		walk.Fail(err)
	}
}
