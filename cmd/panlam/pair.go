package main

import (
	"context"

	"github.com/panlam/panlam"
)

// A side is one of the two programs of a check.
type side struct {
	source
	data    []byte
	options panlam.ReadOptions
	program *panlam.Program
}

func (s *side) parse(ctx context.Context) (err error) {
	s.program, err = panlam.Parse(ctx, s.name, s.data, s.options)
	return err
}

// loadPair reads two programs, giving --from, --entry and --io to whichever of
// them needs it.
func (f *readFlags) loadPair(ctx context.Context, c *console, sources [2]source) (programs [2]*panlam.Program, err error) {
	var sides [2]*side
	for i, s := range sources {
		sides[i] = &side{source: s, options: f.options(s)}
		if sides[i].data, err = s.read(ctx, c.in, f.maxSize); err != nil {
			return programs, err
		}
		// --from is for the source whose extension says nothing, or else for both.
		if hasFormat(s) && !hasFormat(sources[1-i]) {
			sides[i].options.Format = ""
		}
		if f.io != panlam.IONone {
			sides[i].options.IO = ""
		}
	}
	if err := parseAtEntry(ctx, sides); err != nil {
		return programs, err
	}
	if err := f.giveConvention(ctx, sides); err != nil {
		return programs, err
	}
	for i, s := range sides {
		programs[i] = s.program
		c.err.diagnostics(s.program.Notes()...)
	}
	return programs, nil
}

func hasFormat(s source) bool {
	_, known := panlam.FormatOf(s.name)
	return known
}

// parseAtEntry parses both sides. One of them may lack the entry.
func parseAtEntry(ctx context.Context, sides [2]*side) error {
	var missing error
	for _, s := range sides {
		err := s.parse(ctx)
		if err == nil {
			continue
		}
		if s.options.Entry == "" || exitCodeOf(err) != exitInvalid {
			return err
		}
		s.options.Entry = ""
		switch {
		case s.parse(ctx) != nil:
			return err
		case missing != nil:
			return missing
		}
		missing = err
	}
	return nil
}

// giveConvention gives --io to each side that has no convention, or else to the first.
func (f *readFlags) giveConvention(ctx context.Context, sides [2]*side) error {
	if f.io == "" || f.io == panlam.IONone {
		return nil
	}
	bothHaveOne := sides[0].program.IO() != "" && sides[1].program.IO() != ""
	for i, s := range sides {
		if s.program.IO() == "" || bothHaveOne && i == 0 {
			s.options.IO = f.io
			if err := s.parse(ctx); err != nil {
				return err
			}
		}
	}
	return nil
}
