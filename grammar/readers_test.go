package grammar_test

import (
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
)

var fixpoint = testkit.Show(combinator.Y)

// readings holds, for each format, texts and what describe makes of them.
var readings = map[string][][2]string{
	"lambada": {
		{"u ", "@u"},
		{"u u  u u  u   ", "((@u @u) ((@u @u) @u))"},
		{"u u  i\ni i u   ", "i = (@u @u); (@i (@i @u))"},
		{"u u  i\ni i u", "i = (@u @u); (@i (@i @u))"},
		{"\n\nu u  i\n\n  i i u\n\n", "i = (@u @u); (@i (@i @u))"},
		{"u u  let\nlet λ→(\nλ→( ", "let = (@u @u); λ→( = @let; @λ→("},
		{"u u u  a\na  ", "a = (@u @u); (@u @a)"},
		{"u u  i\ni i  k\n", "i = (@u @u); k = (@i @i)"},
		{"u u  i\ni i\n", "i = (@u @u); (@i @i)"},
	},
	"lola": {
		{`\\a`, "(λ(λ0))"},
		{`\a`, "(λ0)"},
		{`\\bba,,`, "(λ(λ(1 (1 0))))"},
		{`\\bbba,,,`, "(λ(λ(1 (1 (1 0)))))"},
		{`\\\b`, "(λ(λ(λ1)))"},
		{"f\\a\\ba,,\nf\\\\ab,,", "f = (λ(0 (λ(1 0)))); (@f (λ(λ(0 1))))"},
		{"A\tthe main function\n a comment\n\nB\\A and λ, too\nA\\B", "B = (λ@A); A = (λ@B); @A"},
		{"b\\a\n\\b\\b,", "b = (λ0); (λ(@b (λ1)))"},
		{`K\\b`, "K = (λ(λ1))"},
	},
	"luambda": {
		{"  foo (blah)", "(foo blah)"},
		{"  foo(blah)", "(foo blah)"},
		{"(foo bar) baz buzz", "(((foo bar) baz) buzz)"},
		{"λx.x x", "(λ(0 0))"},
		{`\x.x x`, "(λ(0 0))"},
		{" λ xy . x x ", "(λ(x x))"},
		{"λ x y . x x ", "(λ(λ(1 1)))"},
		{"λa.λb.λc.a b c", "(λ(λ(λ((2 1) 0))))"},
		{"λa.λb.λc.a (b c)", "(λ(λ(λ(2 (1 0)))))"},
		{"λx.x λx.x", "(λ(0 (λ0)))"},
		{"(λx.λy.x) y", "((λ(λ1)) y)"},
		{"λα.α\n+ 😊", "(λ((0 +) 😊))"},
	},
	"lam": {
		{`\x\y x`, "(λ(λ1))"},
		{`\x y`, "(λy)"},
		{"λx'.x' 2 -- λ in a comment", "(λ(0 2))"},
		{`let a = \x.x; a = b; in a`, "a = (λ0); a = b; @a"},
		{`let a = \x.x in let b = a in b`, "a = (λ0); b = @a; @b"},
		{`let f = \x.f x in f`, "f = (" + fixpoint + " (λ(λ(1 0)))); @f"},
		{`\y.let a = y; b = b a in y b`, "(λ((λ((λ(2 0)) (" + fixpoint + " (λ(0 1))))) 0))"},
	},
	"python": {
		{"lambda f: lambda x: f(f(x))", "(λ(λ(1 (1 0))))"},
		{"(lambda x: x)(y)(z)", "(((λ0) y) z)"},
		{"#!/usr/bin/env python3\n\"\"\"Two\n\\\"\"\"lines.\"\"\"\nK = (  # the constant\n  lambda x:\n    lambda y: x\n)\n\nK(K)\n", "K = (λ(λ1)); (@K @K)"},
		{"I = \\\n  lambda x: x; J = L = I", "I = (λ0); J = @I; L = @J"},
		{"even = lambda n: n(odd)\nodd = lambda n: n(even)\neven", "even = (λ(0 @odd)); odd = (λ(0 @even)); @even"},
		{"lambda x, y: y(x, x,)", "(λ(λ((0 1) 1)))"},
		{"lambda _: (lambda: _)()", "(λ((λ1) (λ0)))"},
		{"lambda ﬁ: fi", "(λ0)"},
		{"call = lambda lazy: lazy\ncall(free)", "call = (λ0); (@call free)"},
		{"lambda x: id(x)", "(λ(id 0))"},
		{"def f(x):\n  def g(y): return x\n  return g\nassert f\nf(f)", "f = (λ(λ1)); (@f @f)"},
	},
	"js": {
		{"f => x => f(f(x))", "(λ(λ(1 (1 0))))"},
		{"(x => x)(foo)(bar);", "(((λ0) foo) bar)"},
		{"export function k(a, b) { return a }\nconsole.log(`${k}`)\nk(k, () => k)", "k = (λ(λ1)); ((@k @k) (λ@k))"},
	},
	"scheme": {
		{"(lambda (f) (λ [x] (f (f x))))", "(λ(λ(1 (1 0))))"},
		{"((lambda (x) x) foo bar)", "(((λ0) foo) bar)"},
		{"#lang racket\n(define ((k a) b) a) #;(k) (display 'k) (let ([i k]) (i))", "k = (λ(λ1)); ((λ(0 (λ0))) @k)"},
		{"(module m racket (define (i x) x))", "i = (λ0)"},
	},
	"blc": {
		{"0010", "(λ0)"},
		{"00 00\n01 110 10\n", "(λ(λ(1 0)))"},
		{"0010 1 0\n", `(λ0); input "10"`},
	},
	"blc8": {
		{" ", "(λ0)"},
		{"/\r\n\xff", `(λ0); input "\r\n\xff"`},
		{"\x07\x40", "(λ(λ(1 0)))"},
	},
	"lazyk": {
		{"", "@I"},
		{"# nothing\n()", "@I"},
		{"S(KI)k", "((@S (@K @I)) @K)"},
		{"``s k # comment\ni", "((@S @K) @I)"},
		{"*i*i(i)", "(@u (@u @I))"},
		{"*`iii", "((@I @I) @u)"},
		{"1 11111000\n11100", "(@S @K)"},
		{"10", "(((@S (@K @I)) @S) @K)"},
	},
}

