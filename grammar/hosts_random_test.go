package grammar_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/testkit"
)

// randomArrows returns an expression whose functions and calls now and then take two.
func randomArrows(random *rand.Rand, size int, names []string) string {
	inner := func(more ...string) string { return randomArrows(random, size/2, slices.Concat(names, more, more)) }
	x, y := fmt.Sprint("x", len(names)), fmt.Sprint("y", len(names))
	switch choice := random.IntN(20); {
	case size == 0:
		return names[random.IntN(len(names))]
	case choice == 0:
		return fmt.Sprintf("((%s, %s) => %s)", x, y, inner(x, y))
	case choice == 1:
		return fmt.Sprintf("%s(%s, %s)", inner(), inner(), inner())
	case choice < 11:
		return fmt.Sprintf("(%s => %s)", x, inner(x))
	}
	return fmt.Sprintf("%s(%s)", inner(), inner())
}

// The files assign to the same few names again and again, and call functions between.
func TestRandomReassignmentsAgreeWithNode(t *testing.T) {
	random, names := rand.New(rand.NewPCG(1, 2)), []string{"a", "b", "c", "d"}
	var questions []question
	var ours []map[string]string
	for range 150 {
		text := "var a = x => x, b = x => y => x, c = x => y => y, d = f => x => f(f(x));\n"
		for range 5 {
			text += names[random.IntN(len(names))] + " = " + randomArrows(random, random.IntN(6), names) + ";\n"
		}
		text += "var finished = x => x;\n"
		questions = append(questions, question{text, append([]string{"finished"}, names...)})
		forms := normalForms(mustRead(t, "js", text))
		questions[len(ours)].names = slices.DeleteFunc(questions[len(ours)].names, func(name string) bool { return !strings.HasPrefix(forms[name], "(") })
		ours = append(ours, forms)
	}
	agreed := 0
	for i, theirs := range judge(t, "js", questions) {
		for name, form := range theirs {
			if theirs["finished"] == "" {
				break
			}
			if agreed++; form != ours[i][name] {
				t.Errorf("%sNode has %s for %s, and we have %s", questions[i].text, form, name, ours[i][name])
			}
		}
	}
	if agreed < 300 {
		t.Errorf("only %d values were compared", agreed)
	}
}

// Dropping and moving whole tokens reaches further than a fuzzer's bytes do.
func TestDamagedHostFilesAreReadOrRefused(t *testing.T) {
	token := regexp.MustCompile(`\w+ ?|(?s:.)`)
	for format, syntax := range hosts {
		random := rand.New(rand.NewPCG(1, 2))
		file := regexp.MustCompile(`(?m)^(⇒|---).*\n`).ReplaceAllString(string(testkit.ReadFile(t, "testdata/hosts/"+format+".txt")), "")
		lines, all := strings.SplitAfter(file, "\n"), token.FindAllString(file, -1)
		for range 3000 {
			first := random.IntN(len(lines) - 2)
			tokens := token.FindAllString(lines[0]+strings.Join(lines[first:first+2], ""), -1)
			cut, from := random.IntN(len(tokens)), random.IntN(len(all)-3)
			text := strings.Join(slices.Concat(tokens[:cut], all[from:from+random.IntN(3)], tokens[min(cut+random.IntN(5), len(tokens)):]), "")
			result, err := syntax.Read(t.Context(), &ast.Source{Name: "in", Text: text}, grammar.Options{})
			if err != nil && !strings.HasPrefix(err.Error(), "in:") || err == nil && result.Program.Main == nil && result.Program.Exports == nil {
				t.Errorf("%s %q: %v", format, text, err)
			}
		}
	}
}
