package backends_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"sort"
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends"
	"github.com/panlam/panlam/internal/testkit"
)

// A hostJudge has a line of its language that prints the number which a numeral stands for.
type hostJudge struct {
	extension, prelude, line string
	write                    func(context.Context, *ast.Program, int) ([]byte, error)
}

var hostJudges = map[string]hostJudge{
	"js as a script": {".js", "", "console.log((%s)(n => n + 1)(0));\n", backends.JS},
	"js as a module": {".mjs", "", "console.log((%s)(n => n + 1)(0));\n", backends.JS},
	"scheme":         {".scm", "(define (show n) (display ((n 1+) 0)) (newline))\n", "(show %s)\n", backends.Scheme},
}

var hostileNames = strings.Fields(`x x x2 n lambda λ define let quote if else => _ ... . + - -1 +i 1/2 1e3 -inf.0 -i #t #f #\a 'a a|b ; #| "
	class function this null true undefined await async yield static eval arguments new let of get $ console show
	/* // --> <!-- ${x} x); a\u0041 α ª 𝑥 ﬁ µ 名 X x' a-b a? :k ` + "`a \xff a\u2028b a\u200db")

// randomNumeral returns a term that adds, multiplies and applies small numerals, with
// variables that are bound far from their use, and the number that it stands for.
func randomNumeral(random *rand.Rand, size int, bound []int) (*ast.Term, int) {
	lam := func(body *ast.Term) *ast.Term {
		return ast.NewLam(&ast.Symbol{Name: hostileNames[random.IntN(len(hostileNames))]}, body)
	}
	v := ast.NewVar
	if size <= 1 && len(bound) > 0 && random.IntN(3) > 0 {
		i := random.IntN(len(bound))
		return v(len(bound) - 1 - i), bound[i]
	}
	if size <= 1 {
		n := random.IntN(4)
		return lam(lam(testkit.Numeral(n).Body().Body())), n
	}
	a, m := randomNumeral(random, size/2, bound)
	choice := random.IntN(4)
	if choice < 2 {
		body, n := randomNumeral(random, size-size/2, append(bound[:len(bound):len(bound)], m))
		return ast.NewApp(lam(body), a), n
	}
	b, n := randomNumeral(random, size/2, bound)
	if choice == 2 && m*n < 200 {
		return ast.NewApp(lam(lam(lam(ast.NewApp(v(2), ast.NewApp(v(1), v(0)))))), a, b), m * n
	}
	return ast.NewApp(lam(lam(lam(lam(ast.NewApp(v(3), v(1), ast.NewApp(v(2), v(1), v(0))))))), a, b), m + n
}

func TestHostsComputeOurNumerals(t *testing.T) {
	for name, judge := range hostJudges {
		t.Run(name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(1, 2))
			script, want := judge.prelude, ""
			for round := range 300 {
				term, n := randomNumeral(random, 1+round%24, nil)
				text, err := judge.write(t.Context(), &ast.Program{Main: term}, roomy)
				if err != nil {
					t.Fatal(err)
				}
				script, want = script+fmt.Sprintf(judge.line, text), want+fmt.Sprintln(n)
			}
			if got, err := testkit.RunScript(t, judge.extension, script); got != want {
				t.Errorf("%v: got\n%.600s\nwant\n%.600s", err, got, want)
			}
		})
	}
}

// deepeners has the ways to put a term one level deeper.
var deepeners = map[string]func(inner *ast.Term) *ast.Term{
	"arguments": func(inner *ast.Term) *ast.Term { return ast.NewApp(ast.NewLam(nil, ast.NewVar(0)), inner) },
	"redexes":   func(inner *ast.Term) *ast.Term { return ast.NewApp(ast.NewLam(nil, inner), testkit.Numeral(0)) },
	"callbacks": func(inner *ast.Term) *ast.Term {
		return ast.NewApp(ast.NewLam(nil, ast.NewApp(ast.NewVar(0), ast.NewVar(0))), ast.NewLam(nil, inner))
	},
	"calls":     func(inner *ast.Term) *ast.Term { return ast.NewApp(inner, testkit.Numeral(1)) },
	"functions": func(inner *ast.Term) *ast.Term { return ast.NewLam(nil, inner) },
}

func TestHostsParseTheDeepestThatIsWritten(t *testing.T) {
	for name, judge := range hostJudges {
		for shape, wrap := range deepeners {
			// Guile takes time quadratic in the number of binders around a place.
			if name == "js as a module" || name == "scheme" && shape != "arguments" {
				continue
			}
			t.Run(name+"/"+shape, func(t *testing.T) {
				write := func(n int) ([]byte, error) {
					term := testkit.Numeral(1)
					for range n {
						term = wrap(term)
					}
					return judge.write(t.Context(), &ast.Program{Main: ast.NewApp(ast.NewLam(nil, testkit.Numeral(1)), term)}, roomy)
				}
				refused := sort.Search(20_000, func(n int) bool { _, err := write(n); return err != nil })
				_, err := write(refused)
				if d := new(ast.Diagnostic); !errors.As(err, &d) || d.Code != ast.CodeTooDeepForHost || refused < 500 {
					t.Fatalf("at %d levels: %v", refused, err)
				}
				text, _ := write(refused - 1)
				if got, err := testkit.RunScript(t, judge.extension, judge.prelude+fmt.Sprintf(judge.line, text)); got != "1\n" {
					t.Errorf("%d levels: %v: %.300s", refused-1, err, got[max(len(got)-1000, 0):])
				}
			})
		}
	}
}

func TestFreeVariablesAreNeverTheHosts(t *testing.T) {
	for _, c := range []struct{ judge, names string }{
		{"js as a script", "console true this eval process NaN a.b x();"},
		{"scheme", "+ car cadr add1 lambda quote #t 1 exit string-append a)b"},
	} {
		for name := range strings.FieldsSeq(c.names) {
			text, err := hostJudges[c.judge].write(t.Context(), &ast.Program{Main: ast.NewFree(&ast.Symbol{Name: name})}, roomy)
			if d := new(ast.Diagnostic); !errors.As(err, &d) || d.Code != ast.CodeFreeVariable {
				t.Errorf("%s writes %s as %s: %v", c.judge, name, text, err)
			}
		}
	}
}
