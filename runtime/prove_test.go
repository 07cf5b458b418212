package runtime_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime"
)

// curry is combinator.Y in lam syntax.
const curry = `(\g.(\x.x x) (\x.g (x x)))`

// A vocabulary reads programs so that definitions of one name have one Symbol, as
// they do before and after a pass, and a recursive let recurs by name.
type vocabulary map[string]*ast.Symbol

func (v vocabulary) read(t *testing.T, text string) *ast.Program {
	t.Helper()
	p := readWith(t, grammar.Lam, text)
	g, refs := walk.NewGuard(t.Context()), map[*ast.Symbol]*ast.Term{}
	for i, def := range p.Defs {
		if v[def.Symbol.Name] == nil {
			v[def.Symbol.Name] = def.Symbol
		}
		p.Defs[i].Symbol = v[def.Symbol.Name]
		refs[def.Symbol] = ast.NewRef(p.Defs[i].Symbol)
		if def.Body.Kind() == ast.App && def.Body.Fun() == combinator.Y {
			p.Defs[i].Body = walk.Substitute(g, def.Body.Arg().Body(), refs[def.Symbol])
		}
	}
	p.Exports = nil
	return walk.MapTerms(p, func(term *ast.Term) *ast.Term { return walk.ReplaceRefs(g, term, refs) })
}

func (v vocabulary) symbols(names []string) (set map[*ast.Symbol]bool) {
	if names != nil {
		set = map[*ast.Symbol]bool{}
	}
	for _, name := range names {
		set[v[name]] = true
	}
	return set
}

// applications returns those applications of the programs that choose accepts.
func applications(t *testing.T, choose func(*ast.Term) bool, programs ...*ast.Program) map[*ast.Term]bool {
	t.Helper()
	chosen, g := map[*ast.Term]bool{}, walk.NewGuard(t.Context())
	for _, p := range programs {
		walk.MapTerms(p, func(root *ast.Term) *ast.Term {
			walk.Visit(g, root, func(term *ast.Term, _ int) bool {
				if term.Kind() == ast.App && choose(term) {
					chosen[term] = true
				}
				return true
			})
			return root
		})
	}
	return chosen
}

func proves(t *testing.T, source *ast.Program, steps []ast.Step, target *ast.Program, eta bool) bool {
	t.Helper()
	proved, err := runtime.Prove(t.Context(), source, steps, target, eta)
	if err != nil {
		t.Fatal(err)
	}
	return proved
}

func TestProveWithoutHints(t *testing.T) {
	for _, c := range []struct {
		name, a, b string
		want       bool
	}{
		{"renamed binders", `\x\y.x`, `\a\b.a`, true},
		{"another index", `\x\y.x`, `\x\y.y`, false},
		{"one free variable", `\x.a x`, `\y.a y`, true},
		{"two free variables", `a`, `b`, false},
		{"a free variable for a bound one", `\x.x`, `\y.x`, false},
		{"a free variable for a definition", `let a = \x.x in a`, `a`, false},
		{"inlining", `let i = \x.x in i i`, `(\x.x) (\x.x)`, true},
		{"one name with two bodies", `let k = \x\y.x in k`, `let k = \x\y.y in k`, false},
		{"a name for a bound variable", `let i = \x.x in \y.i`, `\y.y`, false},
		{"an unrolled recursion", `let f = a f in f`, `let f = a (a f) in a f`, true},
		{"a difference on the second round", `let f = a f in f`, `let f = a (b f) in f`, false},
		{"a recursion cut off", `let f = a f in f`, `a (a (a a))`, false},
		{"two circles of names", `let f = f in f`, `let g = g; h = g in h`, true},
		{"a circle of names and a value", `let f = f in f`, `\x.x`, false},
		{"a circle of names and an abstraction", `let f = f in f`, `let f = \x.f x in f`, false},
		{"a redex", `(\x.x) a`, `a`, false},
		{"η", `\x.a x`, `a`, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			v := vocabulary{}
			a, b := v.read(t, c.a), v.read(t, c.b)
			if there, back := proves(t, a, nil, b, false), proves(t, b, nil, a, true); there != c.want || back != c.want {
				t.Errorf("proved: %t, and backwards with η: %t; want %t", there, back, c.want)
			}
		})
	}
}

