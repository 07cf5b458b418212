package playground

import (
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/testkit"
)

func step(t *testing.T, pg *Playground, text string, choices []int, advance int) Reply {
	t.Helper()
	r := pg.Do(t.Context(), Request{Kind: "step", First: Source{Text: text}, Reading: Reading{Std: true}, Choices: choices, Advance: advance}, nil, nil)
	if r.Moment == nil {
		t.Fatalf("%s: %+v", text, r.Notes)
	}
	return r
}

func termOf(t *testing.T, text string) *ast.Program {
	t.Helper()
	p, err := panlam.Parse(t.Context(), "term.luambda", []byte(text), panlam.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return (*program.Program)(p).Term()
}

func TestEveryRedexIsFoundAndAnyChoiceKeepsTheNormalForm(t *testing.T) {
	random, taken := rand.New(rand.NewPCG(20, 1)), 0
	for seed := range 150 {
		text := "(λ𝑥.𝑥) (" + strings.TrimSpace(testkit.RandomLuambda(seed, 12)) + ")"
		want, finishes := testkit.NormalForm(termOf(t, text), 10_000)
		var pg Playground
		m := step(t, &pg, text, nil, 0).Moment
		for ; finishes && len(m.Redexes) > 0 && len(m.Choices) < 8; taken++ {
			for _, redex := range m.Redexes {
				part := termOf(t, string(utf16.Decode(utf16.Encode([]rune(m.Text))[redex.Start:redex.End]))).Main
				if part.Kind() != ast.App || part.Fun().Kind() != ast.Lam {
					t.Fatalf("%s has no redex at %+v", m.Text, redex)
				}
			}
			m = step(t, &pg, text, append(m.Choices, random.IntN(len(m.Redexes))), 0).Moment
			if got, _ := testkit.NormalForm(termOf(t, m.Text), 1_000_000); testkit.Show(got) != testkit.Show(want) {
				t.Fatalf("%s became %s by %v", text, m.Text, m.Choices)
			}
		}
		if finishes && len(m.Redexes) == 0 && testkit.Show(termOf(t, m.Text).Main) != testkit.Show(want) {
			t.Fatalf("%s is said to have no redex", m.Text)
		}
	}
	if taken < 200 {
		t.Errorf("only %d steps were taken", taken)
	}
}

func TestAReplyDoesNotDependOnEarlierRequests(t *testing.T) {
	const text = "fact = λn. isZero n 1 (mult n (fact (pred n)))\nfact 2"
	var used Playground
	end := step(t, &used, text, nil, 1000)
	if choices := end.Moment.Choices; len(choices) < 2*stepsPerMark || end.Moment.Next >= 0 || !strings.Contains(strings.Join(end.Known, ""), "numeral 2") {
		t.Fatalf("after %d steps: %s, known as %q", len(choices), end.Moment.Text, end.Known)
	}
	for _, length := range []int{2 * stepsPerMark, stepsPerMark - 1, stepsPerMark + 1, 0, 2*stepsPerMark + 1} {
		for _, last := range []int{0, 1, 1000} {
			choices := append(end.Moment.Choices[:length:length], last)
			if got, want := step(t, &used, text, choices, 0), step(t, new(Playground), text, choices, 0); !reflect.DeepEqual(got, want) {
				t.Errorf("after %v: got %s, want %s", choices, got.Moment.Text, want.Moment.Text)
			}
		}
	}
}

func TestAGrowingTermStopsAtTheLastThatFits(t *testing.T) {
	r := step(t, new(Playground), "(λx.λy.x x (y y)) (λx.λy.x x (y y)) z", nil, 1000)
	if len(r.Notes) != 1 || r.Notes[0].Severity != "error" || len(r.Moment.Choices) < 10 || len(r.Moment.Text) > mostShown {
		t.Errorf("got %+v after %d steps", r.Notes, len(r.Moment.Choices))
	}
}

func TestFaultsAreNotesWithTheirPlace(t *testing.T) {
	for _, c := range []struct {
		request Request
		want    Note
	}{
		{Request{Kind: "read", First: Source{"20 4g", "blc8"}}, Note{File: firstName, Line: 1, Column: 5}},
		{Request{Kind: "read", First: Source{"20\n4", "blc8"}}, Note{File: firstName, Line: 2, Column: 2}},
		{Request{Kind: "convert", First: Source{Text: "λx.x y"}, To: "blc"}, Note{File: firstName, Line: 1, Column: 6}},
		{Request{Kind: "check", First: Source{Text: "x"}, Second: Source{"\n(x", "luambda"}}, Note{File: secondName, Line: 2, Column: 1}},
		{Request{Kind: "dance"}, Note{}},
	} {
		notes := new(Playground).Do(t.Context(), c.request, nil, nil).Notes
		if len(notes) != 1 || notes[0].Severity != "error" || (Note{File: notes[0].File, Line: notes[0].Line, Column: notes[0].Column}) != c.want {
			t.Errorf("%+v: got %+v", c.request, notes)
		}
	}
}
