package editor

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/peterh/liner"

	"github.com/panlam/panlam/internal/files"
)

// A history is the path of a file of lines, oldest first, or empty for none. It is a
// convenience, so a failure to keep it is not reported.
type history string

func usersHistory() history {
	folder, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return history(filepath.Join(folder, "panlam", "history"))
}

func (h history) lines() ([]string, error) {
	text, err := os.ReadFile(string(h))
	return strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' }), err
}

// recall returns the lines that can be shown as text.
func (h history) recall() []string {
	lines, _ := h.lines()
	for i, line := range lines {
		lines[i] = strings.ReplaceAll(line, "\t", " ")
	}
	return slices.DeleteFunc(lines, func(line string) bool {
		return !utf8.ValidString(line) || strings.ContainsFunc(line, unicode.IsControl)
	})
}

// remember adds a line to what the file holds now, which another repl may have written.
func (h history) remember(line string) {
	lines, err := h.lines()
	isRepeat := len(lines) > 0 && lines[len(lines)-1] == line
	if h == "" || isRepeat || err != nil && !errors.Is(err, fs.ErrNotExist) || os.MkdirAll(filepath.Dir(string(h)), 0o700) != nil {
		return
	}
	lines = append(lines[max(len(lines)+1-liner.HistoryLimit, 0):], line)
	_ = files.Write(context.Background(), string(h), []byte(strings.Join(lines, "\n")+"\n"))
}
