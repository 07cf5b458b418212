package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/peterh/liner"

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
	if !isTerminal(c.in) || !c.out.terminal || !liner.TerminalSupported() || c.columns == 0 {
		return plainLines{session.NewScanner(files.At("-").Name, c.in, t.maxSize), c}
	}
	fmt.Fprintln(c.err, "Type a term, NAME = TERM, or :help. Ctrl-D leaves.")
	e := &editor{State: liner.NewLiner(), console: c}
	e.SetMultiLineMode(true)
	e.SetCtrlCAborts(true)
	e.SetTabCompletionStyle(liner.TabPrints)
	e.SetWordCompleter(t.repl.Complete)
	e.recall()
	return e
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

// An editor reads lines from a terminal. Its history is a convenience, so a
// failure to keep it is not reported.
type editor struct {
	*liner.State
	console     *console
	historyFile string
}

func (e *editor) read() (string, error) {
	line, err := e.Prompt(prompt)
	switch {
	case errors.Is(err, liner.ErrPromptAborted):
		return "", nil
	case errors.Is(err, io.EOF):
		fmt.Fprintln(e.console.out)
	case strings.TrimSpace(line) != "":
		e.AppendHistory(line)
		e.remember()
	}
	return line, err
}

func (e *editor) close() { _ = e.Close() }

func (e *editor) recall() {
	folder, err := os.UserConfigDir()
	if err != nil {
		return
	}
	e.historyFile = filepath.Join(folder, "panlam", "history")
	if history, err := os.ReadFile(e.historyFile); err == nil {
		_, _ = e.ReadHistory(bytes.NewReader(history))
	}
}

func (e *editor) remember() {
	var history bytes.Buffer
	if _, err := e.WriteHistory(&history); err == nil && e.historyFile != "" && os.MkdirAll(filepath.Dir(e.historyFile), 0o700) == nil {
		_ = e.console.writeFile(context.Background(), e.historyFile, history.Bytes())
	}
}
