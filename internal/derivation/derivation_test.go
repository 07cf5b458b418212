package derivation

import (
	"errors"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/budget"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime"
)

var small = budget.Limits{MaxSteps: 2_000_000}

func check(t *testing.T, text string, limits budget.Limits) ([]Result, error) {
	t.Helper()
	read, err := program.ParseDerivations(t.Context(), "test.lc", []byte(text), program.Options{})
	if err != nil {
		return nil, err
	}
	return Check(t.Context(), read.Program, read.Derivations, limits)
}

func TestSteps(t *testing.T) {
	const definitions = `let I = \x -> x
let K = \x y -> x
let O = (\x -> x x) (\x -> x x)
let G = (\x -> x x x) (\x -> x x x)
let Y = \f -> (\x -> f (x x)) (\x -> f (x x))
let count = Y (\r n -> n I r (\f x -> f (n f x))) (\f x -> x)
`
	for _, c := range []struct {
		step string
		want Outcome
		says string
	}{
		{`\x -> x =a> \y -> y`, Holds, ""},
		{`\x -> y =a> \y -> y`, Wrong, "more than the names"},
		{`I =a> \x -> x`, Wrong, "=d> or"},
		{`I =d> \x -> x`, Holds, ""},
		{`I =d> \y -> y`, Wrong, "only =a> may change"},
		{`\I -> I =d> \I x -> x`, Wrong, "differ"},
		{`I =d:s> \y -> y`, Holds, ""},
		{`a ((\x -> x) b) ((\x -> x) c) =b> a ((\x -> x) b) c`, Holds, ""},
		{`a ((\x -> x) b) ((\x -> x) c) =b> a b c`, Wrong, `=b> a b ((\x -> x) c)  or  =b> a ((\x -> x) b) c`},
		{`a =b> a`, Wrong, "no redex"},
		{`I a =b> a`, Wrong, "until a definition is expanded"},
		{`(\x y -> x) a =b> \z -> a`, Wrong, "also renames"},
		{`(\x y -> x) y =b> \y -> y`, Wrong, `=a> (\x y2 -> x) y`},
		{`(\x y -> x) y =b> \z -> y`, Wrong, "would capture"},
		{`(\x y -> x) y =b:h> \z -> y`, Wrong, "would capture"},
		{`(\x I -> x) I =b> \I -> I`, Wrong, "would capture"},
		{`(\x y -> y) y =b> \y -> y`, Holds, ""},
		{`a <b= (\x -> x) a`, Holds, ""},
		{`(\x -> x) a <b= a`, Wrong, "=b> or"},
		{`\x -> a x =e> a`, Holds, ""},
		{`\x -> x x =e> x`, Wrong, "no redex"},
		{`\z x -> z x =e> \z -> z`, Holds, ""},
		{`K a (I b) =n> (\y -> a) (I b)`, Holds, ""},
		{`(\y -> a) (I b) =n> (\y -> a) b`, Wrong, "=p> or"},
		{`(\y -> a) (I b) =p> (\y -> a) b`, Holds, ""},
		{`(\y -> a) (I b) =p> a`, Wrong, "applicative order"},
		{`K a O =n*> a`, Holds, ""},
		{`K a O =p*> a`, Wrong, "applicative order"},
		{`K (I a) (I b) =n*> K a b`, Wrong, "=*>"},
		{`K (I a) (I b) =*> K a b`, Holds, ""},
		{`K a b =*> K (I a) b`, Wrong, "<*="},
		{`a G (I b) =*> a G b`, Holds, ""},
		{`Y a =*> a (a ((\x -> a (x x)) (\x -> a (x x))))`, Holds, ""},
		{`O =*> G`, Wrong, "no β steps"},
		{`G =*> a`, Wrong, "no β steps"},
		{`O =~> a`, Wrong, "has no normal form"},
		{`I a =~> I a`, Wrong, "not a normal form"},
		{`K a b =~> b`, Wrong, "=~> a"},
		{`count =~> a`, Undecided, "budget"},
		{`I (\x -> O) =n:w> \x -> O`, Holds, ""},
		{`I (\x -> O) =n:h> \x -> O`, Wrong, "head normal form"},
		{`I (a O) =n:h> a O`, Holds, ""},
		{`I (a O) =n:w> a O`, Wrong, "weak normal form"},
	} {
		results, err := check(t, definitions+"conf c : "+c.step, small)
		if err != nil {
			t.Fatal(err)
		}
		if r := results[0]; r.Outcome != c.want || c.want != Holds && !strings.Contains(r.Faults[0].Error(), c.says) {
			t.Errorf("%s: got %s, %v; want %s, %q", c.step, r.Outcome, r.Faults, c.want, c.says)
		}
	}
}

