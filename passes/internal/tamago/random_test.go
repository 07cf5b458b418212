package tamago_test

import (
	"flag"
	"fmt"
	"math/rand"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/passes"
	"github.com/panlam/panlam/runtime"
)

// checks returns the value of -rapid.checks, which is 100 by default.
func checks() int {
	count, _ := strconv.Atoi(flag.Lookup("rapid.checks").Value.String())
	return count
}

// The types of random expressions are Integer, Float, Boolean, Text, List of
// texts, Record, Pair of a text and a list, and Mapping of texts. In a form, $X
// is an expression of type X, $= one of the type wanted, @X binds a new name of
// type X for the rest of the form, and | ends the scope of those names.
var forms = map[byte][]string{
	'I': {"0", "2", "-7", "$I + $I", "$I - $I", "$I * $I", "$I / $I", "rem($I, $I)", "$I ** 2", "-$I", "length($T)", "length($L)", "code($T)", "to-integer($F)", "to-integer($T)", "$R.n"},
	'F': {"0.5", "-0.0", "3.0", "$F + $I", "$I * $F", "$F / $F", "$F ** 2", "to-float($I)", "to-float($T)"},
	'B': {"true", "false", "1 < 2", "$I < $I", "$F >= $I", "$T <= $T", "$T === $T", "$L === $L", "$R =/= $R", "$P === $P", "not $B", "$B and $B", "$B or $B"},
	'T': {`""`, `"a"`, `"1\né"`, "$T ++ $T", "joined($L)", "show($I)", "show($F)", "show($L)", "show($R)", "show($P)", "character($I + 97)", "$M($T)", "$R.text", "g($L, $T)"},
	'L': {"[]", `["a"]`, `["b", "\n"]`, "characters($T)", "characters($T)", "[$T, $T]", "[$T, ...$L]", "$L ++ $L", "take($I, $L)", "map($M, $L)", "lines($L)", "lines-twice($L)", `from-first($T, $L)`, "$R.rest"},
	'R': {"{}", `{n: 1, rest: [], text: "a"}`, `{n: 2, rest: ["a"], text: ""}`, "{n: $I, text: $T, rest: $L}"},
	'P': {`["", []]`, `["a", ["b"]]`, `["b", []]`, "[$T, $L]", "break($L)"},
	'M': {"show", "fun(x) -> x", "fun(x) -> x ++ x", "fun(@T) -> $T"},
	'=': {
		"if $B then $= else $=", "(fun(@T) -> $=)(|$T)",
		"match $L { |case [] -> $=; |case [@T, ...@L] -> $= }",
		`match $L { |case ["a", @T, ...@L] when $B -> $=; |case [@T] -> $=; |case [_, "b", ...@L] -> $=; |case @L -> $= }`,
		`match $L { |case @L when $B -> $=; |case [...[@T, ...@L]] -> $=; |case _ -> $= }`,
		`match $T { |case "a" -> $=; |case "ab" -> $=; |case "" -> $=; |case @T -> $= }`,
		"match $I { |case 0 -> $=; |case @I when $B -> $= }",
		`match $R { |case {n: 2, text: @T} -> $=; |case {rest: [_, @T, ..._]} -> $=; |case {text: "ab"} -> $=; |case @R -> $= }`,
		`match $P { |case ["a", [@T, ..._]] -> $=; |case [@T, @L] -> $= }`,
	},
}

const (
	types  = "IFBTLRPM"
	leaves = 3 // how many forms of each type have no parts
)

var slot = regexp.MustCompile(`[$@][A-Z=]|\|`)

type generator struct {
	*rand.Rand
	names int
}

// expression takes names in scope that start with the letter of their type.
func (g *generator) expression(wanted byte, depth int, scope []string) string {
	if g.Intn(60) == 0 {
		wanted = types[g.Intn(len(types))]
	}
	fitting := slices.DeleteFunc(slices.Clone(scope), func(name string) bool { return name[0] != wanted })
	options := forms[wanted][leaves:]
	switch choice := g.Intn(12); {
	case len(fitting) > 0 && (choice < 3 || depth <= 0 && choice < 9):
		return fitting[max(g.Intn(len(fitting)), g.Intn(len(fitting)))]
	case depth <= 0:
		options = forms[wanted][:leaves]
	case choice < 7:
		options = forms['=']
	case choice == 7:
		bound := types[g.Intn(len(types))]
		value := g.expression(bound, depth-1, scope)
		return "(" + strings.Replace(g.fill("let @"+string(bound)+" = ? in $=", wanted, depth-1, scope), "?", value, 1) + ")"
	}
	return "(" + g.fill(options[g.Intn(len(options))], wanted, depth-1, scope) + ")"
}

