package main

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/panlam/panlam"
)

type evalFlags struct {
	scopeFlags
	evaluation
	lines bool
}

// An evaluation says how to reduce a term, and how to print the result.
type evaluation struct {
	to       string
	as       panlam.Encoding
	strategy panlam.Strategy
	trace    bool
}

var (
	encodingNames = []string{"nat", "int", "bool", "scott"}
	strategyNames = []string{"normal", "applicative", "name", "value", "head", "iota"}
)

func newEvalCommand(c *console) *cobra.Command {
	var f evalFlags
	cmd := &cobra.Command{
		Use:   "eval FILE",
		Short: "Print the normal form of a term, its value, or the steps to it",
		Long: `Print the normal form of a term, its value, or the steps to it.

A trace has a line for each step: its number, its rule, and the term with the
redex in [brackets]. The rule δ unfolds a definition, and α renames a binder.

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
  panlam eval two.lambada --to lam
  panlam eval --lines terms.luambda`,
		RunE: func(cmd *cobra.Command, args []string) error {
			s, err := f.oneSource(cmd, args)
			switch {
			case err != nil:
				return err
			case f.as != "" && f.to != "":
				return usageError(cmd, "--as prints a value and --to a term: give only one")
			case f.trace && f.lines:
				return usageError(cmd, "--lines prints one line for each term, so it cannot --trace")
			}
			return f.eval(cmd.Context(), c, s)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&f.to, "to", "", "print the result in `FORMAT`, and check it (default luambda)")
	addChoice(cmd, &f.as, "as", "KIND", encodingNames, "print the result as a value: nat, int, bool or scott")
	flags.BoolVar(&f.trace, "trace", false, "print each step, with its redex marked")
	addChoice(cmd, &f.strategy, "strategy", "NAME", strategyNames, "reduce step by step: normal, applicative, name, value, head or iota")
	flags.BoolVar(&f.lines, "lines", false, "take each line as a term, and print one line for each")
	completeFlag(cmd, "to", completeTargets)
	f.registerWith(cmd)
	f.registerClose(cmd)
	f.register(cmd)
	return cmd
}

func (f *evalFlags) eval(ctx context.Context, c *console, s source) error {
	target, err := f.target()
	if err == nil && f.lines {
		err = fitsOnLines(target)
	}
	if err != nil {
		return err
	}
	if err := f.loadScope(ctx, c, s); err != nil {
		return err
	}
	if f.lines {
		return f.eachLine(ctx, c, s, c.write, func(ctx context.Context, p *panlam.Program, messages *printer) ([]byte, error) {
			text, _, err := f.evaluate(ctx, &console{out: c.out, err: messages}, p, f.limits())
			return text, err
		})
	}
	return f.bounded(ctx, s.name, func(ctx context.Context) error {
		p, err := f.load(ctx, c, s)
		if err != nil {
			return err
		}
		return f.show(ctx, c, p, target, f.limits())
	})
}

func (e evaluation) target() (panlam.Format, error) {
	return targetFormat(cmp.Or(e.to, "luambda"))
}

// show prints the result and then, for a person, what it is known as.
func (e evaluation) show(ctx context.Context, c *console, p *panlam.Program, target panlam.Format, limits panlam.Limits) error {
	text, result, err := e.evaluate(ctx, c, p, limits)
	if err == nil {
		err = c.writeResult(text, target)
	}
	if err != nil || e.as != "" || !c.err.terminal {
		return err
	}
	if phrases := panlam.Recognise(ctx, result); len(phrases) > 0 {
		fmt.Fprintln(c.err, c.err.paint(faint, "= "+strings.Join(phrases, ", or ")))
	}
	return nil
}

// evaluate prints any trace, and returns the result as text and as a term.
func (e evaluation) evaluate(ctx context.Context, c *console, p *panlam.Program, limits panlam.Limits) (text []byte, _ *panlam.Program, err error) {
	if e.trace || e.strategy != "" {
		if text, p, err = e.reduce(ctx, c, p, limits); err != nil || e.as == "" && e.to == "" {
			return text, p, err
		}
		if e.trace {
			err = c.write(text)
		}
		limits.MaxSteps = 0 // those were steps of the strategy, not of the machine
	} else if e.as == "" {
		p, err = panlam.Eval(ctx, p, limits)
	}
	switch {
	case err != nil:
	case e.as != "":
		text, err = valueText(ctx, p, e.as, limits)
	default:
		text, err = termText(ctx, c, p, panlam.ConvertOptions{To: cmp.Or(e.to, "luambda"), NoVerify: e.to == "", Limits: limits})
	}
	return text, p, err
}

func (e evaluation) reduce(ctx context.Context, c *console, p *panlam.Program, limits panlam.Limits) ([]byte, *panlam.Program, error) {
	options := panlam.ReduceOptions{Strategy: e.strategy, Limits: limits}
	if e.trace {
		options.Trace = func(step panlam.Step) error { return c.write(c.out.stepText(step)) }
	}
	reduction, err := panlam.Reduce(ctx, p, options)
	if err != nil {
		return nil, nil, err
	}
	return []byte(reduction.Text + "\n"), reduction.Program, nil
}

// stepText marks the redex with brackets, which take the place of its parentheses.
func (p *printer) stepText(step panlam.Step) []byte {
	before, opened := strings.CutSuffix(step.Before, "(")
	after, closed := strings.CutPrefix(step.After, ")")
	if !opened || !closed {
		before, after = step.Before, step.After
	}
	number := fmt.Sprintf("%3d", step.Number)
	text := fmt.Appendf(nil, "%s  %s%s%s\n", p.paint(faint, number+" "+step.Rule), before, p.paint(yellow, "["+step.Redex+"]"), after)
	var renamings []string
	for _, renaming := range step.Renamed {
		renamings = append(renamings, "λ"+renaming.From+" becomes λ"+renaming.To)
	}
	if len(renamings) > 0 {
		text = fmt.Appendf(text, "%*s%s\n", len(number), "", p.paint(faint, " α  "+strings.Join(renamings, ", ")))
	}
	return text
}

func valueText(ctx context.Context, p *panlam.Program, as panlam.Encoding, limits panlam.Limits) ([]byte, error) {
	n, err := panlam.Decode(ctx, p, as, limits)
	switch {
	case err != nil:
		return nil, err
	case as == panlam.AsBool:
		return fmt.Appendln(nil, n == 1), nil
	}
	return fmt.Appendln(nil, n), nil
}

// termText converts a term, and mentions the verdict only if it holds the text back.
func termText(ctx context.Context, c *console, p *panlam.Program, options panlam.ConvertOptions) ([]byte, error) {
	conversion, err := panlam.Convert(ctx, p, options)
	if err != nil {
		return nil, err
	}
	c.err.diagnostics(conversion.Notes...)
	if conversion.Output == nil {
		c.err.judgement("", conversion.Judgement, "")
	}
	return conversion.Output, conversionCode(conversion).asError()
}
