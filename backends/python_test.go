package backends_test

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"sort"
	"strings"
	"testing"
	"time"
	"unicode"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes"
)

// module writes p after the passes that split its tall terms.
func module(tb testing.TB, p *ast.Program) string {
	tb.Helper()
	for _, pass := range passes.Plans(passes.Goal{Shape: passes.ShapePython}, p)[0] {
		steps, err := pass.Run(tb.Context(), p)
		if err != nil {
			tb.Fatal(err)
		}
		for _, step := range steps {
			p = step.Result
		}
	}
	text := written(tb, "python", p)
	if back := parse(tb, grammar.Python, text); back.IO != p.IO || walk.Size(back) != walk.Size(p) {
		tb.Fatalf("the module reads back with %d nodes under %q", walk.Size(back), back.IO)
	}
	return text
}

func cpython(tb testing.TB, script string) *exec.Cmd {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "script.py")
	if err := os.WriteFile(path, []byte(script), 0o600); err != nil {
		tb.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(tb.Context(), 5*time.Minute)
	tb.Cleanup(cancel)
	return exec.CommandContext(ctx, testkit.Python(tb), "-I", "-W", "error", path)
}

// outcome returns all that a script writes, and its exit code unless that is 0.
func outcome(tb testing.TB, script, input string) string {
	tb.Helper()
	command := cpython(tb, script)
	command.Stdin = strings.NewReader(input)
	output, err := command.CombinedOutput()
	if err != nil {
		return fmt.Sprintf("%s[%v]", output, err)
	}
	return string(output)
}

const library = `let
  id = \x.x; true = \x\y.x; false = \x\y.y; nil = false; cons = \h\t\s.s h t;
  2 = \f\x.f (f x); 3 = \f\x.f (f (f x)); 4 = 2 2; 256 = 4 4; 65536 = 2 256;
  succ = \n\f\x.f (n f x);
  pred = \n\f\x.n (\g\h.h (g f)) (\u.x) id;
  act = \action\rest\n.n (\u.rest) action;
  exit = act true; read = act (\x\y\z.y);
in `

func program(tb testing.TB, convention ast.Convention, main string) *ast.Program {
	p := parse(tb, grammar.Lam, library+main)
	p.IO = convention
	return p
}

func TestConventions(t *testing.T) {
	const breach = "error: the program does not follow its convention: expected "
	for _, c := range []struct {
		convention        ast.Convention
		main, input, want string
	}{
		{ast.IOLola, `read (\a.read (\b.act b (act a (exit 3))))`, "\xff\n", "\n\xff[exit status 3]"},
		{ast.IOLola, `read (\eof.exit (eof 2 3))`, "", "[exit status 2]"},
		{ast.IOLola, `act id (act false (exit false))`, "", "\x01\x00"},
		{ast.IOLola, `exit (256 256)`, "", "[exit status 255]"},
		{ast.IOLola, `act 256 (exit false)`, "", breach + "a number below 256 to write\n[exit status 2]"},
		{ast.IOLola, `\a\b\c\d\e.e`, "", breach + "a write, a read or an exit\n[exit status 2]"},
		{ast.IOBytes, `id`, "a\x00\r\n\xff", "a\x00\r\n\xff"},
		{ast.IOBytes, `\s.s (\h\t.cons h (cons (cons false nil) nil))`, "!?", "!C"},
		{ast.IOBytes, `\s.cons 3 nil`, "", breach + "a list\n[exit status 2]"},
		{ast.IOBits, `cons false`, "01\r\nab", "10110"},
		{ast.IOBits, `\s.cons 3 nil`, "", breach + "a bit\n[exit status 2]"},
		{ast.IOLazyK, `id`, "a\x00\xff", "a\x00\xff"},
		{ast.IOLazyK, `\s.cons (3 succ (s false false false true)) nil`, "a", "[exit status 3]"},
		{ast.IOLazyK, `\s.cons true nil`, "", breach + "a Church numeral\n[exit status 2]"},
		{ast.IONone, `pred 3`, "", "λf.λx.f (f x)\n"},
		{"", `\α.α (\α.true α) (α id) (true α ((\x.x x) (\x.x x)))`, "", "λα.α (λα2.λy.α2) (α (λx.x)) α\n"},
	} {
		if got := outcome(t, module(t, program(t, c.convention, c.main)), c.input); got != c.want {
			t.Errorf("%s under %s: got %q, want %q", c.main, c.convention, got, c.want)
		}
	}
}

