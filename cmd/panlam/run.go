package main

import (
	"context"
	"errors"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/exit"

	"github.com/spf13/cobra"

	"github.com/panlam/panlam"
)

func newRunCommand(c *console) *cobra.Command {
	var f readFlags
	var direct bool
	cmd := &cobra.Command{
		Use:   "run FILE",
		Short: "Run a program on standard input and output",
		Long: `Run a program on standard input and output, and exit with its exit code.

The program follows the convention that --io names, or else its format's own, or
else lola. There is no limit on steps or time unless a flag sets one.`,
		Example: `  panlam run hello.lola
  echo 20 | panlam run factorial.pylambda
  panlam run lisp.blc --io bytes
  panlam run -e 'λinput.input' --io bytes < notes.txt`,
		RunE: func(cmd *cobra.Command, args []string) error {
			return f.withProgram(cmd, c, args, func(ctx context.Context, p *panlam.Program) error {
				ending, err := panlam.RunWith(ctx, p, c.in, c.out.Writer, panlam.RunOptions{Direct: direct, Trace: true, Limits: f.limits()})
				c.err.diagnostics(ending.Trace...)
				// A program under the wrong convention need not break it: it may just run away.
				var d *panlam.Diagnostic
				if own, _ := panlam.FormatNamed(p.Format()); own.IO != "" && own.IO != p.IO() && errors.As(err, &d) && d.Severity == panlam.Limit {
					d = c.err.worded(d).WithCode(ast.CodeLimit)
					return d.WithHint("%s", strings.TrimPrefix(d.Hint+"; programs in "+own.Name+" usually need --io "+string(own.IO), "; "))
				}
				if err != nil {
					return err
				}
				return exit.Code(ending.Exit).AsError()
			})
		},
	}
	f.register(cmd)
	cmd.Flags().BoolVar(&direct, "direct", false, "interpret a Tamago or PyLambda source, instead of running its term")
	return cmd
}
