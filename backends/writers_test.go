package backends_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/testkit"
)

type (
	reader func(context.Context, *ast.Source) (*ast.Program, []*ast.Diagnostic, error)
	writer func(context.Context, *ast.Program, int) ([]byte, error)
)

var writers = map[string]writer{
	"lambada": backends.Lambada, "lola": backends.LOLA, "luambda": backends.Luambda, "lam": backends.Lam,
	"python": backends.Python, "pyexpr": backends.PyExpr, "blc": backends.BLC, "blc8": backends.BLC8,
	"lazyk": backends.LazyK, "ski": backends.SKI, "iota": backends.Iota, "jot": backends.Jot,
}

const roomy = 64 << 20

func parse(tb testing.TB, read reader, text string) *ast.Program {
	tb.Helper()
	p, _, err := read(tb.Context(), &ast.Source{Name: "in", Text: text})
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

func written(tb testing.TB, format string, p *ast.Program) string {
	tb.Helper()
	text, err := writers[format](tb.Context(), p, roomy)
	if err != nil {
		tb.Fatal(err)
	}
	return string(text)
}

var spellings = []struct {
	read               reader
	text, format, want string
}{
	{grammar.Luambda, `\x.x x`, "luambda", "λx.x x\n"},
	{grammar.Luambda, "(λx.((x) ((x))))", "luambda", "λx.x x\n"},
	{grammar.Luambda, "λx.x λx.x", "luambda", "λx.x (λx.x)\n"},
	{grammar.Luambda, "λa b c.(a b) c", "luambda", "λa.λb.λc.a b c\n"},
	{grammar.Luambda, "λa.λb.λc.a(b c)", "luambda", "λa.λb.λc.a (b c)\n"},
	{grammar.Luambda, "((λf.λx.f (f x)) λx.x) y", "luambda", "(λf.λx.f (f x)) (λx.x) y\n"},
	{grammar.BLC, "00000001011110100111010", "luambda", "λa.λb.λc.a c (b c)\n"},
	{grammar.Luambda, "λlet.λa+b.let a+b x'", "lam", "\\let_.\\a_plus_b.let_ a_plus_b x'\n"},
	{grammar.Lam, `let k = \x.k; k = k in k y`, "lam", "let\n  k2 = \\x.k2;\n  k = k;\nin k y\n"},
	{grammar.Luambda, "λf.λx.f (f x)", "pyexpr", "lambda f: lambda x: f(f(x))\n"},
	{grammar.Luambda, `(λclass.λx'.λa"b.class x' a"b) print`, "pyexpr", "(lambda class_: lambda x_prime: lambda a_b: class_(x_prime)(a_b))(print)\n"},
	{grammar.Lam, `let twice = \f\x.f (f x); t = twice in t (\y.y)`, "lola", "T\\\\bba,, twice\ntT\nt\\a,\n"},
	{grammar.Lam, `let a = \x.x in \y.a`, "lola", "A\\a\n\\A\n"},
	{grammar.Lambada, "u u  i\ni i u", "lambada", "u u  i\ni i u   "},
	{grammar.Lambada, "u u  u\nu u", "lambada", "u u  u2\nu2 u2  "},
	{grammar.Luambda, "λf.λx.f x", "blc", "00000111010"},
	{grammar.Luambda, "λf.λx.f x", "blc8", "\x07\x40"},
	{grammar.LazyK, "S(KI)K", "lazyk", "``s`kik"},
	{grammar.LazyK, "``s`kik", "ski", "S(KI)K"},
	{grammar.LazyK, "SK", "jot", "11111100011100"},
	{grammar.Lambada, "u u u", "iota", "*i*ii"},
	{grammar.Lambada, "u", "iota", "**iii"},
	{grammar.Lam, `let len = \f\x.f (f x); print = len len in \call.print call (call len)`, "python", `
len_ = lambda f: lambda x: call(f, lazy(f, x))
print = lazy(len_, len_)
_main = lambda: lambda call_: call(print, call_, lazy(call_, len_))

if __name__ == "__main__":
    _run(_main)
`},
}

func TestSpellings(t *testing.T) {
	for _, c := range spellings {
		got := written(t, c.format, parse(t, c.read, c.text))
		if _, program, found := strings.Cut(got, "# End of the runtime.\n"); found {
			got = program
		}
		if got != c.want {
			t.Errorf("%q as %s:\n got %q\nwant %q", c.text, c.format, got, c.want)
		}
	}
}

func TestFreshNames(t *testing.T) {
	// Each binder would capture the free variable of its name.
	for name, want := range map[string]string{"x": "x3", "x1": "x3", "x2": "x3", "x3": "x4", "y": "y2", "a2b": "a2b2", "a2b3": "a2b4", "a2b3e": "a2b3e2"} {
		symbol := &ast.Symbol{Name: name}
		main := ast.NewApp(parse(t, grammar.Luambda, "x x2 y").Main, ast.NewLam(symbol, ast.NewFree(symbol)))
		if got := written(t, "luambda", &ast.Program{Main: main}); got != "x x2 y (λ"+want+"."+name+")\n" {
			t.Errorf("%s should become %s in %s", name, want, got)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		read               reader
		text, format, want string
	}{
		{grammar.Luambda, "λx.x y", "python", `in:1:6: python cannot hold the free variable "y"`},
		{grammar.Luambda, "λx.x y", "lola", "bind the free variables"},
		{grammar.Luambda, "λx.x y", "blc", "bind the free variables"},
		{grammar.Luambda, "λx.x class", "pyexpr", `in:1:6: pyexpr cannot hold the free variable "class"`},
		{grammar.Luambda, "a+b", "lam", `the free variable "a+b"`},
		{grammar.Luambda, "λx.x", "lambada", "an abstraction"},
		{grammar.Luambda, "λx.x", "ski", "an abstraction"},
		{grammar.Luambda, "(λx.x) λx.x", "lola", "an abstraction"},
		{grammar.Luambda, "λy." + strings.Repeat("λx.", 26) + "y", "lola", "more than 26"},
		{grammar.Luambda, strings.Repeat("λx.", 100) + "x", "python", "this deep"},
		{grammar.Lam, "let " + strings.Repeat(`ab = \x.x;`, 67) + "in ab", "lola", "so many definitions"},
		{grammar.Lam, `let i = \x.x in i`, "luambda", "definitions"},
		{grammar.Lam, `let i = \x.x in i`, "pyexpr", "definitions"},
		{grammar.LOLA, "A\\A\nA", "lam", `this use of the definition "A"`},
		{grammar.LOLA, `A\a`, "lola", "without a main term"},
		{grammar.LazyK, "I", "jot", `"I"`},
		{grammar.BLC, "0010 1", "blc8", "do not fill whole bytes"},
	} {
		if _, err := writers[c.format](t.Context(), parse(t, c.read, c.text), roomy); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.40q as %s: got %v, want %s", c.text, c.format, err, c.want)
		}
	}
}

func isLimit(err error) bool {
	var d *ast.Diagnostic
	return errors.As(err, &d) && d.Severity == ast.Limit
}

func TestSizeLimitIsExact(t *testing.T) {
	for _, c := range spellings {
		p := parse(t, c.read, c.text)
		size := len(written(t, c.format, p))
		if _, err := writers[c.format](t.Context(), p, size); err != nil {
			t.Errorf("%q as %s in %d bytes: %v", c.text, c.format, size, err)
		}
		if _, err := writers[c.format](t.Context(), p, size-1); !isLimit(err) {
			t.Errorf("%q as %s in a byte too few: %v", c.text, c.format, err)
		}
	}
}

func TestVastTreeIsRefusedAtOnce(t *testing.T) {
	vast := combinator.I.Body
	for range 50 {
		vast = ast.NewApp(vast, vast)
	}
	for format, write := range writers {
		if _, err := write(t.Context(), &ast.Program{Main: vast}, roomy); !isLimit(err) {
			t.Errorf("%s: %v", format, err)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, format := range []string{"lola", "luambda", "lam", "blc", "python"} {
		if _, err := writers[format](ctx, &ast.Program{Main: testkit.Numeral(50_000)}, roomy); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", format, err)
		}
	}
}
