package acceptance

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/internal/testkit"
)

func tamagoText(tb testing.TB, text string) *panlam.Program {
	tb.Helper()
	return mustParse(tb, "test.tamago", text, panlam.ReadOptions{})
}

func tamagoExample(tb testing.TB, name string) *panlam.Program {
	tb.Helper()
	return mustLoad(tb, filepath.Join("examples", name+".tamago"), panlam.ReadOptions{})
}

// checkTamago runs p directly, and as each target after a proved conversion.
func checkTamago(t *testing.T, p *panlam.Program, input, want string, wantExit int, targets ...string) {
	t.Helper()
	expect := func(how, output string, exit int) {
		t.Helper()
		if output != want || exit != wantExit {
			t.Errorf("%s as %s gives %q and exit %d, want %q and %d", inner(p).Name(), how, output, exit, want, wantExit)
		}
	}
	output, exit := mustRun(t, p, input)
	expect("itself", output, exit)
	for _, to := range targets {
		if to != "python" {
			output, exit = mustRun(t, through(t, p, panlam.ConvertOptions{To: to}), input)
			expect(to, output, exit)
			continue
		}
		path := filepath.Join(t.TempDir(), "program.py")
		if err := os.WriteFile(path, mustProve(t, p, panlam.ConvertOptions{To: to}).Output, 0o600); err != nil {
			t.Fatal(err)
		}
		python := exec.CommandContext(t.Context(), testkit.Python(t), path)
		python.Stdin = strings.NewReader(input)
		written, _ := python.CombinedOutput() // the exit code is compared
		expect(to, string(written), python.ProcessState.ExitCode())
	}
}

func TestTamagoSharedCases(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testkit.SharedCases(t, "tamago"), "*.tamago"))
	if len(paths) == 0 {
		t.Fatal("there are no cases")
	}
	for _, path := range paths {
		beside := func(extension string) string {
			data, _ := os.ReadFile(strings.TrimSuffix(path, ".tamago") + extension) // a missing one is empty
			return string(data)
		}
		exit, _ := strconv.Atoi(strings.TrimSpace(beside(".status")))
		checkTamago(t, mustLoad(t, path, panlam.ReadOptions{}), beside(".in"), beside(".out"), exit, "lambada", "lola", "python")
	}
}

func TestTamagoSpecificationExamples(t *testing.T) {
	const values = `define one = 1; define two = 1 + 1; define four = two + two;`
	const notations = `
		define value id = value;
		define not value = false;
		define a ++ b = [a, b];
		define a between: min and: max = true;
		define first(a, b) = a;
		define main = [one, four, 1 id, not 1, 1 ++ 2, 1 between: 0 and: 3, first(1, 2), 1_000.000_001, nothing];`
	const funs = `
		define id = fun(value) -> value;
		define negate = fun(value) -> false;
		define concatenate = fun(a, b) -> [a, b];
		define between = fun(a, min, max) -> true;
		define first = fun(a, b) -> a;
		define main = [one, four, id(1), negate(1), concatenate(1, 2), between(1, 0, 3), first(1, 2), 1_000.000_001, nothing];`
	for _, text := range []string{notations, funs} {
		checkTamago(t, tamagoText(t, values+text), "", "[1, 4, 1, false, [1, 2], true, 1, 1000.000001, nothing]\n", 0, "lambada", "lola", "python")
	}
}

func TestTamagoExamples(t *testing.T) {
	for name, want := range map[string]string{
		"sieve":       "[2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97]",
		"queens":      "{first: [4, 2, 7, 3, 6, 8, 5, 1], solutions: 92}",
		"newton":      "{float: 1.414213562373095, integer: 141421356237309504880, power: 1.4142135623730951}",
		"interpreter": "2432902008176640000",
		"shout":       "AN  é\nZ",
		"words":       "{characters: 7, lines: 1, words: 3}",
	} {
		checkTamago(t, tamagoExample(t, name), "an  é\nz", want+"\n", 0, "lambada")
	}
	const greeting = `["Hello, 卵!", 15511210043330985984000000, 0.30000000000000004]` + "\n"
	checkTamago(t, tamagoExample(t, "hello"), "", greeting, 0, "lambada", "luambda", "lam", "blc", "ski")
}

