package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/peterh/liner"
)

// A lineReader gives the repl its input, and io.EOF at the end.
type lineReader interface {
	read() (string, error)
	close()
}

const prompt = "λ> "

func (s *session) openLines(c *console) lineReader {
	if !isTerminal(c.in) || !c.out.terminal || !liner.TerminalSupported() || terminalWidth(c.out) == 0 {
		return plainLines{newLineScanner(sourceAt("-"), c.in, s.maxSize), c}
	}
	fmt.Fprintln(c.err, "Type a term, NAME = TERM, or :help. Ctrl-D leaves.")
	e := &editor{State: liner.NewLiner(), console: c}
	e.SetMultiLineMode(true)
	e.SetCtrlCAborts(true)
	e.SetTabCompletionStyle(liner.TabPrints)
	e.SetWordCompleter(s.complete)
	e.recall()
	return e
}

// plainLines come from a pipe, a file, or a terminal that cannot be edited on.
type plainLines struct {
	lines   *lineScanner
	console *console
}

func (l plainLines) read() (string, error) {
	if isTerminal(l.console.in) {
		fmt.Fprint(l.console.err, prompt)
	}
	return l.lines.read()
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

// complete offers what may end the word before the cursor, which counts characters.
func (s *session) complete(line string, cursor int) (head string, completions []string, tail string) {
	runes := []rune(line)
	head, tail = string(runes[:cursor]), string(runes[cursor:])
	start := strings.TrimRightFunc(head, func(r rune) bool { return !unicode.IsSpace(r) && !strings.ContainsRune(`()λ\.`, r) })
	words := s.scope.Names()
	if text, isCommand := strings.CutPrefix(strings.TrimLeft(head, " "), ":"); isCommand {
		name, operands, hasOperands := strings.Cut(text, " ")
		operands = strings.TrimLeft(operands, " ")
		switch command, _ := replCommandNamed(name); {
		case !hasOperands:
			words = nil
			for _, command := range replCommands() {
				words = append(words, ":"+command.name+" ")
			}
		case command.name == "load":
			start, words = strings.TrimSuffix(head, operands), filesBeside(operands)
		case command.name == "trace":
			words = append(words, command.words...)
		case command.words != nil && !strings.Contains(operands, " "):
			words = command.words
		}
	}
	typed := head[len(start):]
	return start, slices.DeleteFunc(words, func(word string) bool { return !strings.HasPrefix(word, typed) || printable(word) != word }), tail
}

// filesBeside lists the folder in which an unfinished path lies.
func filesBeside(path string) (paths []string) {
	folder, _ := filepath.Split(path)
	entries, _ := os.ReadDir(filepath.Clean(expandHome(folder)))
	for _, entry := range entries {
		if entry.IsDir() {
			paths = append(paths, folder+entry.Name()+string(filepath.Separator))
		} else {
			paths = append(paths, folder+entry.Name())
		}
	}
	return paths
}
