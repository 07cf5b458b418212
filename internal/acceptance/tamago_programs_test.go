package acceptance

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/testkit"
)

func TestSharedProgramsRunAsTermsAndDirectly(t *testing.T) {
	outputs, err := filepath.Glob(testkit.SharedCases(t, "programs") + "/*.out")
	if err != nil || len(outputs) == 0 {
		t.Fatal(outputs, err)
	}
	for _, path := range outputs {
		stem := strings.TrimSuffix(path, ".out")
		sources, _ := filepath.Glob(stem + ".[pt]*")
		input, _ := os.ReadFile(stem + ".in")
		for _, direct := range []bool{true, false} {
			// Whatever needs more steps is for the benchmarks, but must begin rightly.
			options := panlam.RunOptions{Direct: direct, Limits: panlam.Limits{MaxSteps: 300_000_000}}
			var out strings.Builder
			_, err := panlam.RunWith(t.Context(), mustLoad(t, sources[0], panlam.ReadOptions{}), strings.NewReader(string(input)), &out, options)
			if want := string(testkit.ReadFile(t, path)); !strings.HasPrefix(want, out.String()) || out.String() != want && (direct || err == nil) {
				t.Errorf("%s, direct %t: got %.200q, %v", sources[0], direct, out.String(), err)
			}
		}
	}
}

// Without sharing, each of these takes exponential time.
func TestRunTiesFixpointsAgain(t *testing.T) {
	const fibs = "[0, 1, ...zip-with(fun(a, b) -> a + b, fibs, tail(fibs))]"
	for _, text := range []string{
		"define fibs = " + fibs + "; define main = nth(fibs, 150);",
		"define at(n) = let fibs = " + fibs + " in nth(fibs, n); define main = max(at(1), at(150));",
		"define table = map(fib, from(0)); define fib(n) = if n < 2 then n else nth(table, n - 1) + nth(table, n - 2); define main = fib(150);",
	} {
		p := tamagoText(t, text)
		programs := []*panlam.Program{p}
		for _, to := range []string{"lambada", "blc", "iota", "lazyk"} {
			programs = append(programs, through(t, p, panlam.ConvertOptions{To: to}))
		}
		for _, p := range programs {
			var out strings.Builder
			if _, err := panlam.Run(t.Context(), p, nil, &out, panlam.Limits{MaxSteps: 200_000_000}); err != nil || out.String() != "9969216677189303386214405760200\n" {
				t.Errorf("%s as %s: got %q, %v", text, p.Format(), out.String(), err)
			}
		}
	}
}

// An asker gives the next line only once the last has been answered.
type asker struct {
	asked   int
	answers strings.Builder
}

func (a *asker) Read(buffer []byte) (int, error) {
	if strings.Count(a.answers.String(), "\n") != a.asked {
		return 0, fmt.Errorf("line %d is not answered", a.asked)
	}
	a.asked++
	return copy(buffer, fmt.Sprintln(a.asked)), nil
}

// talker uses its input twice, which lola can only do by running the program again.
const talker = `define main(input) = unlines(take(200, zip-with(fun(a, b) -> a ++ b, lines(input), lines(input))));`

func TestALongDialogueNeverStalls(t *testing.T) {
	p := tamagoText(t, talker)
	withInteract := tamagoText(t, `define main(input) = interact(fun(n, line) -> if n === 200 then line ++ line else [line ++ line ++ "\n", n + 1], 1, input);`)
	for _, p := range []*panlam.Program{
		p, through(t, p, panlam.ConvertOptions{To: "blc8"}), through(t, p, panlam.ConvertOptions{To: "lazyk"}),
		through(t, withInteract, panlam.ConvertOptions{To: "lola"}),
	} {
		var a asker
		if _, err := panlam.Run(t.Context(), p, &a, &a.answers, panlam.Limits{}); err != nil || !strings.HasSuffix(a.answers.String(), "199199\n200200\n") {
			t.Errorf("as %s: %v", p.Format(), err)
		}
	}
}

func TestThePeersRunTamagoUnderTheirOwnConventions(t *testing.T) {
	p := tamagoText(t, `define main(input) = [length(input) * 1000003 / 7, input, 0.1 + 0.2];`)
	const input, want = "卵 egg\n", "[857145, \"卵 egg\\n\", 0.30000000000000004]\n"
	path := filepath.Join(t.TempDir(), "program.lazy")
	if err := os.WriteFile(path, mustProve(t, p, panlam.ConvertOptions{To: "lazyk"}).Output, 0o600); err != nil {
		t.Fatal(err)
	}
	uni, lazyk := exec.CommandContext(t.Context(), testkit.Peer(t, "bin/uni"), "-xx"), exec.CommandContext(t.Context(), testkit.Peer(t, "bin/lazyk"), path)
	uni.Stdin, lazyk.Stdin = strings.NewReader(string(mustProve(t, p, panlam.ConvertOptions{To: "blc8"}).Output)+input), strings.NewReader(input)
	for _, peer := range []*exec.Cmd{uni, lazyk} {
		if got, err := peer.Output(); err != nil || string(got) != want {
			t.Errorf("%s: got %q, %v", peer.Path, got, err)
		}
	}
}

func TestALibraryCallerChoosesWhatMayBeImported(t *testing.T) {
	files := fstest.MapFS{"app/lib.tamago": {Data: []byte("define answer = 42;")}}
	p := mustParse(t, "app/main.tamago", `import "lib.tamago"; define main = answer;`, panlam.ReadOptions{Imports: files})
	if output, _ := mustRun(t, p, ""); output != "42\n" {
		t.Errorf("got %q", output)
	}
	for _, c := range []struct {
		path    string
		options panlam.ReadOptions
		want    ast.Code
	}{
		{"lib.tamago", panlam.ReadOptions{}, ast.CodeNoImports},
		{"../../lib.tamago", panlam.ReadOptions{Imports: files}, ast.CodeBadImport},
		{"/app/lib.tamago", panlam.ReadOptions{Imports: files}, ast.CodeBadImport},
		{"main.tamago", panlam.ReadOptions{Imports: files}, ast.CodeImportCycle},
	} {
		_, err := panlam.Parse(t.Context(), "app/main.tamago", fmt.Appendf(nil, "import %q; define main = 1;", c.path), c.options)
		if d := new(ast.Diagnostic); !errors.As(err, &d) || d.Code != c.want || d.Line != 1 {
			t.Errorf("%s: got %v, want the code %s", c.path, err, c.want)
		}
	}
}
