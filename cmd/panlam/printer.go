package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/exit"
	"github.com/panlam/panlam/internal/session"
	"github.com/panlam/panlam/internal/wording"

	"golang.org/x/term"

	"github.com/panlam/panlam"
)

// A printer is a stream of text for a person.
type printer struct {
	io.Writer
	terminal, colour bool
	hints            wording.Hints
	status           *status
}

func (p *printer) Write(text []byte) (int, error) {
	p.status.hide()
	return p.Writer.Write(text)
}

func newPrinter(w io.Writer) *printer {
	terminal := isTerminal(w)
	colour := terminal && enableColour(w.(*os.File)) && os.Getenv("NO_COLOR") == "" && !isDumbTerminal()
	return &printer{Writer: w, terminal: terminal, colour: colour, hints: flagHints}
}

func isDumbTerminal() bool { return os.Getenv("TERM") == "dumb" }

// into returns a printer like p that writes to w.
func (p *printer) into(w io.Writer) *printer {
	q := *p
	q.Writer = w
	return &q
}

func isTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// A style is the parameters of an ANSI graphic rendition.
type style string

const (
	bold   style = "1"
	faint  style = "2"
	red    style = "1;31"
	green  style = "1;32"
	yellow style = "1;33"
)

// paint returns text in a style, if p has colour.
func (p *printer) paint(s style, text string) string {
	if !p.colour {
		return text
	}
	return "\x1b[" + string(s) + "m" + text + "\x1b[0m"
}

// error prints err, unless it is nil or a reason to end quietly.
func (p *printer) error(err error) {
	if err == nil || exit.IsCode(err) || exit.IsClosedPipe(err) || errors.Is(err, context.Canceled) {
		return
	}
	var d *panlam.Diagnostic
	if errors.As(err, &d) {
		p.diagnostics(d)
		return
	}
	for i, line := range strings.Split(strings.TrimSpace(err.Error()), "\n") {
		line = ast.Printable(strings.ReplaceAll(line, "\t", "  "))
		if i == 0 {
			line = p.paint(red, "panlam: "+line)
		}
		fmt.Fprintln(p, line)
	}
}

func (p *printer) diagnostics(all ...*panlam.Diagnostic) {
	for _, d := range all {
		d = p.worded(d)
		headline, rest, _ := strings.Cut(d.Error()+"\n", "\n")
		if d.File == "" {
			headline = "panlam: " + headline
		}
		s := red
		switch d.Severity {
		case panlam.Warning:
			s = yellow
		case panlam.Note:
			s = faint
		}
		fmt.Fprint(p, p.paint(s, headline)+"\n"+rest)
	}
}

func (p *printer) verdict(v panlam.Verdict) string {
	switch v {
	case panlam.Proved, panlam.Verdict(panlam.DerivationHolds):
		return p.paint(green, string(v))
	case panlam.Different, panlam.Verdict(panlam.DerivationWrong), session.Failed:
		return p.paint(red, string(v))
	}
	return p.paint(yellow, string(v))
}

// judgement returns "PREFIXverdict (reason)SUFFIX", then the witness and remarks.
func (p *printer) judgement(prefix string, j panlam.Judgement, suffix string) string {
	text := prefix + p.verdict(j.Verdict)
	if j.Reason != "" {
		text += " (" + j.Reason + ")"
	}
	text += suffix + "\n"
	if j.Witness != "" {
		text += strings.TrimRight(j.Witness, "\n") + "\n"
	}
	for _, remark := range j.Diagnostics {
		text += "note: " + wording.Sentence(p.worded(remark)) + "\n"
	}
	return text
}

// width returns 0 for anything but a terminal.
func (p *printer) width() (width int) {
	if file, ok := p.Writer.(*os.File); ok && p.terminal {
		width, _, _ = term.GetSize(int(file.Fd()))
	}
	return max(width, 0)
}
