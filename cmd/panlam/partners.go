package main

import (
	"context"
	"maps"
	"slices"
)

// checkFolders compares each program of one folder with each of the other that has
// the same path but for the extension.
func (f *checkFlags) checkFolders(ctx context.Context, c *console, first, second string) error {
	folders := [2]string{first, second}
	searches := [2]search{{format: f.from, except: second}, {except: first}}
	byStem := map[string][2][]entry{}
	for side := range searches {
		found := &searches[side]
		if found.walk(folders[side], ""); len(found.entries) == 0 {
			return found.nothingFound(folders[side])
		}
		for _, e := range found.entries {
			group := byStem[e.stem]
			group[side] = append(group[side], e)
			byStem[e.stem] = group
		}
	}
	if err := f.report.prepare(c, sourcesOf(slices.Concat(searches[0].entries, searches[1].entries))); err != nil {
		return err
	}
	var tasks []task
	for _, stem := range slices.Sorted(maps.Keys(byStem)) {
		tasks = append(tasks, f.tasksOf(byStem[stem], folders)...)
	}
	return f.batch.finish(ctx, c, tasks, f.maxMemory, "check", f.report)
}

// tasksOf pairs the programs of one stem, and names those without a partner.
func (f *checkFlags) tasksOf(group [2][]entry, folders [2]string) (tasks []task) {
	for side, entries := range group {
		for _, e := range entries {
			if e.err != nil {
				tasks = append(tasks, failedTask(e.path, e.err))
			} else if len(group[1-side]) == 0 {
				tasks = append(tasks, failedTask(e.path, invalid(e.path, "no partner in %s", folders[1-side])))
			}
		}
	}
	for _, a := range group[0] {
		for _, b := range group[1] {
			if a.err != nil || b.err != nil {
				continue
			}
			tasks = append(tasks, task{a.size() + b.size(), func(ctx context.Context, c *console, memory byteSize) []record {
				job := *f
				job.from, job.share = "", memory
				return []record{job.check(ctx, c, [2]source{{name: a.path}, {name: b.path}}, printable(": "+a.path+" and "+b.path))}
			}})
		}
	}
	return tasks
}
