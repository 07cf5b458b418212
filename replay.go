package panlam

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/panlam/panlam/passes"
)

// A way is a conversion of the program on one side, which may have given the other.
type way struct {
	side   int
	target *format
	level  Level
	eta    bool
}

// Beyond these sizes, only the other file's own format is tried as the target, and
// the search of level 2 is not repeated.
const largestForAnyTarget, largestToSearch = 20_000, 100_000

// ways lists the likeliest first: the smaller program is the likelier source.
func (c *checker) ways(e effort) (ways []way) {
	sizes, sides := [2]int{passes.Size(c.terms[0]), passes.Size(c.terms[1])}, []int{0, 1}
	if sizes[1] < sizes[0] {
		slices.Reverse(sides)
	}
	add := func(side int, target *format, level Level, eta bool) {
		w := way{side, target, level.resolve(c.programs[side], target), eta}
		if target.write != nil && !slices.Contains(ways, w) && (level != O2 || sizes[side] <= largestToSearch) {
			ways = append(ways, w)
		}
	}
	for _, level := range e.levels {
		for _, side := range sides {
			add(side, c.programs[1-side].format, level, c.Eta)
			add(side, c.programs[1-side].format, level, false)
		}
	}
	for _, side := range sides {
		for _, target := range formats {
			if e.anyTarget && sizes[side] <= largestForAnyTarget && c.programs[1-side].lowering == nil {
				add(side, target, DefaultLevel, false)
			}
		}
	}
	return ways
}

// conversions yields each route by which convert might have made one program of the
// other, with the side that it starts from. A conversion that fails has none.
func (c *checker) conversions(ctx context.Context, e effort) iter.Seq2[int, route] {
	return func(yield func(int, route) bool) {
		var readings [2][]reading
		for _, w := range c.ways(e) {
			other := c.programs[1-w.side]
			if readings[w.side] == nil {
				readings[w.side] = c.programs[w.side].readings(ctx, other)
			}
			for _, reading := range readings[w.side] {
				if reading.isGuess && w.level == O2 {
					continue
				}
				j, err := newJob(ctx, reading.Program, w.target, w.level, w.eta)
				if err != nil {
					continue
				}
				if from, to := reading.IO(), j.source.IO; from != to {
					if to != other.IO() && other.IO() != "" {
						continue
					}
					reading.remarks = append(slices.Clip(reading.remarks), fmt.Sprintf("%s is %s behind the %s-to-%s adapter", other.name, reading.name, from, to))
				}
				for _, plan := range plans(j.goal, j.source) {
					t, err := follow(ctx, plan, j.source)
					if ctx.Err() != nil || err == nil && !yield(w.side, route{j.source, t.steps, reading.remarks}) {
						return
					}
				}
			}
		}
	}
}

// A reading is a program as the flags of a conversion might have had it.
type reading struct {
	*Program
	remarks []string
	// isGuess marks a reading too unlikely to be worth the search of level 2.
	isGuess bool
}

func (p *Program) readings(ctx context.Context, other *Program) []reading {
	readings := []reading{{Program: p}}
	switch needsAdapter := isProgram(other.format.io) && p.IO() != other.format.io; {
	case needsAdapter && p.IO() == "":
		readings = append(readings, reading{Program: p.withIO(IOLola)})
		for _, io := range []Convention{IOBytes, IOLazyK} {
			if io != other.format.io {
				readings = append(readings, reading{Program: p.withIO(io), isGuess: true})
			}
		}
	case needsAdapter && p.IO() != IONone:
		readings = append(readings, reading{Program: p.withIO(other.format.io)})
	}
	if p.lowering != nil && p.options.Numbers == "" && p.format.writtenAs == other.format.name {
		if church, err := p.withNumbers(ctx, NumbersChurch); err == nil {
			readings = append(readings, reading{Program: church, remarks: []string{p.name + " was compiled with --numbers church"}})
		}
	}
	return readings
}

func (p *Program) withIO(io Convention) *Program {
	q := *p
	q.term = new(*p.term)
	q.term.IO = io
	return &q
}

// mayHideAdapter reports whether the trees may differ although one program is a
// conversion of the other.
func (c *checker) mayHideAdapter() bool {
	a, b := c.programs[0], c.programs[1]
	return a.IO() != b.IO() && (a.format.io != "" || b.format.io != "") && a.IO() != IONone && b.IO() != IONone ||
		a.format.writtenAs == b.format.name || b.format.writtenAs == a.format.name
}
