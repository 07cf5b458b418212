package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/panlam/panlam"
)

// A session is the state of the repl.
type session struct {
	scopeFlags
	// settings hold for every term, until a command changes them.
	settings evaluation
	eta      bool
	// width is that of the terminal, or 0.
	width int

	// line is the one being carried out, and number its place in the input.
	line   string
	number int
}

const replName = "<repl>"

func newReplCommand(c *console) *cobra.Command {
	var s session
	cmd := &cobra.Command{
		Use:   "repl [FILE...]",
		Short: "Evaluate terms one by one, with definitions",
		Long:  "Evaluate terms one by one, with the definitions of any files in scope.\n\n" + replHelp(),
		Example: `  panlam repl
  panlam repl examples/church.lam
  printf 'two = λf.λx.f (f x)\n:as nat two two\n' | panlam repl`,
		ValidArgsFunction: completeSources,
		RunE: func(cmd *cobra.Command, args []string) error {
			s.scope, s.with = new(panlam.Scope), append(s.with, args...)
			if err := s.loadScope(cmd.Context(), c, sourceAt("-")); err != nil {
				return err
			}
			lines := s.openLines(c)
			defer lines.close()
			return s.run(cmd.Context(), c, lines)
		},
	}
	cmd.Flags().SortFlags = false
	s.registerWith(cmd)
	cmd.Flags().BoolVar(&s.eta, "eta", false, "let :check and :convert work up to η")
	s.limitFlags.register(cmd)
	return cmd
}

// run ends only with the input, with :quit, or when the output is gone.
func (s *session) run(ctx context.Context, c *console, lines lineReader) error {
	for {
		line, err := lines.read()
		if err == nil {
			s.line, s.number, s.width = line, s.number+1, terminalWidth(c.out)
			err = s.carryOut(ctx, c)
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

// carryOut does one line, which Ctrl-C interrupts, and reports its faults.
func (s *session) carryOut(ctx context.Context, c *console) error {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt)
	defer stop()
	out := &interruptible{ctx: ctx, Writer: c.out}
	err := s.bounded(ctx, replName, func(ctx context.Context) error {
		return s.interpret(ctx, &console{out: c.out.into(out), err: c.err})
	})
	if out.midLine {
		fmt.Fprintln(c.out)
	}
	var code exitCode
	switch {
	case ctx.Err() != nil:
		c.err.diagnostics(&panlam.Diagnostic{Severity: panlam.Note, Message: "interrupted; the definitions are kept"})
	case out.failed || errors.Is(err, io.EOF):
		return err
	case err != nil && !errors.As(err, &code):
		c.err.error(err)
	}
	return nil
}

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
		if n += written; err != nil {
			w.failed = true
			return n, err
		}
		w.midLine = data[n-1] != '\n'
	}
	return n, w.ctx.Err()
}

// A name with = in it must have spaces round the = that defines it.
var definition = regexp.MustCompile(`^(?:([^\s()λ\\.]+)\s+:?=(?:\s|$)|([^\s()λ\\.=:<>]+)\s*:?=)`)

var withParameters = regexp.MustCompile(`^(?:[^\s()λ\\.]+\s+){2,}:?=\s`)

func (s *session) interpret(ctx context.Context, c *console) error {
	text := strings.TrimSpace(s.line)
	switch match := definition.FindStringSubmatch(text); {
	case text == "" || strings.HasPrefix(text, "#") || strings.HasPrefix(text, "-- "):
		return nil
	case strings.HasPrefix(text, ":"):
		return s.command(ctx, c, text)
	case match != nil && !strings.HasPrefix(text[len(match[0]):], "="):
		return s.define(ctx, c, match[1]+match[2], strings.TrimSpace(text[len(match[0]):]))
	case withParameters.MatchString(text) && !slices.Contains(s.scope.Names(), "="):
		return s.placed(invalid(replName, "a definition has one name before the =").WithHint("write f x = BODY as f = λx.BODY"), text)
	}
	return s.evaluate(ctx, c, s.settings, text)
}

func (s *session) readOptions() panlam.ReadOptions {
	return panlam.ReadOptions{Format: "luambda", IO: panlam.IONone, MaxSize: int(s.maxSize), With: s.scope}
}

func (s *session) define(ctx context.Context, c *console, name, term string) error {
	if term == "" {
		return s.placed(invalid(replName, "the definition of %s has no term after the =", name), name)
	}
	notes, err := s.scope.Define(ctx, name, replName, []byte(term), s.readOptions())
	s.report(c, notes, term)
	return s.placed(err, term)
}

// parse reads a part of the line.
func (s *session) parse(ctx context.Context, c *console, term string) (*panlam.Program, error) {
	return s.parseAs(ctx, c, replName, term)
}

func (s *session) parseAs(ctx context.Context, c *console, name, term string) (*panlam.Program, error) {
	p, err := panlam.Parse(ctx, name, []byte(term), s.readOptions())
	if err != nil {
		return nil, s.placed(err, term)
	}
	s.report(c, p.Notes(), term)
	return p, nil
}

func (s *session) evaluate(ctx context.Context, c *console, e evaluation, term string) error {
	target, err := e.target()
	if err != nil {
		return err
	}
	p, err := s.parse(ctx, c, term)
	if err != nil {
		return err
	}
	return s.placed(e.show(ctx, c, p, target, s.limits()), term)
}

func (s *session) report(c *console, notes []*panlam.Diagnostic, term string) {
	for _, note := range notes {
		c.err.error(s.placed(note, term))
	}
}

// placed turns a position in a term of the line into one in the input. A fault
// without a position gets that of the term.
func (s *session) placed(err error, term string) error {
	var d *panlam.Diagnostic
	if errors.As(err, &d) && d.File != stdoutName {
		before := s.line[:max(strings.LastIndex(s.line, term), 0)]
		d.File, d.Line, d.Column = replName, s.number, max(d.Column, 1)+utf8.RuneCountInString(before)
		if strings.HasPrefix(d.Hint, "--close") {
			d.Hint = "define what is free, or bind it with a λ"
		}
	}
	return err
}
