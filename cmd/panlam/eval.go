package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/panlam/panlam"
)

type evalFlags struct {
	readFlags
	to    string
	lines bool
}

func newEvalCommand(c *console) *cobra.Command {
	var f evalFlags
	cmd := &cobra.Command{
		Use:   "eval FILE",
		Short: "Print the normal form of a term",
		Example: `  panlam eval -e '(λf.λx.f (f x)) (λy.y)'
  panlam eval two.lambada --to lam
  panlam eval --lines terms.luambda`,
		RunE: func(cmd *cobra.Command, args []string) error {
			s, err := f.oneSource(cmd, args)
			if err != nil {
				return err
			}
			return f.eval(cmd.Context(), c, s)
		},
	}
	cmd.Flags().StringVar(&f.to, "to", "", "print the result in `FORMAT`, and check it (default luambda)")
	cmd.Flags().BoolVar(&f.lines, "lines", false, "take each line as a term, and print one line for each")
	completeFlag(cmd, "to", completeTargets)
	f.registerClose(cmd)
	f.register(cmd)
	return cmd
}

func (f *evalFlags) eval(ctx context.Context, c *console, s source) error {
	options := panlam.ConvertOptions{To: f.to, Limits: f.limits()}
	if f.to == "" {
		options.To, options.NoVerify = "luambda", true
	}
	target, err := targetFormat(options.To)
	if err != nil {
		return err
	}
	normalForm := func(ctx context.Context, p *panlam.Program, messages *printer) ([]byte, error) {
		normal, err := panlam.Eval(ctx, p, options.Limits)
		if err != nil {
			return nil, err
		}
		conversion, err := panlam.Convert(ctx, normal, options)
		if err != nil {
			return nil, err
		}
		messages.diagnostics(conversion.Notes...)
		if conversion.Output == nil {
			messages.judgement("", conversion.Judgement, "")
		}
		return conversion.Output, conversionCode(conversion).asError()
	}
	if f.lines {
		return f.eachLine(ctx, c, s, c.write, normalForm)
	}
	ctx, cancel := f.within(ctx)
	defer cancel()
	p, err := f.load(ctx, c, s)
	if err != nil {
		return err
	}
	text, err := normalForm(ctx, p, c.err)
	if err != nil {
		return err
	}
	return c.writeResult(text, target)
}
