package ast

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Source is a file's text, decoded to UTF-8 with LF line ends.
type Source struct {
	Name string
	Text string
}

// Severity says what a Diagnostic means for the work.
type Severity uint8

// The severities.
const (
	Invalid Severity = iota // the input or the request is wrong
	Limit                   // a limit was reached
	Warning                 // the work goes on, but may not do what was meant
	Note                    // the work goes on
)

// A Diagnostic is anything that panlam has to tell a person. Those of
// severity Invalid and Limit are returned as errors.
type Diagnostic struct {
	Severity Severity
	File     string
	// Line and Column count from 1, in characters; 0 means no position.
	Line, Column int
	Message      string
	// Excerpt is the offending line with a caret line below it.
	Excerpt string
	Hint    string
	Code    Code
	// Detail is a word that a front end needs for its own hint; the Code says which.
	Detail string
}

// Diagnose returns a Diagnostic without a position.
func Diagnose(severity Severity, format string, args ...any) *Diagnostic {
	return &Diagnostic{Severity: severity, Code: broadCodes[severity], Message: fmt.Sprintf(format, args...)}
}

// Errorf returns an Invalid Diagnostic at a byte offset of the text.
func (s *Source) Errorf(offset int, format string, args ...any) *Diagnostic {
	return s.Diagnose(Invalid, offset, format, args...)
}

// Diagnose returns a Diagnostic at a byte offset of the text. On a nil Source
// it has no position.
func (s *Source) Diagnose(severity Severity, offset int, format string, args ...any) *Diagnostic {
	d := Diagnose(severity, format, args...)
	if s == nil {
		return d
	}
	if severity == Invalid {
		d.Code = CodeBadSource
	}
	offset = min(max(offset, 0), len(s.Text))
	start := strings.LastIndexByte(s.Text[:offset], '\n') + 1
	before := s.Text[start:offset]
	after, _, _ := strings.Cut(s.Text[offset:], "\n")
	d.File = s.Name
	d.Line = strings.Count(s.Text[:start], "\n") + 1
	d.Column = utf8.RuneCountInString(before) + 1
	d.Excerpt = excerpt(before, after)
	return d
}

// excerptReach is how many bytes are shown on each side of the caret, since a
// whole program often stands on one line.
const excerptReach = 60

func excerpt(before, after string) string {
	if len(before) > excerptReach {
		before = "…" + strings.ToValidUTF8(before[len(before)-excerptReach:], "")
	}
	if len(after) > excerptReach {
		after = strings.ToValidUTF8(after[:excerptReach], "") + "…"
	}
	before = Printable(strings.ReplaceAll(before, "\t", " "))
	after = Printable(strings.ReplaceAll(after, "\t", " "))
	return before + after + "\n" + strings.Repeat(" ", utf8.RuneCountInString(before)) + "^"
}

// WithHint sets the hint and returns d.
func (d *Diagnostic) WithHint(format string, args ...any) *Diagnostic {
	d.Hint = fmt.Sprintf(format, args...)
	return d
}

// Error formats d as "file:line:column: message", followed by the excerpt and
// the hint. The result is safe to print on a terminal.
func (d *Diagnostic) Error() string {
	var text strings.Builder
	if d.File != "" {
		text.WriteString(Printable(d.File))
		if d.Line > 0 {
			fmt.Fprintf(&text, ":%d:%d", d.Line, d.Column)
		}
		text.WriteString(": ")
	}
	switch d.Severity {
	case Warning:
		text.WriteString("warning: ")
	case Note:
		text.WriteString("note: ")
	}
	text.WriteString(Printable(d.Message))
	if d.Excerpt != "" {
		text.WriteString("\n  " + strings.ReplaceAll(d.Excerpt, "\n", "\n  "))
	}
	if d.Hint != "" {
		text.WriteString("\nhint: " + Printable(d.Hint))
	}
	return text.String()
}

// Printable escapes the characters of text that a terminal would obey or hide.
func Printable(text string) string {
	var safe strings.Builder
	for _, r := range text {
		if unicode.IsGraphic(r) {
			safe.WriteRune(r)
		} else {
			safe.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return safe.String()
}
