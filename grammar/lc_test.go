package grammar_test

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
)

// handwritten holds texts, each with the normal form of its main term in Luambda.
var handwritten = map[string][][2]string{
	"lc": {
		{`(𝜆𝑥 ↦ x) (fun y → y) (lambda z => z) (\a, b -> a)`, "λa b.a"},
		{`\fun in. in fun`, "λa b.b a"},
		{"let a = p\ndef b := q\n:let c ≡ r\nd <- s\ne != t\nf x y = y x\nf a b c d e", "q p r s t"},
		{"k = \\x y.\nx\nz = (k\na) b\nz\n  c", "a c"},
		{"  a = p\n  b = q\n  main = a b", "p q"},
		{"; one\n# two\n// three\n/* four\n*/ i = \\x. {- five -} /- and\n - a half -/ x -- six\ni a", "a"},
		{"is-zero? = a; x'_$ = b; <= = c; 中 = d; is-zero? x'_$ (<=) 中", "a b c d"},
		{"$K = \\x y.x\n$K a b", "a"},
		{"n = z\nn = s n\nn = s n\nn", "s (s z)"},
		{"a = b\nb = p\nb = q\na b", "p q"},
		{"f b = b z (f \\x y.x)\nf \\x y.y", "z"},
		{"let f b = b z (f \\x y.x) in f \\x y.y", "z"},
		{"let x = a in\nlet x = f x in\nx", "f a"},
		{"g = p\n\\y. let g = g y\nin g", "λy.p y"},
		{"((λx.x x) (λy.(a y)))", "a (λy.a y)"},
		{"(f)(a)(b) ((g)c)", "f a b (g c)"},
		{"f = g\nf x = f (f x)\nf x = h (f x) x\nf a", "h (g (g a)) a"},
		{"f = g\nf b = if (f b) p q\nf a", "if (g a) p q"},
		{"f = g\nf b = b z (\\u. f u)\nf (\\x y.y \\x y.x)", "z"},
		{"if c = c\nf = g\nf b = if b z (f \\x y.x)\nf \\x y.y", "z"},
		{"main = a\nb", "a"},
		{"print a\nprintln b\neval c", "c"},
		{"print x = x x\nprint a", "a a"},
		{"import \"a#b\"; assert (a\nb) = 1\n:set x on\nc", "c"},
		{"eval one :\n  (\\x -> x) a\n  =b> a\n  <b= (\\y -> y) a\n  =n*:s> a", "a"},
		{"2 = a\n2 (\\3. 3) 02", "a (λx.x) (λf x.f (f x))"},
		{"(\\x y.x) a ()", "a"},
		{"-- free variables: 1 xy then\n\\x y. xy 1 then", "λx y.xy 1 then"},

		{"(λxy.x) a b", "a"},
		{"λx1x'.x'x1", "λa b.b a"},
		{"λxy.xy", "λa.a"},
		{"(λx.xy) z", "xy"},
		{"S = λxyz.xz(yz)\nK = λxy.x\nKI = λxy.y\nSKK(KI a)", "λy.y"},
		{"SUCC = λnfx.f(nfx)\n(λn.SUCCn) 0", "λf x.f x"},
		{"POW = λmnfx.nmfx\nSQ = λmn.POW mn\nSQ 2 2", "λf x.f (f (f (f x)))"},

		{`\[ \lambda x_{1}.\, \left( x_1\ \alpha \right)~\mathit{is\_it} \]`, "λx.x α is_it"},
		{"\\begin{align*}\n  \\mathrm{K} &\\equiv \\lambda xy.x \\\\ % a comment\n  \\mathit{main} &= K \\\\\n  &\\quad a\n\\end{align*}", "λy.a"},
		{`$λf.f\ f$`, "λf.f f"},
		{`λf.λx.f\ (f~x)`, "λf x.f (f x)"},
		{`f\ x . x`, "f (λx.x)"},
		{`\left right. left`, "λa b.a"},
	},
	"debruijn": {
		{"λ λ 2 (2 1)", "λf x.f (f x)"},
		{"λ.λ.1 (0 1)", "λf x.f (x f)"},
		{`\\2(21)`, "λf x.f (f x)"},
		{"[[1 0]]", "λf x.f x"},
		{"[[1] 0 λ1]", "λa.a (λc.a)"},
		{"λλ10", "λf x.f x"},
		{"λλλλλλλλλλ 10", "λa b c d e f g h i j.a"},
		{"λλλλλλλλλλλ 10 0", "λa b c d e f g h i j k.a k"},
		{"λ 1 λ 1 2 -- a comment", "λa.a (λb.b a)"},
	},
}

