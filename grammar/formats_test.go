package grammar_test

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
)

type notation struct {
	read  func(context.Context, *ast.Source) (*ast.Program, []*ast.Diagnostic, error)
	write func(context.Context, *ast.Program, int) ([]byte, error)
}

var notations = map[string]notation{
	"lambada": {grammar.Lambada, backends.Lambada},
	"lola":    {grammar.LOLA, backends.LOLA},
	"luambda": {grammar.Luambda, backends.Luambda},
	"lam":     {grammar.Lam, backends.Lam},
	"python":  {grammar.Python, backends.Python},
	"pyexpr":  {grammar.Python, backends.PyExpr},
	"js":      {readWith(grammar.JSSyntax), backends.JS},
	"scheme":  {readWith(grammar.SchemeSyntax), backends.Scheme},
	"blc":     {grammar.BLC, backends.BLC},
	"blc8":    {grammar.BLC8, backends.BLC8},
	"lazyk":   {grammar.LazyK, backends.LazyK},
	"ski":     {grammar.LazyK, backends.SKI},
	"iota":    {grammar.LazyK, backends.Iota},
	"jot":     {grammar.LazyK, backends.Jot},

	"lc":       {readerOf(grammar.LCSyntax), backends.LC},
	"latex":    {readerOf(grammar.LCSyntax), backends.LaTeX},
	"debruijn": {readerOf(grammar.DeBruijnSyntax), backends.DeBruijn},
}

func readerOf(syntax *grammar.Syntax) func(context.Context, *ast.Source) (*ast.Program, []*ast.Diagnostic, error) {
	return func(ctx context.Context, src *ast.Source) (*ast.Program, []*ast.Diagnostic, error) {
		result, err := syntax.Read(ctx, src, grammar.Options{})
		if err != nil {
			return nil, nil, err
		}
		return result.Program, result.Notes, nil
	}
}

const sizeLimit = 64 << 20

func readBytes(format string, data []byte) (*ast.Program, []*ast.Diagnostic, error) {
	src := &ast.Source{Name: "in", Text: string(data)}
	if format != "blc8" {
		var err error
		if src, err = grammar.Decode("in", data); err != nil {
			return nil, nil, err
		}
	}
	return notations[format].read(context.Background(), src)
}

// fataler is what tests and rapid have in common.
type fataler interface {
	Helper()
	Fatalf(format string, args ...any)
}

func mustRead(t fataler, format, text string) *ast.Program {
	t.Helper()
	p, _, err := readBytes(format, []byte(text))
	if err != nil {
		t.Fatalf("reading %.300q as %s: %v", text, format, err)
	}
	return p
}

func mustWrite(t fataler, format string, p *ast.Program) string {
	t.Helper()
	text, err := notations[format].write(context.Background(), p, sizeLimit)
	if err != nil {
		t.Fatalf("writing %s: %v", format, err)
	}
	return string(text)
}

func newGuard() *walk.Guard { return walk.NewGuard(context.Background()) }

func ownDefs(p *ast.Program) []ast.Def {
	return slices.DeleteFunc(slices.Clone(p.Defs), func(def ast.Def) bool { return combinator.IsPrimitive(def.Symbol) })
}

// describe shows the definitions, the main term and the input.
func describe(p *ast.Program) string {
	var parts []string
	for _, def := range ownDefs(p) {
		parts = append(parts, def.Symbol.Name+" = "+testkit.Show(def.Body))
	}
	if p.Main != nil {
		parts = append(parts, testkit.Show(p.Main))
	}
	if p.Input != nil {
		parts = append(parts, fmt.Sprintf("input %q", p.Input))
	}
	return strings.Join(parts, "; ")
}

// roundTrip demands that p, once written, reads back as the identical terms, with
// definitions paired by position.
func roundTrip(t fataler, format string, p *ast.Program) (text string, back *ast.Program) {
	t.Helper()
	text = mustWrite(t, format, p)
	back = mustRead(t, format, text)
	want, got := ownDefs(p), ownDefs(back)
	if len(got) != len(want) || back.Main == nil {
		t.Fatalf("%s: %d definitions and a main term read back as %.300s", format, len(want), describe(back))
	}
	original := map[*ast.Symbol]*ast.Term{}
	for i, def := range got {
		original[def.Symbol] = ast.NewRef(want[i].Symbol)
	}
	want, got = append(want, ast.Def{Body: p.Main}), append(got, ast.Def{Body: back.Main})
	for i, def := range got {
		if !walk.Identical(walk.ReplaceRefs(newGuard(), def.Body, original), want[i].Body) {
			t.Fatalf("%s: term %d of %.300q should be %.300s", format, i, text, testkit.Show(want[i].Body))
		}
	}
	if judge := map[string]func([]byte) error{"lambada": testkit.StrictLambada, "lola": testkit.StrictLOLA}[format]; judge != nil {
		if err := judge([]byte(text)); err != nil {
			t.Fatalf("%.300q is not strict %s: %v", text, format, err)
		}
	}
	return text, back
}
