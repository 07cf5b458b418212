// Package editor reads lines from the terminal, with editing, completion and a history
// that outlasts the process.
//
// The editing is liner's, which wraps a long term, searches the history, and asks the
// terminal no questions. The history file and pasted text are seen to here, since liner
// stops reading the one at a long line, and takes each tab in the other for the key.
package editor

import (
	"errors"
	"strings"

	"github.com/peterh/liner"
)

// Supported reports whether lines can be edited on this kind of terminal.
func Supported() bool { return liner.TerminalSupported() }

// An Editor has the terminal of standard input and output until it is closed.
type Editor struct {
	state   *liner.State
	history history
	release func()
}

// Open returns an Editor. Complete is given the line and the cursor, in characters.
func Open(complete func(line string, cursor int) (head string, completions []string, tail string)) *Editor {
	e := &Editor{history: usersHistory()}
	e.state, e.release = newLiner()
	e.state.SetMultiLineMode(true)
	e.state.SetCtrlCAborts(true)
	e.state.SetTabCompletionStyle(liner.TabPrints)
	e.state.SetWordCompleter(complete)
	for _, line := range e.history.recall() {
		e.state.AppendHistory(line)
	}
	return e
}

// Read returns the next line, which is empty after Ctrl-C, or io.EOF after Ctrl-D.
func (e *Editor) Read(prompt string) (string, error) {
	line, err := e.state.Prompt(prompt)
	if errors.Is(err, liner.ErrPromptAborted) {
		return "", nil
	}
	if strings.TrimSpace(line) != "" {
		e.state.AppendHistory(line)
		e.history.remember(line)
	}
	return line, err
}

// Close puts the terminal back as it was.
func (e *Editor) Close() {
	e.release()
	_ = e.state.Close() // it never fails
}
