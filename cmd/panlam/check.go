package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/panlam/panlam"
)

type checkFlags struct {
	readFlags
	eta bool
}

func newCheckCommand(c *console) *cobra.Command {
	var f checkFlags
	cmd := &cobra.Command{
		Use:   "check A B",
		Short: "Prove two programs equal, or show where they differ",
		RunE: func(cmd *cobra.Command, args []string) error {
			sources := f.sources(args)
			switch {
			case len(sources) != 2:
				return usageError(cmd, "check takes two programs (FILE, - or -e TEXT), but got %d", len(sources))
			case sources[0].kind == stdinSource && sources[1].kind == stdinSource:
				return usageError(cmd, "only one of the two programs can come from standard input")
			}
			comparison, err := f.compare(cmd.Context(), c, [2]source(sources))
			if err != nil {
				return err
			}
			c.out.judgement("", comparison.Judgement, "")
			if comparison.Lowering != nil {
				c.out.judgement("lowering: ", *comparison.Lowering, "")
			}
			return comparisonCode(comparison).asError()
		},
	}
	cmd.Flags().BoolVar(&f.eta, "eta", false, "compare up to η")
	f.registerClose(cmd)
	f.register(cmd)
	return cmd
}

func (f *checkFlags) compare(ctx context.Context, c *console, sources [2]source) (*panlam.Comparison, error) {
	ctx, cancel := f.within(ctx)
	defer cancel()
	programs, err := f.loadPair(ctx, c, sources)
	if err != nil {
		return nil, err
	}
	return panlam.Check(ctx, programs[0], programs[1], panlam.CheckOptions{Eta: f.eta, Limits: f.limits()})
}

func comparisonCode(c *panlam.Comparison) exitCode {
	switch {
	case c.Verdict == panlam.Different || c.Lowering != nil && c.Lowering.Verdict == panlam.Different:
		return exitDifferent
	case c.Verdict != panlam.Proved:
		return exitUndecided
	}
	return exitSuccess
}
