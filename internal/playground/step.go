package playground

import (
	"context"
	"errors"
	"unicode/utf16"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes"
	"github.com/panlam/panlam/runtime"
)

// A Moment is a runtime.Moment, with the Choices that lead to it.
type Moment struct {
	Choices []int   `json:"choices"`
	Text    string  `json:"text"`
	Redexes []Redex `json:"redexes"`
	Next    int     `json:"next"`
	// Renamed has the old and the new name of each binder that the last step renamed.
	Renamed [][2]string `json:"renamed"`
	// Diagram is SVG, or empty if that would be too large.
	Diagram string `json:"diagram"`
}

// A Redex has its ends in units of UTF-16, as JavaScript counts.
type Redex struct {
	Start int    `json:"start"`
	End   int    `json:"end"`
	Rule  string `json:"rule"`
}

// mostShown bounds the bytes of a term or a diagram on the page, and mostSteps a reduction.
const mostShown, mostSteps = 200_000, 10_000

// A reduction remembers some of the last one that was asked for, so that the next step
// need not start from the beginning.
type reduction struct {
	of      reductionKey
	choices []int
	// marks has the moment after every stepsPerMark choices.
	marks []*runtime.Moment
}

const stepsPerMark = 50

type reductionKey struct {
	Source
	Reading
	strategy string
}

// resume returns the last known moment on the way of the choices.
func (r *reduction) resume(choices []int) *runtime.Moment {
	same := 0
	for same < min(len(choices), len(r.choices)) && choices[same] == r.choices[same] {
		same++
	}
	mark := same / stepsPerMark
	r.marks, r.choices = r.marks[:mark+1], r.choices[:mark*stepsPerMark]
	return r.marks[mark]
}

// step goes as far as it can. A choice that does not fit, as in a damaged link, ends the way.
func (j *job) step(ctx context.Context, r *reduction) error {
	p, err := j.parse(ctx)
	if err != nil {
		return err
	}
	if key := (reductionKey{j.First, j.Reading, j.Strategy}); key != r.of || r.marks == nil {
		first, err := program.WithMain(ctx, (*program.Program)(p), func(term *ast.Program) (*runtime.Moment, error) {
			return runtime.BeginReduction(ctx, term, runtime.Strategy(j.Strategy), mostShown)
		})
		if err != nil {
			return err
		}
		*r = reduction{of: key, marks: []*runtime.Moment{first}}
	}
	m := r.resume(j.Choices)
	for taken := len(r.choices); taken < len(j.Choices)+j.Advance; taken++ {
		choice := m.Next
		if taken < len(j.Choices) {
			choice = j.Choices[taken]
		}
		if choice < 0 || choice >= len(m.Redexes) {
			break
		}
		next, err := m.After(ctx, choice)
		if taken == mostSteps {
			err = ast.Diagnose(ast.Limit, "a reduction has at most %d steps here", mostSteps).WithCode(ast.CodeTermGrowth)
		}
		if err != nil {
			return errors.Join(err, j.show(ctx, m, r.choices))
		}
		if m, r.choices = next, append(r.choices, choice); len(r.choices)%stepsPerMark == 0 {
			r.marks = append(r.marks, m)
		}
	}
	return j.show(ctx, m, r.choices)
}

func (j *job) show(ctx context.Context, m *runtime.Moment, choices []int) error {
	j.Moment = &Moment{Choices: append([]int{}, choices...), Text: m.Text, Redexes: []Redex{}, Next: m.Next, Renamed: [][2]string{}}
	units, count := make([]int, len(m.Text)+1), 0
	for at, r := range m.Text + " " {
		units[at], count = count, count+utf16.RuneLen(r)
	}
	for _, redex := range m.Redexes {
		j.Moment.Redexes = append(j.Moment.Redexes, Redex{units[redex.Start], units[redex.End], redex.Rule})
	}
	for _, renaming := range m.Renamed {
		j.Moment.Renamed = append(j.Moment.Renamed, [2]string{renaming.From, renaming.To})
	}
	asProgram := func(term *ast.Program) *panlam.Program {
		return (*panlam.Program)(program.New(firstName, format.Usual, term))
	}
	if m.Next < 0 {
		j.Known = panlam.Recognise(ctx, asProgram(m.Program))
	}
	// A diagram has no way to draw a free variable.
	closed := m.Program
	free, err := walk.Free(ctx, closed)
	if err == nil && len(free) > 0 {
		closed, err = passes.Close(ctx, closed, free)
	}
	if err != nil {
		return err
	}
	svg, err := panlam.Diagram(ctx, asProgram(closed), panlam.DiagramOptions{SVG: true, MaxSize: mostShown})
	if d := new(panlam.Diagnostic); errors.As(err, &d) && d.Severity == panlam.Limit {
		return nil
	}
	j.Moment.Diagram = string(svg)
	return err
}
