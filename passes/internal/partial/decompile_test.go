package partial

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/defs"
	"github.com/panlam/panlam/runtime"
)

func end(p *ast.Program, steps []ast.Step) *ast.Program {
	if len(steps) == 0 {
		return p
	}
	return steps[len(steps)-1].Result
}

// decompiled requires a proof.
func decompiled(t *testing.T, p *ast.Program, options Options) *ast.Program {
	t.Helper()
	steps := Decompile(walk.NewGuard(t.Context()), p, options)
	if proved, err := runtime.Prove(t.Context(), p, steps, end(p, steps), false); !proved {
		t.Fatalf("no proof (%v) for %.2000s", err, testkit.ShowProgram(p))
	}
	return end(p, steps)
}

// randomCode returns a program without recursion by name: mostly combinator code, but
// also a mixture. Some of its definitions are exported, and some are to be kept.
func randomCode(g *walk.Guard, random *rand.Rand, change func(*ast.Term) *ast.Term) (*ast.Program, Options) {
	p := walk.MapTerms(randomProgram(random), change)
	p = end(p, defs.Fixpoints(g, p))
	options := Options{WithY: random.IntN(2) == 0, Own: map[*ast.Symbol]bool{}}
	for _, def := range p.Defs {
		if options.Own[def.Symbol] = random.IntN(4) == 0; random.IntN(4) == 0 {
			p.Exports = append(p.Exports, ast.NewRef(def.Symbol))
		}
	}
	if names := slices.Sorted(maps.Keys(abstractors)); random.IntN(4) > 0 {
		q := abstractors[names[random.IntN(len(names))]].program(g, p)
		q.Defs = slices.DeleteFunc(q.Defs, func(def ast.Def) bool { return combinator.IsPrimitive(def.Symbol) })
		q.Defs = append([]ast.Def{combinator.S, combinator.K, combinator.I, combinator.Iota}, q.Defs...)
		return q, options
	}
	return p, options
}

func TestDecompilingKeepsTheTree(t *testing.T) {
	random, g, normalised := rand.New(rand.NewPCG(3, 3)), walk.NewGuard(t.Context()), 0
	for range 200 {
		p, options := randomCode(g, random, func(t *ast.Term) *ast.Term { return t })
		options.RepeatWork = random.IntN(4) == 0
		q := decompiled(t, p, options)
		if want, ok := testkit.NormalForm(p, 30_000); ok {
			normalised++
			if got, ok := testkit.NormalForm(q, 1_000_000); !ok || !walk.Identical(got, want) {
				t.Fatalf("%s became %s", testkit.ShowProgram(p), testkit.ShowProgram(q))
			}
		} else if testkit.Differ(p, q, 5, 2000) {
			t.Fatalf("%s became %s", testkit.ShowProgram(p), testkit.ShowProgram(q))
		}
	}
	if normalised < 30 {
		t.Errorf("only %d programs had a normal form", normalised)
	}
}

// The same programs are also decompiled with leave to repeat work, to show that the
// count would notice.
func TestDecompilingRepeatsNoWork(t *testing.T) {
	random, g, counted, noticed := rand.New(rand.NewPCG(4, 4)), walk.NewGuard(t.Context()), 0, 0
	for range 300 {
		p, options := randomCode(g, random, func(t *ast.Term) *ast.Term { return withTicks(random, t) })
		p.Main = app(testkit.Numeral(3), p.Main)
		most, finished := countTicks(p, 20_000)
		if !finished || most == 0 {
			continue
		}
		counted++
		q := end(p, Decompile(g, p, options))
		if ticks, finished := countTicks(q, 1_000_000); !finished || ticks > most {
			t.Fatalf("%s took %d ticks, but %s takes %d", testkit.ShowProgram(p), most, testkit.ShowProgram(q), ticks)
		}
		options.RepeatWork = true
		if ticks, _ := countTicks(end(p, Decompile(g, p, options)), 100_000); ticks > most {
			noticed++
		}
	}
	if counted < 60 || noticed < 3 {
		t.Errorf("only %d programs were counted, and repeated work was noticed in %d", counted, noticed)
	}
}

