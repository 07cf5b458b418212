package panlam

import (
	"slices"
	"strings"

	"github.com/panlam/panlam/internal/format"
)

// A Format is a notation that panlam reads, and perhaps writes.
type Format struct {
	Name string
	// Extension, with its dot, is that of the files read in this format.
	Extension string
	// OutputExtension is that of the files written, or "" if none can be.
	OutputExtension string
	// IO is the convention that the format's own interpreters follow, if any.
	IO      Convention
	Summary string
}

func describe(f *format.Format) Format {
	return Format{Name: f.Name, Extension: f.Extensions[0], OutputExtension: f.OutputExtension(), IO: f.IO, Summary: f.Summary}
}

// Formats returns every format, by name.
func Formats() (all []Format) {
	for _, f := range format.All {
		all = append(all, describe(f))
	}
	slices.SortFunc(all, func(a, b Format) int { return strings.Compare(a.Name, b.Name) })
	return all
}

// FormatNamed returns the format of a name, in any letter case.
func FormatNamed(name string) (Format, error) {
	f, err := format.Named(name)
	if err != nil {
		return Format{}, err
	}
	return describe(f), nil
}

// FormatOf returns the format that the extension of a path, in any letter case,
// stands for.
func FormatOf(path string) (Format, bool) {
	if f := format.Of(path); f != nil {
		return describe(f), true
	}
	return Format{}, false
}

// Grammar returns the format's grammar in EBNF, with a note on its tokens.
func (f Format) Grammar() string {
	row, err := format.Named(f.Name)
	if err != nil {
		return ""
	}
	return row.Grammar()
}
