package main

import (
	"bytes"
	"context"

	"github.com/spf13/cobra"

	"github.com/panlam/panlam"
)

type checkFlags struct {
	readFlags
	batch  batch
	report reportFlag
	eta    bool
}

func newCheckCommand(c *console) *cobra.Command {
	var f checkFlags
	cmd := &cobra.Command{
		Use:   "check A B",
		Short: "Prove two programs equal, or show where they differ",
		Long: `Compare two programs in any formats, or the programs of two folders, paired by
their paths without the extension. The verdict is one of:

  proved     a sound argument covers all inputs                    exit 0
  different  there is a witness                                    exit 1
  tested     no proof, but they agreed as far as they were tried   exit 3
  unknown    the budget ran out first                              exit 3

--from is for a program whose extension names no format, or else for both. --io is
for a program that has no convention of its own, or else for the first; none is for
both. --entry is for each program that has such a definition.`,
		Example: `  panlam check hello.lola hello.lambada
  panlam check -e 'λf.λx.f x' -e 'λf.f' --eta
  panlam check prelude.lambada -e 'λx.λy.x' --entry true
  panlam check src out --report report.jsonl`,
		RunE: func(cmd *cobra.Command, args []string) error {
			sources := f.sources(args)
			switch {
			case len(sources) != 2:
				return usageError(cmd, "check takes two programs (FILE, - or -e TEXT) or two folders, but got %d", len(sources))
			case sources[0].kind == stdinSource && sources[1].kind == stdinSource:
				return usageError(cmd, "only one of the two programs can come from standard input")
			case sources[0].isFolder() && sources[1].isFolder():
				return f.checkFolders(cmd.Context(), c, sources[0].name, sources[1].name)
			}
			if err := f.report.prepare(c, sources); err != nil {
				return err
			}
			return f.report.finish(cmd.Context(), c, []record{f.check(cmd.Context(), c, [2]source(sources), "")})
		},
	}
	cmd.Flags().BoolVar(&f.eta, "eta", false, "compare up to η")
	f.registerClose(cmd)
	f.batch.register(cmd)
	f.report.register(cmd)
	f.register(cmd)
	return cmd
}

// check compares two programs, and prints the verdict with a suffix.
func (f *checkFlags) check(ctx context.Context, c *console, sources [2]source, suffix string) record {
	r := record{Source: sources[0].name, Target: nullable(sources[1].name)}
	err := f.bounded(ctx, r.Source, func(ctx context.Context) error {
		programs, err := f.loadPair(ctx, c, sources)
		if err != nil {
			return err
		}
		comparison, err := panlam.Check(ctx, programs[0], programs[1], panlam.CheckOptions{Eta: f.eta, Limits: f.limits()})
		if err != nil {
			return err
		}
		r.judge(comparison.Judgement, comparison.Lowering, comparisonCode(comparison))
		r.shortOfMemory = r.code == exitUndecided
		if f.report == "-" {
			return nil
		}
		var text bytes.Buffer
		verdicts := c.out.into(&text)
		verdicts.judgement("", comparison.Judgement, suffix)
		if comparison.Lowering != nil {
			verdicts.judgement("lowering: ", *comparison.Lowering, "")
		}
		return c.write(text.Bytes())
	})
	if err != nil {
		c.err.error(err)
		r.fail(err)
	}
	return r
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
