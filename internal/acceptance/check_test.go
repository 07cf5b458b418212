package acceptance

import (
	"strings"
	"testing"

	"github.com/panlam/panlam"
)

func TestCheck(t *testing.T) {
	const (
		curry   = `\f.(\x.f (x x)) (\x.f (x x))`
		turing  = `(\x\f.f (x x f)) (\x\f.f (x x f))`
		omega   = `((\x.x x) (\x.x x))`
		growing = `((\x.x x x) (\x.x x x))`
		counter = `let from = \n\c.c n (from (\f\x.f (n f x))) in from (\f\x.x)`
	)
	for _, c := range []struct {
		name, a, b string
		eta        bool
		verdict    panlam.Verdict
		says       []string
	}{
		{name: "renamed", a: `\x\y.x`, b: `\a\b.a`, verdict: panlam.Proved},
		{name: "equal normal forms", a: `(\n.n n n) (\f\x.f (f x))`, b: `(\n.n (n n)) (\f\x.f (f x))`, verdict: panlam.Proved},
		{name: "two fixpoint combinators", a: curry, b: turing, verdict: panlam.Proved},
		{name: "an unrolled fixpoint", a: `\f.f (f ((` + curry + `) f))`, b: turing, verdict: panlam.Proved},
		{name: "periods two and three", a: `\g.let s = g (g s) in s`, b: `\g.let s = g (g (g s)) in s`, verdict: panlam.Proved},
		{name: "the same divergence", a: `\x.x ` + omega, b: `\x.(\y.y) x ` + omega, verdict: panlam.Proved},
		{name: "free variables", a: `(\x.x) y`, b: `y`, verdict: panlam.Proved},
		{name: "other free variables", a: `x`, b: `y`, verdict: panlam.Different},
		{name: "booleans", a: `\t\f.t`, b: `\t\f.f`, verdict: panlam.Different, says: []string{"arguments:  t f", "under λt, under λf", "[-t-]{+f+}"}},
		{name: "numerals", a: `\f\x.f (f (f x))`, b: `\f\x.f (f (f (f x)))`, verdict: panlam.Different, says: []string{"argument 1 (3 times)"}},
		{name: "past a diverging branch", a: `\x\y.x ` + growing + ` x`, b: `\x\y.x ` + growing + ` y`, verdict: panlam.Different, says: []string{"argument 2"}},
		{name: "past an infinite branch", a: `\x\y.x (` + counter + `) x`, b: `\x\y.x (` + counter + `) y`, verdict: panlam.Different},
		{name: "η", a: `\f\x.f x`, b: `\f.f`, verdict: panlam.Different, says: []string{"only by η", "up to η they are proved"}},
		{name: "η allowed", a: `\f\x.f x`, b: `\f.f`, eta: true, verdict: panlam.Proved, says: []string{"up to η"}},
		{name: "η in a cycle", a: `\g.let s = g (\x.s x) in s`, b: `\g.let s = g s in s`, verdict: panlam.Different, says: []string{"only by η"}},
		{name: "η and a term without a head", a: `\x.x`, b: `\x.let f = \y.f y in f`, eta: true, verdict: panlam.Different, says: []string{"b.lam diverges"}},
		{name: "no proof", a: counter, b: strings.Replace(counter, `f (n f x)`, `n f (f x)`, 1), verdict: panlam.Tested, says: []string{"agree to depth"}},
		{name: "a growing term", a: growing, b: `\x.x`, verdict: panlam.Different, says: []string{"a.lam diverges", "⊥"}},
		{name: "nothing to compare", a: `let count = \n.n (\x.x) count (\f\x.f (n f x)) in count (\f\x.x)`, b: `\x.x`, verdict: panlam.Unknown},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			a, b := mustParse(t, "a.lam", c.a, panlam.ReadOptions{}), mustParse(t, "b.lam", c.b, panlam.ReadOptions{})
			got := mustCheck(t, a, b, panlam.CheckOptions{Eta: c.eta, Limits: panlam.Limits{MaxSteps: 1_000_000}})
			said := got.Reason + "\n" + got.Witness + "\n" + strings.Join(got.Remarks, "\n")
			if got.Verdict != c.verdict {
				t.Errorf("got %s, want %s: %s", got.Verdict, c.verdict, said)
			}
			for _, want := range c.says {
				if !strings.Contains(said, want) {
					t.Errorf("it does not say %q:\n%s", want, said)
				}
			}
		})
	}
}

func TestNamedRecursionEqualsItsFixpoint(t *testing.T) {
	named := mustParse(t, "named.py", "even = lambda c: c(odd)\nodd = lambda c: c(even)(c)\neven\n", panlam.ReadOptions{})
	tied := luambda(t, "(λx.λf.f (x x f)) (λx.λf.f (x x f)) (λeven.λc.c (λd.d even d))")
	if c := mustCheck(t, named, tied, panlam.CheckOptions{}); c.Verdict != panlam.Proved {
		t.Errorf("got %+v", c.Judgement)
	}
}

