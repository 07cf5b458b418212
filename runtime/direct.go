package runtime

import (
	"context"
	"io"

	"github.com/panlam/panlam/ast"
	pylambdasyntax "github.com/panlam/panlam/ast/pylambda"
	tamagosyntax "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/runtime/internal/direct"
	"github.com/panlam/panlam/runtime/internal/pylambda"
	"github.com/panlam/panlam/runtime/internal/tamago"
)

// DirectOptions say how a direct interpreter runs a program, with no lambda term. It
// treats input and output as [Run] does.
type DirectOptions struct {
	// Limits count the interpreter's own steps, which are fewer than the machine's. Memory
	// is how far the Go heap and stacks of the whole process may grow during the run.
	Limits
	// Retraction is for Tamago, where an error may take the place of an unfinished line.
	// Unless it is empty, no line is kept back, and this is written before such an error.
	Retraction string
}

func (o DirectOptions) forInterpreter() direct.Options {
	return direct.Options{Steps: o.Steps, Memory: o.forMachine().Memory, Retraction: o.Retraction}
}

// An Ending is how a program ended.
type Ending struct {
	Exit int
	// Trace is empty unless a Tamago or PyLambda source ended in a run-time error. Then it
	// has the place of the error, and a note for each call that led there, the last first.
	Trace []*ast.Diagnostic
}

// RunTamago runs a resolved Lambda Tamago program directly, which is what defines its
// meaning. A run-time error is output, with the exit code 1.
func RunTamago(ctx context.Context, p *tamagosyntax.Program, in io.Reader, out io.Writer, options DirectOptions) (Ending, error) {
	ending, err := tamago.Run(ctx, p, in, out, options.forInterpreter())
	return Ending(ending), err
}

// RunPyLambda is [RunTamago] for a well-typed PyLambda program.
func RunPyLambda(ctx context.Context, p *pylambdasyntax.Program, in io.Reader, out io.Writer, options DirectOptions) (Ending, error) {
	ending, err := pylambda.Run(ctx, p, in, out, options.forInterpreter())
	return Ending(ending), err
}

// InterpretTamago is [RunTamago] with only a limit of steps, unless that is 0.
func InterpretTamago(ctx context.Context, p *tamagosyntax.Program, in io.Reader, out io.Writer, steps int64) (exit int, err error) {
	ending, err := tamago.Run(ctx, p, in, out, direct.Options{Steps: steps})
	return ending.Exit, err
}

// InterpretPyLambda is [RunPyLambda] with only a limit of steps, unless that is 0.
func InterpretPyLambda(ctx context.Context, p *pylambdasyntax.Program, in io.Reader, out io.Writer, steps int64) (exit int, err error) {
	ending, err := pylambda.Run(ctx, p, in, out, direct.Options{Steps: steps})
	return ending.Exit, err
}