func TestHandwrittenTexts(t *testing.T) {
	for format, cases := range handwritten {
		for _, c := range cases {
			normal, ok := testkit.NormalForm(mustRead(t, format, c[0]), 10000)
			if !ok {
				t.Errorf("%s %q has no normal form", format, c[0])
			} else if !walk.Identical(normal, mustRead(t, "luambda", c[1]).Main) {
				t.Errorf("%s %q is %s, not %s", format, c[0], testkit.Show(normal), c[1])
			}
		}
	}
}

func readLC(t *testing.T, text string, options grammar.Options) *grammar.Result {
	t.Helper()
	result, err := grammar.LCSyntax.Read(t.Context(), &ast.Source{Name: "in", Text: text}, options)
	if err != nil {
		t.Fatalf("%.100q: %v", text, err)
	}
	return result
}

func TestLCListsItsTermsAndExports(t *testing.T) {
	result := readLC(t, "a = 3\nx\nb = a\ny\neval e : z =*> z", grammar.Options{})
	var got []string
	for _, term := range slices.Concat(result.Program.Exports, result.Terms, []*ast.Term{result.Program.Main}) {
		got = append(got, term.Name())
	}
	if want := "a b x y z z"; strings.Join(got, " ") != want {
		t.Errorf("got %q, want %s", got, want)
	}
	if library := readLC(t, `a = \x.x`, grammar.Options{}); library.Program.Main != nil {
		t.Error("a library has a main term")
	}
}

func TestLCLeavesKnownNamesFree(t *testing.T) {
	known := []string{"S", "K", "I", "KI", "then", "7", "print", "+"}
	options := grammar.Options{Known: func(name string) bool { return slices.Contains(known, name) }}
	for text, want := range map[string]string{
		"S(K(SI))K a b":       "S (K (S I)) K a b",
		"KI SK":               "KI S K",
		"print then 7 (+)":    "print then 7 +",
		"(λxy.KI x) (λxy.Ky)": "(λx y.KI x) (λx y.K y)",
	} {
		if got := readLC(t, text, options).Program.Main; !walk.Identical(got, mustRead(t, "luambda", want).Main) {
			t.Errorf("%s is %s, not %s", text, testkit.Show(got), want)
		}
	}
}

func TestLCRemarksHaveCodes(t *testing.T) {
	for text, want := range map[string]ast.Code{
		"λxy.x": ast.CodeOneLetterStyle, "(λx.xy) z": ast.CodeMaybeOneLetterStyle, "λxy.xy": ast.CodeMaybeOneLetterStyle,
		"import a\nb": ast.CodeImportSkipped, "assert a\nb": ast.CodeStatementSkipped,
		"λfoo.λbar.foo bar": "", "λgo n.go n": "", "#import a\nλx.x": "",
	} {
		var got ast.Code
		for _, note := range readLC(t, text, grammar.Options{}).Notes {
			got += note.Code
		}
		if got != want {
			t.Errorf("%q has the remarks %q, not %q", text, got, want)
		}
	}
}

// spelledOut gives a numeral's normal form in Luambda.
var spelledOut = map[string]func(n int) string{
	"church":       func(n int) string { return "λf x." + strings.Repeat("f (", n) + "x" + strings.Repeat(")", n) },
	"scott":        func(n int) string { return strings.Repeat("λz s.s (", n) + "λz s.z" + strings.Repeat(")", n) },
	"binary-scott": func(n int) string { return inBits(big.NewInt(int64(n))) },
}

func inBits(n *big.Int) string {
	var text strings.Builder
	for i := range n.BitLen() {
		text.WriteString("λz e o." + "eo"[n.Bit(i):][:1] + " (")
	}
	return text.String() + "λz e o.z" + strings.Repeat(")", n.BitLen())
}

