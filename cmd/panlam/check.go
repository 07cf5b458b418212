package main

import (
	"context"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/batch"
	"github.com/panlam/panlam/internal/exit"
	"github.com/panlam/panlam/internal/files"
	"github.com/panlam/panlam/internal/session"
	"github.com/panlam/panlam/internal/units"

	"github.com/spf13/cobra"

	"github.com/panlam/panlam"
)

type checkFlags struct {
	readFlags
	batch batchFlags
	eta   bool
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
			case sources[0].Kind == files.Stdin && sources[1].Kind == files.Stdin:
				return usageError(cmd, "only one of the two programs can come from standard input")
			}
			if err := f.loadScope(cmd.Context(), c, sources...); err != nil {
				return err
			}
			if sources[0].IsFolder() && sources[1].IsFolder() {
				return f.checkFolders(cmd.Context(), c, [2]string{sources[0].Name, sources[1].Name})
			}
			if err := f.batch.prepare(c, f.everyFile(sources...)); err != nil {
				return err
			}
			return f.batch.finish(cmd.Context(), c, f.check(cmd.Context(), c, [2]files.Source(sources), ""))
		},
	}
	cmd.Flags().BoolVar(&f.eta, "eta", false, "compare up to η")
	f.registerClose(cmd)
	f.batch.register(cmd)
	f.register(cmd)
	return cmd
}

// check compares two programs, and prints the verdict with a suffix.
func (f *checkFlags) check(ctx context.Context, c *console, sources [2]files.Source, suffix string) []batch.Record {
	r := batch.Record{Source: sources[0].Name, Target: batch.Nullable(sources[1].Name)}
	c.fail(&r, f.Do(ctx, r.Source, func(ctx context.Context) error {
		var sides [2]session.Side
		for i, s := range sources {
			data, err := s.Read(ctx, c.in, f.maxSize)
			if err != nil {
				return err
			}
			sides[i] = session.Side{Name: s.Name, Data: data, Options: f.options(s)}
		}
		comparison, err := session.Compare(ctx, c, sides[0], sides[1], panlam.CheckOptions{Eta: f.eta, Limits: f.limits()})
		if err != nil {
			return err
		}
		r.Judge(comparison.Judgement, comparison.Lowering, exit.OfComparison(comparison))
		if f.batch.report == "-" {
			return nil
		}
		text := c.out.judgement("", comparison.Judgement, suffix)
		if comparison.Lowering != nil {
			text += c.out.judgement("lowering: ", *comparison.Lowering, "")
		}
		return c.write([]byte(text))
	}))
	return []batch.Record{r}
}

func (f *checkFlags) checkFolders(ctx context.Context, c *console, folders [2]string) error {
	pairs, found, err := batch.Pairs(folders, f.from)
	if err == nil {
		err = f.batch.prepare(c, f.everyFile(files.Sources(found)...))
	}
	if err != nil {
		return err
	}
	tasks := make([]batch.Task, len(pairs))
	for i, p := range pairs {
		tasks[i] = c.task(p.A.Size()+p.B.Size(), func(ctx context.Context, c *console, memory units.Size) []batch.Record {
			job := *f
			job.from, job.share = "", memory
			return job.check(ctx, c, [2]files.Source{{Name: p.A.Path}, {Name: p.B.Path}}, ast.Printable(": "+p.A.Path+" and "+p.B.Path))
		})
		if p.A.Err != nil {
			tasks[i] = c.failedTask(p.A)
		}
	}
	return f.batch.run(ctx, c, tasks, f.Memory, "check")
}
