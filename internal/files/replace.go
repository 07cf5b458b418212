package files

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"syscall"

	"github.com/panlam/panlam/internal/exit"
)

// To be whole or absent, a file is written as a draft beside its place and renamed. To
// the system that makes it a new file, so the draft must be made to look like the old
// one. Where it cannot be, the old file is overwritten instead.

// create writes a file where there is none.
func create(ctx context.Context, path string, data []byte) error {
	signalled, stop := exit.CatchSignals(context.WithoutCancel(ctx))
	defer stop()
	d, err := newDraft(path, 0o666)
	if err != nil {
		return err
	}
	defer d.discard()
	// There is nothing to lose in a crash, and a batch would wait long for each sync.
	_, err = d.Write(data)
	if err := cmp.Or(err, d.Close(), signalled.Err()); err != nil {
		return err
	}
	return d.publish()
}

// replace gives a regular file new contents, and changes nothing else about it.
func replace(ctx context.Context, path string, data []byte, old fs.FileInfo) error {
	// Even to root, this says that the file is to be left alone.
	if old.Mode().Perm()&0o222 == 0 {
		return fs.ErrPermission
	}
	// A rename asks only the folder's permission.
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err == nil {
		err = file.Close()
	}
	if err != nil {
		return err
	}
	signalled, stop := exit.CatchSignals(context.WithoutCancel(ctx))
	defer stop()
	d, err := newDraft(path, 0o600)
	if errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS) {
		return overwrite(path, data, old.Size())
	} else if err != nil {
		return err
	}
	defer d.discard()
	if !imitate(d.File, path, old) {
		return overwrite(path, data, old.Size())
	}
	_, err = d.Write(data)
	if err := cmp.Or(err, d.Sync(), d.Close(), signalled.Err()); err != nil {
		return err
	}
	if d.publish() != nil { // the file may be a mount point, as in a container
		return overwrite(path, data, old.Size())
	}
	return nil
}

// overwrite writes what lies beyond the old end first, so that a full disk is found
// while the old contents are still whole.
func overwrite(path string, data []byte, oldSize int64) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	shared := min(oldSize, int64(len(data)))
	if _, err := file.WriteAt(data[shared:], shared); err != nil {
		return cmp.Or(err, file.Truncate(oldSize), file.Close())
	}
	_, err = file.WriteAt(data[:shared], 0)
	return cmp.Or(err, file.Truncate(int64(len(data))), file.Sync(), file.Close())
}

// A draft is a hidden file that is to take the place of another.
type draft struct {
	*os.File
	place     string
	published bool
}

func newDraft(place string, mode fs.FileMode) (*draft, error) {
	folder, _ := filepath.Split(place)
	file, err := os.OpenFile(fmt.Sprintf("%s.panlam-%016x.tmp", folder, rand.Uint64()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	return &draft{File: file, place: place}, err
}

func (d *draft) publish() error {
	err := os.Rename(d.Name(), d.place)
	d.published = err == nil
	return err
}

// discard tidies up after a failure that is already being reported.
func (d *draft) discard() {
	if !d.published {
		_, _ = d.Close(), os.Remove(d.Name())
	}
}
