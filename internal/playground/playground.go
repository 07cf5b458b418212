// Package playground answers the requests of the web page in web/. It knows no browser: a
// Request and a Reply are plain data, which web/src/protocol.ts mirrors.
//
// A request says all that its reply depends on, so the page may stop the work at any time
// by ending the whole process, and ask again of a new one.
package playground

import (
	"context"
	"errors"
	"io"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/exit"
	"github.com/panlam/panlam/internal/watchdog"
	"github.com/panlam/panlam/internal/wording"
)

// A Request is one piece of work. Each Kind uses only some of the fields.
type Request struct {
	Kind string `json:"kind"`
	// First is the program, and Second what it is checked against.
	First   Source  `json:"first"`
	Second  Source  `json:"second"`
	Reading Reading `json:"reading"`

	To string `json:"to"`
	// Level is "0", "1" or "2", or else the default.
	Level string `json:"level"`
	Eta   bool   `json:"eta"`
	On    string `json:"on"`

	Strategy string `json:"strategy"`
	// Choices are the indices of the redexes taken so far. After them the strategy takes
	// up to Advance more.
	Choices []int `json:"choices"`
	Advance int   `json:"advance"`

	Direct bool `json:"direct"`

	// FileName and File are those of a file to open.
	FileName string `json:"fileName"`
	File     []byte `json:"file"`
}

// A Reply is what came of a Request. If the work failed, a Note says why.
type Reply struct {
	Notes []Note `json:"notes,omitempty"`
	// ReadAs has the format in which each source was read.
	ReadAs []string `json:"readAs,omitempty"`

	Verdict  *Verdict `json:"verdict,omitempty"`
	Lowering *Verdict `json:"lowering,omitempty"`
	Output   *Output  `json:"output,omitempty"`
	Moment   *Moment  `json:"moment,omitempty"`
	// Known says what a result is known as.
	Known  []string `json:"known,omitempty"`
	Exit   *int     `json:"exit,omitempty"`
	Opened *Source  `json:"opened,omitempty"`
}

// A Note is a diagnostic. One with a Line is about the source that File names.
type Note struct {
	Severity string `json:"severity"`
	File     string `json:"file"`
	Line     int    `json:"line"`
	Column   int    `json:"column"`
	Message  string `json:"message"`
	Hint     string `json:"hint"`
}

// A Verdict is a panlam.Judgement.
type Verdict struct {
	Word    string   `json:"word"`
	Reason  string   `json:"reason"`
	Witness string   `json:"witness"`
	Remarks []string `json:"remarks,omitempty"`
}

// A tab of a browser has less to spare than a process, and cannot show a vast text.
const maxMemory, maxSize = 256 << 20, 16 << 20

var limits = panlam.Limits{MaxSize: maxSize, MaxMemory: maxMemory}

// A Playground does one request at a time. The zero value is ready.
type Playground struct {
	reduction reduction
}

// A job is a request with its reply so far.
type job struct {
	Request
	Reply
	in  io.Reader
	out io.Writer
}

// Do answers a request. A program that is run reads in, and writes out.
func (pg *Playground) Do(ctx context.Context, r Request, in io.Reader, out io.Writer) Reply {
	j := &job{Request: r, in: in, out: out}
	work := map[string]func(context.Context) error{
		"open": j.open, "read": j.read,
		"convert": j.convert, "size": j.size, "evaluate": j.evaluate, "run": j.run, "check": j.check,
		"step": func(ctx context.Context) error { return j.step(ctx, &pg.reduction) },
	}[r.Kind]
	var err error = wording.Invalid("", "unknown request %q", r.Kind)
	if work != nil {
		err = watchdog.Bounds{Memory: maxMemory}.Do(ctx, "", work)
	}
	var d *panlam.Diagnostic
	switch {
	case errors.As(err, &d):
		j.note(d)
	case err != nil && !exit.IsCode(err):
		j.note(wording.Invalid("", "%v", err))
	}
	return j.Reply
}

var severities = map[ast.Severity]string{panlam.Invalid: "error", panlam.Limit: "error", panlam.Warning: "warning", panlam.Note: "info"}

func (j *job) note(all ...*panlam.Diagnostic) {
	for _, d := range all {
		d = hints.Apply(d)
		j.Notes = append(j.Notes, Note{severities[d.Severity], d.File, d.Line, d.Column, ast.Printable(d.Message), ast.Printable(d.Hint)})
	}
}

func verdictOf(j *panlam.Judgement) *Verdict {
	if j == nil {
		return nil
	}
	v := &Verdict{Word: string(j.Verdict), Reason: j.Reason, Witness: j.Witness}
	for _, remark := range j.Diagnostics {
		v.Remarks = append(v.Remarks, wording.Sentence(hints.Apply(remark)))
	}
	return v
}