// Abstraction shares work that its source did not, so a normal form comes back with
// lets. Without them it must come back exactly.
func TestAnyAbstractionIsUndone(t *testing.T) {
	g := walk.NewGuard(t.Context())
	for name, a := range abstractors {
		random := rand.New(rand.NewPCG(5, 5))
		for range 60 {
			source, ok := testkit.NormalForm(&ast.Program{Main: testkit.RandomTerm(random, 2+random.IntN(50), testkit.Shape{})}, 2000)
			if !ok {
				continue
			}
			code := a.program(g, &ast.Program{Main: source})
			want := source
			if a.eta {
				want, _ = testkit.NormalForm(code, 1<<30)
			}
			q := decompiled(t, code, Options{RepeatWork: true})
			if got := defs.Inline(g, q, func(ast.Def) bool { return true }).Main; !walk.Identical(got, want) {
				t.Errorf("%s: %s came back as %s", name, testkit.Show(want), testkit.ShowProgram(q))
			}
		}
	}
}

func TestFixpointsComeBackAsY(t *testing.T) {
	g, half := walk.NewGuard(t.Context()), combinator.Y.Body().Arg()
	function := combinator.Lambda("fnm", app(v(0), v(1), app(v(2), app(v(1), v(1)))))
	for _, y := range []*ast.Term{combinator.Y, ast.NewLam(nil, app(half, half)), ast.NewLam(nil, app(v(0), app(half, half)))} {
		for name, a := range abstractors {
			q := decompiled(t, a.program(g, &ast.Program{Main: app(y, function)}), Options{WithY: true, RepeatWork: true})
			if len(q.Defs) != 1 || !walk.Identical(q.Defs[0].Body, app(combinator.Y, function)) {
				t.Errorf("%s: the fixpoint by %s became %s", name, testkit.Show(y), testkit.ShowProgram(q))
			}
		}
	}
}

func TestDecompilingEndsAndGrowsLittle(t *testing.T) {
	m, two := app(s, i, i), app(s, b, i)
	for name, next := range map[string]func(f *ast.Term) *ast.Term{
		"an exponential term": func(f *ast.Term) *ast.Term { return app(b, f, f) },
		"a tower":             func(f *ast.Term) *ast.Term { return app(f, two) },
		"loops":               func(f *ast.Term) *ast.Term { return app(s, app(m, app(s, m, i)), app(f, f)) },
		"ever wider routers":  func(f *ast.Term) *ast.Term { return app(b, app(b, s), b, f) },
		"a costly identity":   func(f *ast.Term) *ast.Term { return app(b, f, f, i) },
		"Tromp's fixpoint": func(f *ast.Term) *ast.Term {
			return app(s, s, k, app(s, app(k, app(s, s, app(s, app(s, s, k)))), k), f)
		},
	} {
		for _, first := range []*ast.Term{i, two} {
			p := &ast.Program{Defs: []ast.Def{combinator.S, combinator.K, combinator.I}, Main: first}
			for range 100 {
				def := defs.Anonymous(p.Main)
				p.Defs, p.Main = append(p.Defs, def), next(ast.NewRef(def.Symbol))
			}
			if size := walk.Size(decompiled(t, p, Options{WithY: true})); size > 4*walk.Size(p) {
				t.Errorf("%s: %d nodes became %d", name, walk.Size(p), size)
			}
		}
	}
}

func TestDecompilingCodeDeeperThanAStack(t *testing.T) {
	const depth = 20_000
	p := &ast.Program{Defs: []ast.Def{combinator.S, combinator.K, combinator.I}, Main: app(k, i)}
	successor := defs.Anonymous(app(s, b))
	p.Defs = append(p.Defs, successor)
	for range depth {
		p.Main = app(ast.NewRef(successor.Symbol), p.Main)
	}
	if !walk.Identical(decompiled(t, p, Options{}).Main, testkit.Numeral(depth)) {
		t.Error("the result is not the numeral")
	}
}

func TestWhichNamesAreAnAuthors(t *testing.T) {
	isOwn := func(name string, others ...string) bool {
		p := &ast.Program{}
		for _, name := range append([]string{name}, others...) {
			p.Defs = append(p.Defs, ast.Def{Symbol: &ast.Symbol{Name: name}})
		}
		return OwnDefinitions(p)[p.Defs[0].Symbol]
	}
	for name, want := range map[string]bool{"add": true, "if": true, "s": false, "B'": false, "C12": false, "": false} {
		if isOwn(name) != want {
			t.Errorf("%q: own is %t", name, !want)
		}
	}
	if letters := slices.Repeat([]string{"a"}, alphabet); isOwn("if", letters...) || !isOwn("add", letters...) {
		t.Error("once the single letters are used up, a name of two is no longer telling, but one of three is")
	}
}
