package acceptance

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/verdict"
	"github.com/panlam/panlam/internal/walk"
)

const naiveDepth, naiveFuel = 6, 2000

var strictReaders = map[string]func([]byte) error{"lambada": testkit.StrictLambada, "lola": testkit.StrictLOLA}

// keepsMeaning converts p, has the naive reducer judge the result, and returns it
// with its size.
func keepsMeaning(t *testing.T, rt *rapid.T, p *panlam.Program, options panlam.ConvertOptions) (*panlam.Program, int) {
	c, err := panlam.Convert(t.Context(), p, options)
	if err != nil {
		rt.Fatalf("%s to %s: %v", testkit.ShowProgram(termOf(p)), options.To, err)
	}
	if c.Verdict != panlam.Proved || strings.HasPrefix(c.Reason, verdict.SameNormalForm) {
		rt.Fatalf("%s to %s at level %d: %+v", testkit.ShowProgram(termOf(p)), options.To, options.Level-panlam.O0, c.Judgement)
	}
	if strictReader := strictReaders[options.To]; strictReader != nil {
		if err := strictReader(c.Output); err != nil {
			rt.Fatalf("%v in\n%s", err, c.Output)
		}
	}
	written := mustParse(t, "converted", string(c.Output), panlam.ReadOptions{Format: options.To, IO: panlam.IONone})
	if !options.Eta && testkit.Differ(termOf(p), termOf(written), naiveDepth, naiveFuel) {
		rt.Fatalf("%s changed its meaning in %s:\n%s", testkit.ShowProgram(termOf(p)), options.To, c.Output)
	}
	return written, len(c.Output)
}

func TestRandomProgramsKeepTheirMeaningThroughEveryPairOfFormats(t *testing.T) {
	for _, first := range targets() {
		t.Run(first, func(t *testing.T) {
			t.Parallel()
			turn := 0
			rapid.Check(t, func(rt *rapid.T) {
				level := rapid.SampledFrom([]panlam.Level{panlam.O0, panlam.O1}).Draw(rt, "level")
				p, _ := keepsMeaning(t, rt, fromTerm(testkit.Programs(30).Draw(rt, "program")), panlam.ConvertOptions{To: first, Level: level})
				// Hosts cannot parse the deep nesting that combinators lead to.
				if second := targets()[turn%len(targets())]; depthRefusals[second] == "" || termOf(p).Main.Height() < 100 {
					keepsMeaning(t, rt, p, panlam.ConvertOptions{To: second, Limits: panlam.Limits{MaxSteps: 1000}})
				}
				turn++
			})
		})
	}
}

// depthRefusals has a word of the error for each format that cannot hold a deep term.
var depthRefusals = map[string]string{"pyexpr": "CPython", "js": "Node", "scheme": "10,000 deep"}

func TestADeepNumeralGoesThroughEveryFormat(t *testing.T) {
	const depth = 100_000
	numeral := fromTerm(&ast.Program{Main: testkit.Numeral(depth)})
	for _, to := range targets() {
		t.Run(to, func(t *testing.T) {
			t.Parallel()
			if refusal := depthRefusals[to]; refusal != "" {
				_, err := panlam.Convert(t.Context(), numeral, panlam.ConvertOptions{To: to})
				if d := diagnosticOf(t, err); !strings.Contains(d.Error(), refusal) {
					t.Errorf("got %v, want a refusal", d)
				}
			} else if !walk.Identical(mustEval(t, through(t, numeral, panlam.ConvertOptions{To: to})), termOf(numeral).Main) {
				t.Error("it is another term")
			}
		})
	}
	printed, _ := underCPython(t, numeral, "")
	if !walk.Identical(termOf(luambda(t, printed)).Main, termOf(numeral).Main) {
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
		p := mustParse(t, name+".lam", text, panlam.ReadOptions{})
		output := mustProve(t, p, panlam.ConvertOptions{To: "lola"}).Output
		if err := testkit.StrictLOLA(output); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		depth := map[bool]int{true: many + 4, false: 10}[name == "live variables"]
		if testkit.Differ(termOf(p), termOf(mustParse(t, "fitted.lola", string(output), panlam.ReadOptions{})), depth, 1_000_000) {
			t.Errorf("%s changed its meaning", name)
		}
	}
}

func TestALibraryKeepsOrDropsItsDefinitions(t *testing.T) {
	library := mustParse(t, "library.py", "unused = lambda a: a(a)\nK = lambda a: lambda b: a\nlast = K(K)\n", panlam.ReadOptions{})
	for _, to := range []string{"lambada", "lam", "python"} {
		for _, level := range []panlam.Level{panlam.O0, panlam.O1, panlam.O2} {
			text := mustProve(t, library, panlam.ConvertOptions{To: to, Level: level}).Output
			unused := mustParse(t, "converted", string(text), panlam.ReadOptions{Format: to, Entry: "unused"})
			if got := testkit.Show(mustEval(t, unused)); got != "(λ(0 0))" {
				t.Errorf("in %s, unused is %s", to, got)
			}
		}
	}
	c := mustProve(t, library, panlam.ConvertOptions{To: "blc"})
	if len(c.Notes) != 1 || !strings.Contains(c.Notes[0].Message, "last, as the entry and dropped 1 definition ") {
		t.Errorf("the notes are %v", c.Notes)
	}
}

func TestTheLastDefinitionOfANameKeepsIt(t *testing.T) {
	p := mustParse(t, "twice.lam", `let d = \f\x.f (f x); d = \x.x in d`, panlam.ReadOptions{})
	output := mustProve(t, p, panlam.ConvertOptions{To: "lambada", Level: panlam.O0}).Output
	if got := testkit.Show(mustEval(t, mustParse(t, "twice.lambada", string(output), panlam.ReadOptions{Entry: "d"}))); got != "(λ0)" {
		t.Errorf("d is %s in\n%s", got, output)
	}
}

func TestFreeVariablesAreRefusedOrClosed(t *testing.T) {
	const text = "λa.\n  y a x y"
	_, err := panlam.Convert(t.Context(), luambda(t, text), panlam.ConvertOptions{To: "lola"})
	if d := diagnosticOf(t, err); d.Severity != panlam.Invalid || d.Line != 2 || d.Column != 3 || !strings.HasSuffix(d.Message, "variables y, x") {
		t.Errorf("got %v", d)
	}
	closed := mustParse(t, "open.luambda", text, panlam.ReadOptions{Close: true})
	if got := string(mustProve(t, closed, panlam.ConvertOptions{To: "luambda"}).Output); got != "λy.λx.λa.y a x y\n" {
		t.Errorf("closed, it is %q", got)
	}
}

func TestIotaKeepsItsSpellingAndFoldsIntoSKI(t *testing.T) {
	const sii = "***i*i*i*ii*ii*ii"
	for to, want := range map[string]string{"iota": sii, "ski": "SII"} {
		p := mustParse(t, "term.iota", sii, panlam.ReadOptions{})
		if got := strings.TrimSpace(string(mustProve(t, p, panlam.ConvertOptions{To: to}).Output)); got != want {
			t.Errorf("as %s: got %s, want %s", to, got, want)
		}
	}
}
