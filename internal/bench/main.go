// Bench measures panlam beside other implementations:
//
//	PANLAM_PEERS=DIR go run ./internal/bench [-runs N] [-only REGEXP] [-cpu]
//
// It builds panlam, and no peer; a row whose files are not below DIR is skipped.
// The sides of a row take turns, each as a whole process, and must write the same
// output. The table gives each side's fastest run and its highest peak of memory.
// The exit code is 1 if a run fails or the outputs differ, not if a target is missed.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"time"
)

func main() {
	runs := flag.Int("runs", 3, "how often each side runs")
	only := flag.String("only", "", "measure only the rows whose names match this `regexp`")
	cpu := flag.Bool("cpu", false, "compare user and system time instead of elapsed time, for a busy machine")
	flag.Parse()
	if err := measureAll(os.Stdout, max(*runs, 1), *only, *cpu); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

const layout = "%-38s %9s %7s  %-19s %9s %7s %6s  %s\n"

func measureAll(out io.Writer, runs int, only string, cpu bool) (err error) {
	chosen, err := regexp.Compile(only)
	if err != nil {
		return err
	}
	w, err := newWorkshop(os.Getenv("PANLAM_PEERS"))
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(w.dir)) }()
	fmt.Fprintf(out, layout, "work", "time", "memory", "peer", "time", "memory", "ratio", "target")
	for _, r := range slices.Concat(rows, programRows()) {
		if !chosen.MatchString(r.name) {
			continue
		}
		if missing := w.missing(r.needs); missing != nil {
			fmt.Fprintf(out, "%-38s skipped: %v\n", r.name, missing)
			continue
		}
		ours, theirs, rowErr := r.measure(w, runs, cpu)
		if rowErr != nil {
			fmt.Fprintf(out, "%-38s failed\n", r.name)
			err = errors.Join(err, fmt.Errorf("%s: %w", r.name, rowErr))
			continue
		}
		r.print(out, ours, theirs)
	}
	return err
}

func (r row) measure(w *workshop, runs int, cpu bool) (ours, theirs cost, err error) {
	w.err = nil
	c := r.prepare(w)
	if w.err != nil {
		return ours, theirs, w.err
	}
	return c.hold(runs, cpu)
}

func (r row) print(out io.Writer, ours, theirs cost) {
	peer, peerTime, peerMemory, ratio := "-", "-", "-", "-"
	if r.peer != "" {
		peer, peerTime, peerMemory = r.peer, seconds(theirs.time), megabytes(theirs.memory)
		ratio = fmt.Sprintf("%.2f", float64(ours.time)/float64(theirs.time))
	}
	fmt.Fprintf(out, layout, r.name, seconds(ours.time), megabytes(ours.memory), peer, peerTime, peerMemory, ratio, r.target.judge(ours, theirs))
}

func seconds(d time.Duration) string { return fmt.Sprintf("%.3f s", d.Seconds()) }

const megabyte = 1_000_000

func megabytes(bytes int64) string {
	if bytes == 0 {
		return "?"
	}
	return fmt.Sprintf("%d MB", (bytes+megabyte/2)/megabyte)
}