func TestProveWithHints(t *testing.T) {
	type certificate struct {
		contract, normalise, eta bool
		unfold, tie              []string
	}
	f := []string{"f"}
	for _, c := range []struct {
		name, a, b  string
		certificate certificate
		want        bool
	}{
		{"a marked redex", `(\x.x x) a`, `a a`, certificate{contract: true}, true},
		{"an unmarked redex", `(\x.x x) a`, `a a`, certificate{}, false},
		{"a wrong reduct", `(\x\y.x) a b`, `b`, certificate{contract: true}, false},
		{"no capture", `\y.(\x\y.x) y`, `\a\b.a`, certificate{contract: true}, true},
		{"capture", `\y.(\x\y.x) y`, `\a\b.b`, certificate{contract: true}, false},
		{"a marked application of a variable", `a b`, `b a`, certificate{contract: true}, false},
		{"an extra argument", `a b`, `a b b`, certificate{normalise: true}, false},
		{"normal forms", `(\x\y\z.x z (y z)) (\x\y.x) (\x\y.x)`, `\x.x`, certificate{normalise: true}, true},
		{"a dropped loop", `(\x.a) ((\x.x x) (\x.x x))`, `a`, certificate{normalise: true}, true},
		{"a loop that uses up the fuel", `(\x.x x) (\x.x x)`, `a`, certificate{contract: true}, false},

		{"a constant whose bodies convert", `let f = \x.(\y.y) (x f) in f`, `let f = \x.x f in f`, certificate{contract: true}, true},
		{"a constant whose bodies differ", `let f = \x\y.x in f`, `let f = \x\y.y in f`, certificate{contract: true}, false},
		{"a difference behind a constant", `let f = a; g = \x.f in g`, `let f = b; g = \x.f in g`, certificate{contract: true}, false},
		{"a dropped name", `let f = a in (\x.c) f`, `c`, certificate{contract: true}, true},
		{"two constants", `let f = a; g = b in f`, `let f = a; g = b in g`, certificate{normalise: true}, false},
		{"a name on one side", `let f = \x.x in f a`, `a`, certificate{contract: true}, true},
		{"a constant stays folded", `let f = \x.x in f a`, `let f = \x.x in a`, certificate{contract: true}, false},
		{"an unfolded constant", `let f = \x.x in f a`, `let f = \x.x in a`, certificate{contract: true, unfold: f}, true},
		{"each side unfolds its own body", `let f = a in f`, `let f = b in f`, certificate{contract: true, unfold: f}, false},
		{"a definition that cites itself", `let f = a in f`, `let f = f in f`, certificate{contract: true}, false},
		{"the same, unfolded", `let f = a in f`, `let f = f in f`, certificate{normalise: true, unfold: f}, false},
		{"the same, by way of a redex", `let f = a in f`, `let f = (\x.x) f in f`, certificate{contract: true, unfold: f}, false},
		{"swapped names", `let f = a; g = f in g`, `let g = g; f = g in g`, certificate{contract: true}, false},

		{"η where allowed", `\x.a x`, `a`, certificate{eta: true}, true},
		{"η where not", `\x.a x`, `a`, certificate{normalise: true}, false},
		{"η with the variable in use", `\x.x x`, `\x.x`, certificate{eta: true}, false},
		{"η with swapped arguments", `\x\y.a y x`, `a`, certificate{eta: true}, false},
		{"η under recursion", `let f = \x.a f x in f`, `let f = a f in f`, certificate{eta: true}, true},
		{"η and a definition that cites itself", `let f = a in f`, `let f = \x.f x in f`, certificate{eta: true, contract: true}, false},

		{"a tie", `let f = a f in f`, `let f = ` + curry + ` (\r.a r) in f`, certificate{tie: f}, true},
		{"a tie not asked for", `let f = a f in f`, `let f = ` + curry + ` (\r.a r) in f`, certificate{}, false},
		{"a tie that also names itself", `let f = a f f in f`, `let f = ` + curry + ` (\r.a r f) in f`, certificate{tie: f}, true},
		{"a tie with another body", `let f = a f in f`, `let f = ` + curry + ` (\r.b r) in f`, certificate{tie: f}, false},
		{"a tie with a false combinator", `let f = a f in f`, `let f = (\g.(\x.x x) (\x.g x)) (\r.a r) in f`, certificate{tie: f}, false},
		{"a tie with a free Y", `let f = a f in f`, `let f = Y (\r.a r) in f`, certificate{tie: f}, false},
		{"a tie to another name", `let g = b; f = a g in f`, `let g = b; f = ` + curry + ` (\r.a r) in f`, certificate{tie: []string{"f", "g"}}, false},
		{"a tie to a fixpoint that is not the least", `let f = a in f`, `let f = ` + curry + ` (\r.r) in f`, certificate{tie: f}, false},
		{"a tie of a root", `let f = b in a f`, `let f = b in ` + curry + ` (\r.a r)`, certificate{tie: f}, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			v := vocabulary{}
			a, b := v.read(t, c.a), v.read(t, c.b)
			step := ast.Step{
				Contract:  applications(t, func(*ast.Term) bool { return c.certificate.contract }, a, b),
				Normalise: c.certificate.normalise, Unfold: v.symbols(c.certificate.unfold), Tie: v.symbols(c.certificate.tie),
			}
			for _, pair := range [][2]*ast.Program{{a, b}, {b, a}} {
				step.Result = pair[1]
				if got := proves(t, pair[0], []ast.Step{step}, pair[1], c.certificate.eta); got != c.want {
					t.Errorf("from %s: proved is %t, want %t", testkit.Show(pair[0].Main), got, c.want)
				}
			}
		})
	}
}

