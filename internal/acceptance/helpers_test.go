package acceptance

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/verdict"
)

// The tests name files from the top of the repository.
func TestMain(m *testing.M) {
	if err := os.Chdir(testkit.Root()); err != nil {
		panic(err)
	}
	m.Run()
}

func inner(p *panlam.Program) *program.Program { return (*program.Program)(p) }

func termOf(p *panlam.Program) *ast.Program { return inner(p).Term() }

// targets returns the names of the formats that have a writer of their own.
func targets() []string {
	return format.Names(func(f *format.Format) bool { return f.Write != nil })
}

func mustParse(tb testing.TB, name, text string, options panlam.ReadOptions) *panlam.Program {
	tb.Helper()
	p, err := panlam.Parse(tb.Context(), name, []byte(text), options)
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

func luambda(tb testing.TB, text string) *panlam.Program {
	tb.Helper()
	return mustParse(tb, "term.luambda", text, panlam.ReadOptions{})
}

func mustLoad(tb testing.TB, path string, options panlam.ReadOptions) *panlam.Program {
	tb.Helper()
	return mustParse(tb, path, string(testkit.ReadFile(tb, path)), options)
}

// fromTerm makes a Program of a term, as if it had been read from a lam file.
func fromTerm(term *ast.Program) *panlam.Program {
	return (*panlam.Program)(program.New("random.lam", format.Of(".lam"), term))
}

// mustProve converts p, and insists that the passes' own certificates prove the result.
func mustProve(tb testing.TB, p *panlam.Program, options panlam.ConvertOptions) *panlam.Conversion {
	tb.Helper()
	c, err := panlam.Convert(tb.Context(), p, options)
	if err != nil {
		tb.Fatalf("to %s: %v", options.To, err)
	}
	if c.Verdict != panlam.Proved || strings.HasPrefix(c.Reason, verdict.SameNormalForm) {
		tb.Fatalf("%s to %s at level %d: %+v", inner(p).Name(), options.To, options.Level-panlam.O0, c.Judgement)
	}
	return c
}

// through returns p as it is read back from a proved conversion.
func through(tb testing.TB, p *panlam.Program, options panlam.ConvertOptions) *panlam.Program {
	tb.Helper()
	read := panlam.ReadOptions{Format: options.To}
	if target, _ := format.Named(options.To); target.IO == "" {
		read.IO = p.IO()
	}
	return mustParse(tb, "converted", string(mustProve(tb, p, options).Output), read)
}

func mustRun(tb testing.TB, p *panlam.Program, input string) (output string, exit int) {
	tb.Helper()
	var out bytes.Buffer
	exit, err := panlam.Run(tb.Context(), p, strings.NewReader(input), &out, panlam.Limits{})
	if err != nil {
		tb.Fatal(err)
	}
	return out.String(), exit
}

func mustCheck(tb testing.TB, a, b *panlam.Program, options panlam.CheckOptions) *panlam.Comparison {
	tb.Helper()
	c, err := panlam.Check(tb.Context(), a, b, options)
	if err != nil {
		tb.Fatal(err)
	}
	return c
}

func diagnosticOf(tb testing.TB, err error) *panlam.Diagnostic {
	tb.Helper()
	var d *panlam.Diagnostic
	if !errors.As(err, &d) {
		tb.Fatalf("got the error %v, want a Diagnostic", err)
	}
	return d
}

// aitPrograms returns the paths of the .lam programs of tromp/AIT.
func aitPrograms(tb testing.TB) []string {
	tb.Helper()
	return aitFiles(tb, ".lam")
}

// aitFiles returns the paths of the files of tromp/AIT that have one of the extensions.
func aitFiles(tb testing.TB, extensions ...string) (paths []string) {
	tb.Helper()
	err := filepath.WalkDir(testkit.Peer(tb, "AIT"), func(path string, _ fs.DirEntry, err error) error {
		if slices.Contains(extensions, filepath.Ext(path)) {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil || len(paths) == 0 {
		tb.Fatalf("found %d programs: %v", len(paths), err)
	}
	return paths
}

// execute runs another program, and returns its output and its exit code.
func execute(tb testing.TB, input, name string, args ...string) (output string, exit int) {
	tb.Helper()
	command := exec.CommandContext(tb.Context(), name, args...)
	command.Stdin = strings.NewReader(input)
	out, err := command.Output()
	var exited *exec.ExitError
	if errors.As(err, &exited) {
		return string(out), exited.ExitCode()
	} else if err != nil {
		tb.Fatal(err)
	}
	return string(out), 0
}

func scratchFile(tb testing.TB, name string, data []byte) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), name)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}

func underCPython(tb testing.TB, p *panlam.Program, input string) (output string, exit int) {
	tb.Helper()
	return execute(tb, input, testkit.Python(tb), scratchFile(tb, "module.py", mustProve(tb, p, panlam.ConvertOptions{To: "python"}).Output))
}

func mustEval(tb testing.TB, p *panlam.Program) *ast.Term {
	tb.Helper()
	normal, err := panlam.Eval(tb.Context(), p, panlam.Limits{})
	if err != nil {
		tb.Fatal(err)
	}
	return termOf(normal).Main
}

func example(tb testing.TB, name string) *panlam.Program {
	tb.Helper()
	return mustLoad(tb, filepath.Join("examples", name), panlam.ReadOptions{})
}
