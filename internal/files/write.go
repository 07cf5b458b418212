package files

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/panlam/panlam/internal/walk"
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
		_, err = walk.Interruptible(ctx, stream).Write(data)
	case err == nil && !info.Mode().IsRegular():
		_, err = UnlessStopped(ctx, path, func() (any, error) { return nil, writeInPlace(path, data) })
	case err == nil:
		err = replace(ctx, followLinks(path), data, info)
	case errors.Is(err, fs.ErrNotExist):
		err = create(ctx, followLinks(path), data)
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
