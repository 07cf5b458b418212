package program

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
)

func parse(t *testing.T, name, text string) (*Program, error) {
	return Parse(t.Context(), name, []byte(text), Options{Typed: name == "typed"})
}

func TestTheFormatIsSettled(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"typed", "S K K", "luambda"},
		{"typed", "λx.+ x 1", "luambda"},
		{"typed", "λ>>=.>>= a", "luambda"},
		{"typed", "map fun xs", "luambda"},
		{"typed", `\lambda.lambda`, "luambda"},
		{"typed", "λacc.acc a", "luambda"},
		{"typed", "λ1.1", "luambda"},
		{"typed", `\lambda x.x`, "lc"},
		{"typed", `\lambda{x}.x`, "lc"},
		{"typed", "λx.x // identity", "lc"},
		{"typed", "λx,y.x", "lc"},
		{"typed", "(λxy.x) a b", "lc"},
		{"typed", `\f\x f x`, "lam"},
		{"typed", "``skk", "lazyk"},
		{"typed", "[[1 0]]", "debruijn"},
		{"a.txt", `\1 1`, "debruijn"},
		{"a.txt", "// identity\nλx.x\n", "lc"},
		{"a.txt", `\fx.f(fx)`, "lc"},
		{"a.txt", "id = λx.x\nprint id;\n", "lc"},
		{"a.txt", `let a = \x.x in a b`, "lam"},
		{"a.txt", "λx.x -- identity", "lam"},
		{"a.lam", "id x = x\n", "lc"},
		{"a.Blc", " ", "blc8"},
		{"a.Blc", " Hello, world\n", "blc8"},
		{"a.blc", "\x07\x3a", "blc8"},
		{"a.blc8", "0010", "blc"},
		{"a.blc8", " 0010", "blc8"},
	} {
		if p, err := parse(t, c.name, c.text); err != nil || p.format.Name != c.want {
			t.Errorf("%s %q: got %+v and %v, want %s", c.name, c.text, p, err, c.want)
		}
	}
}

func TestARefusalHasTheTrueCause(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"typed", "(λx.x", `never closed`},
		{"typed", "Lx.x", "not a sign for lambda"},
		{"typed", "λx:Nat.x", "type"},
		{"typed", "if a then b else c", "no if"},
		{"typed", "λ λ 2 (2 1", "read as debruijn"},
		{"a.txt", "// two\n// terms\nid = (λx.x\n", `a.txt:3:6: this "(" is never closed (read as lc`},
		{"a.txt", "x = 1;\nprint y;\n", "read as pylambda"},
		{"a.txt", "define main = foo;", "read as tamago"},
		{"a.txt", "``sk\n", "read as lazyk"},
		{"a.txt", "u u  i\ni j  ", "read as lambada"},
		{"a.unl", "# greeting\n`r```.H.e.yi\n", "Unlambda"},
		{"a.hs", "module Church where\ntwo :: (a -> a) -> a -> a\ntwo f = f . f\n", "Haskell"},
		{"a.clj", "(def zero (fn [f] (fn [x] x)))\n", "Clojure"},
		{"a.bin", "\xff\x01\x02", "not text"},
		{"a.lam", "let id = \\x.x in (id", `a.lam:1:18: this "(" is never closed`},
		{"a.lam", "# comment\nid = (\\x.x\n", `a.lam:2:6: this "(" is never closed`},
		{"a.blc", " 0010x", "a.blc:1:6:"},
		{"a.blc", "# identity\n0010\n", "a.blc:1:1:"},
	} {
		_, err := parse(t, c.name, c.text)
		var d *ast.Diagnostic
		if !errors.As(err, &d) || d.Severity != ast.Invalid || !strings.Contains(d.Error(), c.want) {
			t.Errorf("%s %q: got %v, want %q", c.name, c.text, err, c.want)
		}
	}
}

func TestALikelierReadingIsPointedOut(t *testing.T) {
	for _, c := range []struct {
		name, text string
		code       ast.Code
		want       bool
	}{
		{"a.luambda", "(λxy.x) a b", ast.CodeMaybeHandwritten, true},
		{"a.luambda", "λx.x -- identity", ast.CodeMaybeHandwritten, true},
		{"a.luambda", `\lambda x.x`, ast.CodeMaybeHandwritten, true},
		{"a.luambda", "λfoo.foo bar", ast.CodeMaybeHandwritten, false},
		{"typed", "(λxy.x) foo bar", ast.CodeMaybeOneLetterStyle, true},
		{"typed", "(λxy.x) (λfoo.foo)", ast.CodeMixedStyles, true},
		{"typed", "PLUS 2 x", ast.CodeStandardNames, true},
		{"typed", "f x", ast.CodeStandardNames, false},
		{"a.txt", "λx.x\nλx.λy.x\n", ast.CodeTermToALine, true},
		{"a.lam", "-- two terms\n\\x.x\n(\\x.x) y\n", ast.CodeTermToALine, true},
		{"a.ski", "SKK\nSII\n", ast.CodeTermToALine, true},
		{"a.blc", "0010\n0000110\n", ast.CodeTermToALine, true},
		{"a.luambda", "λf.λx.f\nx\n", ast.CodeTermToALine, false},
		{"a.luambda", "(λx.x)\n  (λy.y)\n", ast.CodeTermToALine, false},
		{"a.luambda", "(λx.\nx)\n", ast.CodeTermToALine, false},
	} {
		p, err := parse(t, c.name, c.text)
		if err != nil {
			t.Errorf("%s %q: %v", c.name, c.text, err)
		} else if slices.ContainsFunc(p.notes, func(d *ast.Diagnostic) bool { return d.Code == c.code }) != c.want {
			t.Errorf("%s %q has the notes %v; %s among them is not %v", c.name, c.text, p.notes, c.code, c.want)
		}
	}
}

// The names are those that would mislead the settling if anything did.
func TestAClosedLuambdaTermIsNeverReadAnotherWay(t *testing.T) {
	names := rapid.SampledFrom(strings.Fields("x y xy fx f 0 1 21 = := -> => -- # // ; , x,y : lambda let in define fun S K main [ ] $ 𝑥 x=y ` print"))
	rapid.Check(t, func(rt *rapid.T) {
		want := testkit.Programs(25).Draw(rt, "program").Main
		var spell func(t *ast.Term, binders []string) string
		spell = func(t *ast.Term, binders []string) string {
			switch t.Kind() {
			case ast.Lam:
				name := names.Filter(func(name string) bool { return !slices.Contains(binders, name) }).Draw(rt, "name")
				return "(" + rapid.SampledFrom([]string{"λ", `\`}).Draw(rt, "λ") + name + "." + spell(t.Body(), append(slices.Clip(binders), name)) + ")"
			case ast.App:
				return "(" + spell(t.Fun(), binders) + rapid.SampledFrom([]string{" ", "\n"}).Draw(rt, "space") + spell(t.Arg(), binders) + ")"
			case ast.Var:
				return binders[len(binders)-1-t.Index()]
			}
			return "(λx.x)"
		}
		text := spell(want, nil)
		want = walk.Rewrite(walk.NewGuard(t.Context()), want, func(t *ast.Term, _ int) *ast.Term {
			if t.Kind() == ast.Ref {
				return ast.NewLam(nil, ast.NewVar(0))
			}
			return nil
		})
		for _, name := range []string{"typed", "a.txt", "a.luambda"} {
			if p, err := parse(t, name, text); err != nil || !walk.Identical(p.term.Main, want) {
				rt.Fatalf("%s %q: got %+v, %v", name, text, p, err)
			}
		}
	})
}
