package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// A workshop is a scratch folder in which a row's files are made.
type workshop struct {
	dir, peers, panlam string
	// err gathers what went wrong in making them.
	err error
}

func newWorkshop(peers string) (*workshop, error) {
	dir, err := os.MkdirTemp("", "panlam-bench")
	if err != nil {
		return nil, err
	}
	w := &workshop{dir: dir, peers: peers, panlam: filepath.Join(dir, "panlam.exe")}
	if w.execute("go", "build", "-o", w.panlam, "github.com/panlam/panlam/cmd/panlam"); w.err != nil {
		return nil, errors.Join(w.err, os.RemoveAll(dir))
	}
	return w, nil
}

// peer leaves an absolute path as it is.
func (w *workshop) peer(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(w.peers, path)
}

// missing returns an error that names the first of the peers' files that is not there.
func (w *workshop) missing(paths []string) error {
	for _, path := range paths {
		if w.peers == "" && !filepath.IsAbs(path) {
			return fmt.Errorf("PANLAM_PEERS is unset; it should name a folder with %s", path)
		}
		if _, err := os.Stat(w.peer(path)); err != nil {
			return fmt.Errorf("%s is missing", w.peer(path))
		}
	}
	return nil
}

func (w *workshop) execute(args ...string) {
	if messages, err := exec.Command(args[0], args[1:]...).CombinedOutput(); err != nil {
		w.err = errors.Join(w.err, fmt.Errorf("%s: %w\n%s", args, err, messages))
	}
}

func (w *workshop) read(path string) string {
	text, err := os.ReadFile(path)
	w.err = errors.Join(w.err, err)
	return string(text)
}

// write makes a file of the parts, and returns its path.
func (w *workshop) write(name string, parts ...string) string {
	path := filepath.Join(w.dir, name)
	file, err := os.Create(path)
	if err == nil {
		for _, part := range parts {
			if err == nil {
				_, err = file.WriteString(part)
			}
		}
		err = errors.Join(err, file.Close())
	}
	w.err = errors.Join(w.err, err)
	return path
}

// convert has panlam make a file of the given name, and returns its path.
func (w *workshop) convert(source, name string, flags ...string) string {
	path := filepath.Join(w.dir, name)
	w.execute(append([]string{w.panlam, "convert", source, "-o", path}, flags...)...)
	return path
}

func (w *workshop) ours(input string, args ...string) command {
	return command{args: append([]string{w.panlam}, args...), input: input}
}

func (w *workshop) theirs(input, program string, args ...string) command {
	return command{args: append([]string{w.peer(program)}, args...), input: input}
}
