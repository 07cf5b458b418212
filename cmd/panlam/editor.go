package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/panlam/panlam/internal/editor"
	"github.com/panlam/panlam/internal/files"
	"github.com/panlam/panlam/internal/session"
)

// A lineReader gives the repl its input, and io.EOF at the end.
type lineReader interface {
	read() (string, error)
	close()
}

const prompt = "λ> "

func (t *terminalRepl) openLines() lineReader {
	c := t.console
	if !isTerminal(c.in) || !c.out.terminal || !editor.Supported() || c.columns == 0 {
		return plainLines{session.NewScanner(files.At("-").Name, c.in, t.maxSize), c}
	}
	fmt.Fprintln(c.err, "Type a term, NAME = TERM, or :help. Ctrl-D leaves.")
	return editedLines{editor.Open(t.repl.Complete), c}
}

// plainLines come from a pipe, a file, or a terminal that cannot be edited on.
type plainLines struct {
	lines   *session.Scanner
	console *console
}

func (l plainLines) read() (string, error) {
	if isTerminal(l.console.in) {
		fmt.Fprint(l.console.err, prompt)
	}
	return l.lines.Next()
}

func (plainLines) close() {}

// editedLines come from a terminal.
type editedLines struct {
	editor  *editor.Editor
	console *console
}

func (l editedLines) read() (string, error) {
	line, err := l.editor.Read(prompt)
	if errors.Is(err, io.EOF) {
		fmt.Fprintln(l.console.out)
	}
	return line, err
}

func (l editedLines) close() { l.editor.Close() }
