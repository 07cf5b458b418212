package main

import (
	"cmp"
	"path/filepath"
	"runtime"
	"slices"
)

// These lie below PANLAM_PEERS: the command as it was released, and CPython.
const release, python = "bin/panlam-release", "bin/python3"

// A source is a Tamago or PyLambda program, with the most that it may take beside the release.
type source struct {
	name, path string
	ratio      float64
}

func sharedProgram(file string, ratio float64) source {
	return source{file[:len(file)-len(filepath.Ext(file))], inRepository("..", "shared", "cases", "programs", file), ratio}
}

// input returns the path of its standard input, if it has any.
func (s source) input() string {
	found, _ := filepath.Glob(s.path[:len(s.path)-len(filepath.Ext(s.path))] + ".in")
	return cmp.Or(found...)
}

func programRows() (all []row) {
	fibs, memo := sharedProgram("fibs.tamago", 0), sharedProgram("memo.tamago", 0)
	sources := []source{
		sharedProgram("mandel.tamago", 1.0/3), sharedProgram("pi.tamago", 1.0/3), sharedProgram("spigot.tamago", 0.2),
		sharedProgram("json.tamago", 1), sharedProgram("plprimes.pylambda", 1), {"queens", inRepository("examples", "queens.tamago"), 1},
	}
	for _, s := range sources {
		all = append(all, row{s.name, "the release", []string{release, s.path}, target{ratio: s.ratio}, func(w *workshop) contest {
			return contest{ours: w.ours(s.input(), "run", s.path), theirs: []command{w.theirs(s.input(), release, "run", s.path)}}
		}})
	}
	for _, s := range []source{fibs, memo} {
		for _, extension := range []string{".lambada", ".blc", ".iota"} {
			all = append(all, row{s.name + " as " + extension, "panlam, as source", []string{s.path}, target{}, func(w *workshop) contest {
				converted := w.convert(s.path, s.name+extension)
				return contest{ours: w.ours(s.input(), "run", converted), theirs: []command{w.ours(s.input(), "run", s.path)}, extraRuns: 5}
			}})
		}
	}
	for _, s := range slices.Concat(sources, []source{fibs, memo, sharedProgram("calc.tamago", 0)}) {
		all = append(all, row{s.name + ", --direct", "CPython", []string{python, s.path}, target{ratio: 3}, func(w *workshop) contest {
			twin := w.theirs(s.input(), python, inRepository("internal", "bench", "twins.py"), s.name)
			return contest{ours: w.ours(s.input(), "run", "--direct", s.path), theirs: []command{twin}, extraRuns: 10}
		}})
	}
	return all
}

func inRepository(path ...string) string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..", filepath.Join(path...))
}
