package batch

import (
	"bytes"
	"os"
	"slices"

	"github.com/panlam/panlam/internal/files"
	"github.com/panlam/panlam/internal/wording"
)

// A Submission is one of many files to be judged alike. Err says why it cannot be read.
type Submission struct {
	files.Source
	Size int64
	Err  error
}

// Submissions lists the sources, with every file of those that are folders, whatever its
// extension. In a folder it passes over the teacher's own files, which are those of own,
// and the report of an earlier run.
func Submissions(sources, own []files.Source, report string) (all []Submission, _ error) {
	for _, s := range sources {
		if !s.IsFolder() {
			all = append(all, Submission{Source: s, Size: files.NewEntry(s.Name, s.Name).Size()})
			continue
		}
		before, found := len(all), files.Search{AnyExtension: true}
		found.Walk(s.Name, "")
		for _, e := range found.Entries {
			if isOldReport(e.Path, report) {
				continue
			}
			if !slices.ContainsFunc(own, func(o files.Source) bool { return o.Kind == files.File && files.Same(o.Name, e.Path) }) {
				all = append(all, Submission{files.Source{Name: e.Path}, e.Size(), e.Err})
			}
		}
		if len(all) == before {
			return nil, wording.Invalid(s.Name, "there is no file to check in this folder")
		}
	}
	return all, nil
}

// isOldReport looks at the content too, so that no submission is taken for a report and
// written over.
func isOldReport(path, report string) bool {
	if !files.Same(path, report) {
		return false
	}
	data, err := os.ReadFile(path)
	return err == nil && bytes.HasPrefix(data, []byte(`{"source":`))
}
