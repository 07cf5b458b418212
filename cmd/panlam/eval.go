package main

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/internal/session"
)

type evalFlags struct {
	readFlags
	session.Evaluation
	lines bool
}

func newEvalCommand(c *console) *cobra.Command {
	var f evalFlags
	cmd := &cobra.Command{
		Use:   "eval FILE",
		Short: "Print the normal form of a term, its value, or the steps to it",
		Long: `Print the normal form of a term, its value, or the steps to it.

A trace has a line for each step: its number, its rule, and the term with the
redex in [brackets]. The rule δ unfolds a definition, and α renames a binder.
In a long term, … stands for the parts far from the redex.

Strategies:
  normal       outermost redex first, to the normal form
  applicative  innermost redex first, to the normal form
  name         outermost first, never inside an abstraction or an argument
  value        innermost first, never inside an abstraction
  head         outermost first, never inside an argument
  iota         as Lambada, by its rules for u, s and k`,
		Example: `  panlam eval -e '(λf.λx.f (f x)) (λy.y)'
  panlam eval -e '(λx.λy.x) y z' --trace
  panlam eval -e 'u u x' --trace --strategy iota
  panlam eval --with examples/church.lam -e 'factorial 4' --as nat
  panlam eval --with std -e 'mult 6 7' --as nat
  panlam eval two.lambada --to lam
  panlam eval --lines terms.luambda`,
		RunE: func(cmd *cobra.Command, args []string) error {
			f.Limits, f.Recognise, f.Columns, f.Trace = f.limits(), c.err.terminal, c.columns, f.Trace || f.Whole || f.Derivation
			f.takesAllTerms = !f.Derivation
			target, err := f.Target()
			switch {
			case f.As != "" && f.To != "":
				return usageError(cmd, "--as prints a value and --to a term: give only one")
			case f.Derivation && (f.As != "" || f.To != ""):
				return usageError(cmd, "--derivation prints only the derivation, so it takes neither --as nor --to")
			case f.Trace && f.lines:
				return usageError(cmd, "--lines prints one line for each term, so it cannot --trace")
			case err != nil:
				return err
			case !f.lines:
				return f.withProgram(cmd, c, args, func(ctx context.Context, p *panlam.Program) error { return f.ShowAll(ctx, c, p) })
			}
			s, err := f.oneSource(cmd, args)
			if err := cmp.Or(err, session.FitsOnLines(target)); err != nil {
				return err
			}
			if err := f.loadScope(cmd.Context(), c, s); err != nil {
				return err
			}
			return f.eachLine(cmd.Context(), c, s, f.Text, c.write)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&f.To, "to", "", "print the result in `FORMAT`, and check it (default luambda)")
	addChoice(cmd, &f.As, "as", "KIND", session.EncodingNames, "print the result as a value: nat, int, bool, scott or binary-scott")
	flags.BoolVar(&f.Eta, "eta", false, "reduce by η too, to the βη normal form")
	flags.BoolVar(&f.Trace, "trace", false, "print each step, with its redex marked")
	flags.BoolVar(&f.Whole, "whole", false, "trace, and leave out no part of a long term")
	flags.BoolVar(&f.Derivation, "derivation", false, "trace in Elsa's notation, which check takes")
	addChoice(cmd, &f.Strategy, "strategy", "NAME", session.StrategyNames, "reduce step by step: normal, applicative, name, value, head or iota")
	flags.BoolVar(&f.lines, "lines", false, "take each line as a term, and print one line for each")
	completeFlag(cmd, "to", completeTargets)
	f.registerClose(cmd)
	f.register(cmd)
	return cmd
}
