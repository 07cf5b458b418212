package panlam

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/testkit"
)

// targets returns the names of the formats that have a writer of their own.
func targets() (names []string) {
	for _, f := range formats {
		if f.write != nil {
			names = append(names, f.name)
		}
	}
	return names
}

func mustParse(tb testing.TB, name, text string, options ReadOptions) *Program {
	tb.Helper()
	p, err := Parse(tb.Context(), name, []byte(text), options)
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

func luambda(tb testing.TB, text string) *Program {
	tb.Helper()
	return mustParse(tb, "term.luambda", text, ReadOptions{})
}

func mustLoad(tb testing.TB, path string, options ReadOptions) *Program {
	tb.Helper()
	return mustParse(tb, path, string(testkit.ReadFile(tb, path)), options)
}

// fromTerm makes a Program of a term, as if it had been read from a lam file.
func fromTerm(term *ast.Program) *Program {
	return &Program{name: "random.lam", format: formatOf(".lam"), term: term}
}

// mustProve converts p, and insists that the passes' own hints prove the result.
func mustProve(tb testing.TB, p *Program, options ConvertOptions) *Conversion {
	tb.Helper()
	c, err := Convert(tb.Context(), p, options)
	if err != nil {
		tb.Fatalf("to %s: %v", options.To, err)
	}
	if c.Verdict != Proved || strings.HasPrefix(c.Reason, sameNormalForm) {
		tb.Fatalf("%s to %s at level %d: %+v", p.name, options.To, options.Level-O0, c.Judgement)
	}
	return c
}

// through returns p as it is read back from a proved conversion.
func through(tb testing.TB, p *Program, options ConvertOptions) *Program {
	tb.Helper()
	read := ReadOptions{Format: options.To}
	if target, _ := targetNamed(options.To); target.io == "" {
		read.IO = p.IO()
	}
	return mustParse(tb, "converted", string(mustProve(tb, p, options).Output), read)
}

func mustRun(tb testing.TB, p *Program, input string) (output string, exit int) {
	tb.Helper()
	var out bytes.Buffer
	exit, err := Run(tb.Context(), p, strings.NewReader(input), &out, Limits{})
	if err != nil {
		tb.Fatal(err)
	}
	return out.String(), exit
}

func mustCheck(tb testing.TB, a, b *Program, options CheckOptions) *Comparison {
	tb.Helper()
	c, err := Check(tb.Context(), a, b, options)
	if err != nil {
		tb.Fatal(err)
	}
	return c
}

func diagnosticOf(tb testing.TB, err error) *Diagnostic {
	tb.Helper()
	var d *Diagnostic
	if !errors.As(err, &d) {
		tb.Fatalf("got the error %v, want a Diagnostic", err)
	}
	return d
}

// aitPrograms returns the paths of the .lam programs of tromp/AIT.
func aitPrograms(tb testing.TB) (paths []string) {
	tb.Helper()
	err := filepath.WalkDir(testkit.Peer(tb, "AIT"), func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".lam" {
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

func underCPython(tb testing.TB, p *Program, input string) (output string, exit int) {
	tb.Helper()
	return execute(tb, input, testkit.Python(tb), scratchFile(tb, "module.py", mustProve(tb, p, ConvertOptions{To: "python"}).Output))
}

func mustEval(tb testing.TB, p *Program) *ast.Term {
	tb.Helper()
	normal, err := Eval(tb.Context(), p, Limits{})
	if err != nil {
		tb.Fatal(err)
	}
	return normal.term.Main
}

func example(tb testing.TB, name string) *Program {
	tb.Helper()
	return mustLoad(tb, filepath.Join("examples", name), ReadOptions{})
}
