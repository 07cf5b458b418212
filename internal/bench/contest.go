package main

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"time"
)

// A command is one process.
type command struct {
	args []string
	// input is the path of its standard input, if it has any.
	input string
	// says is what its output must start with. If that is empty, the output must
	// be the same as that of the others in its contest.
	says string
}

// A contest is one piece of work, done by us and by a peer.
type contest struct {
	ours command
	// theirs holds the ways to run the peer, of which the fastest counts.
	theirs []command
	// stopAfter, unless it is 0, is how many bytes of an endless output are taken.
	stopAfter int64
	// echoes says that the output must be the input.
	echoes bool
	// extraRuns are for work so short that one hiccup would decide its time.
	extraRuns int
}

type cost struct {
	time time.Duration
	// memory is the peak resident size in bytes, or 0 if the system does not tell.
	memory int64
}

type digest [sha256.Size]byte

// hold runs the sides in turn, so that a change in the machine's load hits all alike.
func (c contest) hold(runs int, cpu bool) (ours, theirs cost, err error) {
	var want digest
	if c.echoes {
		if want, err = digestFile(c.ours.input); err != nil {
			return ours, theirs, err
		}
	}
	sides := append([]command{c.ours}, c.theirs...)
	best := make([]cost, len(sides))
	for range runs + c.extraRuns {
		for i, side := range sides {
			took, output, err := side.run(c.stopAfter, cpu)
			if err == nil && side.says == "" {
				if want = cmp.Or(want, output); output != want {
					err = errors.New("the outputs differ")
				}
			}
			if err != nil {
				return ours, theirs, fmt.Errorf("%s: %w", side.args, err)
			}
			best[i] = cost{min(cmp.Or(best[i].time, took.time), took.time), max(best[i].memory, took.memory)}
		}
	}
	for _, way := range best[1:] {
		if theirs.time == 0 || way.time < theirs.time {
			theirs = way
		}
	}
	return best[0], theirs, nil
}

func (c command) run(stopAfter int64, cpu bool) (took cost, output digest, err error) {
	process := exec.Command(c.args[0], c.args[1:]...)
	var messages bytes.Buffer
	process.Stderr = &messages
	if c.input != "" {
		input, err := os.Open(c.input)
		if err != nil {
			return took, output, err
		}
		defer func() { _ = input.Close() }() // it was only read
		process.Stdin = input
	}
	pipe, err := process.StdoutPipe()
	if err != nil {
		return took, output, err
	}
	start := time.Now()
	if err := process.Start(); err != nil {
		return took, output, err
	}
	output, err = c.read(pipe, stopAfter)
	if stopAfter > 0 || err != nil {
		// The process may have ended already, and its exit code means nothing.
		_, _ = process.Process.Kill(), process.Wait()
	} else {
		err = process.Wait()
	}
	if err != nil {
		return took, output, fmt.Errorf("%w\n%s", err, &messages)
	}
	if took = (cost{time.Since(start), peakMemory(process.ProcessState)}); cpu {
		took.time = process.ProcessState.UserTime() + process.ProcessState.SystemTime()
	}
	return took, output, nil
}

// read keeps only a digest, because a child's peak of memory starts from its parent's.
func (c command) read(output io.Reader, stopAfter int64) (_ digest, err error) {
	opening := make([]byte, len(c.says))
	if n, _ := io.ReadFull(output, opening); string(opening[:n]) != c.says {
		return digest{}, fmt.Errorf("the output starts with %q, not %q", opening[:n], c.says)
	}
	hash := sha256.New()
	if stopAfter > 0 {
		_, err = io.CopyN(hash, output, stopAfter)
	} else {
		_, err = io.Copy(hash, output)
	}
	return digest(hash.Sum(nil)), err
}

func digestFile(path string) (digest, error) {
	file, err := os.Open(path)
	if err != nil {
		return digest{}, err
	}
	sum, err := command{}.read(file, 0)
	return sum, errors.Join(err, file.Close())
}
