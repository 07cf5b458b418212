package acceptance

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
)

func TestSharedLOLACasesRunInEveryFormat(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testkit.SharedCases(t, "lola"), "*.lola"))
	if len(paths) == 0 {
		t.Fatal("there are no cases")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			beside := func(extension string) string {
				data, _ := os.ReadFile(strings.TrimSuffix(path, ".lola") + extension)
				return string(data)
			}
			status, _ := strconv.Atoi(strings.TrimSpace(beside(".status")))
			behavesInEveryFormat(t, mustLoad(t, path, panlam.ReadOptions{}), beside(".in"), beside(".out"), status)
		})
	}
}

func TestSharedTermsReachTheirNormalFormsThroughEveryFormat(t *testing.T) {
	lines := strings.Split(strings.TrimSpace(string(testkit.ReadFile(t, testkit.SharedCases(t, "normal-forms/terms.tsv")))), "\n")
	for number, line := range lines {
		term, normal, _ := strings.Cut(line, "\t")
		if !walk.Identical(mustEval(t, luambda(t, term)), termOf(luambda(t, normal)).Main) {
			t.Errorf("line %d does not reach its normal form", number+1)
		}
		closed := mustParse(t, "term.luambda", term, panlam.ReadOptions{Close: true})
		want := mustEval(t, closed)
		for _, to := range targets() {
			if !walk.Identical(mustEval(t, through(t, closed, panlam.ConvertOptions{To: to})), want) {
				t.Errorf("line %d does not reach its normal form through %s", number+1, to)
			}
		}
	}
}

func TestEveryProgramOfAITIsProvedInEveryFormat(t *testing.T) {
	for _, path := range aitPrograms(t) {
		p := mustLoad(t, path, panlam.ReadOptions{})
		for _, to := range targets() {
			if depthRefusals[to] != "" {
				continue
			}
			mustProve(t, p, panlam.ConvertOptions{To: to, Level: panlam.O0})
			mustProve(t, p, panlam.ConvertOptions{To: to, Level: panlam.O1})
			if c := mustCheck(t, through(t, p, panlam.ConvertOptions{To: to}), p, panlam.CheckOptions{}); c.Verdict != panlam.Proved {
				t.Errorf("%s and its %s: %+v", path, to, c.Judgement)
			}
		}
	}
}

func lambadaPrelude(tb testing.TB, appended string) *panlam.Program {
	text := testkit.ReadFile(tb, testkit.Peer(tb, "lambada/docs/library/prelude.native.txt"))
	return mustParse(tb, "prelude.lambada", string(text)+appended, panlam.ReadOptions{})
}

func TestLambadaPreludeIsProvedAndObservedInEveryFormat(t *testing.T) {
	library, program := lambadaPrelude(t, ""), lambadaPrelude(t, "isEQ fak Succ three    mul Succ three   add three  three")
	for _, to := range targets() {
		if c := mustCheck(t, library, through(t, library, panlam.ConvertOptions{To: to}), panlam.CheckOptions{}); c.Verdict != panlam.Proved {
			t.Errorf("the prelude and its %s: %+v", to, c.Judgement)
		}
		got, err := panlam.Observe(t.Context(), through(t, program, panlam.ConvertOptions{To: to}), panlam.Limits{})
		if err != nil || got != (panlam.Observation{Arity: 2}) {
			t.Errorf("through %s: got %v, %v, want (2, 0, 0)", to, got, err)
		}
	}
}

func BenchmarkConvertLambadaPrelude(b *testing.B) {
	for _, to := range targets() {
		b.Run(to, func(b *testing.B) {
			for b.Loop() {
				mustProve(b, lambadaPrelude(b, ""), panlam.ConvertOptions{To: to})
			}
		})
	}
}

func TestLambdaLispRunsItsExamplesAfterConversion(t *testing.T) {
	original := lambdaLisp(t)
	converted := map[string]*panlam.Program{}
	for _, to := range []string{"lambada", "lola", "luambda"} {
		converted[to] = through(t, original, panlam.ConvertOptions{To: to})
	}
	for _, name := range []string{"counter.lisp", "malloc.lisp", "object-oriented.lisp", "backquote.cl", "block.cl", "loop.cl"} {
		input := string(testkit.ReadFile(t, testkit.Peer(t, "lambdalisp/examples/"+name)))
		want, _ := mustRun(t, original, input)
		if published, err := os.ReadFile(filepath.Join(testkit.Peer(t, "lambdalisp/test"), name+".out")); err == nil && string(published) != want {
			t.Errorf("%s: got %q, but LambdaLisp's own tests expect %q", name, want, published)
		}
		for to, p := range converted {
			if got, _ := mustRun(t, p, input); got != want {
				t.Errorf("%s as %s: got %q, want %q", name, to, got, want)
			}
		}
	}
}

func TestPeerInterpretersRunOurOutput(t *testing.T) {
	uni, lazyk := testkit.Peer(t, "bin/uni"), testkit.Peer(t, "bin/lazyk")
	for name, input := range map[string]string{"hello.lola": "", "factorial.pylambda": "20\n", "shout.tamago": "quiet, please\n", "hello.tamago": ""} {
		p := example(t, name)
		want, _ := mustRun(t, p, input)
		for _, level := range []panlam.Level{panlam.O1, panlam.O2} {
			if got, _ := execute(t, string(mustProve(t, p, panlam.ConvertOptions{To: "blc8", Level: level}).Output)+input, uni); got != want {
				t.Errorf("uni runs %s as %q, want %q", name, got, want)
			}
			path := scratchFile(t, "program.lazy", mustProve(t, p, panlam.ConvertOptions{To: "lazyk", Level: level}).Output)
			if got, exit := execute(t, input, lazyk, path); got != want || exit != 0 {
				t.Errorf("lazyk runs %s as %q with exit %d, want %q", name, got, exit, want)
			}
		}
	}
}
