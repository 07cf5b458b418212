package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/panlam/panlam"
)

// scopeFlags are readFlags and --with.
type scopeFlags struct {
	readFlags
	with []string
}

func (f *scopeFlags) registerWith(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.with, "with", nil, "put the definitions of `FILE` in scope; may be repeated")
	completeFlag(cmd, "with", completeSources)
}

// loadScope reads each --with in turn, for use by the program.
func (f *scopeFlags) loadScope(ctx context.Context, c *console, program source) error {
	if len(f.with) == 0 {
		return nil
	}
	f.scope = new(panlam.Scope)
	stdinTaken := program.kind == stdinSource
	for _, path := range f.with {
		s := sourceAt(path)
		if s.kind == stdinSource && stdinTaken {
			return invalid("", "standard input can be read only once").WithHint("give --with a file")
		}
		stdinTaken = stdinTaken || s.kind == stdinSource
		if err := f.bounded(ctx, s.name, func(ctx context.Context) error { return f.loadDefinitions(ctx, c, s) }); err != nil {
			return err
		}
	}
	return nil
}

// loadDefinitions adds a file to the scope. Flags such as --from are not about it.
func (f *scopeFlags) loadDefinitions(ctx context.Context, c *console, s source) error {
	data, err := s.read(ctx, c.in, f.maxSize)
	if err != nil {
		return err
	}
	notes, err := f.scope.Load(ctx, s.name, data, panlam.ReadOptions{MaxSize: int(f.maxSize)})
	c.err.diagnostics(notes...)
	return err
}
