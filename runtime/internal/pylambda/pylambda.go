// Package pylambda is the direct interpreter of PyLambda, which defines what a program
// means. It shares nothing with the compiler but the tree.
//
// Each statement and expression is first turned into a Go function, so that names and
// operators are looked up once. The program must be well typed. Then no name is used
// after its block has ended and none hides another, so each name can have one place.
package pylambda

import (
	"context"
	"io"
	"strconv"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/pylambda"
	"github.com/panlam/panlam/runtime/internal/direct"
)

type interpreter struct {
	*direct.Run
	source    *ast.Source
	variables map[string]*value
}

// Run runs p.
func Run(ctx context.Context, p *syntax.Program, in io.Reader, out io.Writer, options direct.Options) (direct.Ending, error) {
	return direct.Do(ctx, in, out, options, func(r *direct.Run) {
		it := interpreter{Run: r, source: p.Source, variables: map[string]*value{}}
		it.block(p.Body)()
	})
}

func (it *interpreter) fail(offset int, message string) { direct.Fail("", message, it.source, offset) }

func (it *interpreter) variable(name string) *value {
	if it.variables[name] == nil {
		it.variables[name] = new(value)
	}
	return it.variables[name]
}

func (it *interpreter) block(body []syntax.Statement) func() {
	statements := make([]func(), len(body))
	for i, s := range body {
		statements[i] = it.statement(s)
	}
	return func() {
		it.Spend(int64(1 + len(statements)))
		for _, do := range statements {
			do()
		}
	}
}

func (it *interpreter) statement(s syntax.Statement) func() {
	switch s := s.(type) {
	case *syntax.Assign:
		variable, evaluate := it.variable(s.Name), it.expression(s.Value)
		return func() { *variable = evaluate() }
	case *syntax.Input:
		variable := it.variable(s.Name)
		return func() { *variable = it.input(s.Offset) }
	case *syntax.Print:
		evaluate := it.expression(s.Value)
		return func() { it.Write(it.spell(evaluate()) + "\n") }
	case *syntax.If:
		return it.choice(s)
	}
	loop := s.(*syntax.While)
	condition, body := it.expression(loop.Condition), it.block(loop.Body)
	return func() {
		for condition().holds() {
			body()
		}
	}
}

func (it *interpreter) choice(s *syntax.If) func() {
	var conditions []func() value
	var bodies []func()
	for _, branch := range s.Branches {
		conditions, bodies = append(conditions, it.expression(branch.Condition)), append(bodies, it.block(branch.Body))
	}
	otherwise := it.block(s.Else)
	return func() {
		for i, condition := range conditions {
			if condition().holds() {
				bodies[i]()
				return
			}
		}
		otherwise()
	}
}

func (it *interpreter) spell(v value) string {
	switch {
	case v.large != nil:
		return it.Decimal(v.large)
	case !v.isBoolean:
		return strconv.FormatInt(v.word, 10)
	case v.holds():
		return "True"
	}
	return "False"
}

// input reads a line. It gives up at the first stray byte, without a wait for the line's end.
func (it *interpreter) input(offset int) value {
	b, found := it.Byte()
	if !found {
		it.fail(offset, "end of input")
	}
	advance := func() {
		b, found = it.Byte()
		if !found {
			b = '\n'
		}
	}
	// Spaces and control characters are blanks.
	skipBlanks := func() {
		for b <= ' ' && b != '\n' {
			advance()
		}
	}
	var numeral []byte
	skipBlanks()
	if b == '+' || b == '-' {
		numeral = append(numeral, b)
		advance()
	}
	signs := len(numeral)
	for ; '0' <= b && b <= '9'; advance() {
		numeral = append(numeral, b)
	}
	hasDigits := len(numeral) > signs
	if hasDigits {
		skipBlanks()
	}
	if !hasDigits || b != '\n' {
		it.fail(offset, "input is not an integer")
	}
	return integer(it.Integer(string(numeral)))
}