func TestSharedLOLACases(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testkit.SharedCases(t, "lola"), "*.lola"))
	for _, path := range paths {
		part := func(extension string) string {
			data, _ := os.ReadFile(strings.TrimSuffix(path, ".lola") + extension)
			return string(data)
		}
		p, want := parse(t, grammar.LOLA, part(".lola")), part(".out")
		if status := strings.TrimSpace(part(".status")); status != "" {
			want += "[exit status " + status + "]"
		}
		p.IO = ast.IOLola
		if got := outcome(t, module(t, p), part(".in")); got != want {
			t.Errorf("%s: got %q, want %q", path, got, want)
		}
	}
}

func TestOutputComesBeforeEachRead(t *testing.T) {
	for convention, echo := range map[ast.Convention]string{
		ast.IOLola: `read (\a.act a (read (\b.act b (exit false))))`, ast.IOBytes: "id", ast.IOBits: "id", ast.IOLazyK: "id",
	} {
		command := cpython(t, module(t, program(t, convention, echo)))
		in, _ := command.StdinPipe()
		out, _ := command.StdoutPipe()
		if err := command.Start(); err != nil {
			t.Fatal(err)
		}
		answers := bufio.NewReader(out)
		for _, sent := range "10" {
			fmt.Fprint(in, string(sent))
			if got, _, err := answers.ReadRune(); got != sent {
				t.Errorf("%s: got %q for %q: %v", convention, got, sent, err)
			}
		}
		if closed, ended := in.Close(), command.Wait(); closed != nil || ended != nil {
			t.Errorf("%s: %v, %v", convention, closed, ended)
		}
	}
}

func TestClosedPipeEndsQuietly(t *testing.T) {
	command := cpython(t, module(t, parse(t, grammar.Lam, `let forever = \x.x forever in forever`)))
	var complaints strings.Builder
	command.Stderr = &complaints
	out, _ := command.StdoutPipe()
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	_, read := io.ReadFull(out, make([]byte, 10))
	if closed, ended := out.Close(), command.Wait(); read != nil || closed != nil || ended != nil || complaints.Len() > 0 {
		t.Errorf("%v, %v, %v: %s", read, closed, ended, &complaints)
	}
}

func TestFullDiskIsOneLine(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip(err)
	}
	command := cpython(t, module(t, parse(t, grammar.Lam, `\x.x`)))
	var complaints strings.Builder
	command.Stdout, command.Stderr = full, &complaints
	ended, closed := command.Run(), full.Close()
	if closed != nil || command.ProcessState.ExitCode() != 2 || complaints.String() != "error: No space left on device\n" {
		t.Errorf("%v, %v: %s", closed, ended, &complaints)
	}
}

func TestClosedStreams(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the test needs sh")
	}
	for _, c := range []struct {
		convention         ast.Convention
		main, closed, want string
		exit               int
	}{
		{ast.IOLola, `read (\eof.exit (eof 2 3))`, "<&-", "", 2},
		{ast.IOBits, `cons false`, "<&-", "1", 0},
		{ast.IOBytes, `id`, "<&-", "", 0},
		{ast.IOLazyK, `cons 3`, "<&-", "\x03", 0},
		{ast.IOBits, `cons false`, ">&-", "error: standard output is closed\n", 2},
		{ast.IONone, `id`, ">&-", "error: standard output is closed\n", 2},
		{ast.IOLola, `exit 4`, "<&- >&- 2>&-", "", 4},
		{ast.IOLola, `act 256 (exit false)`, "2>&-", "", 2},
	} {
		python := cpython(t, module(t, program(t, c.convention, c.main)))
		command := exec.CommandContext(t.Context(), "sh", append([]string{"-c", `exec "$@" ` + c.closed, "sh"}, python.Args...)...)
		if got, _ := command.CombinedOutput(); string(got) != c.want || command.ProcessState.ExitCode() != c.exit {
			t.Errorf("%s with %s: got %q and %v", c.main, c.closed, got, command.ProcessState)
		}
	}
}

