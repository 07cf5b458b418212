package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"sync"

	"github.com/panlam/panlam"
)

const stdoutName = "<stdout>"

// targetFormat returns the format of a name, if it can be written.
func targetFormat(name string) (panlam.Format, error) {
	f, err := panlam.FormatNamed(name)
	if err == nil && f.OutputExtension == "" {
		err = invalid("", "%s can be read but not written", f.Name)
	}
	return f, err
}

func isBinary(f panlam.Format) bool { return f.Name == "blc8" }

// writeResult writes the output of a conversion to standard output. A terminal
// gets a final newline, and no binary.
func (c *console) writeResult(data []byte, format panlam.Format) error {
	if c.out.terminal && isBinary(format) {
		return invalid("", "%s is binary, and standard output is a terminal", format.Name).WithHint("name a file with -o, or use --to blc")
	}
	if c.out.terminal && !bytes.HasSuffix(data, []byte("\n")) {
		data = append(data, '\n')
	}
	return c.write(data)
}

// write writes to standard output, and says so if it cannot.
func (c *console) write(data []byte) error {
	if _, err := c.out.Write(data); err != nil {
		return fileError(stdoutName, "write", err)
	}
	return nil
}

// refuseOverwrite returns an error if path leads to one of the sources.
func (c *console) refuseOverwrite(path string, sources ...source) error {
	target, err := os.Stat(path)
	if err != nil || !target.Mode().IsRegular() {
		return nil //nolint:nilerr // what cannot be found is no source
	}
	for _, s := range sources {
		if info := c.stat(s); info != nil && os.SameFile(info, target) {
			return overwriteError(path, s.name)
		}
	}
	return nil
}

func overwriteError(path, source string) error {
	return invalid(path, "refusing to write over the source %s", source).WithHint("name another output")
}

// stat describes the file behind s, if there is one.
func (c *console) stat(s source) (info fs.FileInfo) {
	if file, ok := c.in.(*os.File); ok && s.kind == stdinSource {
		info, _ = file.Stat()
	} else if s.kind == fileSource {
		info, _ = os.Stat(s.name)
	}
	return info
}

// caughtSignals leaves out those that the caller ignores, as nohup does.
var caughtSignals = sync.OnceValue(func() []os.Signal { return slices.DeleteFunc(stopSignals, signal.Ignored) })

// catchSignals returns a context that ends when the process is asked to.
func catchSignals(ctx context.Context) (context.Context, context.CancelFunc) {
	return signal.NotifyContext(ctx, caughtSignals()...)
}

// writeFile writes a file whole or not at all. It follows links, and writes
// straight to a device, a pipe or a standard stream.
func (c *console) writeFile(ctx context.Context, path string, data []byte) error {
	info, err := os.Stat(path)
	switch stream := c.streamAt(info); {
	case stream != nil:
		_, err = stream.Write(data)
	case err == nil && !info.Mode().IsRegular():
		_, err = unlessStopped(ctx, path, func() (any, error) { return nil, writeInPlace(path, data) })
	case err == nil || errors.Is(err, fs.ErrNotExist):
		err = replaceFile(ctx, followLinks(path), data, info)
	}
	if err == nil || exitCodeOf(err) != exitInvalid {
		return err
	}
	return fileError(path, "write", err)
}

// streamAt returns the standard stream that is open on a file, if any is.
func (c *console) streamAt(info fs.FileInfo) *printer {
	for _, stream := range []*printer{c.out, c.err} {
		if file, ok := stream.Writer.(*os.File); ok && info != nil {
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
	signalled, stop := catchSignals(context.WithoutCancel(ctx))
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
	if err = cmp.Or(err, file.Close(), signalled.Err()); err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		_ = os.Remove(draft)
	}
	return err
}