// Elsa's suite wants every result of a file to be that of its folder.
func TestElsasOwnTests(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(testkit.Peer(t, "elsa/tests"), "*", "*.lc"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("found %d files: %v", len(paths), err)
	}
	wanted := map[string][]string{
		"ok": {string(Holds)}, "further": {string(Unfinished)}, "invalid": {string(Wrong)},
		"dupdefn": {string(ast.CodeDefinedTwice)}, "dupeval": {string(ast.CodeDerivedTwice)},
		// Elsa gives up on this one. Its terms are not normal forms, which needs no reduction to see.
		"timeout": {string(Unfinished), string(Wrong)},
	}
	for _, path := range paths {
		results, err := check(t, string(testkit.ReadFile(t, path)), budget.Limits{})
		var got []string
		if d := new(ast.Diagnostic); errors.As(err, &d) {
			got = append(got, string(d.Code))
		}
		for _, r := range results {
			got = append(got, string(r.Outcome))
		}
		if want := wanted[filepath.Base(filepath.Dir(path))]; !slices.Equal(slices.Compact(got), want) {
			t.Errorf("%s: got %v and %v, want %v", path, got, err, want)
		}
	}
}

func TestWrittenDerivationsHoldAndEndAtTheNormalForm(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 5))
	strategies := []runtime.Strategy{runtime.Normal, runtime.Applicative, runtime.ByName, runtime.ByValue, runtime.Head}
	finished, renamed := 0, 0
	for range 600 {
		p := testkit.RandomProgram(random, 5+random.IntN(40))
		eta := random.IntN(5) == 0
		text, err := Write(t.Context(), p, runtime.ReduceOptions{
			Strategy: strategies[random.IntN(2)*random.IntN(len(strategies))], Eta: eta, Limits: runtime.Limits{Steps: 15}, MaxBytes: 1 << 20,
		})
		if text == nil {
			t.Fatalf("%s: %v", testkit.ShowProgram(p), err)
		}
		read, err := program.ParseDerivations(t.Context(), "written.lc", text, program.Options{})
		if err != nil {
			t.Fatal(err)
		}
		renamed += min(strings.Count(string(text), "=a>"), 1)
		if d := read.Derivations[0]; d.MustFinish && !eta {
			finished++
			want, _ := testkit.NormalForm(p, 1_000_000)
			got, _ := testkit.NormalForm(&ast.Program{Defs: read.Program.Defs, Main: d.Lines[len(d.Lines)-1].Term}, 1_000_000)
			if testkit.Show(got) != testkit.Show(want) {
				t.Fatalf("%s does not end at %s", text, testkit.Show(want))
			}
		}
	}
	if finished < 100 || renamed < 10 {
		t.Errorf("only %d finished, and %d renamed", finished, renamed)
	}
}

// The search for a standard reduction must find every reduct, in whatever order it was made,
// and nothing that the naive reducer tells apart.
func TestManySteps(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 6))
	j := newJudge(walk.NewGuard(t.Context()), &ast.Program{}, small)
	moved, refused := 0, 0
	for range 500 {
		part := func() *ast.Term { return testkit.RandomTerm(random, 3+random.IntN(12), testkit.Shape{}) }
		from := ast.NewApp(part(), part(), part())
		to, other, holds := from, ast.NewApp(from.Fun(), part()), false
		j.within(small.MaxSteps, func() {
			for range random.IntN(6) {
				if reducts := slices.Collect(j.successors("b", to)); len(reducts) > 0 {
					to = reducts[random.IntN(len(reducts))]
				}
			}
			holds = j.holds(operator{rule: "*"}, from, to)
		})
		if !holds || testkit.Differ(&ast.Program{Main: from}, &ast.Program{Main: to}, 6, 5000) {
			t.Fatalf("from %s to %s: holds is %t", testkit.Show(from), testkit.Show(to), holds)
		}
		if to != from {
			moved++
		}
		if testkit.Differ(&ast.Program{Main: other}, &ast.Program{Main: to}, 6, 5000) {
			refused++
			// The search is asked alone too, since holds would see the trees first.
			j.within(small.MaxSteps, func() {
				s := search{judge: j, steps: 32, known: map[[2]*ast.Term]bool{}}
				if s.reaches(other, to) || slices.ContainsFunc(strings.Fields("a d b n p ~ * n* p*"), func(rule string) bool { return j.holds(operator{rule: rule}, other, to) }) {
					t.Fatalf("%s is said to lead to %s", testkit.Show(other), testkit.Show(to))
				}
			})
		}
	}
	if moved < 200 || refused < 50 {
		t.Errorf("only %d moved, and %d differed", moved, refused)
	}
}
