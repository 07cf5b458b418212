package grammar_test

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
)

func FuzzLambada(f *testing.F) { fuzzReader(f, "lambada", nil) }
func FuzzLOLA(f *testing.F)    { fuzzReader(f, "lola", nil) }
func FuzzLuambda(f *testing.F) { fuzzReader(f, "luambda", nil) }
func FuzzLam(f *testing.F)     { fuzzReader(f, "lam", nil) }
func FuzzBLC(f *testing.F)     { fuzzReader(f, "blc", nil) }
func FuzzBLC8(f *testing.F)    { fuzzReader(f, "blc8", nil) }
func FuzzLazyK(f *testing.F)   { fuzzReader(f, "lazyk", spellOutIota) }
func FuzzPython(f *testing.F)  { fuzzReader(f, "python", fitModule) }

func FuzzLC(f *testing.F)       { fuzzReader(f, "lc", hasWritableNames) }
func FuzzDeBruijn(f *testing.F) { fuzzReader(f, "debruijn", nil) }
func FuzzJS(f *testing.F)       { fuzzHost(f, "js") }
func FuzzScheme(f *testing.F)   { fuzzHost(f, "scheme") }

// FuzzPlainPython starts from files that hold host code.
func FuzzPlainPython(f *testing.F) { fuzzHost(f, "python") }

// FuzzPythonModule varies what stands between the runtime and the trailer.
func FuzzPythonModule(f *testing.F) {
	runtime, rest, _ := strings.Cut(frozenModule(f, "none"), "# End of the runtime.\n")
	program, trailer, _ := strings.Cut(rest, "if __name__")
	f.Add([]byte(program))
	f.Fuzz(func(t *testing.T, data []byte) {
		checkReader(t, "python", []byte(runtime+"# End of the runtime.\n"+string(data)+"\nif __name__"+trailer), fitModule)
	})
}

// A fitter brings what a reader gave into its writer's shape, or reports that it cannot.
type fitter func(*ast.Program) (*ast.Program, bool)

func fuzzReader(f *testing.F, format string, fit fitter) {
	for _, c := range slices.Concat(readings[format], handwritten[format]) {
		f.Add([]byte(c[0]))
	}
	if format != "blc8" {
		for chunk := range strings.SplitSeq(string(testkit.ReadFile(f, "testdata/faults/"+format+".txt")), "---\n") {
			line, _, _ := strings.Cut(chunk, "\n")
			f.Add([]byte(line))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) { checkReader(t, format, data, fit) })
}

// readOrRefuse returns a program with a main term, or nil if the error is a good one.
func readOrRefuse(t *testing.T, format string, data []byte) *ast.Program {
	p, _, err := readBytes(format, data)
	if err != nil {
		var fault *ast.Diagnostic
		if !errors.As(err, &fault) || fault.File == "" || !utf8.ValidString(err.Error()) || strings.ContainsAny(err.Error(), "\x00\x1b\r") {
			t.Fatalf("a poor error: %q", err)
		}
		return nil
	}
	if p.Main == nil {
		p.Main = p.Exports[len(p.Exports)-1]
	}
	return p
}

func checkReader(t *testing.T, format string, data []byte, fit fitter) {
	p := readOrRefuse(t, format, data)
	if p == nil {
		return
	}
	if fit != nil {
		var fits bool
		if p, fits = fit(p); !fits {
			return
		}
	}
	if _, back := roundTrip(t, format, p); back.IO != p.IO || !slices.Equal(back.Input, p.Input) {
		t.Fatalf("the convention or the input changed: %q %q", back.IO, back.Input)
	}
}

func spellOutIota(p *ast.Program) (*ast.Program, bool) {
	s, k, i := ast.NewRef(combinator.S.Symbol), ast.NewRef(combinator.K.Symbol), ast.NewRef(combinator.I.Symbol)
	spelled := ast.NewApp(s, ast.NewApp(s, i, ast.NewApp(k, s)), ast.NewApp(k, k))
	return &ast.Program{Main: walk.ReplaceRefs(newGuard(), p.Main, map[*ast.Symbol]*ast.Term{combinator.Iota.Symbol: spelled})}, true
}

func fitModule(p *ast.Program) (_ *ast.Program, fits bool) {
	fits = true
	return walk.MapTerms(p, func(t *ast.Term) *ast.Term {
		fits = fits && t.Height() <= 60
		return walk.Rewrite(newGuard(), t, func(t *ast.Term, _ int) *ast.Term {
			if t.Kind() == ast.Free {
				return ast.NewLam(t.Symbol(), ast.NewVar(0))
			}
			return nil
		})
	}), fits
}
