// Package files reads sources, finds them in folders, and writes outputs whole or not
// at all.
package files

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/panlam/panlam/internal/exit"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/units"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/internal/wording"
)

// A Source is where a program comes from: a FILE, - or -e TEXT.
type Source struct {
	Kind Kind
	// Name is the path of a file, and what messages call any source.
	Name string
	Text string
}

// A Kind is one of the three sorts of Source.
type Kind uint8

const (
	File Kind = iota
	Stdin
	Text
)

// At returns the source of a path, which may be -.
func At(path string) Source {
	if path == "-" {
		return Source{Kind: Stdin, Name: "<stdin>"}
	}
	return Source{Name: path}
}

// IsFolder reports whether s names a folder.
func (s Source) IsFolder() bool { return s.Kind == File && IsFolder(s.Name) }

// Read returns the bytes of s. A file whose size is known to be over the limit is
// not read at all.
func (s Source) Read(ctx context.Context, stdin io.Reader, limit units.Size) ([]byte, error) {
	switch s.Kind {
	case Text:
		return []byte(s.Text), nil
	case Stdin:
		return UnlessStopped(ctx, s.Name, func() ([]byte, error) { return s.readUpTo(stdin, 0, limit) })
	}
	info, err := os.Stat(s.Name)
	switch {
	case err != nil:
		return nil, Error(s.Name, "read", err)
	case info.IsDir():
		return nil, wording.Invalid(s.Name, "this is a folder, not a file")
	case info.Size() > int64(limit):
		return nil, program.InFile(s.Name, program.TooLarge(int(limit)))
	}
	readFile := func() ([]byte, error) {
		file, err := os.Open(s.Name)
		if err != nil {
			return nil, Error(s.Name, "read", err)
		}
		data, err := s.readUpTo(file, info.Size(), limit)
		return data, errors.Join(err, file.Close())
	}
	if info.Mode().IsRegular() {
		return readFile()
	}
	return UnlessStopped(ctx, s.Name, readFile)
}

func (s Source) readUpTo(r io.Reader, expected int64, limit units.Size) ([]byte, error) {
	data := bytes.NewBuffer(make([]byte, 0, expected+bytes.MinRead))
	switch n, err := data.ReadFrom(io.LimitReader(r, int64(limit)+1)); {
	case err != nil:
		return nil, Error(s.Name, "read", err)
	case n > int64(limit):
		return nil, program.InFile(s.Name, program.TooLarge(int(limit)))
	}
	return data.Bytes(), nil
}

// UnlessStopped waits for a call that may block, for as long as ctx lasts.
func UnlessStopped[T any](ctx context.Context, file string, call func() (T, error)) (T, error) {
	result, err := walk.Await(ctx, call)
	return result, program.InFile(file, err)
}

// Error words a failure of the system to read or write a file.
func Error(name, verb string, err error) error {
	var pathErr *fs.PathError
	var linkErr *os.LinkError
	switch {
	case exit.Of(err) != exit.Invalid: // no error, a closed pipe, a limit or an interruption
		return err
	case errors.As(err, &pathErr):
		err = pathErr.Err
	case errors.As(err, &linkErr):
		err = linkErr.Err
	}
	return wording.Invalid(name, "cannot %s: %v", verb, err)
}
