package grammar_test

import (
	"io/fs"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
)

// awkwardNames are illegal, reserved or likely to collide in some format.
var awkwardNames = []string{
	"", "", "", "a", "b", "c", "x", "x", "x2", "x3", "x02", "2", "3", "u", "A", "B", "let", "in", "class", "class_", "print", "call", "lazy", "type",
	"_", "_main", "__debug__", "x'", `a"b`, "a b", "a\nb", "λ", "α", "ﬁ", "fi", "+", "plus", "(", ",", `\`, "--", "#", "\xff", "v", "v_2", "x4294967296",
}

// A shaper makes random programs of the shape that one writer takes.
type shaper struct {
	definitions, recursive, free bool
	// combinators, if set, are the only leaves besides definitions.
	combinators []ast.Def
	lola        bool
}

var shapers = map[string]shaper{
	"lambada": {definitions: true, combinators: []ast.Def{combinator.Iota}},
	"lola":    {definitions: true, recursive: true, lola: true},
	"luambda": {free: true},
	"lam":     {definitions: true, free: true},
	"python":  {definitions: true, recursive: true},
	"pyexpr":  {free: true},
	"js":      {free: true},
	"scheme":  {free: true},
	"blc":     {},
	"blc8":    {},
	"lazyk":   {combinators: []ast.Def{combinator.S, combinator.K, combinator.I}},
	"ski":     {combinators: []ast.Def{combinator.S, combinator.K, combinator.I}},
	"iota":    {combinators: []ast.Def{combinator.Iota}},
	"jot":     {combinators: []ast.Def{combinator.S, combinator.K}},

	"lc":       {definitions: true, recursive: true, free: true},
	"latex":    {definitions: true, recursive: true, free: true},
	"debruijn": {},
}

func awkwardSymbol(random *rand.Rand) *ast.Symbol {
	return &ast.Symbol{Name: awkwardNames[random.IntN(len(awkwardNames))]}
}

func (s shaper) program(random *rand.Rand, size int) *ast.Program {
	p := &ast.Program{Defs: slices.Clone(s.combinators)}
	var leaves []*ast.Term
	for _, def := range s.combinators {
		leaves = append(leaves, ast.NewRef(def.Symbol))
	}
	if s.free {
		for _, name := range []string{"a", "x", "x3", "α"} {
			leaves = append(leaves, ast.NewFree(&ast.Symbol{Name: name}))
		}
	}
	first := len(leaves)
	for s.definitions && random.IntN(6) > 0 && len(leaves) < 60 {
		leaves = append(leaves, ast.NewRef(awkwardSymbol(random)))
	}
	for i := first; i < len(leaves); i++ {
		visible := leaves[:i]
		if s.recursive {
			visible = leaves
		}
		p.Defs = append(p.Defs, ast.Def{Symbol: leaves[i].Symbol(), Body: s.term(random, 1+random.IntN(size), 0, visible)})
	}
	p.Main = s.term(random, size, 0, leaves)
	return p
}

func (s shaper) term(random *rand.Rand, size, depth int, leaves []*ast.Term) *ast.Term {
	switch {
	case size <= 1 && len(leaves) > 0 && (depth == 0 || random.IntN(3) == 0):
		return leaves[random.IntN(len(leaves))]
	case size <= 1 && depth > 0:
		return ast.NewVar(random.IntN(min(depth, 26)))
	case s.combinators == nil && (size <= 1 || random.IntN(5) < 2 || depth == 0 && leaves == nil):
		return ast.NewLam(awkwardSymbol(random), s.term(random, size-1, depth+1, leaves))
	}
	left := 1 + random.IntN(size-1)
	fun, arg := s.term(random, left, depth, leaves), s.term(random, size-left, depth, leaves)
	switch {
	case s.lola && fun.Kind() == ast.Lam:
		return fun
	case s.free && arg.Kind() == ast.Lam && random.IntN(2) == 0:
		fun = combinator.Y
	}
	return ast.NewApp(fun, arg)
}

func TestWrittenProgramsReadBack(t *testing.T) {
	for format, shape := range shapers {
		t.Run(format, rapid.MakeCheck(func(t *rapid.T) {
			random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
			for size := 2; size < 150; size *= 2 {
				roundTrip(t, format, shape.program(random, size))
			}
		}))
	}
}

func TestInputSurvives(t *testing.T) {
	for _, c := range []struct{ from, text, to, want string }{
		{"blc", "0010101", "blc", "0010101"},
		{"blc", "001001000001", "blc8", " A"},
		{"blc8", "/A", "blc8", " A"},
		{"blc8", " A", "blc", "001001000001"},
	} {
		if got := mustWrite(t, c.to, mustRead(t, c.from, c.text)); got != c.want {
			t.Errorf("%s %q as %s is %q, not %q", c.from, c.text, c.to, got, c.want)
		}
	}
}

func TestDeepTermsReadBack(t *testing.T) {
	depth := 100_000
	if testing.Short() {
		depth = 10_000
	}
	tower := combinator.Lambda(strings.Repeat("x", depth), ast.NewVar(0))
	for _, format := range []string{"lola", "luambda", "lam", "blc", "blc8", "lc", "latex", "debruijn"} {
		roundTrip(t, format, &ast.Program{Main: testkit.Numeral(depth)})
		roundTrip(t, format, &ast.Program{Main: tower})
	}
	for _, format := range []string{"lambada", "lazyk", "ski", "iota", "jot"} {
		defs := shapers[format].combinators[:1]
		leaf := ast.NewRef(defs[0].Symbol)
		left, right := leaf, leaf
		for range depth {
			left, right = ast.NewApp(left, leaf), ast.NewApp(leaf, right)
		}
		roundTrip(t, format, &ast.Program{Defs: defs, Main: ast.NewApp(left, right)})
	}
}

func TestAITPrograms(t *testing.T) {
	count := 0
	err := filepath.WalkDir(testkit.Peer(t, "AIT"), func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".lam" {
			count++
			p := mustRead(t, "lam", string(testkit.ReadFile(t, path)))
			if free := walk.FreeVariables(newGuard(), walk.Prune(newGuard(), &ast.Program{Defs: p.Defs, Main: p.Main})); free != nil {
				t.Errorf("%s has the free variable %s", path, free[0].Name)
			}
			roundTrip(t, "lam", p)
		}
		return err
	})
	if err != nil || count < 115 {
		t.Errorf("read %d programs: %v", count, err)
	}
}

func TestLambadaPrelude(t *testing.T) {
	p := mustRead(t, "lambada", string(testkit.ReadFile(t, testkit.Peer(t, "lambada/docs/library/prelude.native.txt"))))
	if len(p.Exports) != 423 || p.Main != nil {
		t.Fatalf("got %d definitions, and the main term %v", len(p.Exports), p.Main)
	}
	p.Main = p.Exports[len(p.Exports)-1]
	roundTrip(t, "lambada", p)
}

func TestLambdaLisp(t *testing.T) {
	for format, name := range map[string]string{"blc": "lambdalisp.blc", "lazyk": "lambdalisp.lazy"} {
		published := string(testkit.ReadFile(t, testkit.Peer(t, "lambdalisp/bin/"+name)))
		if text, _ := roundTrip(t, format, mustRead(t, format, published)); text != strings.ReplaceAll(published, "\n", "") {
			t.Errorf("%s is not written as it was published", name)
		}
	}
}