// named returns the parameters and the definitions of the programs that have these names.
func named(t *testing.T, choose func(name string) bool, programs ...*ast.Program) map[*ast.Symbol]bool {
	t.Helper()
	chosen, g := map[*ast.Symbol]bool{}, walk.NewGuard(t.Context())
	for _, p := range programs {
		walk.MapTerms(p, func(root *ast.Term) *ast.Term {
			walk.Visit(g, root, func(term *ast.Term, _ int) bool {
				if term.Symbol() != nil && choose(term.Name()) {
					chosen[term.Symbol()] = true
				}
				return true
			})
			return root
		})
	}
	return chosen
}

// Every name that starts with h is held, and every redex of the later side is marked if
// it binds a name that starts with l.
func TestProveWithHeldValues(t *testing.T) {
	for _, c := range []struct {
		name, a, b string
		want       bool
	}{
		{"nothing held", `(\x\y\z.x z (y z)) (\x\y.x) a`, `\z.z`, true},
		{"a held parameter", `(\h.h a) (\x.x)`, `(\x.x) a`, true},
		{"a held parameter, applied after all", `(\h.h a) (\x.x)`, `a`, false},
		{"held by way of another parameter", `(\h.(\y.y a) ((\y.y) h)) (\x.x)`, `(\x.x) a`, true},
		{"a held value is reduced within", `(\h.h h) ((\x.x) a)`, `(\l.l l) a`, true},
		{"a held value is still compared", `(\h.h h) (\x\y.x)`, `(\l.l l) (\x\y.y)`, false},
		{"two held values", `(\h1\h2.h1 h2) (a a) (b b)`, `b b (a a)`, false},
		{"one held value for two", `(\h.h h) (a a)`, `a a (a b)`, false},
		{"a held value and a variable", `\y.(\h.h) (\x.x)`, `\y.y`, false},
		{"no capture", `\y.(\h\y.h) (y y)`, `\a\b.a a`, true},
		{"capture", `\y.(\h\y.h) (y y)`, `\a\b.b b`, false},
		{"a held loop", `(\h.h h) (\h.h h)`, `(\x.x x) (\x.x x)`, true},
		{"a held loop and a value", `(\h.h h) (\h.h h)`, `\x.x x`, false},
		{"a loop that is not held", `(\x.x x) (\x.x x)`, `a`, false},
		{"a fixpoint in Curry's form", `(\h.h h) (\h.a (h h))`, `(\l.(\l.l l) (\x.l (x x))) a`, true},
		{"a fixpoint of something else", `(\h.h h) (\h.a (h h))`, `(\l.(\l.l l) (\x.l (x x))) b`, false},
		{"a held definition", `let h = \x.x in h a`, `(\x.x) a`, true},
		{"a held definition with another body", `let h = \x\y.x in h a`, `let h = \x\y.y in h a`, false},
		{"a held circle of names", `let h = h in h`, `a`, false},
		{"a held recursion, cut off", `let h = a h in h`, `a (a (a a))`, false},
		{"the later side is reduced only where marked", `a`, `(\x.x) a`, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			v := vocabulary{}
			a, b := v.read(t, c.a), v.read(t, c.b)
			step := ast.Step{
				Result: b, Hold: named(t, func(name string) bool { return name[0] == 'h' }, a, b),
				Contract: applications(t, func(app *ast.Term) bool { return app.Fun().Kind() == ast.Lam && app.Fun().Name() == "l" }, b),
			}
			if got := proves(t, a, []ast.Step{step}, b, false); got != c.want {
				t.Errorf("proved is %t, want %t", got, c.want)
			}
		})
	}
}