func TestProgramsAreComparedByBehaviour(t *testing.T) {
	program := func(text string) *panlam.Program {
		return mustParse(t, "program.pylambda", "input x; "+text, panlam.ReadOptions{})
	}
	c := mustCheck(t, program("print x * 2;"), program("print x + x;"), panlam.CheckOptions{})
	if c.Verdict != panlam.Tested || !strings.Contains(strings.Join(c.Remarks, "\n"), "trees differ") || c.Lowering.Verdict != panlam.Tested {
		t.Errorf("got %+v", c.Judgement)
	}
	c = mustCheck(t, program("print x * 2;"), program("print x * x;"), panlam.CheckOptions{})
	if c.Verdict != panlam.Different || !strings.Contains(c.Witness, `"1\n1\n`) || !strings.Contains(c.Witness, "[-2-]{+1+}") {
		t.Errorf("got %+v", c.Judgement)
	}
}

func TestCheckProvesEveryLevelAndChainsOfConversions(t *testing.T) {
	p := example(t, "cat.lola")
	for _, to := range []string{"lambada", "blc8", "lazyk", "python"} {
		for _, level := range []panlam.Level{panlam.O0, panlam.O1, panlam.O2} {
			converted := through(t, p, panlam.ConvertOptions{To: to, Level: level})
			if c := mustCheck(t, converted, p, panlam.CheckOptions{Limits: panlam.Limits{MaxSteps: 1_000_000}}); c.Verdict != panlam.Proved {
				t.Errorf("%s at level %d: %+v", to, level-panlam.O0, c.Judgement)
			}
		}
	}
	chained := through(t, through(t, p, panlam.ConvertOptions{To: "lambada"}), panlam.ConvertOptions{To: "python"})
	if c := mustCheck(t, p, chained, panlam.CheckOptions{Limits: panlam.Limits{MaxSteps: 1_000_000}}); c.Verdict != panlam.Proved {
		t.Errorf("by way of Lambada: %+v", c.Judgement)
	}
}

func TestLibrariesAreComparedDefinitionByDefinition(t *testing.T) {
	library := func(first string) *panlam.Program {
		return mustParse(t, "library.py", "first = "+first+"\nlast = lambda a: a\n", panlam.ReadOptions{})
	}
	p := library("lambda a: a(a)")
	c := mustCheck(t, p, through(t, library("lambda a: a(a)(a)"), panlam.ConvertOptions{To: "lambada"}), panlam.CheckOptions{})
	if c.Verdict != panlam.Different || !strings.Contains(c.Reason, "definition first") {
		t.Errorf("got %+v", c.Judgement)
	}
	if c := mustCheck(t, p, library("(lambda i: i)(lambda a: a(a))"), panlam.CheckOptions{}); c.Verdict != panlam.Proved {
		t.Errorf("got %+v", c.Judgement)
	}
}

func TestInventedNamesAreNotCompared(t *testing.T) {
	const text = "a = lambda x: x(x)\nb = lambda x: lambda y: y(x)\nc = lambda f: lambda x: f(f(x))(f(x))\n"
	library := mustParse(t, "library.py", text, panlam.ReadOptions{})
	converted := through(t, through(t, library, panlam.ConvertOptions{To: "blc"}), panlam.ConvertOptions{To: "lambada"})
	if c := mustCheck(t, library, converted, panlam.CheckOptions{}); c.Verdict != panlam.Proved || !strings.Contains(strings.Join(c.Remarks, "\n"), "not compared") {
		t.Errorf("got %+v", c.Judgement)
	}
	entry := mustParse(t, "library.py", text, panlam.ReadOptions{Entry: "b"})
	output := mustProve(t, entry, panlam.ConvertOptions{To: "lambada"}).Output
	if c := mustCheck(t, entry, mustParse(t, "b.lambada", string(output), panlam.ReadOptions{Entry: "b"}), panlam.CheckOptions{}); c.Verdict != panlam.Proved {
		t.Errorf("got %+v", c.Judgement)
	}
}

func TestInputAfterATermIsPartOfTheProgram(t *testing.T) {
	c := mustCheck(t, mustParse(t, "a.blc8", " yes", panlam.ReadOptions{}), mustParse(t, "b.blc8", " no", panlam.ReadOptions{}), panlam.CheckOptions{})
	if c.Verdict != panlam.Different {
		t.Errorf("got %+v", c.Judgement)
	}
}

func TestADifferenceTenMillionNodesDownIsNeverProved(t *testing.T) {
	const tenMillion = `let ten = \f\x.f (f (f (f (f (f (f (f (f (f x))))))))); seven = \f\x.f (f (f (f (f (f (f x)))))) in `
	a := mustParse(t, "a.lam", tenMillion+`\f\g.let rest = f rest in seven ten f rest`, panlam.ReadOptions{})
	b := mustParse(t, "b.lam", tenMillion+`\f\g.let rest = g rest in seven ten f rest`, panlam.ReadOptions{})
	if c := mustCheck(t, a, b, panlam.CheckOptions{Limits: panlam.Limits{MaxSteps: 1_000_000}}); c.Verdict != panlam.Tested {
		t.Errorf("with few steps: %+v", c.Judgement)
	}
	if c := mustCheck(t, a, b, panlam.CheckOptions{}); c.Verdict != panlam.Different || !strings.Contains(c.Witness, "(10000000 times)") {
		t.Errorf("got %+v", c.Judgement)
	}
}
