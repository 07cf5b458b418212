package main

import (
	"cmp"
	"context"
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/batch"
	"github.com/panlam/panlam/internal/files"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/session"
	"github.com/panlam/panlam/internal/units"
	"github.com/panlam/panlam/internal/wording"

	"github.com/spf13/cobra"

	"github.com/panlam/panlam"
)

type convertFlags struct {
	readFlags
	batch                         batchFlags
	to                            []string
	toIO                          panlam.Convention
	output, level                 string
	eta, noVerify, verbose, lines bool
}

var levels = map[string]panlam.Level{"0": panlam.O0, "1": panlam.O1, "2": panlam.O2}

func newConvertCommand(c *console) *cobra.Command {
	var f convertFlags
	cmd := &cobra.Command{
		Use:   "convert FILE...",
		Short: "Write programs in another format, with proof",
		Long: `Write programs in another format, read the result back, and prove it equal to its
source. Nothing is written unless that succeeds.

With several files, a folder or several formats, -o names a folder that mirrors
the sources. The default is -O1 when the source is PyLambda or Tamago or the target
has no variables, and otherwise -O0.`,
		Example: `  panlam convert hello.lola -o hello.lambada
  panlam convert -e 'λf.λx.f (f x)' --to ski -O2 --eta
  panlam convert lisp.blc --io bytes -o lisp.py
  panlam convert src --to lambada,lola -o out --report report.jsonl
  panlam convert --lines terms.luambda --to blc`,
		RunE: func(cmd *cobra.Command, args []string) error {
			sources := f.sources(args)
			switch err := f.loadScope(cmd.Context(), c, sources...); {
			case len(sources) == 0:
				return usageError(cmd, "convert takes at least one program (FILE, FOLDER, - or -e TEXT)")
			case err != nil:
				return err
			case f.isBatch(sources):
				return f.convertMany(cmd.Context(), c, sources)
			}
			t, err := f.onlyTarget(c, sources[0])
			if err != nil {
				return err
			}
			ctx, stop := c.showStatus(cmd.Context())
			defer stop()
			return f.batch.finish(ctx, c, f.convert(ctx, c, sources[0], []target{t}))
		},
	}
	flags := cmd.Flags()
	flags.Var((*wordList)(&f.to), "to", "the format to write, if not that of -o; or several, with commas")
	addChoice(cmd, &f.toIO, "to-io", "CONVENTION", conventionNames, "how the output does input and output, if not as its format does")
	flags.StringVarP(&f.output, "output", "o", "", "write to the file or folder `PATH`, not to standard output")
	flags.VarP(choice[string]{&f.level, "LEVEL", []string{"0", "1", "2"}}, "optimise", "O", "-O0 changes only what it must, -O1 simplifies, -O2 searches for the smallest")
	flags.BoolVar(&f.eta, "eta", false, "let the output equal its source only up to η")
	f.registerClose(cmd)
	flags.BoolVar(&f.noVerify, "no-verify", false, "do not read the output back and check it")
	flags.BoolVar(&f.lines, "lines", false, "take each line as a term, and write one line for each")
	flags.BoolVarP(&f.verbose, "verbose", "v", false, "show each pass, with sizes and times")
	f.batch.register(cmd)
	f.register(cmd)
	completeFlag(cmd, "to", completeTargets)
	completeFlag(cmd, "optimise", cobra.FixedCompletions([]string{"0", "1", "2"}, cobra.ShellCompDirectiveNoFileComp))
	return cmd
}

func (f *convertFlags) isBatch(sources []files.Source) bool {
	namesFolder := f.output != "" && f.output != "-" && (os.IsPathSeparator(f.output[len(f.output)-1]) || files.IsFolder(f.output))
	return len(sources) > 1 || len(f.to) > 1 || namesFolder || sources[0].IsFolder()
}

// formats returns those that --to names.
func (f *convertFlags) formats() (formats []*format.Format, _ error) {
	if len(f.to) == 0 {
		return nil, wording.Invalid("", "no format to write").WithHint("name one with --to, or give -o a file with its extension")
	}
	for _, name := range f.to {
		to, err := format.Target(name)
		if err == nil && f.lines {
			err = session.FitsOnLines(to)
		}
		if err != nil {
			return nil, err
		}
		formats = append(formats, to)
	}
	return formats, nil
}

