package files

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

const root, user, stranger = 0, 4001, 4002

// as calls f with the permissions of a user, whose group has the same number. They
// hold for one thread, which ends with f.
func as(id int, f func() error) error {
	ended := make(chan error)
	go func() {
		runtime.LockOSThread()
		ended <- errors.Join(unix.Setfsgid(id), unix.Setfsuid(id), f())
	}()
	return <-ended
}

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func wantContents(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want || err != nil {
		t.Errorf("%s holds %q (%v), want %q", path, got, err, want)
	}
}

func TestReplacingAFileChangesOnlyItsContents(t *testing.T) {
	if os.Geteuid() != root {
		t.Skip("only root can make the files of several users")
	}
	for name, c := range map[string]struct {
		writer, owner, group int
		mode, folderMode     os.FileMode
		refused, renamed     bool
	}{
		"one's own":                {user, user, user, 0o640, 0o777, false, true},
		"a user's, by root":        {root, user, stranger, 0o600, 0o755, false, true},
		"another's, not writable":  {user, stranger, stranger, 0o644, 0o777, true, false},
		"writable by others alone": {user, user, user, 0o466, 0o777, true, false},
		"another's, writable":      {user, stranger, user, 0o664, 0o777, false, false},
		"of another group":         {user, user, stranger, 0o660, 0o777, false, false},
		"in a read-only folder":    {user, user, user, 0o644, 0o555, false, false},
		"in a sticky folder":       {user, root, root, 0o666, 0o777 | os.ModeSticky, false, false},
	} {
		for _, text := range []string{"new", "new, and longer than the old"} {
			t.Run(name, func(t *testing.T) {
				t.Chdir(t.TempDir())
				const path, old = "out", "the old text"
				must(t, os.WriteFile(path, []byte(old), 0o600))
				if err := os.Chown(path, c.owner, c.group); err != nil {
					t.Skip(err)
				}
				var before, after syscall.Stat_t
				must(t, os.Chmod(path, c.mode), os.Chmod(".", c.folderMode), syscall.Stat(path, &before))
				err := as(c.writer, func() error { return Write(t.Context(), path, []byte(text)) })
				if c.refused != (err != nil) || c.refused && !strings.Contains(err.Error(), "permission denied") {
					t.Errorf("got the error %v", err)
				}
				wantContents(t, path, map[bool]string{true: old, false: text}[c.refused])
				must(t, syscall.Stat(path, &after))
				if after.Uid != before.Uid || after.Gid != before.Gid || after.Mode != before.Mode || (after.Ino != before.Ino) != c.renamed {
					t.Errorf("the file was %+v, and is %+v", before, after)
				}
				if entries, _ := os.ReadDir("."); len(entries) != 1 {
					t.Errorf("the folder holds %v", entries)
				}
			})
		}
	}
}

func TestHardLinksStayOneFile(t *testing.T) {
	a, b := filepath.Join(t.TempDir(), "a"), filepath.Join(t.TempDir(), "b")
	must(t, os.WriteFile(a, []byte("the old text"), 0o600), os.Link(a, b), Write(t.Context(), a, []byte("new")))
	wantContents(t, b, "new")
}

func TestAFailedOverwriteLeavesTheOldContents(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a")
	var limit syscall.Rlimit
	must(t, os.WriteFile(path, []byte("old"), 0o600), os.Link(path, path+"2"), syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	const most = 1 << 20
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: most, Max: limit.Max}))
	err := Write(t.Context(), path, make([]byte, 2*most))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))
	if err == nil {
		t.Error("the write succeeded")
	}
	wantContents(t, path, "old")
}
