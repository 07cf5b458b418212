package batch

import (
	"bytes"
	"os"
	"slices"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/files"
	"github.com/panlam/panlam/internal/wording"
)

// A Submission is one of many files to be judged alike. Err says why it cannot be read.
type Submission struct {
	files.Source
	Size int64
	Err  error
}

// A Class is the files that are to be judged alike.
type Class struct {
	Submissions []Submission
	// Sources are those of the Submissions, and the teacher's own.
	Sources []files.Source

	own    []files.Source
	report string
	hidden []*ast.Symbol
}

// FindClass lists the sources, with every file of those that are folders, whatever its
// extension. In a folder it passes over hidden names, the teacher's own files, and the
// report of an earlier run.
func FindClass(sources, own []files.Source, report string) (*Class, error) {
	c := &Class{Sources: slices.Clone(own), own: own, report: report}
	for _, s := range sources {
		if !s.IsFolder() {
			c.add(Submission{Source: s, Size: files.NewEntry(s.Name, s.Name).Size()})
			continue
		}
		before := len(c.Submissions)
		if c.walk(s.Name); len(c.Submissions) == before {
			return nil, wording.Invalid(s.Name, "there is no file to check in this folder")
		}
	}
	return c, nil
}

// Notes says which names were passed over for being hidden.
func (c *Class) Notes() []*ast.Diagnostic {
	if len(c.hidden) == 0 {
		return nil
	}
	return []*ast.Diagnostic{ast.Diagnose(ast.Note, "hidden names were passed over: %s", wording.Names(c.hidden))}
}

func (c *Class) add(s Submission) {
	c.Submissions, c.Sources = append(c.Submissions, s), append(c.Sources, s.Source)
}

func (c *Class) walk(folder string) {
	children, err := os.ReadDir(folder)
	if err != nil {
		c.add(Submission{Source: files.Source{Name: folder}, Err: files.Error(folder, "read", err)})
	}
	for _, child := range children {
		switch path := files.Join(folder, child.Name()); {
		case strings.HasPrefix(child.Name(), "."):
			c.hidden = append(c.hidden, &ast.Symbol{Name: path})
		case child.IsDir():
			c.walk(path)
		case !c.isTeachers(path):
			e := files.NewEntry(path, path)
			// A pipe would keep the class waiting, and a link to a folder may lead in a circle.
			if e.Err == nil && !e.Info.Mode().IsRegular() {
				e.Err = wording.Invalid(path, "this is not a regular file")
			}
			c.add(Submission{files.Source{Name: path}, e.Size(), e.Err})
		}
	}
}

// isTeachers looks at the content of a report too, so that no submission is taken for one
// and written over.
func (c *Class) isTeachers(path string) bool {
	if slices.ContainsFunc(c.own, func(s files.Source) bool { return s.Kind == files.File && files.Same(s.Name, path) }) {
		return true
	}
	if !files.Same(path, c.report) {
		return false
	}
	data, err := os.ReadFile(path)
	return err == nil && bytes.HasPrefix(data, []byte(`{"source":`))
}
