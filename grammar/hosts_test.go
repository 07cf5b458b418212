package grammar_test

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/testkit"
)

var hosts = map[string]*grammar.Syntax{"python": grammar.PythonSyntax, "js": grammar.JSSyntax, "scheme": grammar.SchemeSyntax}

// readWith makes a reader of a Syntax.
func readWith(syntax *grammar.Syntax) func(context.Context, *ast.Source) (*ast.Program, []*ast.Diagnostic, error) {
	return func(ctx context.Context, src *ast.Source) (*ast.Program, []*ast.Diagnostic, error) {
		result, err := syntax.Read(ctx, src, grammar.Options{})
		if err != nil {
			return nil, nil, err
		}
		return result.Program, result.Notes, nil
	}
}

// normalForms gives that of each name which has one, and of the main term as "-".
func normalForms(p *ast.Program) map[string]string {
	terms := map[string]*ast.Term{}
	for _, export := range p.Exports {
		terms[export.Name()] = export
	}
	if p.Main != nil {
		terms["-"] = p.Main
	}
	forms := map[string]string{}
	for name, term := range terms {
		forms[name] = "no normal form"
		if normal, ok := testkit.NormalForm(&ast.Program{Defs: p.Defs, Main: term}, 20_000); ok {
			forms[name] = testkit.Show(normal)
		}
	}
	return forms
}

// A file in testdata/hosts has a prelude and then texts, separated by "---". Each is
// followed by claims about a name, or with "-" about the program:
//
//	⇒ NAME = TERM      its normal form, which the host must find too
//	⇒ NAME ≈ TERM      the same, where the host cannot judge
//	⇒ NAME ! AT: WHY   it is skipped, for a cause at the text AT
func TestHostFiles(t *testing.T) {
	for format, syntax := range hosts {
		t.Run(format, func(t *testing.T) {
			chunks := strings.Split(string(testkit.ReadFile(t, "testdata/hosts/"+format+".txt")), "---\n")
			var questions []question
			var ours []map[string]string
			for _, chunk := range chunks[1:] {
				claims := strings.Split(chunk, "⇒ ")
				q := question{text: chunks[0] + claims[0]}
				if strings.HasPrefix(chunk, "#lang") || strings.HasPrefix(chunk, "#!") {
					q.text = claims[0]
				}
				result, err := syntax.Read(t.Context(), &ast.Source{Name: "in", Text: q.text}, grammar.Options{})
				if err != nil || len(claims) == 1 {
					t.Errorf("%s%v", chunk, err)
					continue
				}
				forms := normalForms(result.Program)
				for _, claim := range claims[1:] {
					fields := strings.SplitN(strings.TrimSpace(claim), " ", 3)
					if problem := checkClaim(t, result, forms, fields[0], fields[1], fields[2]); problem != "" {
						t.Errorf("%s⇒ %s%s", claims[0], claim, problem)
					}
					if fields[1] == "=" {
						q.names = append(q.names, fields[0])
					}
				}
				questions, ours = append(questions, q), append(ours, forms)
			}
			for i, theirs := range judge(t, format, questions) {
				for _, name := range questions[i].names {
					if theirs[name] != ours[i][name] {
						t.Errorf("%sthe host has %q for %s, and we have %q", questions[i].text, theirs[name], name, ours[i][name])
					}
				}
			}
		})
	}
}

func checkClaim(t *testing.T, result *grammar.Result, forms map[string]string, name, relation, rest string) (problem string) {
	fault := result.Skipped[name]
	if name == "-" {
		fault = result.NoEntry
	}
	if relation != "!" {
		if want := testkit.Show(mustRead(t, "luambda", rest).Main); forms[name] != want || fault != nil {
			return fmt.Sprint("it is ", forms[name], " ", fault)
		}
		return ""
	}
	if fault == nil || forms[name] != "" {
		return "it is not skipped: " + forms[name]
	}
	at, why, _ := strings.Cut(rest, ": ")
	line := []rune(strings.Split(result.Program.Source.Text, "\n")[fault.Line-1])
	if !strings.HasPrefix(string(line[fault.Column-1:]), at) || !strings.Contains(fault.Message, why) {
		return fault.Error()
	}
	return ""
}

