package acceptance

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/testkit"
)

// lambadaNames returns the names that a text defines.
func lambadaNames(text []byte) (names []string) {
	for line := range strings.Lines(string(text)) {
		if line, defines := strings.CutSuffix(line, "\n"); defines {
			names = append(names, line[strings.LastIndex(line, " ")+1:])
		}
	}
	return names
}

func messagesOf(c *panlam.Conversion, code ast.Code) (messages string) {
	for _, note := range c.Notes {
		if note.Code == code {
			messages += note.Message
		}
	}
	return messages
}

func TestLambadasBuiltInsAreNeverGenerated(t *testing.T) {
	builtIns := strings.Fields("i k s b c y Zero Succ add sub mul div pow strEquals strFromN strEmpty msgBox pred not and or fst snd")
	programs := []*panlam.Program{luambda(t, "λa.λb.λc.c b a"), example(t, "gcd.pylambda"), example(t, "hello.tamago")}
	for _, p := range programs {
		for _, level := range []panlam.Level{panlam.O0, panlam.O1} {
			c := mustProve(t, p, panlam.ConvertOptions{To: "lambada", Level: level})
			for _, name := range lambadaNames(c.Output) {
				if slices.Contains(builtIns, name) {
					t.Errorf("%s defines %s", inner(p).Name(), name)
				}
			}
			if warnings := messagesOf(c, ast.CodeNameReplaced) + messagesOf(c, ast.CodeNameChanged); warnings != "" {
				t.Errorf("%s: %s", inner(p).Name(), warnings)
			}
		}
	}
}

func TestOwnNamesThatLambadaReplaces(t *testing.T) {
	const (
		definitions = `add = \m\n\f\x.m f (n f x); not = \p\a\b.p b (a p p)`
		program     = `let ` + definitions + ` in \g.g add add not not`
		lambada     = "u u  u u u    add\nadd add add add    "
	)
	for _, c := range []struct {
		file, text, entry string
		level             panlam.Level
		names             string
		code              ast.Code
	}{
		{"library.py", "add = lambda x: x(x)\nfst = lambda p: p(add)", "", panlam.O1, "add fst", ast.CodeNameReplaced},
		{"program.lam", program, "", panlam.O0, "add not", ast.CodeNameReplaced},
		{"program.lam", program, "add", panlam.O1, "add", ast.CodeNameReplaced},
		{"program.lam", program, "", panlam.O1, "add2 not", ast.CodeNameChanged},
		{"program.lambada", lambada, "", panlam.O0, "add", ""},
		{"program.lambada", "u u u u    add\nu add  add  add  ", "", panlam.O1, "add", ""},
	} {
		converted := mustProve(t, mustParse(t, c.file, c.text, panlam.ReadOptions{Entry: c.entry}), panlam.ConvertOptions{To: "lambada", Level: c.level})
		names := lambadaNames(converted.Output)
		for name := range strings.FieldsSeq(c.names) {
			if !slices.Contains(names, name) {
				t.Errorf("%+v: the names are %q", c, names)
			}
		}
		for _, code := range []ast.Code{ast.CodeNameReplaced, ast.CodeNameChanged} {
			if message := messagesOf(converted, code); strings.Contains(message, " add, ") != (code == c.code) {
				t.Errorf("%+v: %s says %q", c, code, message)
			}
		}
	}
}

// observeInLambada takes texts on standard input, and prints the observation of each.
const observeInLambada = `
const fs = require("fs");
globalThis.postMessage = () => {};
globalThis.self = globalThis;
const { Runtime } = new Function(fs.readFileSync(process.argv[1], "utf8") + "; return LambadaRuntime")();
for (const text of JSON.parse(fs.readFileSync(0, "utf8"))) {
  const seen = Runtime.create(text + "observed\n").defs.observed.agtReflect(1);
  console.log(seen ? [seen.arity, seen.index, seen.args.length].join(" ") : "none");
}`

func TestLambadasOwnRuntimeObservesWhatWeDo(t *testing.T) {
	// This is runtime/typescript/runtime.ts, as its author compiled it.
	runtime := testkit.Peer(t, "lambada/docs/runtime/runtime.js")
	node, err := exec.LookPath("node")
	if err != nil {
		t.Skip(err)
	}
	programs := []*panlam.Program{
		luambda(t, "λa.λb.λc.c b a"),
		mustParse(t, "names.lam", `let k = \a\b\c.c a b; toString = \a\b.b k (k a) in \x.toString (toString x) (k x) x`, panlam.ReadOptions{}),
	}
	random := rand.New(rand.NewPCG(1, 0))
	for len(programs) < 100 {
		p := testkit.RandomProgram(random, 60)
		if _, ends := testkit.NormalForm(p, 10_000); ends {
			programs = append(programs, fromTerm(p))
		}
	}
	var texts, want []string
	for i, p := range programs {
		o, err := panlam.Observe(t.Context(), p, panlam.Limits{})
		if err != nil {
			t.Fatal(err)
		}
		// The runtime gives a term at most ten arguments.
		if o.Arity <= 10 {
			level := []panlam.Level{panlam.O0, panlam.O1, panlam.O1, panlam.O0, panlam.O1, panlam.O2}[i%6]
			texts = append(texts, string(mustProve(t, p, panlam.ConvertOptions{To: "lambada", Level: level}).Output))
			want = append(want, fmt.Sprint(o.Arity, o.Head, o.Args))
		}
	}
	input, _ := json.Marshal(texts)
	output, exit := execute(t, string(input), node, "-e", observeInLambada, runtime)
	got := strings.Split(strings.TrimSpace(output), "\n")
	if exit != 0 || len(got) != len(want) {
		t.Fatalf("node exits with %d after %d of %d programs", exit, len(got), len(want))
	}
	for i := range want {
		if got[i] != want[i] {
			t.Errorf("got %s, want %s, of %q", got[i], want[i], texts[i])
		}
	}
}

func TestNamesThatLuambdasOwnParserRejects(t *testing.T) {
	for text, want := range map[string]string{
		"λα.λβ.α β α": ": α, β", "λx.x û": ": û", "λx.λy'.x y'": "", "λé.λж.é ж π": "",
	} {
		got := messagesOf(mustProve(t, luambda(t, text), panlam.ConvertOptions{To: "luambda"}), ast.CodeNameRejected)
		if !strings.HasSuffix(got, want) || (got == "") != (want == "") {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}