// The module is given a broken neighbour for each module of Python's library. Without
// site, CPython has imported next to none of them when it starts.
func TestNoNeighbourHidesAnImport(t *testing.T) {
	folder := t.TempDir()
	names := strings.Fields(outcome(t, "import pkgutil, sys\nprint(*sys.builtin_module_names, *(m.name for m in pkgutil.iter_modules()))", ""))
	if !slices.Contains(names, "typing") {
		t.Fatalf("the modules are %q", names)
	}
	write := func(name, text string) string {
		path := filepath.Join(folder, name+".py")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return path
	}
	for _, name := range names {
		write(name, "raise SystemExit(__name__)")
	}
	for convention, want := range map[ast.Convention]string{ast.IONone: "λx.x\n", ast.IOLola: "\x03", ast.IOBytes: "1", ast.IOBits: "1", ast.IOLazyK: "1"} {
		main := cmp.Or(map[ast.Convention]string{ast.IOLola: "act 3 (exit false)"}[convention], "id")
		command := exec.CommandContext(t.Context(), testkit.Python(t), "-E", "-S", "-B", write("types", module(t, program(t, convention, main))))
		command.Stdin = strings.NewReader("1")
		if got, err := command.CombinedOutput(); string(got) != want || err != nil {
			t.Errorf("%s: got %q and %v", convention, got, err)
		}
	}
}

func TestValueThatNeedsItself(t *testing.T) {
	for _, text := range []string{"AA\nA", "AA\\a,\nA", "AB\\a,\nBA\n\\aA,"} {
		if got := outcome(t, module(t, parse(t, grammar.LOLA, text)), ""); !strings.Contains(got, "depends on itself") || !strings.HasSuffix(got, "[exit status 3]") {
			t.Errorf("%q: %s", text, got)
		}
	}
}

func TestRunningOutOfMemory(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("the test needs a limit on address space")
	}
	if outcome(t, "import sys\nprint(sys.version_info[:2] == (3, 13))", "") == "True\n" {
		t.Skip("CPython 3.13.0 crashes in any script that has no memory left for a closure")
	}
	const limit = "import pathlib, resource\nsize = int(pathlib.Path('/proc/self/statm').read_text().split()[0]) * resource.getpagesize() + (16 << 20)\n" +
		"resource.setrlimit(resource.RLIMIT_AS, (size, size))\n"
	for _, main := range []string{`(\x.x x x) (\x.x x x)`, `let grow = \a.grow (\b.b a) in grow id`} {
		if got := outcome(t, limit+module(t, program(t, ast.IONone, main)), ""); got != "error: out of memory\n[exit status 3]" {
			t.Errorf("%s: %s", main, got)
		}
	}
}

func TestDepthAndSharing(t *testing.T) {
	for name, main := range map[string]string{
		"a chain of thunks":     `65536 (\b.b false true) true`,
		"a chain that is freed": `65536 (\k\a.k (\u.a)) (\a.true) id`,
		"an unneeded chain":     `65536 (\k\a.k (a a)) (\a.true) id`,
		"sharing":               `256 (\b.b b b) true`,
	} {
		if got := outcome(t, module(t, program(t, ast.IONone, main)), ""); got != "λx.λy.x\n" {
			t.Errorf("%s: %.300s", name, got)
		}
	}
}

func TestTallTerms(t *testing.T) {
	const binders = 400
	spine := ast.NewVar(0)
	for i := range 10 * binders {
		spine = ast.NewApp(spine, ast.NewVar(i%binders))
	}
	for range binders {
		spine = ast.NewLam(nil, spine)
	}
	// Each level takes the most parentheses that it can.
	zigzag := combinator.I.Body
	for range 200 {
		zigzag = combinator.Lambda("x", ast.NewApp(ast.NewVar(0), testkit.Numeral(20), zigzag))
	}
	for name, main := range map[string]*ast.Term{"numeral": testkit.Numeral(100_000), "spine": spine, "zigzag": zigzag} {
		if got := outcome(t, module(t, &ast.Program{Main: main}), ""); !walk.Identical(parse(t, grammar.Luambda, got).Main, main) {
			t.Errorf("%s: %.300s", name, got)
		}
	}
}

