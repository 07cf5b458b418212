package program

import (
	"context"
	"io"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/format"
)

// Run calls run on the term that serves best to run p, with the writer for its output,
// and blames the file for any error. The term's convention need not be that of p.
func Run(ctx context.Context, p *Program, out io.Writer, run func(term *ast.Program, out io.Writer) (exit int, err error)) (int, error) {
	if p.lowering == nil || p.lowering.ToRun == nil || p.IO() != p.format.IO {
		return WithMain(ctx, p, func(term *ast.Program) (int, error) { return run(term, out) })
	}
	term, retracts, err := p.lowering.ToRun(ctx)
	exit := 0
	switch {
	case err != nil:
	case retracts:
		exit, err = format.HoldingLines(out, func(out io.Writer) (int, error) { return run(term, out) })
	default:
		exit, err = run(term, out)
	}
	return exit, InFile(p.name, err)
}