// onlyTarget returns the target of a single conversion, if it may be written.
func (f *convertFlags) onlyTarget(c *console, s files.Source) (t target, err error) {
	named := format.Of(f.output)
	if named != nil && named.WrittenAs != "" {
		return t, wording.Invalid(f.output, "%s can be read but not written", named.Name).
			WithHint("--to %s writes %s: name the output %s", named.Name, named.WrittenAsSummary, named.OutputExtension())
	}
	if named != nil && len(f.to) == 0 {
		f.to = []string{named.Name}
	}
	formats, err := f.formats()
	if err != nil {
		return t, err
	}
	t = target{format: formats[0], path: cmp.Or(f.output, "-")}
	if f.batch.report != "" && (files.Places{}).Key(f.batch.report) == (files.Places{}).Key(t.path) {
		return t, wording.Invalid("", "the output and the report would go to the same place")
	}
	if err := files.RefuseOverwrite(f.output, c.in, f.everyFile(s)...); err != nil {
		return t, err
	}
	if named != nil && named.Extensions[0] != t.format.OutputExtension() && (named.Syntax == nil || named.Syntax != t.format.Syntax) {
		warning := ast.Diagnose(ast.Warning, "the extension stands for %s, so reading this file will need --from %s", named.Name, t.format.Name)
		warning.File = t.path
		c.Diagnostics(warning)
	}
	return t, f.batch.prepare(c, f.everyFile(s))
}

// convertMany converts files and folders into a folder that mirrors them.
func (f *convertFlags) convertMany(ctx context.Context, c *console, sources []files.Source) error {
	formats, err := f.batchFormats()
	if err != nil {
		return err
	}
	outputs := batch.Outputs{Folder: f.output, Formats: formats, Report: f.batch.report}
	found, err := outputs.Find(sources, f.from)
	if err != nil {
		return err
	}
	if found.Others > 0 && f.from == "" {
		c.Say("note: passed over " + wording.Count(found.Others, "file") + " whose extension names no format")
	}
	if clashes := outputs.Clashes(found.Entries, f.with); clashes != nil {
		for _, clash := range clashes {
			c.err.error(clash)
		}
		return errors.New("nothing was written")
	}
	if err := os.MkdirAll(f.output, 0o777); err != nil {
		return files.Error(f.output, "make the folder", err)
	}
	if err := f.batch.prepare(c, f.everyFile(files.Sources(found.Entries)...)); err != nil {
		return err
	}
	tasks := make([]batch.Task, len(found.Entries))
	for i, e := range found.Entries {
		tasks[i] = c.task(e.Size(), func(ctx context.Context, c *console, memory units.Size) []batch.Record {
			job, targets := *f, make([]target, len(formats))
			job.share = memory
			for i, to := range formats {
				targets[i] = target{format: to, path: outputs.Path(e, to), makeFolders: true}
			}
			return job.convert(ctx, c, files.Source{Name: e.Path}, targets)
		})
		if e.Err != nil {
			tasks[i] = c.failedTask(e)
		}
	}
	return f.batch.run(ctx, c, tasks, f.Memory, "conversion")
}

func (f *convertFlags) batchFormats() ([]*format.Format, error) {
	switch info, err := os.Stat(f.output); {
	case f.output == "" || f.output == "-":
		return nil, wording.Invalid("", "several outputs need a folder").WithHint("name one with -o")
	case err == nil && !info.IsDir() || err != nil && format.Of(f.output) != nil:
		return nil, wording.Invalid(f.output, "several outputs need a folder, not a file")
	}
	return f.formats()
}

// A wordList is a flag of words, given with commas or one by one, each kept once.
type wordList []string

func (l *wordList) Set(text string) error {
	for word := range strings.SplitSeq(strings.ToLower(text), ",") {
		if word = strings.TrimSpace(word); !slices.Contains(*l, word) {
			*l = append(*l, word)
		}
	}
	return nil
}

func (l *wordList) String() string { return strings.Join(*l, ",") }
func (*wordList) Type() string     { return "FORMAT" }