func TestLoopsTakeNoSpace(t *testing.T) {
	const traced = "import tracemalloc, atexit\ntracemalloc.start()\natexit.register(lambda: print(tracemalloc.get_traced_memory()[1] < 1 << 18))\n"
	for convention, main := range map[ast.Convention]string{
		ast.IONone: `65536 id true`,
		ast.IOBits: `\input.let last = \s.s (\h\t\u.last t) nil in last input`,
	} {
		script := strings.Replace(module(t, program(t, convention, main)), "\n_main = ", "\n"+traced+"_main = ", 1)
		if got := outcome(t, script, strings.Repeat("1", 10_000)); !strings.HasSuffix(got, "True\n") {
			t.Errorf("%s: %.300s", main, got)
		}
	}
}

func TestRandomProgramsInCPython(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var script strings.Builder
	var normals []*ast.Term
	for len(normals) < 300 {
		p := testkit.RandomProgram(random, 5+random.IntN(120))
		if normal, ok := testkit.NormalForm(p, 5000); ok {
			normals = append(normals, normal)
			fixed, definitions, _ := strings.Cut(module(t, p), "# End of the runtime.")
			if len(normals) == 1 {
				script.WriteString(fixed)
			}
			definitions, _, _ = strings.Cut(definitions, "if __name__")
			script.WriteString(definitions + "_drive(_main)\n")
		}
	}
	lines := strings.Split(strings.TrimSpace(outcome(t, script.String(), "")), "\n")
	if len(lines) != len(normals) {
		t.Fatalf("%d lines, the last being %s", len(lines), lines[len(lines)-1])
	}
	for i, line := range lines {
		if !walk.Identical(parse(t, grammar.Luambda, line).Main, normals[i]) {
			t.Errorf("program %d gives %s, not %s", i, line, testkit.Show(normals[i]))
		}
	}
}

// Every name that means something to Python or to a runtime is defined, and bound.
func TestNamesNeverClash(t *testing.T) {
	for _, c := range []struct {
		convention ast.Convention
		main, want string
	}{
		{ast.IONone, `\f.f (f id) f`, "λf.f (f (λx.x)) f\n"}, {ast.IOLola, `read (\a.act a (exit false))`, "1"},
		{ast.IOBytes, "id", "1"}, {ast.IOBits, "id", "1"}, {ast.IOLazyK, "id", "1"},
	} {
		p := program(t, c.convention, c.main)
		names := append(strings.FieldsFunc(module(t, p), func(r rune) bool { return r != '_' && !unicode.IsLetter(r) }),
			"class", "print", "exec", "__builtins__", "__debug__", "__peg_parser__", "x'", `a"b`, "a\nraise SystemExit", "1", "ﬁ", "fi", "\xff")
		slices.Sort(names)
		for _, name := range slices.Compact(names) {
			symbol := &ast.Symbol{Name: name}
			p.Defs = append(p.Defs, ast.Def{Symbol: symbol, Body: ast.NewLam(symbol, ast.NewApp(ast.NewVar(0), ast.NewVar(0)))})
		}
		if got := outcome(t, module(t, p), "1"); got != c.want {
			t.Errorf("%s: %q", c.convention, got)
		}
		// The handlers of rare exceptions are judged by their text.
		check := fmt.Sprintf(`import symtable
def used(table):
    return {s.get_name() for s in table.get_symbols() if s.is_global()}.union(*map(used, table.get_children()))
runtime, program = %+q.split("# End of the runtime.")
needed = set().union(*map(used, symtable.symtable(runtime, "", "exec").get_children()))
annotations = {"Any", "dict", "int"}
print(needed - annotations & {line.split(" = ")[0] for line in program.splitlines()})
`, module(t, p))
		if got := outcome(t, check, ""); got != "set()\n" {
			t.Errorf("%s: the program redefines %s", c.convention, got)
		}
	}
}

