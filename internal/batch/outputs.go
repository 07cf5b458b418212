package batch

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/panlam/panlam/internal/files"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/wording"
)

// Outputs say where a batch of conversions goes: into a folder laid out as the sources are.
type Outputs struct {
	Folder  string
	Formats []*format.Format
	// Report is the path of the report, "-", or "".
	Report string
}

// Path returns where the conversion of a source to a format goes.
func (o Outputs) Path(e files.Entry, f *format.Format) string {
	return files.Join(o.Folder, e.Stem+f.OutputExtension())
}

// Find returns the files that are named, and the programs in the folders: with from, only
// those of that format.
func (o Outputs) Find(sources []files.Source, from string) (*files.Search, error) {
	found := &files.Search{Format: from, Except: o.Folder}
	for _, s := range sources {
		switch before := len(found.Entries); {
		case s.Kind != files.File:
			return nil, wording.Invalid(s.Name, "this source has no file name to give to its output").WithHint("convert it alone, to one format, with -o FILE")
		case !s.IsFolder():
			found.Entries = append(found.Entries, files.NewEntry(s.Name, filepath.Base(s.Name)))
		case files.Same(s.Name, o.Folder) && o.mayBeRead(from):
			return nil, wording.Invalid(s.Name, "the output folder is never taken as input").WithHint("name another with -o, or pick sources of another format with --from")
		default:
			found.Walk(s.Name, "")
			if len(found.Entries) == before {
				found.Entries = append(found.Entries, files.Entry{Path: s.Name, Err: found.NothingFound(s.Name)})
			}
		}
	}
	found.Entries = withoutRepeats(found.Entries)
	return found, nil
}

func (o Outputs) mayBeRead(from string) bool {
	f, err := format.Named(from)
	return err != nil || slices.ContainsFunc(o.Formats, func(to *format.Format) bool { return slices.Contains(f.Extensions, to.OutputExtension()) })
}

// withoutRepeats drops a file that was named twice for the same output.
func withoutRepeats(entries []files.Entry) []files.Entry {
	first := make(map[string]files.Entry, len(entries))
	return slices.DeleteFunc(entries, func(e files.Entry) bool {
		earlier, seen := first[e.Stem]
		if !seen {
			first[e.Stem] = e
		}
		return seen && os.SameFile(e.Info, earlier.Info)
	})
}

// Clashes returns an error for each output that is also a source, one of the libraries,
// another output or the report.
func (o Outputs) Clashes(entries []files.Entry, libraries []string) (clashes []error) {
	sources, known, writers := files.Set{}, files.Places{}, map[string]string{}
	for _, e := range entries {
		sources.Add(e)
	}
	for _, path := range libraries {
		sources.Add(files.NewEntry(path, path))
	}
	if o.Report != "" && o.Report != "-" {
		writers[known.Key(o.Report)] = "--report"
	}
	for _, e := range entries {
		if e.Err != nil {
			continue
		}
		for _, f := range o.Formats {
			path, writer := o.Path(e, f), e.Path
			if len(o.Formats) > 1 {
				writer += " as " + f.Name
			}
			switch source, key := sources.Find(path), known.Key(path); {
			case source != "":
				clashes = append(clashes, files.OverwriteError(path, source))
			case writers[key] != "":
				clashes = append(clashes, wording.Invalid(path, "both %s and %s would write this file", writers[key], writer))
			default:
				writers[key] = writer
			}
		}
	}
	return clashes
}
