// Package differential is for tests only. It holds a reader's loop to the
// grammar that its package declares, and measures what the loop saves.
package differential

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/assemble"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
)

// Readers are two ways to read one format.
type Readers struct {
	Loop func(*assemble.Builder)
	// Declared parses with participle and gives the main term, with definitions
	// unfolded, in the plainest way. It refuses a text by a panic from Must or Refuse.
	Declared func(*ast.Source) *ast.Term
}

// Must returns the syntax of a text, or refuses the text.
func Must[G any](grammar *scan.Grammar[G], src *ast.Source, tokens scan.Lexer) *G {
	root, err := grammar.Parse(src, tokens)
	if err != nil {
		walk.Fail(err)
	}
	return root
}

// Refuse refuses a text that parses and means nothing.
func Refuse() { walk.Fail(ast.Diagnose(ast.Invalid, "the text has no meaning")) }

// Variable returns the meaning of name under binders, the innermost first.
func Variable(name string, binders []string) *ast.Term {
	if index := slices.Index(binders, name); index >= 0 {
		return ast.NewVar(index)
	}
	return ast.NewFree(&ast.Symbol{Name: name})
}

// Under returns binders with one more.
func Under(name string, binders []string) []string { return append([]string{name}, binders...) }

// Apply is ast.NewApp for a function that may be missing.
func Apply(fun, arg *ast.Term) *ast.Term {
	if fun == nil {
		return arg
	}
	return ast.NewApp(fun, arg)
}

// refused is what is shown for a text that is refused.
const refused = ""

func (r Readers) byLoop(src *ast.Source) string {
	p, _, err := assemble.Build(context.Background(), src, r.Loop)
	if err != nil || p.Main == nil {
		return refused
	}
	g := walk.NewGuard(context.Background())
	bodies := map[*ast.Symbol]*ast.Term{}
	for _, def := range p.Defs {
		bodies[def.Symbol] = walk.ReplaceRefs(g, def.Body, bodies)
	}
	return testkit.Show(walk.ReplaceRefs(g, p.Main, bodies))
}

func (r Readers) byDeclaration(src *ast.Source) (shown string) {
	var err error
	defer walk.Recover(&err)
	return testkit.Show(r.Declared(src))
}

// Compare breeds texts from seeds, whose tokens are separated by "|", and demands
// that both readers refuse each one or give the same term.
func (r Readers) Compare(t *testing.T, seeds ...string) {
	const rounds, longest = 4000, 40
	var pool [][]string
	for _, seed := range seeds {
		pool = append(pool, strings.Split(seed, "|"))
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range rounds {
		host, donor := pool[random.IntN(len(pool))], pool[random.IntN(len(seeds))]
		cut, from := random.IntN(len(host)+1), random.IntN(len(donor))
		graft := donor[from:min(from+random.IntN(6), len(donor))]
		tokens := slices.Concat(host[:cut], graft, host[min(cut+random.IntN(3), len(host)):])
		src := &ast.Source{Text: strings.Join(tokens, "")}
		got, want := r.byLoop(src), r.byDeclaration(src)
		if got != want {
			t.Fatalf("%q: the loop gives %q, and the declared grammar %q", src.Text, got, want)
		}
		if got != refused && len(tokens) <= longest {
			pool = append(pool, tokens)
		}
	}
	if len(pool) < rounds/20 || len(pool) > rounds*19/20 {
		t.Errorf("%d texts of %d were accepted, which tests one side too little", len(pool), rounds)
	}
}

// Measure times the loop, and participle's parser alone, on one text.
func Measure[G any](b *testing.B, text string, loop func(*assemble.Builder), grammar *scan.Grammar[G], lex func(scan.Cursor) scan.Lexer) {
	src := &ast.Source{Text: text}
	run := func(name string, read func() error) {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				if err := read(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	run("loop", func() error {
		_, _, err := assemble.Build(b.Context(), src, loop)
		return err
	})
	run("participle", func() error {
		_, err := grammar.Parse(src, lex(scan.Cursor{Source: src}))
		return err
	})
}
