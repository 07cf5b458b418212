package files

import (
	"io/fs"
	"os"
	"path/filepath"
)

// Disk is the system's own files, for programs to import. A relative path starts from the
// working folder.
type Disk struct{}

func (Disk) Open(name string) (fs.File, error) { return os.Open(filepath.FromSlash(name)) }

// Stat spares fs.Stat from opening the file, which for a pipe would wait.
func (Disk) Stat(name string) (fs.FileInfo, error) { return os.Stat(filepath.FromSlash(name)) }

// Unrooted makes Disk a format.Unrooted.
func (Disk) Unrooted() {}
