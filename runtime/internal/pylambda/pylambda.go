// Package pylambda is the direct interpreter of PyLambda, which compiled programs
// are tested against. It shares nothing with the compiler but the tree.
//
// The program must be well typed. Then no name is used after its block has ended
// and none hides another, so one table holds all variables, and a boolean can be
// the integer 0 or 1 with a mark that says how to print it.
//
// A step is a statement, an operand, or a machine word of arithmetic. Steps are
// paid before the work is done, so a budget bounds both time and memory.
package pylambda

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
	"regexp"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/pylambda"
	"github.com/panlam/panlam/internal/walk"
)

// A fault is a run-time error of the program itself.
type fault string

func (f fault) Error() string { return string(f) }

type interpreter struct {
	guard     *walk.Guard
	in        *bufio.Reader
	out       io.Writer
	steps     float64
	variables map[string]value
}

// Run runs p and returns its exit code. With 0 steps there is no budget.
func Run(ctx context.Context, p *syntax.Program, in io.Reader, out io.Writer, steps int64) (exit int, err error) {
	i := interpreter{guard: walk.NewGuard(ctx), in: bufio.NewReader(in), out: out, steps: float64(steps), variables: map[string]value{}}
	if steps == 0 {
		i.steps = math.MaxInt64
	}
	err = i.run(p)
	if f := fault(""); errors.As(err, &f) {
		_, err = fmt.Fprintln(out, "error:", f)
		return 1, err
	}
	return 0, err
}

func (i *interpreter) run(p *syntax.Program) (err error) {
	defer walk.Recover(&err)
	i.block(p.Body)
	return nil
}

func (i *interpreter) spend(steps float64) {
	i.guard.Tick()
	if i.steps -= steps; i.steps < 0 {
		walk.Fail(ast.Diagnose(ast.Limit, "the direct interpreter ran out of steps"))
	}
}

func (i *interpreter) block(body []syntax.Statement) {
	for _, s := range body {
		i.spend(1)
		switch s := s.(type) {
		case *syntax.Assign:
			i.variables[s.Name] = i.evaluate(s.Value)
		case *syntax.Input:
			i.variables[s.Name] = i.input()
		case *syntax.Print:
			i.print(i.evaluate(s.Value))
		case *syntax.If:
			i.block(i.choose(s))
		case *syntax.While:
			for i.evaluate(s.Condition).holds() {
				i.block(s.Body)
			}
		}
	}
}

func (i *interpreter) choose(s *syntax.If) []syntax.Statement {
	for _, branch := range s.Branches {
		if i.evaluate(branch.Condition).holds() {
			return branch.Body
		}
	}
	return s.Else
}

func (i *interpreter) print(v value) {
	i.spend(v.words() * v.words())
	if _, err := fmt.Fprintln(i.out, v); err != nil {
		walk.Fail(err)
	}
}

// Spaces and control characters are blanks.
var integerLine = regexp.MustCompile(`^[\x00- ]*([+-]?[0-9]+)[\x00- ]*$`)

func (i *interpreter) input() value {
	line, err := i.in.ReadString('\n')
	if err != nil && !errors.Is(err, io.EOF) {
		walk.Fail(err)
	}
	if line == "" {
		walk.Fail(fault("end of input"))
	}
	i.spend(float64(len(line)))
	match := integerLine.FindStringSubmatch(line)
	if match == nil {
		walk.Fail(fault("input is not an integer"))
	}
	n, _ := new(big.Int).SetString(match[1], 10)
	return value{number: n}
}
