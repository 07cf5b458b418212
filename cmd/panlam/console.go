package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/internal/files"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/wording"
)

// A console is the three standard streams, and the session.Screen of the command.
type console struct {
	in       io.Reader
	out, err *printer
	// columns is the width of the terminal, or 0.
	columns int
}

func newConsole(in io.Reader, out, err io.Writer) *console {
	c := &console{in: in, out: newPrinter(out), err: newPrinter(err)}
	c.columns = c.out.width()
	return c
}

const stdoutName = "<stdout>"

// write writes to standard output, and says so if it cannot.
func (c *console) write(data []byte) error {
	if _, err := c.out.Write(data); err != nil {
		return files.Error(stdoutName, "write", err)
	}
	return nil
}

// writeFile takes - for standard output.
func (c *console) writeFile(ctx context.Context, path string, data []byte) error {
	if path == "-" {
		return c.write(data)
	}
	c.err.status.hide() // the path may name the terminal
	return files.Write(ctx, path, data, c.out.Writer, c.err.Writer)
}

// Result gives a terminal a final newline, and no binary.
func (c *console) Result(data []byte, f *format.Format) error {
	if c.out.terminal && f != nil && f.Has(format.Binary) {
		return wording.Invalid("", "%s is binary, and standard output is a terminal", f.Name).WithHint("name a file with -o, or use --to blc")
	}
	if c.out.terminal && !bytes.HasSuffix(data, []byte("\n")) {
		data = append(data, '\n')
	}
	return c.write(data)
}

// Step marks the redex with brackets, which take the place of its parentheses.
func (c *console) Step(step panlam.Step) error {
	before, opened := strings.CutSuffix(step.Before, "(")
	after, closed := strings.CutPrefix(step.After, ")")
	if !opened || !closed {
		before, after = step.Before, step.After
	}
	number := fmt.Sprintf("%3d", step.Number)
	text := fmt.Appendf(nil, "%s  %s%s%s\n", c.out.paint(faint, number+" "+step.Rule), before, c.out.paint(yellow, "["+step.Redex+"]"), after)
	var renamings []string
	for _, renaming := range step.Renamed {
		renamings = append(renamings, "λ"+renaming.From+" becomes λ"+renaming.To)
	}
	if most := 3; step.Elided && len(renamings) > most+1 {
		renamings = append(renamings[:most], fmt.Sprintf("and %d more", len(renamings)-most))
	}
	if len(renamings) > 0 {
		text = fmt.Appendf(text, "%*s%s\n", len(number), "", c.out.paint(faint, " α  "+strings.Join(renamings, ", ")))
	}
	return c.write(text)
}

// Picture refuses one that the terminal would wrap into noise.
func (c *console) Picture(picture []byte) error {
	width, room := 0, c.columns
	for line := range bytes.Lines(picture) {
		width = max(width, utf8.RuneCount(line)-1)
	}
	if room > 0 && width > room {
		return wording.Limit("", "the diagram is %s wide, and the terminal has %s", wording.Count(width, "column"), wording.Count(room, "column")).
			WithHint("write it to a file with panlam diagram -o NAME.svg, or pipe it to less -S")
	}
	return c.write(picture)
}

func (c *console) Verdict(j panlam.Judgement) error {
	return c.write([]byte(c.out.judgement("", j, "")))
}

func (c *console) Withheld(j panlam.Judgement) { fmt.Fprint(c.err, c.err.judgement("", j, "")) }

func (c *console) Diagnostics(all ...*panlam.Diagnostic) { c.err.diagnostics(all...) }

func (c *console) Say(text string) { fmt.Fprintln(c.err, text) }

func (c *console) Recognised(phrases []string) {
	c.Say(c.err.paint(faint, "= "+strings.Join(phrases, ", or ")))
}
