package panlam

import (
	"context"
	"encoding/json"
	"flag"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes"
)

var damagedOutputs = flag.Int("damaged", 600, "how many damaged outputs to judge")

// damage changes an index, swaps operands, uses another combinator or definition,
// or drops a definition in favour of its neighbour.
func damage(g *walk.Guard, random *rand.Rand, p *ast.Program) *ast.Program {
	if at := random.IntN(4 * (len(p.Defs) + 1)); at > 0 && at < len(p.Defs) {
		dropped := map[*ast.Symbol]*ast.Term{p.Defs[at].Symbol: ast.NewRef(p.Defs[at-1].Symbol)}
		q := walk.MapTerms(p, func(t *ast.Term) *ast.Term { return walk.ReplaceRefs(g, t, dropped) })
		q.Defs = slices.Delete(q.Defs, at, at+1)
		return q
	}
	countdown := random.IntN(walk.Size(p))
	return walk.MapTerms(p, func(t *ast.Term) *ast.Term {
		return walk.Rewrite(g, t, func(t *ast.Term, depth int) *ast.Term {
			if countdown--; countdown != -1 {
				return nil
			}
			switch t.Kind() {
			case ast.Var:
				return ast.NewVar((t.Index() + 1) % depth)
			case ast.App:
				return ast.NewApp(t.Arg(), t.Fun())
			case ast.Ref:
				return ast.NewRef(p.Defs[random.IntN(len(p.Defs))].Symbol)
			}
			return ast.NewLam(nil, ast.NewVar(0))
		})
	})
}

// Each damaged output is judged twice: by convert, with the honest hints of the
// undamaged one and the damage as a last step that claims to be a reduction; and by
// check, from the two files alone.
func TestDamagedOutputsAreJudgedSoundly(t *testing.T) {
	random, g := rand.New(rand.NewPCG(7, 7)), walk.NewGuard(t.Context())
	few := Limits{MaxSteps: 20_000}
	defer func(e effort) { thorough = e }(thorough)
	thorough = effort{cyclicNodes: 50_000}
	apart, alike := 0, 0
	for judged := 0; judged < *damagedOutputs; {
		p := fromTerm(walk.Prune(g, testkit.RandomProgram(random, 5+random.IntN(30))))
		target, _ := targetNamed(targets()[random.IntN(len(targets()))])
		j, err := newJob(t.Context(), p, target, O0+Level(random.IntN(3)), false)
		if err != nil {
			t.Fatal(err)
		}
		honest, err := j.translate(t.Context(), DefaultMaxSize)
		if err != nil {
			t.Fatal(err)
		}
		for range 5 {
			damaged := &translation{steps: honest.steps, result: damage(g, random, walk.Prune(g, honest.result))}
			if random.IntN(2) == 0 {
				damaged.steps = append(slices.Clone(honest.steps), lie(g, random, honest.result, damaged.result))
			}
			if damaged.text, err = target.write(t.Context(), damaged.result, DefaultMaxSize); err != nil {
				continue // the format cannot hold this damage
			}
			written := mustParse(t, "damaged", string(damaged.text), ReadOptions{Format: target.name, IO: IONone})
			verified, err := j.verify(t.Context(), damaged, few)
			if err != nil {
				t.Fatal(err)
			}
			verdicts := []Verdict{verified.Verdict, mustCheck(t, p, written, CheckOptions{Limits: few}).Verdict}
			ours, isNormal := testkit.NormalForm(p.term, 20_000)
			theirs, isNormalToo := testkit.NormalForm(written.term, 200_000)
			wrong := Verdict("")
			if bothNormal := isNormal && isNormalToo; bothNormal && walk.Identical(ours, theirs) {
				wrong, alike = Different, alike+1
			} else if bothNormal || testkit.Differ(p.term, written.term, naiveDepth, 20_000) {
				wrong, apart = Proved, apart+1
			}
			if judged++; slices.Contains(verdicts, wrong) {
				t.Fatalf("%v for %s and this %s:\n%s", verdicts, showProgram(p.term), target.name, damaged.text)
			}
		}
	}
	t.Logf("the naive reducer told %d apart, and found %d with equal normal forms", apart, alike)
	if apart < *damagedOutputs/4 || alike < *damagedOutputs/50 {
		t.Error("that is too few to show anything")
	}
}

