package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/panlam/panlam"
)

// An entry is a program that a batch has found.
type entry struct {
	path string
	// stem is its path below the folder that was named, without the extension.
	stem string
	info fs.FileInfo
	// err is set, and info nil, if it cannot be read.
	err error
}

func newEntry(path, relative string) entry {
	e := entry{path: path, stem: strings.TrimSuffix(relative, filepath.Ext(relative))}
	if e.stem == "" {
		e.stem = relative
	}
	if e.info, e.err = os.Stat(path); e.err != nil {
		e.err = fileError(path, "read", e.err)
	}
	return e
}

func (e entry) size() int64 {
	if e.info == nil {
		return 0
	}
	return e.info.Size()
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func sameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

// A search finds the programs in a folder and below, in order of name. It passes
// over hidden names and links to folders.
type search struct {
	// format, if set, is the only one wanted.
	format string
	// except is a folder to leave out.
	except string

	entries []entry
	// others counts the files of no format, or of another.
	others int
}

func (s *search) walk(folder, relative string) {
	children, err := os.ReadDir(folder)
	if err != nil {
		s.entries = append(s.entries, entry{path: folder, stem: relative, err: fileError(folder, "read", err)})
	}
	for _, child := range children {
		path, below := joinPath(folder, child.Name()), filepath.Join(relative, child.Name())
		switch format, known := panlam.FormatOf(path); {
		case strings.HasPrefix(child.Name(), "."):
		case child.IsDir():
			if !sameFile(path, s.except) {
				s.walk(path, below)
			}
		case !known || s.format != "" && format.Name != s.format:
			s.others++
		default:
			if e := newEntry(path, below); e.err != nil || e.info.Mode().IsRegular() {
				s.entries = append(s.entries, e)
			}
		}
	}
}

// joinPath is filepath.Join, except that it leaves "..", which may follow a link.
func joinPath(folder, relative string) string {
	if strings.Contains(folder, "..") {
		return strings.TrimSuffix(folder, string(filepath.Separator)) + string(filepath.Separator) + relative
	}
	return filepath.Join(folder, relative)
}

func (s *search) nothingFound(folder string) error {
	if s.format != "" {
		return invalid(folder, "there is no %s file in this folder", s.format).WithHint("in a folder, --from picks the files that have the format's extension")
	}
	return invalid(folder, "there is no program in this folder").WithHint("panlam formats lists the extensions")
}

// places gives all the paths that lead to one place the same key, whether or not a
// file is there yet. It holds the folders that it has resolved.
type places map[string]string

func (known places) key(path string) string {
	folder, name := filepath.Split(followLinks(path))
	key := filepath.Join(known.folder(folder), name)
	if runtime.GOOS == "darwin" || runtime.GOOS == "windows" {
		return strings.ToLower(key)
	}
	return key
}

func (known places) folder(path string) string {
	if known[path] != "" {
		return known[path]
	}
	absolute := path
	if working, err := os.Getwd(); err == nil && !filepath.IsAbs(path) {
		absolute = working + string(filepath.Separator) + path
	}
	resolved, err := filepath.EvalSymlinks(absolute)
	if err != nil {
		resolved = filepath.Clean(absolute)
		if parent := filepath.Dir(resolved); parent != resolved {
			resolved = filepath.Join(known.folder(parent), filepath.Base(resolved))
		}
	}
	known[path] = resolved
	return resolved
}
