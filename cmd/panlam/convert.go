package main

import (
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/panlam/panlam"
)

type convertFlags struct {
	readFlags
	batch                         batch
	report                        reportFlag
	to                            []string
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
			switch {
			case len(sources) == 0:
				return usageError(cmd, "convert takes at least one program (FILE, FOLDER, - or -e TEXT)")
			case f.isBatch(sources):
				return f.convertMany(cmd.Context(), c, sources)
			}
			t, err := f.onlyTarget(c, sources[0])
			if err != nil {
				return err
			}
			return f.report.finish(cmd.Context(), c, f.convert(cmd.Context(), c, sources[0], []target{t}))
		},
	}
	flags := cmd.Flags()
	flags.Var((*wordList)(&f.to), "to", "the format to write, if not that of -o; or several, with commas")
	flags.StringVarP(&f.output, "output", "o", "", "write to the file or folder `PATH`, not to standard output")
	flags.VarP(choice[string]{&f.level, "LEVEL", []string{"0", "1", "2"}}, "optimise", "O", "-O0 changes only what it must, -O1 simplifies, -O2 searches for the smallest")
	flags.BoolVar(&f.eta, "eta", false, "let the output equal its source only up to η")
	f.registerClose(cmd)
	flags.BoolVar(&f.noVerify, "no-verify", false, "do not read the output back and check it")
	flags.BoolVar(&f.lines, "lines", false, "take each line as a term, and write one line for each")
	flags.BoolVarP(&f.verbose, "verbose", "v", false, "show each pass, with sizes and times")
	f.batch.register(cmd)
	f.report.register(cmd)
	f.register(cmd)
	completeFlag(cmd, "to", completeTargets)
	completeFlag(cmd, "optimise", cobra.FixedCompletions([]string{"0", "1", "2"}, cobra.ShellCompDirectiveNoFileComp))
	return cmd
}

func (f *convertFlags) isBatch(sources []source) bool {
	namesFolder := f.output != "" && f.output != "-" && (os.IsPathSeparator(f.output[len(f.output)-1]) || isFolder(f.output))
	return len(sources) > 1 || len(f.to) > 1 || namesFolder || sources[0].isFolder()
}

// formats returns those that --to names.
func (f *convertFlags) formats() (formats []panlam.Format, _ error) {
	if len(f.to) == 0 {
		return nil, invalid("", "no format to write").WithHint("name one with --to, or give -o a file with its extension")
	}
	for _, name := range f.to {
		format, err := targetFormat(name)
		if err == nil && f.lines {
			err = fitsOnLines(format)
		}
		if err != nil {
			return nil, err
		}
		formats = append(formats, format)
	}
	return formats, nil
}

// onlyTarget returns the target of a single conversion, if it may be written.
func (f *convertFlags) onlyTarget(c *console, s source) (t target, err error) {
	named, known := panlam.FormatOf(f.output)
	if named.Name == "pylambda" {
		return t, invalid(f.output, "PyLambda can be read but not written").WithHint("--to pylambda writes Python with Church numbers: name the output .py")
	}
	if known && len(f.to) == 0 {
		f.to = []string{named.Name}
	}
	formats, err := f.formats()
	if err != nil {
		return t, err
	}
	if t = (target{format: formats[0], path: f.output}); t.path == "" {
		t.path = "-"
	}
	if f.report != "" && (places{}).key(string(f.report)) == (places{}).key(t.path) {
		return t, invalid("", "the output and the report would go to the same place")
	}
	if err := c.refuseOverwrite(f.output, s); err != nil {
		return t, err
	}
	if known && named.Extension != t.format.OutputExtension && named.Grammar() != t.format.Grammar() {
		c.err.diagnostics(&panlam.Diagnostic{Severity: panlam.Warning, File: t.path,
			Message: "the extension stands for " + named.Name + ", so reading this file will need --from " + t.format.Name})
	}
	return t, f.report.prepare(c, []source{s})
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
