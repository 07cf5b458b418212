package format

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/backends"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/passes"
)

// Usual is the format of a term that is typed or printed without naming one.
var Usual = &Format{Name: "luambda", Extensions: []string{".luambda"}, Summary: "The usual notation, λx.x y",
	Traits: Open | OneLine | Lambdas, Syntax: grammar.LuambdaSyntax, Write: backends.Luambda, Shape: passes.ShapeLuambda, Caution: luambdaCaution}

// Handwritten is the format of a text that is in no other.
var Handwritten = &Format{Name: "lc", Extensions: []string{".lc", ".lambda"}, Summary: "Definitions and terms as people write them",
	Traits: Open | Definitions | Lenient | Lambdas, Comment: "-- # //", Syntax: grammar.LCSyntax, Write: backends.LC, Shape: passes.ShapeLC}

// All holds the rows in the order in which they are tried on a file of unknown format:
// strictest first.
var All = []*Format{
	{Name: "blc", Extensions: []string{".blc"}, Summary: "Binary lambda calculus, as the characters 0 and 1",
		Traits: TrailingInput | OneLine, Syntax: grammar.BLCSyntax, Write: backends.BLC, Shape: passes.ShapeBLC,
		Caution: uniCaution(1), MayBe: "blc8", marks: marked(`\A\s*(?:[01][01\s]*|\n)\z|\A\s*(?:(?:#|--|//).*\s+)*(?:[01]\s*){4}`)},
	{Name: "pylambda", Extensions: []string{".pylambda"}, Summary: "An imperative language of integers and booleans", IO: ast.IOLola,
		Traits: ChurchNumbers, Comment: "//", Language: pyLambda, WrittenAs: "python", WrittenAsSummary: "Python with Church numbers",
		marks: marked(`(?m)(?:^|[;{])\s*(?:(?:print|input)\s[^\n"]*;|(?:while|if)\s.*\{)`).unless(hasLambda).unless(marked(`=>|->|\b(?:function|lambda|fun)\b`))},
	{Name: "tamago", Extensions: []string{".tamago"}, Summary: "Lambda Tamago, a lazy functional language", IO: ast.IOLola,
		Comment: "//", Language: lambdaTamago, marks: marked(`(?m)^\s*define\s[^\n]*=`).unless(hasLambda)},
	{Name: "lambada", Extensions: []string{".lambada"}, Summary: "Iota with definitions, in postfix",
		Traits: Definitions | VariableFree, Syntax: grammar.LambadaSyntax, Write: backends.Lambada, Shape: passes.ShapeLambada,
		Replaces: backends.LambadaReplaces, marks: marked(`\Au[ \n]u[ \n]`)},
	{Name: "lazyk", Extensions: []string{".lazy"}, Summary: "A Lazy K program, written with backticks", IO: ast.IOLazyK,
		Traits: VariableFree | OneLine, Comment: "#", Syntax: grammar.LazyKSyntax, Write: backends.LazyK, Shape: passes.ShapeLazyK,
		marks: marked("\\A(?:\\s|#.*\\n)*(?:[`*][`*skiSKI]|[SKI(][SKI()]{3}(?:[SKI()\\s]|#.*)*\\z)")},
	{Name: "ski", Extensions: []string{".ski"}, Summary: "S, K and I with parentheses", StyleOf: "lazyk",
		Traits: VariableFree | OneLine, Comment: "#", Syntax: grammar.LazyKSyntax, Write: backends.SKI, Shape: passes.ShapeSKI},
	{Name: "iota", Extensions: []string{".iota"}, Summary: "Iota, with * and i", StyleOf: "lazyk",
		Traits: VariableFree | OneLine, Comment: "#", Syntax: grammar.LazyKSyntax, Write: backends.Iota, Shape: passes.ShapeIota},
	{Name: "jot", Extensions: []string{".jot"}, Summary: "Jot, with 0 and 1", StyleOf: "lazyk",
		Traits: VariableFree | OneLine, Comment: "#", Syntax: grammar.LazyKSyntax, Write: backends.Jot, Shape: passes.ShapeJot},
	Usual,
	{Name: "js", Extensions: []string{".js", ".mjs", ".cjs", ".ts"}, Summary: "JavaScript's arrow functions, x => y => x",
		Traits: Open | Strict | OneLine | Lenient, Comment: "//", Syntax: grammar.JSSyntax, Write: backends.JS, Shape: passes.ShapePyExpr},
	{Name: "scheme", Extensions: []string{".scm", ".ss", ".rkt"}, Summary: "Scheme and Racket, (lambda (x) (x x))",
		Traits: Open | Strict | OneLine | Lenient | Lambdas, Comment: ";", Syntax: grammar.SchemeSyntax, Write: backends.Scheme, Shape: passes.ShapePyExpr},
	{Name: "lam", Extensions: []string{".lam"}, Summary: "Lambda terms with let, as in tromp/AIT",
		Traits: Open | Definitions | OneLine | Lambdas, Comment: "--", Syntax: grammar.LamSyntax, Write: backends.Lam, Shape: passes.ShapeLam,
		MayBe: "lc", marks: marked(`(?s)\\\w+\s*\\\w|\blet\s.*\sin\s`).unless(marked(`(?m)^(?:[^-\n]|-[^->\n])*(?:\\lambda|#|//|:=|->|\\\w+ +\w+\.)`))},
	{Name: "python", Extensions: []string{".py"}, Summary: "A runnable module of Python lambdas",
		Traits: Definitions | RecordsIO | Lenient, marks: marked(`(?m)(?:^|[^\\])\blambda \w+:`), Comment: "#", Syntax: grammar.PythonSyntax, Write: backends.Python, Shape: passes.ShapePython},
	{Name: "pyexpr", Extensions: []string{".pyexpr"}, Summary: "One plain Python expression", StyleOf: "python",
		Traits: Open | Strict | OneLine, Comment: "#", Syntax: grammar.PyExprSyntax, Write: backends.PyExpr, Shape: passes.ShapePyExpr},
	{Name: "lola", Extensions: []string{".lola"}, Summary: "One-character de Bruijn notation", IO: ast.IOLola,
		Traits: Definitions | NeedsMain | TerseNames, Syntax: grammar.LOLASyntax, Write: backends.LOLA, Shape: passes.ShapeLOLA,
		marks: marked(`(?m)^[^\s.=()][^\s.=()]*,,[^\s.=()]*$`)},
	{Name: "debruijn", Extensions: []string{".debruijn"}, Summary: "A term with de Bruijn indices, λ λ 2 (2 1)",
		Traits: OneLine | Lenient | Lambdas, Comment: "-- #", Syntax: grammar.DeBruijnSyntax, Write: backends.DeBruijn, Shape: passes.ShapeLuambda,
		marks: marked(`\A(?:[\s(]|(?:--|#|//).*\n)*(?:[λ\\\[𝜆]|\\lambda)(?:[\s\d()λ\\.\[\]𝜆]|\\lambda|(?:--|#|//).*(?:\n|\z))*\z`).unless(marked(`\A\D*\z`))},
	Handwritten,
	{Name: "latex", Extensions: []string{".tex"}, Summary: "The same, set in LaTeX", StyleOf: "lc",
		Traits: Open | Definitions, Comment: "%", Syntax: grammar.LCSyntax, Write: backends.LaTeX, Shape: passes.ShapeLC},
	{Name: "blc8", Extensions: []string{".blc8"}, Summary: "Binary lambda calculus, packed in bytes", IO: ast.IOBytes,
		Traits: Binary | TrailingInput, Syntax: grammar.BLC8Syntax, Write: backends.BLC8, Shape: passes.ShapeBLC,
		Caution: uniCaution(8), MayBe: "blc"},
}