func (g *generator) fill(form string, wanted byte, depth int, outer []string) string {
	scope := outer
	return slot.ReplaceAllStringFunc(form, func(found string) string {
		switch {
		case found == "|":
			scope = outer
			return ""
		case found == "$=":
			return g.expression(wanted, depth-g.Intn(2), scope)
		case found[0] == '$':
			return g.expression(found[1], depth-g.Intn(2), scope)
		}
		g.names++
		scope = append(slices.Clip(scope), fmt.Sprint(found[1:], g.names))
		return scope[len(scope)-1]
	})
}

func (g *generator) program(readsInput bool) string {
	recursive := g.fill("define g(L, T) = match L { case [] -> $T; case [Tc, ...Lr] -> ", 'T', 0, []string{"T"}) +
		g.fill([]string{"$T ++ g(Lr, $T)", "g(Lr, $T)", "$T"}[g.Intn(3)], 'T', g.Intn(2), []string{"T", "Tc"}) + "};\n"
	wanted := types[g.Intn(len(types)-1)]
	if !readsInput {
		return recursive + "define main = " + g.expression(wanted, 4, nil)
	}
	// The input passes through a chain of names, each made mostly from the last.
	body, scope := "let L0 = characters(T0) in ", []string{"L0"}
	if g.Intn(3) == 0 {
		body, scope = "", []string{"T0"}
	}
	for i := range g.Intn(4) {
		name, value := fmt.Sprintf("%c0%d", "TLLRPI"[g.Intn(6)], i), ""
		for !strings.Contains(value, scope[len(scope)-1]) {
			value = g.expression(name[0], 2, scope)
		}
		body, scope = body+"let "+name+" = "+value+" in ", append(scope[len(scope)-g.Intn(8)/7:], name)
	}
	return recursive + "define main(T0) = " + body + g.fill(forms['='][g.Intn(len(forms['=']))], wanted, 1, scope)
}

func TestRandomProgramsAgreeWithTheInterpreter(t *testing.T) {
	g, lists := generator{Rand: rand.New(rand.NewSource(1))}, withLists(t, "")
	seen := map[string]int{}
	for i := range rounds(500) {
		c := mustCompile(t, lists+g.program(i%3 > 0))
		input := []string{"ab", "a", "abab\nb\n\né", "12", "bbb\nab"}[g.Intn(5)]
		want, err := c.interpret(t, strings.NewReader(input), 20_000)
		if isLimit(err) {
			continue
		}
		got, termErr := c.run(t, strings.NewReader(input), runtime.Limits{Steps: runtime.DefaultSteps})
		if err != nil || termErr != nil || got != want {
			t.Fatalf("%s\non %q: the term gives %v, %v; the interpreter %v, %v", c.tree.Source.Text[len(lists):], input, got, termErr, want, err)
		}
		// The other conventions take turns. bytes has no exit code.
		relowered, io := c, []ast.Convention{ast.IOLazyK, ast.IOBytes}[i%2]
		if relowered.term, err = passes.RelowerTamago(t.Context(), c.tree, passes.TamagoTarget{IO: io}); err != nil {
			t.Fatal(err)
		}
		other, err := relowered.run(t, strings.NewReader(input), runtime.Limits{Steps: runtime.DefaultSteps})
		if err != nil || other.output != want.output || io == ast.IOLazyK && other.exit != want.exit {
			t.Fatalf("%s\non %q under %s: the term gives %v, %v; the interpreter %v", c.tree.Source.Text[len(lists):], input, io, other, err, want)
		}
		seen[fmt.Sprint("exit ", got.exit)]++
		for _, name := range []string{"stream", "replay", "probeItem", "probeText", "probeField"} {
			if c.links(name) {
				seen[name]++
			}
		}
	}
	if t.Log(seen); len(seen) < 7 || seen["exit 0"] < seen["exit 1"] {
		t.Errorf("the programs are too much alike: %v", seen)
	}
}
