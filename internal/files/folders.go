package files

import (
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/wording"
)

// An Entry is a program that a batch has found.
type Entry struct {
	Path string
	// Stem is its path below the folder that was named, without the extension.
	Stem string
	Info fs.FileInfo
	// Err is set, and Info nil, if it cannot be read.
	Err error
}

// NewEntry looks at the file at a path, which is relative to the folder that was named.
func NewEntry(path, relative string) Entry {
	e := Entry{Path: path, Stem: strings.TrimSuffix(relative, filepath.Ext(relative))}
	if e.Stem == "" {
		e.Stem = relative
	}
	e.Info, e.Err = os.Stat(path)
	if e.Err != nil {
		e.Err = Error(path, "read", e.Err)
	}
	return e
}

func (e Entry) Size() int64 {
	if e.Info == nil {
		return 0
	}
	return e.Info.Size()
}

// IsFolder follows links.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// Same reports whether two paths lead to one file.
func Same(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

// A Search finds the programs in a folder and below, in order of name. It passes
// over hidden names and links to folders.
type Search struct {
	// Format, if set, is the only one wanted.
	Format string
	// Except is a folder to leave out.
	Except string
	// AnyExtension takes the files of no format too.
	AnyExtension bool

	Entries []Entry
	// Others counts the files of no format, or of another.
	Others int
}

func (s *Search) Walk(folder, relative string) {
	children, err := os.ReadDir(folder)
	if err != nil {
		s.Entries = append(s.Entries, Entry{Path: folder, Stem: relative, Err: Error(folder, "read", err)})
	}
	for _, child := range children {
		path, below := Join(folder, child.Name()), filepath.Join(relative, child.Name())
		switch f := format.Of(path); {
		case strings.HasPrefix(child.Name(), "."):
		case child.IsDir():
			if !Same(path, s.Except) {
				s.Walk(path, below)
			}
		case !s.AnyExtension && (f == nil || s.Format != "" && f.Name != s.Format):
			s.Others++
		default:
			if e := NewEntry(path, below); e.Err != nil || e.Info.Mode().IsRegular() {
				s.Entries = append(s.Entries, e)
			}
		}
	}
}

// Join is filepath.Join, except that it leaves "..", which may follow a link.
func Join(folder, relative string) string {
	if strings.Contains(folder, "..") {
		return strings.TrimSuffix(folder, string(filepath.Separator)) + string(filepath.Separator) + relative
	}
	return filepath.Join(folder, relative)
}

// NothingFound returns the error for a folder without programs.
func (s *Search) NothingFound(folder string) error {
	if s.Format != "" {
		return wording.Invalid(folder, "there is no %s file in this folder", s.Format).WithHint("in a folder, --from picks the files that have the format's extension")
	}
	return wording.Invalid(folder, "there is no program in this folder").WithHint("panlam formats lists the extensions")
}

// Places gives all the paths that lead to one place the same key, whether or not a
// file is there yet. It holds the folders that it has resolved.
type Places map[string]string

func (known Places) Key(path string) string {
	folder, name := filepath.Split(followLinks(path))
	key := filepath.Join(known.folder(folder), name)
	if runtime.GOOS == "darwin" || runtime.GOOS == "windows" {
		return strings.ToLower(key)
	}
	return key
}

func (known Places) folder(path string) string {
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

// A Set knows its files under any name, hard links included.
type Set map[fileKey][]Entry

func (s Set) Add(e Entry) {
	if e.Info != nil {
		key := keyOf(e.Info)
		s[key] = append(s[key], e)
	}
}

// Find returns the name under which the file at path was added, or "".
func (s Set) Find(path string) string {
	if info, err := os.Stat(path); err == nil {
		for _, e := range s[keyOf(info)] {
			if os.SameFile(info, e.Info) {
				return e.Path
			}
		}
	}
	return ""
}

// A fileKey is the same for all names of a file, and seldom for two files.
type fileKey struct{ size, modified int64 }

func keyOf(info os.FileInfo) fileKey { return fileKey{info.Size(), info.ModTime().UnixNano()} }

// Sources returns the entries as sources.
func Sources(entries []Entry) []Source {
	sources := make([]Source, len(entries))
	for i, e := range entries {
		sources[i] = Source{Name: e.Path}
	}
	return sources
}

// ExpandHome does for ~/ what a shell would.
func ExpandHome(path string) string {
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, "~/") {
		return home + string(filepath.Separator) + path[2:]
	}
	return path
}

// Beside lists the folder in which an unfinished path lies.
func Beside(path string) (paths []string) {
	folder, _ := filepath.Split(path)
	entries, _ := os.ReadDir(filepath.Clean(ExpandHome(folder)))
	for _, entry := range entries {
		if entry.IsDir() {
			paths = append(paths, folder+entry.Name()+string(filepath.Separator))
		} else {
			paths = append(paths, folder+entry.Name())
		}
	}
	return paths
}
