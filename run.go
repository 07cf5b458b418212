package panlam

import (
	"context"
	"io"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/budget"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/recognise"
	"github.com/panlam/panlam/passes"
	"github.com/panlam/panlam/runtime"
)

// Run runs p under its convention, or under lola if it has none, and returns its
// exit code. Input is read only on demand, and output is flushed before each read.
func Run(ctx context.Context, p *Program, in io.Reader, out io.Writer, limits Limits) (exit int, err error) {
	ending, err := RunWith(ctx, p, in, out, RunOptions{Limits: limits})
	return ending.Exit, err
}

// RunOptions say how to run a program.
type RunOptions struct {
	// Direct runs a Tamago or PyLambda source on its direct interpreter instead of as a term.
	// The output and the exit code are the same. Any other program is refused.
	Direct bool
	// Trace asks for the place of a run-time error in such a source, which Direct always gives.
	// The interpreter finds it by running the program again, so some megabytes of input are kept.
	Trace bool
	Limits
}

// An Ending is how a program ended: its Exit code, and the Trace of a run-time error.
type Ending = runtime.Ending

// RunWith is [Run] with options.
func RunWith(ctx context.Context, p *Program, in io.Reader, out io.Writer, options RunOptions) (Ending, error) {
	limits := runtime.Limits{Steps: options.MaxSteps, Memory: options.MaxMemory}
	if options.Direct {
		return program.RunDirectly(ctx, p.inner(), in, out, limits)
	}
	run := func(in io.Reader) (int, error) {
		return program.Run(ctx, p.inner(), out, func(term *ast.Program, out io.Writer) (int, error) {
			fast, err := passes.ForSpeed(ctx, term)
			if err != nil {
				return 0, err
			}
			return runtime.Run(ctx, fast, in, out, limits)
		})
	}
	if options.Trace {
		return program.Traced(ctx, p.inner(), in, limits, run)
	}
	exit, err := run(in)
	return Ending{Exit: exit}, err
}

// Eval returns the β normal form of p, as a bare term. Convert writes it.
func Eval(ctx context.Context, p *Program, limits Limits) (*Program, error) {
	return EvalWith(ctx, p, EvalOptions{Limits: limits})
}

// EvalOptions say which normal form to find.
type EvalOptions struct {
	// Eta asks for the βη normal form.
	Eta bool
	Limits
}

// EvalWith is [Eval] with options.
func EvalWith(ctx context.Context, p *Program, options EvalOptions) (*Program, error) {
	limits := budget.Limits(options.Limits)
	return program.WithMain(ctx, p.inner(), func(term *ast.Program) (*Program, error) {
		// In Luambda, no term has more nodes than bytes.
		normal, err := recognise.UnlessEndless(ctx, term, limits.Machine(), func(within runtime.Limits) (*ast.Term, error) {
			return runtime.Normalise(ctx, term, within, limits.Size())
		})
		if err == nil && options.Eta {
			normal, err = runtime.EtaNormal(ctx, normal)
		}
		if err != nil {
			return nil, err
		}
		return p.result(&ast.Program{Main: normal, IO: IONone, Source: term.Source}), nil
	})
}

func (p *Program) result(term *ast.Program) *Program {
	return (*Program)(program.New(p.inner().Name(), p.inner().Format(), term))
}

// An Observation is Lambada's (n, i, a): given Arity arguments, the term calls
// the one at position Head, counted from 0, with Args arguments.
type Observation = runtime.Observation

// Observe returns the observation of p.
func Observe(ctx context.Context, p *Program, limits Limits) (Observation, error) {
	return program.WithMain(ctx, p.inner(), func(term *ast.Program) (Observation, error) {
		return runtime.Observe(ctx, term, budget.Limits(limits).Machine())
	})
}