func TestTamagoEncodings(t *testing.T) {
	const clean = "// café\ndefine é = \"卵\u00a0😊\";\ndefine main = é;\n"
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{
		clean, "\ufeff" + clean, utf16, utf16[2:], strings.TrimSpace(clean), strings.ReplaceAll(clean, " ", "\u00a0"),
		strings.ReplaceAll(clean, "\n", " \t\r\n"), strings.ReplaceAll(clean, "\n", "\r"), strings.Replace(clean, "é", "\xe9", 1),
	} {
		checkTamago(t, mustParse(t, "EGG.TAMAGO", text, panlam.ReadOptions{}), "", "卵\u00a0😊\n", 0)
	}
	for _, text := range []string{"define caf\xe9 = 1;", "define main = \"caf\xe9\";"} {
		_, err := panlam.Parse(t.Context(), "latin.tamago", []byte(text), panlam.ReadOptions{})
		if d := diagnosticOf(t, err); d.Line != 1 || !strings.Contains(d.Message, "encoding") {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

// runTamagoInLittleMemory leaves a few bytes for each byte of 40 KB of input.
func runTamagoInLittleMemory(tb testing.TB, p *panlam.Program, input string) error {
	_, err := panlam.Run(tb.Context(), p, strings.NewReader(input), io.Discard, panlam.Limits{MaxMemory: 640 << 10})
	return err
}

func TestTamagoFiltersStreamInConstantMemory(t *testing.T) {
	input := strings.Repeat("1 2\n", 10_000)
	for _, p := range []*panlam.Program{tamagoExample(t, "shout"), tamagoExample(t, "words"), tamagoText(t, `
		define plain(cs) = match cs { case [] -> true; case [c, ...rest] -> c < "~" and plain(rest) };
		define main(input) = plain(characters(input));`),
	} {
		for _, p := range []*panlam.Program{p, through(t, p, panlam.ConvertOptions{To: "lambada"})} {
			if err := runTamagoInLittleMemory(t, p, input); err != nil {
				t.Error(inner(p).Name(), err)
			}
		}
	}
	keeper := tamagoText(t, "define main(input) = length(input) + length(input);")
	if err := runTamagoInLittleMemory(t, keeper, input); diagnosticOf(t, err).Severity != panlam.Limit {
		t.Errorf("a program that keeps its input gives %v", err)
	}
}

func TestTamagoSumIsSmall(t *testing.T) {
	if size := len(mustProve(t, tamagoText(t, "define main = 1 + 1;"), panlam.ConvertOptions{To: "lambada"}).Output); size >= 8000 {
		t.Errorf("1 + 1 takes %d bytes", size)
	}
}

// FuzzTamago insists on a positioned error, or a proved term that does what the
// interpreter does.
func FuzzTamago(f *testing.F) {
	f.Add(`define main(s) = match characters(s) { case ["5", x, ...r] when x < "a" -> {a: r}.a ++ [1.5 / 2]; case _ -> fail(s) };`)
	f.Add(`define a b: c = let x = [a, ...x] in if not c then x length else -2 ** a; define main = [1 b: true, to-float("1e3"), fun() -> 0];`)
	f.Fuzz(func(t *testing.T, text string) {
		p, err := panlam.Parse(t.Context(), "fuzz.tamago", []byte(text), panlam.ReadOptions{})
		var d *panlam.Diagnostic
		if errors.As(err, &d) && d.Severity == panlam.Invalid && d.File != "" {
			return
		} else if err != nil {
			t.Fatal(err)
		}
		if c := mustProve(t, p, panlam.ConvertOptions{To: "lambada"}); c.Lowering.Verdict == panlam.Different {
			t.Fatal(c.Lowering.Witness)
		}
	})
}

func BenchmarkTamagoCompileSum(b *testing.B) {
	for b.Loop() {
		c := mustProve(b, tamagoText(b, "define main = 1 + 1;"), panlam.ConvertOptions{To: "lambada"})
		b.ReportMetric(float64(len(c.Output)), "bytes")
	}
}

// benchmarkTamago runs p directly and as Lambada.
func benchmarkTamago(b *testing.B, p *panlam.Program, input string) {
	for _, p := range []*panlam.Program{p, through(b, p, panlam.ConvertOptions{To: "lambada"})} {
		b.Run(p.Format(), func(b *testing.B) {
			for b.Loop() {
				if exit, err := panlam.Run(b.Context(), p, strings.NewReader(input), io.Discard, panlam.Limits{MaxMemory: 4 << 20}); exit != 0 || err != nil {
					b.Fatal(exit, err)
				}
			}
		})
	}
}

func BenchmarkTamagoQueens(b *testing.B) { benchmarkTamago(b, tamagoExample(b, "queens"), "") }

// The doubles with the longest exponents and the most digits take the longest.
func BenchmarkTamagoPrintDouble(b *testing.B) {
	for _, x := range []string{"1.7976931348623157e308", "2.2250738585072014e-308", "8.999999999999999e-300"} {
		b.Run(x, func(b *testing.B) { benchmarkTamago(b, tamagoText(b, "define main = "+x), "") })
	}
}

func BenchmarkTamagoFilterMegabyte(b *testing.B) {
	const line = "the quick brown fox jumps over the lazy dog\n"
	benchmarkTamago(b, tamagoExample(b, "shout"), strings.Repeat(line, 1<<20/len(line)))
}
