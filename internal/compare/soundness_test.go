package compare

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/budget"
	"github.com/panlam/panlam/internal/convert"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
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

// Each damaged output is judged twice: by convert, with the honest certificates of the
// undamaged one and the damage as a last step that claims to be a reduction; and by
// check, from the two files alone.
func TestDamagedOutputsAreJudgedSoundly(t *testing.T) {
	random, g := rand.New(rand.NewPCG(7, 7)), walk.NewGuard(t.Context())
	few := budget.Limits{MaxSteps: 20_000}
	defer func(e effort) { thorough = e }(thorough)
	thorough = effort{cyclicNodes: 50_000}
	targets := slices.DeleteFunc(slices.Clone(format.All), func(f *format.Format) bool { return f.Write == nil })
	apart, alike := 0, 0
	for judged := 0; judged < *damagedOutputs; {
		p := program.New("random.lam", format.Of(".lam"), walk.Prune(g, testkit.RandomProgram(random, 5+random.IntN(30))))
		target := targets[random.IntN(len(targets))]
		prepared, err := convert.Prepare(t.Context(), p, target, convert.Options{Level: convert.O0 + convert.Level(random.IntN(3))})
		if err != nil {
			t.Fatal(err)
		}
		honest, err := prepared.Translate(t.Context(), few.Size())
		if err != nil {
			t.Fatal(err)
		}
		for range 5 {
			damaged := &convert.Translation{Steps: honest.Steps, Result: damage(g, random, walk.Prune(g, honest.Result))}
			if random.IntN(2) == 0 {
				damaged.Steps = append(slices.Clone(honest.Steps), lie(g, random, honest.Result, damaged.Result))
			}
			if damaged.Text, err = target.Write(t.Context(), damaged.Result, few.Size()); err != nil {
				continue // the format cannot hold this damage
			}
			written, err := program.Parse(t.Context(), "damaged", damaged.Text, program.Options{Format: target.Name, IO: ast.IONone})
			if err != nil {
				t.Fatal(err)
			}
			verified, err := prepared.Verify(t.Context(), damaged, few)
			checked, _, checkErr := Check(t.Context(), p, written, Options{Limits: few})
			if err != nil || checkErr != nil {
				t.Fatal(err, checkErr)
			}
			verdicts := []string{verified.Name(), checked.Name()}
			ours, isNormal := testkit.NormalForm(p.Term(), 20_000)
			theirs, isNormalToo := testkit.NormalForm(written.Term(), 200_000)
			wrong := ""
			if bothNormal := isNormal && isNormalToo; bothNormal && walk.Identical(ours, theirs) {
				wrong, alike = "different", alike+1
			} else if bothNormal || testkit.Differ(p.Term(), written.Term(), 6, 20_000) {
				wrong, apart = "proved", apart+1
			}
			judged++
			if slices.Contains(verdicts, wrong) {
				t.Fatalf("%v for %s and this %s:\n%s", verdicts, testkit.ShowProgram(p.Term()), target.Name, damaged.Text)
			}
		}
	}
	t.Logf("the naive reducer told %d apart, and found %d with equal normal forms", apart, alike)
	if apart < *damagedOutputs/4 || alike < *damagedOutputs/50 {
		t.Error("that is too few to show anything")
	}
}

// lie returns a step from one program to another with a certificate chosen at random.
func lie(g *walk.Guard, random *rand.Rand, from, to *ast.Program) ast.Step {
	step := ast.Step{
		Result: to, Normalise: random.IntN(8) == 0,
		Contract: map[*ast.Term]bool{}, Unfold: map[*ast.Symbol]bool{}, Tie: map[*ast.Symbol]bool{},
	}
	if random.IntN(8) == 0 {
		step.Hold = step.Unfold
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
