package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"

	"github.com/spf13/cobra"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/files"
	"github.com/panlam/panlam/internal/session"
)

// A terminalRepl gives a session.Repl its flags, its files and its terminal.
type terminalRepl struct {
	readFlags
	repl    session.Repl
	console *console
}

func newReplCommand(c *console) *cobra.Command {
	t := &terminalRepl{console: c}
	cmd := &cobra.Command{
		Use:   "repl [FILE...]",
		Short: "Evaluate terms one by one, with definitions",
		Long:  "Evaluate terms one by one, with the definitions of any files in scope.\n\n" + session.ReplHelp(),
		Example: `  panlam repl
  panlam repl examples/church.lam
  printf 'two = λf.λx.f (f x)\n:as nat two two\n' | panlam repl`,
		ValidArgsFunction: completeSources,
		RunE: func(cmd *cobra.Command, args []string) error {
			c.out.hints, c.err.hints = replHints(), replHints()
			t.scope, t.with = new(panlam.Scope), append(t.with, args...)
			t.repl.Scope, t.repl.Files, t.repl.Settings = t.scope, t, session.Evaluation{Recognise: c.err.terminal, Columns: c.columns, Limits: t.limits()}
			t.repl.Numbers = t.numbers
			if err := t.loadScope(cmd.Context(), c, files.At("-")); err != nil {
				return err
			}
			return t.run(cmd.Context())
		},
	}
	cmd.Flags().SortFlags = false
	t.registerScope(cmd)
	cmd.Flags().BoolVar(&t.repl.Eta, "eta", false, "evaluate, check and convert up to η")
	t.limitFlags.register(cmd)
	return cmd
}

// run ends only with the input, with :quit, or when the output is gone.
func (t *terminalRepl) run(ctx context.Context) error {
	lines := t.openLines()
	defer lines.close()
	for {
		line, err := lines.read()
		if err == nil {
			err = t.carryOut(ctx, line)
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

// carryOut does one line, which Ctrl-C interrupts, and reports its faults.
func (t *terminalRepl) carryOut(ctx context.Context, line string) error {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt)
	defer stop()
	c := t.console
	out := &interruptible{ctx: ctx, Writer: c.out}
	err := t.Do(ctx, session.ReplName, func(ctx context.Context) error {
		return t.repl.Do(ctx, &console{out: c.out.into(out), err: c.err, columns: c.out.width()}, line)
	})
	if out.midLine {
		fmt.Fprintln(c.out)
	}
	switch {
	case ctx.Err() != nil:
		c.Diagnostics(ast.Diagnose(ast.Note, "interrupted; the definitions are kept"))
	case out.failed || errors.Is(err, io.EOF):
		return err
	default:
		c.err.error(err)
	}
	return nil
}

func (t *terminalRepl) Load(ctx context.Context, path string) error {
	t.with = append(t.with, files.ExpandHome(path))
	return t.loadDefinitions(ctx, t.console, files.Source{Name: files.ExpandHome(path)})
}

// Save spares a file that was loaded, with its comments, unless Save wrote it.
func (t *terminalRepl) Save(ctx context.Context, path string, data []byte) error {
	path = files.ExpandHome(path)
	if err := files.RefuseOverwrite(path, nil, t.everyFile()...); err != nil {
		if old, _ := os.ReadFile(path); !bytes.HasPrefix(old, []byte(session.SavedMark)) {
			return err
		}
	}
	return t.console.writeFile(ctx, path, data)
}

func (*terminalRepl) Beside(path string) []string { return files.Beside(path) }

// An interruptible writes in pieces, so that Ctrl-C can stop a vast result. It
// notes a line that was left open, as Lambada leaves its last.
type interruptible struct {
	io.Writer
	ctx             context.Context
	failed, midLine bool
}

func (w *interruptible) Write(data []byte) (n int, err error) {
	const piece = 4096
	for n < len(data) && w.ctx.Err() == nil {
		written, err := w.Writer.Write(data[n:min(n+piece, len(data))])
		n += written
		if err != nil {
			w.failed = true
			return n, err
		}
		w.midLine = data[n-1] != '\n'
	}
	return n, w.ctx.Err()
}