func TestNumeralsHaveTheirValue(t *testing.T) {
	for numbers, spell := range spelledOut {
		for _, n := range []int{0, 1, 2, 10, 128, 129, 200, 307} {
			normal, ok := testkit.NormalForm(readLC(t, strconv.Itoa(n), grammar.Options{Numbers: numbers}).Program, 1e7)
			if !ok || !walk.Identical(normal, mustRead(t, "luambda", spell(n)).Main) {
				t.Errorf("%s %d has another value", numbers, n)
			}
		}
	}
	huge, _ := new(big.Int).SetString(strings.Repeat("9081726354", 130), 10)
	normal, ok := testkit.NormalForm(readLC(t, huge.String(), grammar.Options{Numbers: "binary-scott"}).Program, 1e9)
	if !ok || !walk.Identical(normal, mustRead(t, "luambda", inBits(huge)).Main) {
		t.Error("a literal of 1,300 digits has another value")
	}
}

func TestLiteralsCostAboutTheirDigits(t *testing.T) {
	for numbers := range spelledOut {
		for _, literal := range []string{"1000000", strings.Repeat("7", 50_000)} {
			if size := walk.Size(readLC(t, literal, grammar.Options{Numbers: numbers}).Program); size > 100+7*len(literal) {
				t.Errorf("%s: %d digits make %d nodes", numbers, len(literal), size)
			}
		}
	}
}

func TestLCNestsWithoutBrackets(t *testing.T) {
	_, _, err := readBytes("lc", []byte("λ"+strings.Repeat("x ", walk.MaxNesting+1)+".x"))
	if err == nil || !strings.Contains(err.Error(), "in:1:2000002: the term nests more than 1,000,000 deep") {
		t.Errorf("%.200v", err)
	}
}

func TestFaultsInDeepGroupsKeepTheirPlace(t *testing.T) {
	open, closed := strings.Repeat("(", 100), strings.Repeat(")", 100)
	for _, c := range [][3]string{
		{"lc", open + "x:T" + closed, "in:1:102: "},
		{"lc", "eval e : x =b> " + open + "λ" + closed, "in:1:117: "},
		{"debruijn", open + "λ1 λ" + closed, "in:1:105: "},
	} {
		if _, _, err := readBytes(c[0], []byte(c[1])); err == nil || !strings.HasPrefix(err.Error(), c[2]) {
			t.Errorf("%s: got %v, want %s", c[0], err, c[2])
		}
	}
}

func TestLCIsWrittenAsAPersonWould(t *testing.T) {
	const text = `twice = λf x. f (f x)
+ = λm n f x. m f (n f x)
is-even = λn. n (λp. is-even p) (twice (+))
long = λfirst second third.
  first (second third third third third third third third third third)
    (λagain. third again again again again again again again again)
main = twice long
`
	if got := mustWrite(t, "lc", mustRead(t, "lc", text)); got != text {
		t.Errorf("got\n%s", got)
	}
}

// guessedAt are names that the reader of lc gives a meaning, or that LaTeX does.
var guessedAt = strings.Fields(`main main x y xy xs s f2 f 1 02 -1 n-1 is-zero x_1 x' ω ωx1 é 𝑥 中 let in def lambda fun print eval conf
	import assert then where define const rec * * + $ $x x$ ~ % & ^ -> = != =*> <*= -- a--b a- # { } \input λ _ ? a?b ⊤ 👍`)

func programOfGuessedNames(random *rand.Rand) *ast.Program {
	name := func() *ast.Symbol { return &ast.Symbol{Name: guessedAt[random.IntN(len(guessedAt))]} }
	var leaves []*ast.Term
	for range random.IntN(4) {
		leaves = append(leaves, ast.NewRef(name()))
	}
	definitions := len(leaves)
	for range random.IntN(3) {
		leaves = append(leaves, ast.NewFree(name()))
	}
	var rename func(t *ast.Term, _ int) *ast.Term
	rename = func(t *ast.Term, _ int) *ast.Term {
		if t.Kind() != ast.Lam {
			return nil
		}
		return ast.NewLam(name(), walk.Rewrite(newGuard(), t.Body(), rename))
	}
	term := func() *ast.Term {
		return walk.Rewrite(newGuard(), shaper{}.term(random, 1+random.IntN(1+random.IntN(60)), 0, leaves), rename)
	}
	p := &ast.Program{Main: term()}
	for _, ref := range leaves[:definitions] {
		p.Defs = append(p.Defs, ast.Def{Symbol: ref.Symbol(), Body: term()})
	}
	return p
}

func refusesAFreeName(format string, p *ast.Program) bool {
	_, err := notations[format].write(context.Background(), p, sizeLimit)
	d := new(ast.Diagnostic)
	return errors.As(err, &d) && d.Code == ast.CodeFreeVariable
}