// lie returns a step from one program to another with hints chosen at random.
func lie(g *walk.Guard, random *rand.Rand, from, to *ast.Program) ast.Step {
	step := ast.Step{
		Result: to, Normalise: random.IntN(8) == 0,
		Contract: map[*ast.Term]bool{}, Unfold: map[*ast.Symbol]bool{}, Tie: map[*ast.Symbol]bool{},
	}
	for _, p := range []*ast.Program{from, to} {
		walk.MapTerms(p, func(t *ast.Term) *ast.Term {
			walk.Visit(g, t, func(t *ast.Term, _ int) bool {
				step.Contract[t], step.Unfold[t.Symbol()], step.Tie[t.Symbol()] = random.IntN(3) == 0, random.IntN(3) == 0, random.IntN(3) == 0
				return true
			})
			return t
		})
	}
	return step
}

func TestAFaultyPassHoldsBackTheOutput(t *testing.T) {
	defer func(honest func(passes.Goal, *ast.Program) []passes.Plan) { plans = honest }(plans)
	for text, want := range map[string]Verdict{`\x\y.x y`: Different, `(\x.x x x) (\x.x x x) (\y.y)`: Unknown} {
		plans = func(passes.Goal, *ast.Program) []passes.Plan {
			return []passes.Plan{{{Name: "faulty", Run: func(_ context.Context, p *ast.Program) ([]ast.Step, error) {
				return []ast.Step{{Result: &ast.Program{Main: testkit.Numeral(2)}, Normalise: true}}, nil
			}}}}
		}
		c, err := Convert(t.Context(), mustParse(t, "term.lam", text, ReadOptions{}), ConvertOptions{To: "luambda", Limits: Limits{MaxSteps: 100_000}})
		if err != nil || c.Verdict != want || c.Output != nil {
			t.Errorf("%s: got %+v, %v, want %s and no output", text, c, err, want)
		}
	}
}

func TestAPassCannotChooseWhichDefinitionIsChecked(t *testing.T) {
	defer func(honest func(passes.Goal, *ast.Program) []passes.Plan) { plans = honest }(plans)
	library := mustParse(t, "library.py", "true = lambda x: lambda y: x\nfalse = lambda x: lambda y: y\nid = lambda x: x\n", ReadOptions{})
	for name, spoil := range map[string]func(q *ast.Program){
		"two names swapped": func(q *ast.Program) {
			q.Defs[0].Body, q.Defs[1].Body, q.Exports[0], q.Exports[1] = q.Defs[1].Body, q.Defs[0].Body, q.Exports[1], q.Exports[0]
		},
		"a definition that is not in the output": func(q *ast.Program) { q.Exports[0], q.Defs = q.Defs[0].Body, q.Defs[1:] },
	} {
		plans = func(passes.Goal, *ast.Program) []passes.Plan {
			return []passes.Plan{{{Name: name, Run: func(_ context.Context, p *ast.Program) ([]ast.Step, error) {
				q := &ast.Program{Defs: slices.Clone(p.Defs), Main: p.Main, Exports: slices.Clone(p.Exports)}
				spoil(q)
				return []ast.Step{{Result: q}}, nil
			}}}}
		}
		if c, err := Convert(t.Context(), library, ConvertOptions{To: "lam"}); err != nil || c.Verdict != Unknown || c.Output != nil {
			t.Errorf("%s: got %+v, %v", name, c, err)
		}
	}
}

// The command is built with testdata/faulty/pass.go laid over the root package.
func TestTheCommandWritesNothingAfterAFaultyPass(t *testing.T) {
	root, folder := testkit.Root(), t.TempDir()
	overlay, err := json.Marshal(map[string]map[string]string{
		"Replace": {filepath.Join(root, "faulty.go"): filepath.Join(root, "testdata", "faulty", "pass.go")},
	})
	if err != nil {
		t.Fatal(err)
	}
	command, output := filepath.Join(folder, "panlam.exe"), filepath.Join(folder, "out.lambada")
	if _, exit := execute(t, "", "go", "build", "-overlay", scratchFile(t, "overlay.json", overlay), "-o", command, "./cmd/panlam"); exit != 0 {
		t.Fatal("the faulty command does not build")
	}
	for text, want := range map[string]int{"(λx.λy.x) (λz.z)": 1, "(λx.x x x) (λx.x x x x)": 3} {
		_, exit := execute(t, "", command, "convert", "-e", text, "-o", output, "--max-steps", "100000")
		if _, err := os.Stat(output); exit != want || !os.IsNotExist(err) {
			t.Errorf("%s: exit %d and output %v, want exit %d and none", text, exit, err, want)
		}
	}
}
