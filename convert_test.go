package panlam

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
)

const naiveDepth, naiveFuel = 6, 2000

var strictReaders = map[string]func([]byte) error{"lambada": testkit.StrictLambada, "lola": testkit.StrictLOLA}

// keepsMeaning converts p, has the naive reducer judge the result, and returns it.
func keepsMeaning(t *testing.T, rt *rapid.T, p *Program, options ConvertOptions) *Program {
	c, err := Convert(t.Context(), p, options)
	if err != nil {
		rt.Fatalf("%s to %s: %v", showProgram(p.term), options.To, err)
	}
	if c.Verdict != Proved || c.Reason == sameNormalForm+upTo(options.Eta) {
		rt.Fatalf("%s to %s at level %d: %+v", showProgram(p.term), options.To, options.Level-O0, c.Judgement)
	}
	if strictReader := strictReaders[options.To]; strictReader != nil {
		if err := strictReader(c.Output); err != nil {
			rt.Fatalf("%v in\n%s", err, c.Output)
		}
	}
	written := mustParse(t, "converted", string(c.Output), ReadOptions{Format: options.To, IO: IONone})
	if !options.Eta && testkit.Differ(p.term, written.term, naiveDepth, naiveFuel) {
		rt.Fatalf("%s changed its meaning in %s:\n%s", showProgram(p.term), options.To, c.Output)
	}
	return written
}

func showProgram(p *ast.Program) (text string) {
	for _, def := range p.Defs {
		text += def.Symbol.Name + " = " + testkit.Show(def.Body) + "; "
	}
	return text + testkit.Show(p.Main)
}

func TestRandomProgramsKeepTheirMeaningThroughEveryPairOfFormats(t *testing.T) {
	for _, first := range targets() {
		t.Run(first, func(t *testing.T) {
			t.Parallel()
			turn := 0
			rapid.Check(t, func(rt *rapid.T) {
				level := rapid.SampledFrom([]Level{O0, O1}).Draw(rt, "level")
				p := keepsMeaning(t, rt, fromTerm(testkit.Programs(30).Draw(rt, "program")), ConvertOptions{To: first, Level: level})
				// CPython cannot parse the deep nesting that combinators lead to.
				if second := targets()[turn%len(targets())]; second != "pyexpr" || p.term.Main.Height() < 100 {
					keepsMeaning(t, rt, p, ConvertOptions{To: second, Limits: Limits{MaxSteps: 1000}})
				}
				turn++
			})
		})
	}
}

func TestADeepNumeralGoesThroughEveryFormat(t *testing.T) {
	const depth = 100_000
	numeral := fromTerm(&ast.Program{Main: testkit.Numeral(depth)})
	for _, to := range targets() {
		t.Run(to, func(t *testing.T) {
			t.Parallel()
			if to == "pyexpr" {
				_, err := Convert(t.Context(), numeral, ConvertOptions{To: to})
				if d := diagnosticOf(t, err); !strings.Contains(d.Error(), "CPython") {
					t.Errorf("got %v, want a refusal", d)
				}
			} else if !walk.Identical(mustEval(t, through(t, numeral, ConvertOptions{To: to})), numeral.term.Main) {
				t.Error("it is another term")
			}
		})
	}
	printed, _ := underCPython(t, numeral, "")
	if !walk.Identical(luambda(t, printed).term.Main, numeral.term.Main) {
		t.Errorf("CPython prints %.40q…", printed)
	}
}

func TestTermsBeyondLOLAsGrammarAreFitted(t *testing.T) {
	const many = 120
	var binders, uses, definitions strings.Builder
	for i := range many {
		fmt.Fprintf(&binders, `\x%d.`, i)
		fmt.Fprintf(&uses, " x%d", i*7%many)
		fmt.Fprintf(&definitions, `d%d = \f.f d%d (\y.y d%d);`, i+1, i, i/2)
	}
	for name, text := range map[string]string{
		"a redex":          `\a.(\x.x x) (a a)`,
		"live variables":   binders.String() + uses.String() + ` (\z.z` + uses.String() + ")",
		"many definitions": `let d0 = \x.x;` + definitions.String() + fmt.Sprint(" in d", many),
	} {
		p := mustParse(t, name+".lam", text, ReadOptions{})
		output := mustProve(t, p, ConvertOptions{To: "lola"}).Output
		if err := testkit.StrictLOLA(output); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		depth := map[bool]int{true: many + 4, false: 10}[name == "live variables"]
		if testkit.Differ(p.term, mustParse(t, "fitted.lola", string(output), ReadOptions{}).term, depth, 1_000_000) {
			t.Errorf("%s changed its meaning", name)
		}
	}
}

func TestALibraryKeepsOrDropsItsDefinitions(t *testing.T) {
	library := mustParse(t, "library.py", "unused = lambda a: a(a)\nK = lambda a: lambda b: a\nlast = K(K)\n", ReadOptions{})
	for _, to := range []string{"lambada", "lam", "python"} {
		for _, level := range []Level{O0, O1, O2} {
			text := mustProve(t, library, ConvertOptions{To: to, Level: level}).Output
			unused := mustParse(t, "converted", string(text), ReadOptions{Format: to, Entry: "unused"})
			if got := testkit.Show(mustEval(t, unused)); got != "(λ(0 0))" {
				t.Errorf("in %s, unused is %s", to, got)
			}
		}
	}
	c := mustProve(t, library, ConvertOptions{To: "blc"})
	if len(c.Notes) != 1 || !strings.Contains(c.Notes[0].Message, "last, as the entry and dropped 1 definition ") {
		t.Errorf("the notes are %v", c.Notes)
	}
}

func TestTheLastDefinitionOfANameKeepsIt(t *testing.T) {
	p := mustParse(t, "twice.lam", `let d = \f\x.f (f x); d = \x.x in d`, ReadOptions{})
	output := mustProve(t, p, ConvertOptions{To: "lambada", Level: O0}).Output
	if got := testkit.Show(mustEval(t, mustParse(t, "twice.lambada", string(output), ReadOptions{Entry: "d"}))); got != "(λ0)" {
		t.Errorf("d is %s in\n%s", got, output)
	}
}

func TestFreeVariablesAreRefusedOrClosed(t *testing.T) {
	const text = "λa.\n  y a x y"
	_, err := Convert(t.Context(), luambda(t, text), ConvertOptions{To: "lola"})
	if d := diagnosticOf(t, err); d.Severity != Invalid || d.Line != 2 || d.Column != 3 || !strings.HasSuffix(d.Message, "variables y, x") {
		t.Errorf("got %v", d)
	}
	closed := mustParse(t, "open.luambda", text, ReadOptions{Close: true})
	if got := string(mustProve(t, closed, ConvertOptions{To: "luambda"}).Output); got != "λy.λx.λa.y a x y\n" {
		t.Errorf("closed, it is %q", got)
	}
}

func TestIotaKeepsItsSpellingAndFoldsIntoSKI(t *testing.T) {
	const sii = "***i*i*i*ii*ii*ii"
	for to, want := range map[string]string{"iota": sii, "ski": "SII"} {
		p := mustParse(t, "term.iota", sii, ReadOptions{})
		if got := strings.TrimSpace(string(mustProve(t, p, ConvertOptions{To: to}).Output)); got != want {
			t.Errorf("as %s: got %s, want %s", to, got, want)
		}
	}
}
