//go:build unix

package files

import (
	"io/fs"
	"os"
	"syscall"
)

// imitate gives a draft the owner, group and mode of the file at path. It reports
// whether the draft can then stand in for that file.
func imitate(draft *os.File, path string, old fs.FileInfo) bool {
	info, err := draft.Stat()
	if err != nil || hasAccessList(path) || hasAccessList(draft.Name()) {
		return false
	}
	was, is := old.Sys().(*syscall.Stat_t), info.Sys().(*syscall.Stat_t)
	// The other names of a hard link would keep the old contents.
	if was.Nlink > 1 || (was.Uid != is.Uid || was.Gid != is.Gid) && draft.Chown(int(was.Uid), int(was.Gid)) != nil {
		return false
	}
	return info.Mode().Perm() == old.Mode().Perm() || draft.Chmod(old.Mode().Perm()) == nil
}
