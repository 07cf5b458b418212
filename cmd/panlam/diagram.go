package main

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/panlam/panlam"
)

type diagramFlags struct {
	scopeFlags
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
			s, err := f.oneSource(cmd, args)
			if err != nil {
				return err
			}
			switch extension := strings.ToLower(filepath.Ext(f.output)); extension {
			case ".svg":
				f.svg = true
			case ".png", ".gif", ".jpg", ".jpeg", ".pdf":
				return invalid(f.output, "a diagram is text or SVG, not %s", extension).WithHint("name the output .svg")
			}
			return f.draw(cmd.Context(), c, s)
		},
	}
	cmd.Flags().StringVarP(&f.output, "output", "o", "", "write to `PATH`, as SVG if it ends in .svg")
	cmd.Flags().BoolVar(&f.svg, "svg", false, "draw SVG rather than box characters")
	f.registerWith(cmd)
	f.registerClose(cmd)
	f.register(cmd)
	return cmd
}

func (f *diagramFlags) draw(ctx context.Context, c *console, s source) error {
	sources := []source{s}
	for _, path := range f.with {
		sources = append(sources, sourceAt(path))
	}
	if err := c.refuseOverwrite(f.output, sources...); err != nil {
		return err
	}
	if err := f.loadScope(ctx, c, s); err != nil {
		return err
	}
	var picture []byte
	err := f.bounded(ctx, s.name, func(ctx context.Context) error {
		p, err := f.load(ctx, c, s)
		if err == nil {
			picture, err = panlam.Diagram(ctx, p, panlam.DiagramOptions{SVG: f.svg, MaxSize: int(f.maxSize)})
		}
		return err
	})
	switch {
	case err != nil:
		return err
	case f.output != "" && f.output != "-":
		return c.writeFile(ctx, f.output, picture)
	case f.svg:
		return c.write(picture)
	}
	return c.writeBoxes(picture, terminalWidth(c.out))
}

// writeBoxes refuses a picture that a terminal of some width would wrap into noise.
func (c *console) writeBoxes(picture []byte, room int) error {
	width := 0
	for line := range bytes.Lines(picture) {
		width = max(width, utf8.RuneCount(line)-1)
	}
	if room > 0 && width > room {
		return &panlam.Diagnostic{
			Severity: panlam.Limit,
			Message:  "the diagram is " + count(width, "column") + " wide, and the terminal has " + count(room, "column"),
			Hint:     "write it to a file with panlam diagram -o NAME.svg, or pipe it to less -S",
		}
	}
	return c.write(picture)
}

// terminalWidth returns 0 for anything but a terminal.
func terminalWidth(p *printer) (width int) {
	if file, ok := p.Writer.(*os.File); ok && p.terminal {
		width, _, _ = term.GetSize(int(file.Fd()))
	}
	return max(width, 0)
}
