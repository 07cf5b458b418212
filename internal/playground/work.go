package playground

import (
	"context"
	"errors"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/session"
)

// An Output is a conversion, or a normal form.
type Output struct {
	// Text is as an editor would hold it, and File as it is saved.
	Text  string `json:"text"`
	File  []byte `json:"file,omitempty"`
	Size  int    `json:"size"`
	Level int    `json:"level"`
}

var levels = map[string]panlam.Level{"0": panlam.O0, "1": panlam.O1, "2": panlam.O2}

func (j *job) conversion(ctx context.Context, noVerify bool) (*panlam.Conversion, error) {
	p, err := j.parse(ctx)
	if err != nil {
		return nil, err
	}
	c, err := panlam.Convert(ctx, p, panlam.ConvertOptions{To: j.To, Level: levels[j.Level], Eta: j.Eta, NoVerify: noVerify, Limits: limits})
	if err == nil && c.Output != nil {
		j.Output = &Output{Size: len(c.Output), Level: int(c.Level - panlam.O0)}
	}
	return c, err
}

func (j *job) convert(ctx context.Context) error {
	c, err := j.conversion(ctx, false)
	if err != nil {
		return err
	}
	j.note(c.Notes...)
	j.Verdict, j.Lowering = verdictOf(&c.Judgement), verdictOf(c.Lowering)
	target, err := format.Target(j.To)
	if err == nil && j.Output != nil {
		j.Output.Text, j.Output.File = shown(c.Output, target), c.Output
	}
	return err
}

// size needs no proof, since it gives no text.
func (j *job) size(ctx context.Context) error {
	_, err := j.conversion(ctx, true)
	return err
}

func (j *job) evaluate(ctx context.Context) error {
	p, err := j.parse(ctx)
	if err != nil {
		return err
	}
	within := limits
	within.MaxSize = mostShown
	return session.Evaluation{Recognise: true, Limits: within}.Show(ctx, screen{j}, p)
}

func (j *job) run(ctx context.Context) error {
	p, err := j.parse(ctx)
	if err != nil {
		return err
	}
	ending, err := panlam.RunWith(ctx, p, j.in, j.out, panlam.RunOptions{Direct: j.Direct, Trace: true, Limits: limits})
	if j.note(ending.Trace...); err == nil {
		j.Exit = &ending.Exit
	}
	return err
}

func (j *job) check(ctx context.Context) error {
	options := panlam.CheckOptions{Eta: j.Eta, On: panlam.Arguments(j.On), Limits: limits}
	arity, err := options.On.Count()
	if err != nil {
		return err
	}
	first, err := j.side(firstName, j.First)
	if err != nil {
		return err
	}
	second, err := j.side(secondName, j.Second)
	if err != nil {
		return err
	}
	first.Options.Arity, second.Options.Arity = arity, arity
	c, err := session.Compare(ctx, screen{j}, first, second, options)
	if err == nil {
		j.Verdict, j.Lowering = verdictOf(&c.Judgement), verdictOf(c.Lowering)
	}
	return err
}

// A screen is the session.Screen that fills in a reply. No request asks for a trace, a picture
// or a command of the repl.
type screen struct{ job *job }

func (s screen) Result(text []byte, _ *format.Format) error {
	s.job.Output = &Output{Text: string(text), Size: len(text)}
	return nil
}

func (s screen) Verdict(j panlam.Judgement) error {
	s.Withheld(j)
	return nil
}

func (s screen) Withheld(j panlam.Judgement)           { s.job.Verdict = verdictOf(&j) }
func (s screen) Diagnostics(all ...*panlam.Diagnostic) { s.job.note(all...) }
func (s screen) Recognised(phrases []string)           { s.job.Known = phrases }
func (screen) Step(panlam.Step) error                  { return errors.ErrUnsupported }
func (screen) Picture([]byte) error                    { return errors.ErrUnsupported }
func (s screen) Say(text string)                       { s.job.note(ast.Diagnose(ast.Note, "%s", text)) }
