package tamago_test

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/passes"
	"github.com/panlam/panlam/runtime"
)

type compiled struct {
	tree *syntax.Program
	term *ast.Program
}

func compile(tb testing.TB, text, entry string) (c compiled, err error) {
	if c.tree, err = grammar.Tamago(tb.Context(), &ast.Source{Name: "test.tamago", Text: text}); err == nil {
		c.term, err = passes.LowerTamago(tb.Context(), c.tree, entry)
	}
	return c, err
}

func mustCompile(tb testing.TB, text string) compiled {
	tb.Helper()
	c, err := compile(tb, text, "")
	if err != nil {
		tb.Fatalf("%v\nin\n%s", err, text)
	}
	return c
}

// links reports whether the term has a definition of this name.
func (c compiled) links(name string) bool {
	return slices.ContainsFunc(c.term.Defs, func(def ast.Def) bool { return def.Symbol.Name == name })
}

type outcome struct {
	output string
	exit   int
}

func (c compiled) interpret(tb testing.TB, input io.Reader, steps int64) (outcome, error) {
	var out strings.Builder
	exit, err := runtime.InterpretTamago(tb.Context(), c.tree, input, &out, steps)
	return outcome{out.String(), exit}, err
}

func (c compiled) run(tb testing.TB, input io.Reader, limits runtime.Limits) (outcome, error) {
	var out strings.Builder
	exit, err := runtime.Run(tb.Context(), c.term, input, &out, limits)
	return outcome{out.String(), exit}, err
}

// agreed returns what the interpreter does, and insists that the term does the same.
func (c compiled) agreed(tb testing.TB, input string) outcome {
	tb.Helper()
	want, err := c.interpret(tb, strings.NewReader(input), 100_000_000)
	got, termErr := c.run(tb, strings.NewReader(input), runtime.Limits{Steps: int64(1+rounds(4)) * runtime.DefaultSteps})
	if err = errors.Join(err, termErr); err != nil || got != want {
		tb.Fatalf("%.2000s\non %.200q: the term gives %.2000v, the interpreter %.2000v; %v", c.tree.Source.Text, input, got, want, err)
	}
	return want
}

func isLimit(err error) bool {
	var d *ast.Diagnostic
	return errors.As(err, &d) && d.Severity == ast.Limit
}
