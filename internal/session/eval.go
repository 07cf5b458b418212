package session

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/internal/exit"
	"github.com/panlam/panlam/internal/format"
)

// The words that As and Strategy may be.
var (
	EncodingNames = []string{"nat", "int", "bool", "scott", "binary-scott"}
	StrategyNames = []string{"normal", "applicative", "name", "value", "head", "iota"}
)

// An Evaluation says how to reduce a term, and how to show the result.
type Evaluation struct {
	// To is a format, and As an encoding. At most one is set.
	To       string
	As       panlam.Encoding
	Strategy panlam.Strategy
	// Eta asks for the βη normal form.
	Eta   bool
	Trace bool
	// Derivation shows the trace in Elsa's notation, and nothing else.
	Derivation bool
	// Whole has a trace leave out no part of a term. Otherwise its lines fit the Columns of
	// the screen, or usualColumns if that is 0.
	Whole   bool
	Columns int
	// Recognise asks what the result is known as.
	Recognise bool
	Limits    panlam.Limits
}

const (
	usualColumns, fewestColumns = 100, 60
	// stepMargin is what the number, the rule and the brackets of a step take.
	stepMargin = 10
)

// Target returns the format in which a term is shown.
func (e Evaluation) Target() (*format.Format, error) {
	return format.Target(cmp.Or(e.To, format.Usual.Name))
}

// Show shows any trace, the result, and what it is known as.
func (e Evaluation) Show(ctx context.Context, screen Screen, p *panlam.Program) error {
	if e.Derivation {
		text, err := panlam.Derive(ctx, p, panlam.ReduceOptions{Strategy: e.Strategy, Eta: e.Eta, Limits: e.Limits, Brief: true})
		if text != nil {
			err = cmp.Or(screen.Result(text, nil), err)
		}
		return err
	}
	target, err := e.Target()
	if err != nil {
		return err
	}
	text, result, err := e.evaluate(ctx, screen, p)
	if err == nil {
		err = screen.Result(text, target)
	}
	if err != nil || e.As != "" || !e.Recognise {
		return err
	}
	if phrases := panlam.Recognise(ctx, result); len(phrases) > 0 {
		screen.Recognised(phrases)
	}
	return nil
}

// Text shows any trace, and returns the result.
func (e Evaluation) Text(ctx context.Context, screen Screen, p *panlam.Program) ([]byte, error) {
	text, _, err := e.evaluate(ctx, screen, p)
	return text, err
}

func (e Evaluation) evaluate(ctx context.Context, screen Screen, p *panlam.Program) (text []byte, _ *panlam.Program, err error) {
	if e.Trace || e.Strategy != "" {
		text, p, err = e.reduce(ctx, screen, p)
		if err != nil || e.As == "" && e.To == "" {
			return text, p, err
		}
		if e.Trace {
			err = screen.Result(text, nil)
		}
		e.Limits.MaxSteps = 0 // those were steps of the strategy, not of the machine
	} else if e.As == "" {
		p, err = e.normalise(ctx, p)
	}
	switch {
	case err != nil:
	case e.As != "":
		text, err = e.valueText(ctx, p)
	default:
		text, err = termText(ctx, screen, p, panlam.ConvertOptions{To: cmp.Or(e.To, format.Usual.Name), NoVerify: e.To == "", Limits: e.Limits})
	}
	return text, p, err
}

func (e Evaluation) normalise(ctx context.Context, p *panlam.Program) (*panlam.Program, error) {
	return panlam.EvalWith(ctx, p, panlam.EvalOptions{Eta: e.Eta, Limits: e.Limits})
}

func (e Evaluation) reduce(ctx context.Context, screen Screen, p *panlam.Program) ([]byte, *panlam.Program, error) {
	options := panlam.ReduceOptions{Strategy: e.Strategy, Eta: e.Eta, Limits: e.Limits}
	if e.Trace {
		options.Trace, options.Fold, options.Brief = screen.Step, true, true
	}
	if !e.Whole {
		options.Width = max(cmp.Or(e.Columns, usualColumns), fewestColumns) - stepMargin
	}
	reduction, err := panlam.Reduce(ctx, p, options)
	if err != nil {
		return nil, nil, err
	}
	return []byte(reduction.Text + "\n"), reduction.Program, nil
}

func (e Evaluation) valueText(ctx context.Context, p *panlam.Program) ([]byte, error) {
	n, err := panlam.DecodeBig(ctx, p, e.As, e.Limits)
	// Only a term that η makes a value, such as λf.λx.f (λy.x y), needs its normal form built.
	if d := new(panlam.Diagnostic); e.Eta && errors.As(err, &d) && d.Severity == panlam.Invalid {
		if normal, failure := e.normalise(ctx, p); failure == nil {
			n, err = panlam.DecodeBig(ctx, normal, e.As, e.Limits)
		}
	}
	switch {
	case err != nil:
		return nil, err
	case e.As == panlam.AsBool:
		return fmt.Appendln(nil, n.Sign() > 0), nil
	}
	return fmt.Appendln(nil, n), nil
}

// termText converts a term, and mentions the verdict only if it holds the text back.
func termText(ctx context.Context, screen Screen, p *panlam.Program, options panlam.ConvertOptions) ([]byte, error) {
	conversion, err := panlam.Convert(ctx, p, options)
	if err != nil {
		return nil, err
	}
	screen.Diagnostics(conversion.Notes...)
	if conversion.Output == nil {
		screen.Withheld(conversion.Judgement)
	}
	return conversion.Output, exit.OfConversion(conversion).AsError()
}