func hasWritableNames(p *ast.Program) (*ast.Program, bool) { return p, !refusesAFreeName("lc", p) }

func TestAnyNamesReadBack(t *testing.T) {
	for _, format := range []string{"lc", "latex"} {
		random, written := rand.New(rand.NewPCG(1, 2)), 0
		const rounds = 1000
		for range rounds {
			if p := programOfGuessedNames(random); !refusesAFreeName(format, p) {
				written++
				if text, _ := roundTrip(t, format, p); format == "latex" {
					checkLaTeX(t, text)
				}
			}
		}
		if written < rounds/2 {
			t.Errorf("%s holds only %d programs of %d", format, written, rounds)
		}
	}
}

// formula matches a line that LaTeX sets without a package, and without obeying a name.
var formula = func() *regexp.Regexp {
	const greek = `\\omega\b`
	const name = `[a-zA-Z]'*|[0-9]+|` + greek + `'*|\\mathit\{(?:[a-zA-Z0-9'?]|\\[_$]|` + greek + ` )+\}|` +
		`\\textit\{(?:[a-zA-Z0-9'?-]|\\[_$])+\}|\\texttt\{(?:[-+*/<>=!|@?]|\\[$&%])+\}`
	return regexp.MustCompile(`^\$(?:\\quad )*(?:` + name + `|\\lambda |\\;| = |[.()])+\$(?:\\\\)?$`)
}()

func checkLaTeX(t *testing.T, text string) {
	t.Helper()
	for strings.HasPrefix(text, "%") {
		_, text, _ = strings.Cut(text, "\n")
	}
	if inside, found := strings.CutPrefix(text, "\\begin{flushleft}\n"); found {
		if text, found = strings.CutSuffix(inside, "\\end{flushleft}\n"); !found {
			t.Fatalf("%q is not ended", inside)
		}
	}
	for line := range strings.Lines(text) {
		if !formula.MatchString(strings.TrimSuffix(line, "\n")) {
			t.Fatalf("%q is not a safe formula", line)
		}
	}
}

func TestLCLinesAreShort(t *testing.T) {
	text, err := backends.LC(t.Context(), largeProgram("lc", 200), sizeLimit)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text) + mustWrite(t, "lc", &ast.Program{Main: testkit.Numeral(1000)})) {
		if utf8.RuneCountInString(line) > 90 {
			t.Fatalf("%q is long", line)
		}
	}
}

func TestClosedLuambdaIsReadAlikeAsLC(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		names := []string{"x", "y", "xy", "xs", "yx", "f", "foo", "x'", "1"}
		var rename func(t *ast.Term, _ int) *ast.Term
		rename = func(t *ast.Term, _ int) *ast.Term {
			if t.Kind() != ast.Lam {
				return nil
			}
			return ast.NewLam(&ast.Symbol{Name: names[random.IntN(len(names))]}, walk.Rewrite(newGuard(), t.Body(), rename))
		}
		p := &ast.Program{Main: walk.Rewrite(newGuard(), shaper{}.term(random, 30, 0, nil), rename)}
		if text := mustWrite(t, "luambda", p); !walk.Identical(mustRead(t, "lc", text).Main, p.Main) {
			t.Fatalf("%s is misread", text)
		}
	})
}

// A fuzzer seldom hits on keywords and commands, so this jumbles them.
func TestJumbledTokensAreReadOrRefused(t *testing.T) {
	pieces := slices.Concat(guessedAt, strings.Split(`λ|λx.|\|\x ->|.|.|(|(|)|)|()|=|:=|;|;|:|:let |:l|,|=b>|eval e :|let a =|'|"|`+
		`/*|*/|(*|*)|\lambda |\mathit{|\mathit{a}|_{|\\|\quad |\alpha|\,|x|y|a b|2|𝑥y|[|]|0|1`, "|"))
	random := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		var text strings.Builder
		for range 1 + random.IntN(9) {
			text.WriteString(pieces[len(pieces)-1-random.IntN(1+random.IntN(len(pieces)))] + []string{"", " ", " ", "\n", "\n "}[random.IntN(5)])
		}
		checkReader(t, "lc", []byte(text.String()), hasWritableNames)
		checkReader(t, "debruijn", []byte(text.String()), nil)
	}
}
