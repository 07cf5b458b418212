package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/panlam/panlam"
)

// convertMany converts files and folders into a folder that mirrors them.
func (f *convertFlags) convertMany(ctx context.Context, c *console, sources []source) error {
	formats, err := f.batchFormats()
	if err != nil {
		return err
	}
	entries, err := f.findSources(c, sources, formats)
	if err != nil {
		return err
	}
	if err := f.refuseClashes(c, entries, formats); err != nil {
		return err
	}
	if err := os.MkdirAll(f.output, 0o777); err != nil {
		return fileError(f.output, "make the folder", err)
	}
	if err := f.report.prepare(c, sourcesOf(entries)); err != nil {
		return err
	}
	tasks := make([]task, len(entries))
	for i, e := range entries {
		tasks[i] = task{e.size(), func(ctx context.Context, c *console, memory byteSize) []record {
			job := *f
			job.share = memory
			return job.convert(ctx, c, source{name: e.path}, f.targetsOf(e, formats))
		}}
		if e.err != nil {
			tasks[i] = failedTask(e.path, e.err)
		}
	}
	return f.batch.finish(ctx, c, tasks, f.maxMemory, "conversion", f.report)
}

func (f *convertFlags) batchFormats() ([]panlam.Format, error) {
	info, err := os.Stat(f.output)
	_, namesFormat := panlam.FormatOf(f.output)
	switch {
	case f.output == "" || f.output == "-":
		return nil, invalid("", "several outputs need a folder").WithHint("name one with -o")
	case err == nil && !info.IsDir() || err != nil && namesFormat:
		return nil, invalid(f.output, "several outputs need a folder, not a file")
	}
	return f.formats()
}

func (f *convertFlags) targetsOf(e entry, formats []panlam.Format) []target {
	targets := make([]target, len(formats))
	for i, format := range formats {
		targets[i] = target{format: format, path: joinPath(f.output, e.stem+format.OutputExtension), mirrored: true}
	}
	return targets
}

// findSources returns the files that are named, and the programs in the folders.
func (f *convertFlags) findSources(c *console, sources []source, formats []panlam.Format) ([]entry, error) {
	found := search{format: f.from, except: f.output}
	for _, s := range sources {
		switch before := len(found.entries); {
		case s.kind != fileSource:
			return nil, invalid(s.name, "this source has no file name to give to its output").WithHint("convert it alone, to one format, with -o FILE")
		case !isFolder(s.name):
			found.entries = append(found.entries, newEntry(s.name, filepath.Base(s.name)))
		case sameFile(s.name, f.output) && f.mayReadOutputs(formats):
			return nil, invalid(s.name, "the output folder is never taken as input").WithHint("name another with -o, or pick sources of another format with --from")
		default:
			if found.walk(s.name, ""); len(found.entries) == before {
				found.entries = append(found.entries, entry{path: s.name, err: found.nothingFound(s.name)})
			}
		}
	}
	if found.others > 0 && f.from == "" {
		fmt.Fprintf(c.err, "note: passed over %s whose extension names no format\n", count(found.others, "file"))
	}
	return withoutRepeats(found.entries), nil
}

func (f *convertFlags) mayReadOutputs(formats []panlam.Format) bool {
	from, err := panlam.FormatNamed(f.from)
	return err != nil || slices.ContainsFunc(formats, func(to panlam.Format) bool { return to.OutputExtension == from.Extension })
}

// withoutRepeats drops a file that was named twice for the same place in the mirror.
func withoutRepeats(entries []entry) []entry {
	first := make(map[string]entry, len(entries))
	return slices.DeleteFunc(entries, func(e entry) bool {
		earlier, seen := first[e.stem]
		if !seen {
			first[e.stem] = e
		}
		return seen && os.SameFile(e.info, earlier.info)
	})
}

func sourcesOf(entries []entry) []source {
	sources := make([]source, len(entries))
	for i, e := range entries {
		sources[i] = source{name: e.path}
	}
	return sources
}

// refuseClashes names each target that is also a source, another target or the report.
func (f *convertFlags) refuseClashes(c *console, entries []entry, formats []panlam.Format) error {
	sources, known, writers := fileSet{}, places{}, map[string]string{}
	for _, e := range entries {
		sources.add(e)
	}
	if f.report != "" && f.report != "-" {
		writers[known.key(string(f.report))] = "--report"
	}
	var clashes []error
	for _, e := range entries {
		if e.err != nil {
			continue
		}
		for _, t := range f.targetsOf(e, formats) {
			key, writer := known.key(t.path), e.path
			if len(formats) > 1 {
				writer += " as " + t.format.Name
			}
			if source := sources.find(t.path); source != "" {
				clashes = append(clashes, overwriteError(t.path, source))
			} else if writers[key] != "" {
				clashes = append(clashes, invalid(t.path, "both %s and %s would write this file", writers[key], writer))
			} else {
				writers[key] = writer
			}
		}
	}
	for _, clash := range clashes {
		c.err.error(clash)
	}
	if len(clashes) > 0 {
		return errors.New("nothing was written")
	}
	return nil
}

// A fileSet knows its files under any name, hard links included.
type fileSet map[fileKey][]entry

func (s fileSet) add(e entry) {
	if e.info != nil {
		key := keyOf(e.info)
		s[key] = append(s[key], e)
	}
}

// find returns the name under which the file at path was added, or "".
func (s fileSet) find(path string) string {
	if info, err := os.Stat(path); err == nil {
		for _, e := range s[keyOf(info)] {
			if os.SameFile(info, e.info) {
				return e.path
			}
		}
	}
	return ""
}

// A fileKey is the same for all names of a file, and seldom for two files.
type fileKey struct{ size, modified int64 }

func keyOf(info os.FileInfo) fileKey { return fileKey{info.Size(), info.ModTime().UnixNano()} }
