// Package tamago interprets resolved Lambda Tamago directly. It defines what a
// program means, and shares no code with the lowering that is tested against it.
//
// A value is a *big.Int, float64, bool, *sequence, *record or *closure, or nil for
// nothing. Whatever is lazy is a thunk. No program can catch a run-time error, so
// one ends the interpretation at once, as a fault.
package tamago

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/internal/walk"
)

const (
	// maxDepth keeps the stacks of a runaway recursion to a few hundred megabytes.
	maxDepth = 500_000
	// lookAhead is how far into a line an error still takes the line's place.
	lookAhead = 1024
)

type interpreter struct {
	guard        *walk.Guard
	steps, limit int64
	depth        int
	globals      map[*syntax.Node]*thunk
	// captures holds the Binders that each Fun uses from outside.
	captures map[*syntax.Node][]*syntax.Node
	in       *bufio.Reader
	out      *bufio.Writer
	// last is the last character written, or -1.
	last rune
}

// A fault is a run-time error of the program.
type fault string

func (f fault) Error() string { return string(f) }

func failf(format string, args ...any) value {
	walk.Fail(fault(fmt.Sprintf(format, args...)))
	return nil
}

func check(err error) {
	if err != nil {
		walk.Fail(err)
	}
}

// Run prints the entry of p and returns the exit code. A limit of 0 steps is none.
func Run(ctx context.Context, p *syntax.Program, in io.Reader, out io.Writer, steps int64) (exit int, err error) {
	it := &interpreter{
		guard: walk.NewGuard(ctx), limit: steps, in: bufio.NewReader(in), out: bufio.NewWriter(out), last: -1,
		globals: map[*syntax.Node]*thunk{}, captures: map[*syntax.Node][]*syntax.Node{},
	}
	err = it.print(p.Entry)
	var failure fault
	if errors.As(err, &failure) {
		if !it.atLineStart() {
			fmt.Fprintln(it.out)
		}
		fmt.Fprintf(it.out, "error: %s\n", failure)
		exit, err = 1, nil
	}
	if unwritten := it.out.Flush(); err == nil {
		err = unwritten
	}
	return exit, err
}

func (it *interpreter) spend(steps int64) {
	it.guard.Tick()
	if it.steps += steps; it.limit > 0 && it.steps > it.limit {
		walk.Fail(ast.Diagnose(ast.Limit, "the interpreter did not finish in %d steps", it.limit))
	}
}

func (it *interpreter) atLineStart() bool { return it.last < 0 || it.last == '\n' }

// start returns the value of entry, and whether it was given the input.
func (it *interpreter) start(entry *syntax.Node) (_ value, reads bool) {
	switch body := entry.Last(); {
	case entry.Kind == syntax.DefineValue:
		return it.evaluate(body, nil), false
	case len(body.Leading()) == 0:
		return it.evaluate(body.Last(), nil), false
	default:
		return it.evaluate(body.Last(), &scope{binder: body.Parts[0], value: it.input()}), true
	}
}

func (it *interpreter) print(entry *syntax.Node) (err error) {
	defer walk.Recover(&err)
	result, reads := it.start(entry)
	for rest := known(it.plain(result)); ; {
		if !reads && it.atLineStart() {
			it.evaluateLine(rest)
		}
		cell := it.cell(rest)
		if cell.isEmpty() {
			break
		}
		it.write(cell.code)
		rest = cell.tail
	}
	if it.last != '\n' {
		it.write('\n')
	}
	return nil
}

func (it *interpreter) write(c rune) {
	_, err := it.out.WriteRune(c)
	check(err)
	it.last = c
}

func (it *interpreter) evaluateLine(rest *thunk) {
	for range lookAhead {
		cell := it.cell(rest)
		if cell.isEmpty() || cell.code == '\n' {
			return
		}
		rest = cell.tail
	}
}