func TestRandomHoldsProveNothingFalse(t *testing.T) {
	holdToNaiveReducer(t, 1000, func(random *rand.Rand, a, b *ast.Program) bool {
		// What may loop is always held: to use up the fuel would take long.
		a = walk.MapTerms(a, func(root *ast.Term) *ast.Term { return nameRepeated(t, root) })
		isHeld := func(name string) bool { return name != "once" || random.IntN(4) == 0 }
		isRedex := func(app *ast.Term) bool { return app.Fun().Kind() == ast.Lam && random.IntN(8) > 0 }
		step := ast.Step{Result: b, Hold: named(t, isHeld, a), Contract: applications(t, isRedex, b)}
		return proves(t, a, []ast.Step{step}, b, false)
	})
}

// nameRepeated calls each parameter once or often, by how it is used.
func nameRepeated(t *testing.T, root *ast.Term) *ast.Term {
	t.Helper()
	g := walk.NewGuard(t.Context())
	return walk.Rewrite(g, root, func(term *ast.Term, _ int) *ast.Term {
		if term.Kind() != ast.Lam {
			return nil
		}
		uses := 0
		walk.Visit(g, term.Body(), func(part *ast.Term, depth int) bool {
			if part.Kind() == ast.Var && part.Index() == depth {
				uses++
			}
			return true
		})
		return ast.NewLam(&ast.Symbol{Name: []string{"once", "once", "often"}[min(uses, 2)]}, nameRepeated(t, term.Body()))
	})
}

func TestProveChecksEveryLink(t *testing.T) {
	v := vocabulary{}
	texts := []string{`(\x.x) ((\x.x) a)`, `let i = \x.x in i (i a)`, `(\x.x) a`, `let b = a in (\x.x) b`, `a`, `let c = a in c`}
	for wrong := -1; wrong < len(texts); wrong++ {
		var steps []ast.Step
		for i, text := range texts {
			if i == wrong {
				text = "z"
			}
			steps = append(steps, ast.Step{Result: v.read(t, text), Normalise: i%2 == 0})
		}
		if got := proves(t, steps[0].Result, steps[1:5], steps[5].Result, false); got != (wrong < 0) {
			t.Errorf("with program %d wrong, proved is %t", wrong, got)
		}
	}
}

func TestProveComparesEveryRoot(t *testing.T) {
	k, i := combinator.K.Body, combinator.I.Body
	exporting := func(exports ...*ast.Term) *ast.Program { return &ast.Program{Main: i, Exports: exports} }
	source := exporting(k, i)
	for _, target := range []*ast.Program{exporting(k, i), exporting(i, k), exporting(k, k), exporting(k), exporting(k, i, i)} {
		for _, steps := range [][]ast.Step{nil, {{Result: target, Normalise: true}}} {
			if got := proves(t, source, steps, target, false); got != slices.Equal(source.Exports, target.Exports) {
				t.Errorf("with exports %v and %d steps, proved is %t", target.Exports, len(steps), got)
			}
		}
	}
}