func TestReadings(t *testing.T) {
	for format, cases := range readings {
		for _, c := range cases {
			if got := describe(mustRead(t, format, c[0])); got != c[1] {
				t.Errorf("%s %q:\n got %s\nwant %s", format, c[0], got, c[1])
			}
		}
	}
}

// These cases depend on which of two definitions of one name is meant.
func TestRebinding(t *testing.T) {
	for _, c := range []struct{ format, text, normal string }{
		{"lambada", "u u  u\nu u  ", "λx.x"},
		{"lambada", "u u  a\nu u a   a\na ", "λx y.x"},
		{"lambada", "u u  a\na a u a\na   a  ", "λx y.y"},
		{"lam", "let a = x; b = a; a = y in a b", "y x"},
		{"python", "n = z\nn = s(n)\nn = s(n)\nn", "s (s z)"},
		{"python", "a = x\nb = a\nf = lambda _: a\na = y\nf(f)(b)", "y x"},
	} {
		normal, ok := testkit.NormalForm(mustRead(t, c.format, c.text), 10000)
		if !ok || !walk.Identical(normal, mustRead(t, "luambda", c.normal).Main) {
			t.Errorf("%s %q is %s, not %s", c.format, c.text, testkit.Show(normal), c.normal)
		}
	}
}

func TestLambadaObservations(t *testing.T) {
	for text, want := range map[string][3]int{
		"u u u u    ":    {2, 0, 0},
		"u u u   ":       {2, 1, 0},
		"u ":             {1, 0, 2},
		"u u  ":          {1, 0, 0},
		"u u  i\ni i u ": {1, 0, 2},
	} {
		normal, _ := testkit.NormalForm(mustRead(t, "lambada", text), 10000)
		binders := 0
		for ; normal.Kind() == ast.Lam; normal = normal.Body() {
			binders++
		}
		head, args := walk.Spine(normal)
		if got := [3]int{binders, binders - 1 - head.Index(), len(args)}; got != want {
			t.Errorf("%q observes as %v, not %v", text, got, want)
		}
	}
}

// A standard code is read by a short cut, which must agree with the definition of Jot.
func TestJotShortCut(t *testing.T) {
	for _, code := range []string{"11100", "11111000", "11111100011100", "11111110001110011100"} {
		spelled := "I"
		for _, digit := range code {
			spelled = map[rune]string{'0': spelled + "SK", '1': "S(K(" + spelled + "))"}[digit]
		}
		got, _ := testkit.NormalForm(mustRead(t, "lazyk", code), 1e6)
		want, ok := testkit.NormalForm(mustRead(t, "lazyk", spelled), 1e6)
		if !ok || !walk.Identical(got, want) {
			t.Errorf("%s is %s, not %s", code, testkit.Show(got), testkit.Show(want))
		}
	}
}

func TestExports(t *testing.T) {
	for format, text := range map[string]string{
		"lambada": "u a\nu u nested\nnested  b\nb ",
		"lola":    "a\\a\nba\nb",
		"lam":     "let a = x; b = let nested = a in nested in b",
		"python":  "a = x\nb = a\nb",
	} {
		var names []string
		for _, ref := range mustRead(t, format, text).Exports {
			names = append(names, ref.Name())
		}
		if got := strings.Join(names, " "); got != "a b" {
			t.Errorf("%s exports %s", format, got)
		}
	}
}

func TestEveryReaderHasAGrammar(t *testing.T) {
	for format := range readings {
		if format != "blc8" && !strings.Contains(grammar.EBNF(format), " = ") {
			t.Errorf("%s has no rules", format)
		}
	}
}
