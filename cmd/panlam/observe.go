package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/panlam/panlam"
)

func newObserveCommand(c *console) *cobra.Command {
	var f readFlags
	cmd := &cobra.Command{
		Use:   "observe FILE",
		Short: "Print Lambada's observation of a term",
		Long: `Print Lambada's observation (n, i, a) of a term: given n arguments, it calls the
one at position i, counted from 0, with a arguments.`,
		Example: `  panlam observe -e 'λf.λx.f x'
  panlam observe prelude.lambada --entry three`,
		RunE: func(cmd *cobra.Command, args []string) error {
			return f.withProgram(cmd, c, args, func(ctx context.Context, p *panlam.Program) error {
				o, err := panlam.Observe(ctx, p, f.limits())
				if err != nil {
					return err
				}
				return c.write(fmt.Appendf(nil, "(%d, %d, %d)\n", o.Arity, o.Head, o.Args))
			})
		},
	}
	f.registerClose(cmd)
	f.register(cmd)
	return cmd
}