// An undefined name, or a definition with a loose index, must not bridge a gap.
func TestProveRefusesMalformedPrograms(t *testing.T) {
	name := &ast.Symbol{Name: "d"}
	body := ast.NewLam(nil, ast.NewRef(name))
	for _, malformed := range []*ast.Program{
		{Main: body},
		{Main: body, Defs: []ast.Def{{Symbol: name, Body: ast.NewVar(0)}}},
	} {
		for _, other := range []*ast.Program{malformed, {Main: combinator.I.Body}} {
			for _, steps := range [][]ast.Step{nil, {{Result: other, Normalise: true}}} {
				if proves(t, malformed, steps, other, false) {
					t.Errorf("proved %s, with %d definitions and %d steps", testkit.Show(other.Main), len(malformed.Defs), len(steps))
				}
			}
		}
	}
}

func TestAnInterruptedProofIsNoProof(t *testing.T) {
	p := &ast.Program{Main: combinator.I.Body}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if proved, err := runtime.Prove(cancelled, p, nil, p, false); proved || !errors.Is(err, context.Canceled) {
		t.Errorf("when cancelled, got %t and %v", proved, err)
	}
	late, cancel := context.WithDeadline(t.Context(), time.Time{})
	defer cancel()
	proved, err := runtime.Prove(late, p, nil, p, false)
	if proved {
		t.Error("proved after the deadline")
	}
	wantDiagnostic(t, err, ast.Limit, "time limit")
}

// relative returns p after a few random changes. Some keep its meaning; the others
// put a random term, or a use of a definition, in place of a subterm.
func relative(t *testing.T, random *rand.Rand, p *ast.Program) *ast.Program {
	t.Helper()
	g, bodies, odds := walk.NewGuard(t.Context()), p.Bodies(), walk.Size(p)
	return walk.MapTerms(p, func(root *ast.Term) *ast.Term {
		return walk.Rewrite(g, root, func(term *ast.Term, _ int) *ast.Term {
			switch choice := random.IntN(2 * odds); {
			case term.Kind() == ast.App && term.Fun().Kind() == ast.Lam && choice%4 == 0:
				return walk.Substitute(g, term.Fun().Body(), term.Arg())
			case term.Kind() == ast.Ref && choice%8 == 0:
				return bodies[term.Symbol()]
			case choice == 1:
				return ast.NewApp(combinator.I.Body, term)
			case choice == 2:
				return testkit.RandomTerm(random, 3, testkit.Shape{})
			case choice == 3 && len(p.Defs) > 0:
				return ast.NewRef(p.Defs[random.IntN(len(p.Defs))].Symbol)
			}
			return nil
		})
	})
}

// holdToNaiveReducer offers random pairs to prove, which must accept many, and
// none that the naive reducer tells apart.
func holdToNaiveReducer(t *testing.T, pairs int, prove func(random *rand.Rand, a, b *ast.Program) bool) {
	t.Helper()
	proved, differing := 0, 0
	for seed := range uint64(pairs) {
		random := rand.New(rand.NewPCG(seed, 3))
		a := testkit.RandomProgram(random, 4+random.IntN(24))
		b := relative(t, random, a)
		differ := testkit.Differ(a, b, 6, 500)
		if differ {
			differing++
		}
		if prove(random, a, b) {
			if proved++; differ {
				t.Fatalf("seed %d: proved %s equal to %s", seed, testkit.Show(a.Main), testkit.Show(b.Main))
			}
		}
	}
	if proved < pairs/10 || differing < pairs/10 {
		t.Errorf("of %d pairs only %d were proved and %d differ", pairs, proved, differing)
	}
}

func TestRandomHintsProveNothingFalse(t *testing.T) {
	holdToNaiveReducer(t, 2000, func(random *rand.Rand, a, b *ast.Program) bool {
		isRedex := func(app *ast.Term) bool { return app.Fun().Kind() == ast.Lam && random.IntN(4) > 0 }
		step := ast.Step{Result: b, Contract: applications(t, isRedex, a, b), Unfold: map[*ast.Symbol]bool{}, Tie: map[*ast.Symbol]bool{}}
		for _, group := range walk.Groups(walk.NewGuard(t.Context()), a.Defs) {
			// To unfold a recursion would only use up the fuel, which takes long.
			symbol := group.Defs[0].Symbol
			step.Unfold[symbol], step.Tie[symbol] = !group.Recursive && random.IntN(4) == 0, random.IntN(2) == 0
		}
		return proves(t, a, nil, b, false) || proves(t, a, []ast.Step{step}, b, false)
	})
}
