//go:build !unix

package files

import (
	"io/fs"
	"os"
)

func imitate(draft *os.File, _ string, old fs.FileInfo) bool {
	_ = draft.Chmod(old.Mode().Perm()) // some file systems have no modes
	return true
}
