package main

import (
	"cmp"
	"context"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/internal/files"
	"github.com/panlam/panlam/internal/wording"
)

type diagramFlags struct {
	readFlags
	output string
	svg    bool
}

func newDiagramCommand(c *console) *cobra.Command {
	var f diagramFlags
	cmd := &cobra.Command{
		Use:   "diagram FILE",
		Short: "Draw a term as a lambda diagram",
		Long: `Draw a closed term, unevaluated, as one of John Tromp's lambda diagrams.

An abstraction is a horizontal bar. A variable is a vertical line that hangs from
its binder. An application links the line of its function to that of its argument.`,
		Example: `  panlam diagram -e 'λf.λx.f (f x)'
  panlam diagram examples/church.lam --entry factorial -o factorial.svg
  panlam eval --with examples/church.lam -e 'times 2 3' | panlam diagram --from luambda -`,
		RunE: func(cmd *cobra.Command, args []string) error {
			switch extension := strings.ToLower(filepath.Ext(f.output)); extension {
			case ".svg":
				f.svg = true
			case ".png", ".gif", ".jpg", ".jpeg", ".pdf":
				return wording.Invalid(f.output, "a diagram is text or SVG, not %s", extension).WithHint("name the output .svg")
			}
			if err := files.RefuseOverwrite(f.output, c.in, f.everyFile(f.sources(args)...)...); err != nil {
				return err
			}
			return f.withProgram(cmd, c, args, func(ctx context.Context, p *panlam.Program) error { return f.draw(ctx, c, p) })
		},
	}
	cmd.Flags().StringVarP(&f.output, "output", "o", "", "write to `PATH`, as SVG if it ends in .svg")
	cmd.Flags().BoolVar(&f.svg, "svg", false, "draw SVG rather than box characters")
	f.registerClose(cmd)
	f.register(cmd)
	return cmd
}

func (f *diagramFlags) draw(ctx context.Context, c *console, p *panlam.Program) error {
	picture, err := panlam.Diagram(ctx, p, panlam.DiagramOptions{SVG: f.svg, MaxSize: int(f.maxSize)})
	switch {
	case err != nil:
		return err
	case f.svg || f.output != "" && f.output != "-":
		return c.writeFile(ctx, cmp.Or(f.output, "-"), picture)
	}
	return c.Picture(picture)
}