// fuzzHost writes what is read as a module, which can hold any definitions.
func fuzzHost(f *testing.F, format string) {
	for _, c := range readings[format] {
		f.Add([]byte(c[0]))
	}
	chunks := strings.Split(string(testkit.ReadFile(f, "testdata/hosts/"+format+".txt")), "---\n")
	for _, chunk := range chunks[1:] {
		text, _, _ := strings.Cut(chunk, "⇒")
		f.Add([]byte(chunks[0] + text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if p := readOrRefuse(t, format, data); p != nil {
			if p, fits := fitModule(p); fits {
				roundTrip(t, "python", p)
			}
		}
	})
}

func TestHostNestingLimit(t *testing.T) {
	for format, c := range map[string]struct {
		opener, closer string
		most           int
	}{"python": {"f(", ")", 10_000}, "scheme": {"(f ", ")", 10_000}, "js": {"f(", ")", 4_998}} {
		nest := func(n int) []byte { return []byte(strings.Repeat(c.opener, n) + "x" + strings.Repeat(c.closer, n)) }
		if height := mustRead(t, format, string(nest(c.most))).Main.Height(); height != c.most {
			t.Errorf("%s reads %d levels as %d", format, c.most, height)
		}
		for _, n := range []int{c.most + 1, 1_000_000} {
			if _, _, err := readBytes(format, nest(n)); err == nil || !strings.Contains(err.Error(), "10,000 deep") {
				t.Errorf("%s with %d levels: %.200v", format, n, err)
			}
		}
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		if _, _, err := notations[format].read(ctx, &ast.Source{Text: strings.Repeat(string(nest(2))+"\n", 20_000)}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s goes on when cancelled: %v", format, err)
		}
	}
}

func TestNamesFromOutside(t *testing.T) {
	known := grammar.Options{Known: func(name string) bool { return name == "succ" || name == "pow" || name == "true" }}
	for _, c := range []struct{ format, text, want string }{
		{"python", "from .numbers import succ\na = succ(pow)", "a = (succ pow)"},
		{"python", "from numbers import *\na = succ\nb = other", "a = succ"},
		{"python", "from math import pow\nfrom m import x as succ\na = pow\nb = succ\nc = true", "c = true"},
		{"js", "import {succ} from './n.js'\nconst {pow} = require('./p')\nconst a = succ(pow)", "a = (succ pow)"},
		{"js", "import {succ} from 'lodash'\nconst a = succ, b = pow", "b = pow"},
		{"scheme", `(require "n.rkt") (define a (succ true)) (define b (succ x))`, "a = (succ true)"},
	} {
		result, err := hosts[c.format].Read(t.Context(), &ast.Source{Text: c.text}, known)
		if err != nil {
			t.Errorf("%s: %v", c.text, err)
		} else if got := describe(result.Program); got != c.want {
			t.Errorf("%s is %s", c.text, got)
		}
	}
}

func TestResemblance(t *testing.T) {
	for want, texts := range map[string][]string{
		"python": {"(lambda x: lambda y: x)(lambda z: z)", "K = lambda x, y: x", "def f(x):\n  return x", "lambda: x", "lambda x, /: x"},
		"js": {"(x => y => y(x))(z => z)", "const K = a", "// λx.x\nlet I = (x) => x", "f(x => x)", "(function (x) { return x })", "I = x => x",
			"const λ = x => x", "/* λx.x\n * λy.y */\nconst I = x => x"},
		"scheme": {"((lambda (x) (lambda (y) x)) (lambda (z) z))", "(λ (x) x)", "#lang racket", "; K\n(define (k x) x)", "(let ([a b]) a)", "(lambda () x)"},
		"": {"λx.x", "lambda x. x", `\x => x`, "λx => y => x", "fun x => x", "(fun x y => x) a", "let K = λx y => x", "K := lambda x. x", "(λ (x) . x)",
			"λ (λ (2 1))", "(λ λ 2 (2 1))", "-- lambda x: x\nλx.x", "def K x y = x", "const = λx.λy.x", "lambda := x", "eval e : a =b> b", "(λx.x) (λ (y) -> y)", "let x = 1; print x;"},
	} {
		for _, text := range texts {
			for format, syntax := range hosts {
				if got := syntax.Resembles(text); got != (format == want) {
					t.Errorf("%q resembles %s: %v", text, format, got)
				}
			}
		}
	}
}

// Every definition that is read from a published file, and has a normal form for
// which the host's evaluation ends, must have the host's.
func TestPublishedHostFiles(t *testing.T) {
	root := testkit.Peer(t, "hosts")
	for format, syntax := range hosts {
		t.Run(format, func(t *testing.T) {
			var paths []string
			var questions []question
			var ours []map[string]string
			for line := range strings.Lines(string(testkit.ReadFile(t, filepath.Join(root, "LIST.tsv")))) {
				fields := strings.Split(line, "\t")
				if len(fields) < 3 || fields[1] != format {
					continue
				}
				src, _ := grammar.Decode(fields[0], testkit.ReadFile(t, filepath.Join(root, fields[0])))
				result, err := syntax.Read(t.Context(), src, grammar.Options{})
				if (err != nil) != strings.HasPrefix(fields[2], "refused") {
					t.Errorf("%s should be %s: %v", fields[0], fields[2], err)
				}
				if err != nil {
					continue
				}
				forms, q := normalForms(result.Program), question{text: src.Text}
				for name, form := range forms {
					if name != "-" && form != "no normal form" {
						q.names = append(q.names, name)
					}
				}
				slices.Sort(q.names)
				paths, questions, ours = append(paths, fields[0]), append(questions, q), append(ours, forms)
			}
			agreed := 0
			for i, theirs := range judge(t, format, questions) {
				for name, form := range theirs {
					if agreed++; form != ours[i][name] {
						t.Errorf("%s: the host has %.200s for %s, and we have %.200s", paths[i], form, name, ours[i][name])
					}
				}
				t.Logf("%s: %d definitions, %d with a normal form, %d judged", paths[i], len(ours[i]), len(questions[i].names), len(theirs))
			}
			if agreed == 0 {
				t.Error("the host judged nothing")
			}
		})
	}
}
