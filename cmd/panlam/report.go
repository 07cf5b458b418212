package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/panlam/panlam"
)

// A record is what became of one conversion or comparison: one line of --report.
type record struct {
	Source  string   `json:"source"`
	Target  nullable `json:"target"`
	Format  string   `json:"format,omitempty"`
	Verdict nullable `json:"verdict"`
	Reason  string   `json:"reason,omitempty"`
	Witness string   `json:"witness,omitempty"`
	Bytes   int      `json:"bytes"`
	// Lowering is a verdict too.
	Lowering string   `json:"lowering,omitempty"`
	Error    nullable `json:"error"`

	code exitCode
	// shortOfMemory is set if a greater --max-memory might have given more.
	shortOfMemory bool
}

// A nullable is null in JSON when it is empty.
type nullable string

func (n nullable) MarshalJSON() ([]byte, error) {
	if n == "" {
		return []byte("null"), nil
	}
	var text bytes.Buffer
	err := newEncoder(&text).Encode(string(n))
	return text.Bytes(), err
}

func newEncoder(text *bytes.Buffer) *json.Encoder {
	encoder := json.NewEncoder(text)
	encoder.SetEscapeHTML(false)
	return encoder
}

func (r *record) judge(j panlam.Judgement, lowering *panlam.Judgement, code exitCode) {
	r.Verdict, r.Reason, r.Witness, r.code = nullable(j.Verdict), j.Reason, j.Witness, code
	r.shortOfMemory = j.Verdict == panlam.Unknown
	if lowering != nil {
		r.Lowering = string(lowering.Verdict)
	}
}

// fail records an error. A verdict on an output that was not written is dropped.
func (r *record) fail(err error) {
	headline, _, _ := strings.Cut(err.Error(), "\n")
	var d *panlam.Diagnostic
	*r = record{Source: r.Source, Target: r.Target, Format: r.Format, Error: nullable(headline), code: exitCodeOf(err),
		shortOfMemory: errors.As(err, &d) && strings.Contains(inFlags(d).Hint, "--max-memory")}
}

// outcome returns the word under which a summary counts r.
func (r *record) outcome() string {
	switch {
	case r.Error != "":
		return "failed"
	case r.code == exitDifferent:
		return string(panlam.Different)
	}
	return string(r.Verdict)
}

// summary returns, say, "3 conversions: 2 proved, 1 failed".
func summary(records []record, noun string) string {
	counts := map[string]int{}
	for _, r := range records {
		counts[r.outcome()]++
	}
	var parts []string
	for _, outcome := range []string{"proved", "tested", "unverified", "different", "unknown", "failed"} {
		if counts[outcome] > 0 {
			parts = append(parts, fmt.Sprint(counts[outcome], " ", outcome))
		}
	}
	return strings.TrimSuffix(count(len(records), noun)+": "+strings.Join(parts, ", "), ": ")
}

// A reportFlag is --report: a path, "-", or "" for none.
type reportFlag string

func (f *reportFlag) register(cmd *cobra.Command) {
	cmd.Flags().StringVar((*string)(f), "report", "", "write one line of JSON for each result to `FILE`")
}

// prepare refuses, before the work is done, a report that could not be written.
func (f reportFlag) prepare(c *console, sources []source) error {
	path := string(f)
	if path == "" || path == "-" {
		return nil
	}
	if isFolder(path) {
		return invalid(path, "this is a folder, not a file")
	}
	if _, err := os.Stat(filepath.Dir(path)); err != nil {
		return fileError(path, "write", err)
	}
	return c.refuseOverwrite(path, sources...)
}

// finish writes the report, and returns the exit code of the records.
func (f reportFlag) finish(ctx context.Context, c *console, records []record) error {
	code := exitSuccess
	for _, r := range records {
		code = code.worse(r.code)
	}
	if f != "" {
		err := f.write(context.WithoutCancel(ctx), c, records)
		c.err.error(err)
		code = code.worse(exitCodeOf(err))
	}
	return code.worse(exitCodeOf(ctx.Err())).asError()
}

func (f reportFlag) write(ctx context.Context, c *console, records []record) error {
	var text bytes.Buffer
	encoder := newEncoder(&text)
	for _, r := range records {
		if err := encoder.Encode(r); err != nil {
			return err
		}
	}
	if f == "-" {
		return c.write(text.Bytes())
	}
	return c.writeFile(ctx, string(f), text.Bytes())
}
