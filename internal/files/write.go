package files

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"

	"github.com/panlam/panlam/internal/exit"
	"github.com/panlam/panlam/internal/wording"
)

// RefuseOverwrite returns an error if path leads to one of the sources.
func RefuseOverwrite(path string, stdin io.Reader, sources ...Source) error {
	target, err := os.Stat(path)
	if err != nil || !target.Mode().IsRegular() {
		return nil //nolint:nilerr // what cannot be found is no source
	}
	for _, s := range sources {
		if info := s.stat(stdin); info != nil && os.SameFile(info, target) {
			return OverwriteError(path, s.Name)
		}
	}
	return nil
}

// OverwriteError is the refusal to write at a path that leads to a source.
func OverwriteError(path, source string) error {
	return wording.Invalid(path, "refusing to write over the source %s", source).WithHint("name another output")
}

// stat describes the file behind s, if there is one.
func (s Source) stat(stdin io.Reader) (info fs.FileInfo) {
	if file, ok := stdin.(*os.File); ok && s.Kind == Stdin {
		info, _ = file.Stat()
	} else if s.Kind == File {
		info, _ = os.Stat(s.Name)
	}
	return info
}

// Write writes a file whole or not at all. It follows links, and writes
// straight to a device, a pipe or one of the streams.
func Write(ctx context.Context, path string, data []byte, streams ...io.Writer) error {
	info, err := os.Stat(path)
	switch stream := streamAt(info, streams); {
	case stream != nil:
		_, err = stream.Write(data)
	case err == nil && !info.Mode().IsRegular():
		_, err = UnlessStopped(ctx, path, func() (any, error) { return nil, writeInPlace(path, data) })
	case err == nil || errors.Is(err, fs.ErrNotExist):
		err = replaceFile(ctx, followLinks(path), data, info)
	}
	if err == nil || exit.Of(err) != exit.Invalid {
		return err
	}
	return Error(path, "write", err)
}

// streamAt returns the stream that is open on a file, if any is.
func streamAt(info fs.FileInfo, streams []io.Writer) io.Writer {
	for _, stream := range streams {
		if file, ok := stream.(*os.File); ok && info != nil {
			if open, err := file.Stat(); err == nil && os.SameFile(info, open) {
				return stream
			}
		}
	}
	return nil
}

func writeInPlace(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	return cmp.Or(err, file.Close())
}

// followLinks returns where a path leads, even if nothing is there yet.
func followLinks(path string) string {
	const mostLinks = 40
	for range mostLinks {
		link, err := os.Readlink(path)
		if err != nil {
			break
		}
		if folder, _ := filepath.Split(path); !filepath.IsAbs(link) {
			link = folder + link // Join would cancel a ".." against a linked folder
		}
		path = link
	}
	return path
}

// replaceFile writes beside path and renames. The old file, if any, gives its mode.
func replaceFile(ctx context.Context, path string, data []byte, old fs.FileInfo) error {
	if old != nil && old.Mode().Perm()&0o222 == 0 {
		return fs.ErrPermission
	}
	signalled, stop := exit.CatchSignals(context.WithoutCancel(ctx))
	defer stop()
	folder, _ := filepath.Split(path)
	draft := fmt.Sprintf("%s.panlam-%016x.tmp", folder, rand.Uint64())
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	_, err = file.Write(data)
	err = cmp.Or(err, file.Close(), signalled.Err())
	if err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		_ = os.Remove(draft)
	}
	return err
}
