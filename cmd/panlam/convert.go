package main

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/panlam/panlam"
)

type convertFlags struct {
	readFlags
	to, output, level      string
	eta, noVerify, verbose bool
}

var levels = map[string]panlam.Level{"0": panlam.O0, "1": panlam.O1, "2": panlam.O2}

func newConvertCommand(c *console) *cobra.Command {
	var f convertFlags
	cmd := &cobra.Command{
		Use:   "convert FILE...",
		Short: "Write programs in another format, with proof",
		RunE: func(cmd *cobra.Command, args []string) error {
			s, err := f.oneSource(cmd, args)
			if err != nil {
				return err
			}
			return f.convertOne(cmd.Context(), c, s)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&f.to, "to", "", "the `FORMAT` to write, if not that of the output's extension")
	flags.StringVarP(&f.output, "output", "o", "", "write to `PATH` rather than standard output")
	flags.VarP(choice[string]{&f.level, "LEVEL", []string{"0", "1", "2"}}, "optimise", "O", "-O0 changes only what it must, -O1 simplifies, -O2 searches for the smallest")
	flags.BoolVar(&f.eta, "eta", false, "let the output equal its source only up to η")
	flags.BoolVar(&f.noVerify, "no-verify", false, "do not read the output back and check it")
	flags.BoolVarP(&f.verbose, "verbose", "v", false, "show each pass, with sizes and times")
	completeFlag(cmd, "to", completeTargets)
	f.registerClose(cmd)
	f.register(cmd)
	return cmd
}

func (f *convertFlags) target() (panlam.Format, error) {
	named, known := panlam.FormatOf(f.output)
	switch {
	case known && named.Name == "pylambda":
		return named, invalid(f.output, "PyLambda can be read but not written").WithHint("--to pylambda writes Python with Church numbers: name the output .py")
	case f.to != "":
		return targetFormat(f.to)
	case known:
		return targetFormat(named.Name)
	}
	return named, invalid("", "no format to write").WithHint("name one with --to, or give -o a file with its extension")
}

func (f *convertFlags) convertOne(ctx context.Context, c *console, s source) error {
	target, err := f.target()
	if err != nil {
		return err
	}
	if err := c.refuseOverwrite(f.output, s); err != nil {
		return err
	}
	ctx, cancel := f.within(ctx)
	defer cancel()
	p, err := f.load(ctx, c, s)
	if err != nil {
		return err
	}
	conversion, err := panlam.Convert(ctx, p, panlam.ConvertOptions{To: target.Name, Level: levels[f.level], Eta: f.eta, NoVerify: f.noVerify, Limits: f.limits()})
	if err != nil {
		return err
	}
	c.err.diagnostics(conversion.Notes...)
	for _, pass := range conversion.Passes {
		if f.verbose {
			fmt.Fprintf(c.err, "%-16s %9d -> %9d nodes  %v\n", pass.Name, pass.Before, pass.After, pass.Time.Round(time.Microsecond))
		}
	}
	outcome := ", " + count(len(conversion.Output), "byte")
	switch {
	case conversion.Output == nil:
		outcome = ", nothing written"
	case f.output == "" || f.output == "-":
		err = c.writeResult(conversion.Output, target)
	default:
		err = c.writeFile(ctx, f.output, conversion.Output)
	}
	if err != nil {
		return err
	}
	c.err.judgement(printable(s.name+" -> "+cmp.Or(f.output, target.Name)+": "), conversion.Judgement, outcome)
	if conversion.Lowering != nil {
		c.err.judgement(printable(s.name)+": lowering: ", *conversion.Lowering, "")
	}
	return conversionCode(conversion).asError()
}

func conversionCode(c *panlam.Conversion) exitCode {
	switch {
	case c.Verdict == panlam.Different || c.Lowering != nil && c.Lowering.Verdict == panlam.Different:
		return exitDifferent
	case c.Verdict == panlam.Unknown:
		return exitUndecided
	}
	return exitSuccess
}