func TestKeptLettersAreNamesToCPython(t *testing.T) {
	var kept strings.Builder
	for r := range rune(0x10000) {
		if _, err := backends.PyExpr(t.Context(), &ast.Program{Main: ast.NewFree(&ast.Symbol{Name: string(r)})}, roomy); err == nil {
			kept.WriteRune(r)
		}
	}
	script := fmt.Sprintf("import unicodedata\ns = %+q\nprint('α' in s, all(map(str.isidentifier, s)), unicodedata.normalize('NFKC', s) == s)", kept.String())
	if got := outcome(t, script, ""); got != "True True True\n" {
		t.Error(got)
	}
}

func TestImportRunsNothing(t *testing.T) {
	script := fmt.Sprintf("import gc\nnames = {'__name__': 'imported'}\nexec(%+q, names)\nprint(names['true'](1)(2), gc.isenabled())",
		module(t, program(t, ast.IOLola, "exit 3")))
	if got := outcome(t, script, ""); got != "1 True\n" {
		t.Error(got)
	}
}

func TestExpressionRuns(t *testing.T) {
	power := written(t, "pyexpr", parse(t, grammar.Luambda, "(λclass.λx'.x' class) (λf.λx.f (f x)) (λf.λf2.f (f (f f2)))"))
	if got := outcome(t, "print(("+power+")(lambda n: n + 1)(0))", ""); got != "8\n" {
		t.Error(got)
	}
}

// CPython imports the deepest expression of each shape that is written, and not
// one a tenth deeper, except that newer versions take longer chains of calls.
func TestExpressionLimits(t *testing.T) {
	repeat := strings.Repeat
	script := fmt.Sprintf(`import importlib, itertools, pathlib, sys
folder, numbers = pathlib.Path(%q), itertools.count()
sys.path.insert(0, str(folder))
def imports(text):
 name = f"term{next(numbers)}"
 (folder / (name + ".py")).write_text("f = x = y = lambda _: f\n" + text)
 importlib.invalidate_caches()
 try: importlib.import_module(name)
 except (SyntaxError, MemoryError, RecursionError, ValueError): return False
 return True
`, t.TempDir())
	for name, shape := range map[string]func(n int) string{
		"lambdas":   func(n int) string { return repeat("lambda x: ", n) + "x" },
		"calls":     func(n int) string { return "f" + repeat("(x)", n) },
		"arguments": func(n int) string { return repeat("f(", n) + "x" + repeat(")", n) },
		"redexes":   func(n int) string { return repeat("(lambda x: ", n) + "x" + repeat(")(y)", n) },
		"mixed": func(n int) string {
			return repeat("f(x)((lambda x: "+repeat("lambda x: ", 20), n) + "x" + repeat(")(y))", n)
		},
	} {
		deepest := sort.Search(4000, func(n int) bool {
			_, err := backends.PyExpr(t.Context(), parse(t, grammar.Python, shape(n+1)), roomy)
			return err != nil && strings.Contains(err.Error(), "than CPython can parse")
		})
		script += fmt.Sprintf("assert imports(%q), %q\n", written(t, "pyexpr", parse(t, grammar.Python, shape(deepest))), name)
		if name != "calls" {
			script += fmt.Sprintf("assert not imports(%q), %q\n", shape(deepest*11/10), name)
		}
	}
	if got := outcome(t, script, ""); got != "" {
		t.Error(got[max(0, len(got)-200):])
	}
}

func TestRuntimeIsSmall(t *testing.T) {
	for _, convention := range []ast.Convention{ast.IONone, ast.IOLola, ast.IOBytes, ast.IOBits, ast.IOLazyK} {
		if size := len(module(t, &ast.Program{Main: combinator.I.Body, IO: convention})); size > 5600 {
			t.Errorf("%s takes %d bytes", convention, size)
		}
	}
}

func BenchmarkLambdaLispInCPython(b *testing.B) {
	p := parse(b, grammar.BLC, string(testkit.ReadFile(b, testkit.Peer(b, "lambdalisp/bin/lambdalisp.blc"))))
	p.IO = ast.IOBytes
	script := module(b, p)
	for b.Loop() {
		if got := outcome(b, script, "(defun fib (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))) (fib 7)\n"); !strings.Contains(got, "13") {
			b.Fatal(got)
		}
	}
}
