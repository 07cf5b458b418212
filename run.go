package panlam

import (
	"context"
	"errors"
	"io"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/passes"
	"github.com/panlam/panlam/runtime"
)

// Run runs p under its convention, or under lola if it has none, and returns its
// exit code. Input is read only on demand, and output is flushed before each read.
func Run(ctx context.Context, p *Program, in io.Reader, out io.Writer, limits Limits) (exit int, err error) {
	term, err := mainOnly(ctx, p.term)
	if err == nil {
		term, err = passes.ForSpeed(ctx, term)
	}
	if err == nil {
		exit, err = runtime.Run(ctx, term, in, out, runtime.Limits{Steps: limits.MaxSteps, Memory: limits.MaxMemory})
	}
	// A program under the wrong convention need not break it: it may just run away.
	var d *Diagnostic
	if own := p.format.io; own != "" && own != p.IO() && errors.As(err, &d) && d.Severity == Limit {
		d.Hint = strings.TrimPrefix(d.Hint+"; programs in "+p.format.name+" usually need --io "+string(own), "; ")
	}
	return exit, inFile(p.name, err)
}

// Eval returns the β normal form of p, as a bare term. Convert writes it.
func Eval(ctx context.Context, p *Program, limits Limits) (*Program, error) {
	term, err := mainOnly(ctx, p.term)
	if err != nil {
		return nil, inFile(p.name, err)
	}
	// In Luambda, no term has more nodes than bytes.
	normal, err := runtime.Normalise(ctx, term, limits.machine(), limits.size())
	if err != nil {
		return nil, inFile(p.name, err)
	}
	return &Program{name: p.name, format: p.format, source: p.source, term: &ast.Program{Main: normal, IO: IONone, Source: term.Source}}, nil
}

// An Observation is Lambada's (n, i, a): given Arity arguments, the term calls
// the one at position Head, counted from 0, with Args arguments.
type Observation = runtime.Observation

// Observe returns the observation of p.
func Observe(ctx context.Context, p *Program, limits Limits) (Observation, error) {
	term, err := mainOnly(ctx, p.term)
	if err != nil {
		return Observation{}, inFile(p.name, err)
	}
	observation, err := runtime.Observe(ctx, term, limits.machine())
	return observation, inFile(p.name, err)
}
