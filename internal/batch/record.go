package batch

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/exit"
	"github.com/panlam/panlam/internal/wording"

	"github.com/panlam/panlam"
)

// A Record is what became of one conversion or comparison: one line of a report.
type Record struct {
	Source  string   `json:"source"`
	Target  Nullable `json:"target"`
	Format  string   `json:"format,omitempty"`
	Verdict Nullable `json:"verdict"`
	Reason  string   `json:"reason,omitempty"`
	Witness string   `json:"witness,omitempty"`
	// Notes are the remarks on the mark of a submission.
	Notes []string `json:"notes,omitempty"`
	Bytes int      `json:"bytes"`
	// Lowering is a verdict too.
	Lowering string   `json:"lowering,omitempty"`
	Error    Nullable `json:"error"`

	Code exit.Code `json:"-"`
	// shortOfMemory is set if more memory might have given more.
	shortOfMemory bool
	lowering      *panlam.Judgement
}

// A Nullable is null in JSON when it is empty.
type Nullable string

func (n Nullable) MarshalJSON() ([]byte, error) {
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

// Judge records a verdict.
func (r *Record) Judge(j panlam.Judgement, lowering *panlam.Judgement, code exit.Code) {
	r.Verdict, r.Reason, r.Witness, r.Code = Nullable(j.Verdict), j.Reason, j.Witness, code
	r.shortOfMemory = code == exit.Undecided
	if lowering != nil {
		r.Lowering, r.lowering = string(lowering.Verdict), lowering
	}
}

// Lowering returns the weakest judgement on the lowerings of one source, which has one for
// each convention that it was compiled for, or nil if there is none.
func Lowering(records []Record) (weakest *panlam.Judgement) {
	for _, r := range records {
		if r.lowering != nil && (weakest == nil || weakest.Verdict != panlam.Different && r.lowering.Verdict != panlam.Tested) {
			weakest = r.lowering
		}
	}
	return weakest
}

// Fail records an error. A verdict on an output that was not written is dropped.
func (r *Record) Fail(err error) {
	headline, _, _ := strings.Cut(err.Error(), "\n")
	var d *panlam.Diagnostic
	*r = Record{Source: r.Source, Target: r.Target, Format: r.Format, Error: Nullable(headline), Code: exit.Of(err),
		shortOfMemory: errors.As(err, &d) && slices.Contains([]ast.Code{ast.CodeMemoryLimit, ast.CodeSystemMemory, ast.CodeTermGrowth}, d.Code)}
}

// outcome returns the word under which a summary counts r.
func (r *Record) outcome() string {
	switch {
	case r.Error != "":
		return "failed"
	case r.Lowering == string(panlam.Different):
		return string(panlam.Different)
	}
	return string(r.Verdict)
}

// Summary returns, say, "3 conversions: 2 proved, 1 failed; 1 lowering unfinished".
func Summary(records []Record, noun string) string {
	counts, unfinished := map[string]int{}, map[string]bool{}
	for _, r := range records {
		counts[r.outcome()]++
		if r.Lowering == string(panlam.Unfinished) {
			unfinished[r.Source] = true
		}
	}
	var parts []string
	for _, outcome := range []string{"proved", "tested", "unverified", "different", "unknown", "holds", "wrong", "unfinished", "undecided", "failed"} {
		if outcome == "holds" && counts[outcome] > 1 {
			parts = append(parts, fmt.Sprint(counts[outcome], " hold"))
		} else if counts[outcome] > 0 {
			parts = append(parts, fmt.Sprint(counts[outcome], " ", outcome))
		}
	}
	summary := strings.TrimSuffix(wording.Count(len(records), noun)+": "+strings.Join(parts, ", "), ": ")
	if len(unfinished) > 0 {
		summary += "; " + wording.Count(len(unfinished), "lowering") + " unfinished"
	}
	return summary
}

// Report returns a line of JSON for each Record.
func Report(records []Record) ([]byte, error) {
	var text bytes.Buffer
	encoder := newEncoder(&text)
	for _, r := range records {
		if err := encoder.Encode(r); err != nil {
			return nil, err
		}
	}
	return text.Bytes(), nil
}
