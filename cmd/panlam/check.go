package main

import (
	"context"
	"slices"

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
	batch        batchFlags
	eta, verbose bool
	on           panlam.Arguments
	// arity counts the arguments of on.
	arity int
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

check ANSWER FOLDER, or with several files after the answer, marks each file on one
line. Each gets a small budget, unless --max-steps gives another.

check FILE, or one folder, checks each step of the derivations in it, in Elsa's
notation. It exits with 1 if one is wrong or unfinished, and 3 if one is undecided.

--from is for a program whose extension names no format, or else for both. --io is
for a program that has no convention of its own, or else for the first; none is for
both. --entry is for each program that has such a definition.`,
		Example: `  panlam check hello.lola hello.lambada
  panlam check -e 'λf.λx.f x' -e 'λf.f' --eta
  panlam check prelude.lambada -e 'λx.λy.x' --entry true
  panlam check src out --report report.jsonl
  panlam check answer.lc submissions --with std --on nat,nat
  panlam check homework.lc`,
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			ctx, sources := cmd.Context(), f.sources(args)
			stdin := slices.Index(sources, files.At("-"))
			switch f.arity, err = f.on.Count(); {
			case err != nil:
				return err
			case len(sources) == 0 || len(sources) == 1 && (f.arity > 0 || f.eta || f.entry != ""):
				return usageError(cmd, "check takes two programs (FILE, - or -e TEXT) or two folders, but got %d", len(sources))
			case stdin >= 0 && slices.Contains(sources[stdin+1:], sources[stdin]):
				return usageError(cmd, "only one of the two programs can come from standard input")
			}
			switch err := f.loadScope(ctx, c, sources...); {
			case err != nil:
				return err
			case len(sources) == 1:
				return f.checkDerivations(ctx, c, sources[0])
			case len(sources) == 2 && sources[0].IsFolder() && sources[1].IsFolder():
				return f.checkFolders(ctx, c, [2]string{sources[0].Name, sources[1].Name})
			case len(sources) > 2 || sources[1].IsFolder():
				return f.mark(ctx, c, sources[0], sources[1:])
			}
			if err := f.batch.prepare(c, f.everyFile(sources...)); err != nil {
				return err
			}
			ctx, stop := c.showStatus(ctx)
			defer stop()
			return f.batch.finish(ctx, c, f.check(ctx, c, [2]files.Source(sources), ""))
		},
	}
	cmd.Flags().BoolVar(&f.eta, "eta", false, "compare up to η")
	cmd.Flags().StringVar((*string)(&f.on), "on", "", "compare functions on arguments of these `KINDS`: nat, bool, scott or int, with commas between")
	cmd.Flags().BoolVarP(&f.verbose, "verbose", "v", false, "among many files, show witnesses, notes and errors in full")
	completeNothing(cmd, "on")
	f.registerClose(cmd)
	f.batch.register(cmd)
	f.register(cmd)
	return cmd
}

func (f *checkFlags) checkOptions() panlam.CheckOptions {
	return panlam.CheckOptions{Eta: f.eta, On: f.on, Limits: f.limits()}
}

func (f *checkFlags) side(ctx context.Context, c *console, s files.Source) (side session.Side, err error) {
	side = session.Side{Name: s.Name, Options: f.options(s)}
	side.Options.Arity = f.arity
	side.Data, err = s.Read(ctx, c.in, f.maxSize)
	return side, err
}

// show prints a result, unless standard output is kept for the report.
func (f *checkFlags) show(c *console, text string) error {
	if f.batch.report == "-" {
		return nil
	}
	return c.write([]byte(text))
}

func (p *printer) comparison(prefix string, c *panlam.Comparison, suffix string) string {
	text := p.judgement(prefix, c.Judgement, suffix)
	if c.Lowering != nil {
		text += p.judgement("lowering: ", *c.Lowering, "")
	}
	return text
}

// check compares two programs, and prints the verdict with a suffix.
func (f *checkFlags) check(ctx context.Context, c *console, sources [2]files.Source, suffix string) []batch.Record {
	r := batch.Record{Source: sources[0].Name, Target: batch.Nullable(sources[1].Name)}
	c.fail(&r, f.Do(ctx, r.Source, func(ctx context.Context) (err error) {
		var sides [2]session.Side
		for i, s := range sources {
			if sides[i], err = f.side(ctx, c, s); err != nil {
				return err
			}
		}
		comparison, err := session.Compare(ctx, c, sides[0], sides[1], f.checkOptions())
		if err != nil {
			return err
		}
		r.Judge(comparison.Judgement, comparison.Lowering, exit.OfComparison(comparison))
		return f.show(c, c.out.comparison("", comparison, suffix))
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
