package tamago_test

import (
	"io"
	"math/rand"
	"os/exec"
	"strings"
	"testing"

	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/runtime"
)

func filter(tb testing.TB, body string) compiled {
	tb.Helper()
	return mustCompile(tb, withLists(tb, "define main(input) = "+body))
}

func TestWhichProgramsStream(t *testing.T) {
	for body, streams := range map[string]bool{
		`input`:                          true,
		`"no need"`:                      true,
		`"<" ++ input ++ ">"`:            true,
		`{all: [0, input]}`:              true,
		`lines(characters(input))`:       true,
		`map(code, input characters)`:    true,
		`let n = length(input) in n * n`: true,
		`let go = fun(cs) -> match cs { case [] -> 0; case [_, ...r] -> 1 + go(r) } in go(input characters)`: true,
		`match input { case "ab" -> ""; case "ab\ncd" -> "?"; case _ -> input }`:                             true,
		`match input characters { case ["a", "x", ...r] -> r; case ["a", ...r] -> r; case r -> r }`:          true,
		`match {n: 1, t: input} { case {t: "ax"} -> 0; case {n: 2} -> 1; case r -> r.t }`:                    true,
		`input ++ input`:                                           false,
		`[length(input), input]`:                                   false,
		`let n = length(input) in [n, n]`:                          false,
		`if input === "" then "" else input`:                       false,
		`map(fun(_) -> input, [1, 2])`:                             false,
		`lines-twice(characters(input))`:                           false,
		`match 1 { case _ when input > "" -> input; case _ -> 0 }`: false,
		`let cs = input characters in match cs { case [_, ...r] -> [r, cs]; case _ -> 0 }`: false,
	} {
		c := filter(t, body)
		if c.links("stream") != streams {
			t.Errorf("%s: that it streams should be %v", body, streams)
		}
		for _, input := range []string{"", "ab", "ab\ncé\n", strings.Repeat("a\n", 60)} {
			c.agreed(t, input)
		}
	}
}

func TestInputIsDecodedAsCPythonDoes(t *testing.T) {
	const edges = "a\x7f\x80\x8f\x90\x9f\xa0\xbf\xc0\xc1\xc2\xdf\xe0\xe1\xed\xef\xf0\xf1\xf4\xf5\xff"
	random := rand.New(rand.NewSource(1))
	input := []byte("\u0080\u07ff\u0800\uffff\U00010000\U0010ffff")
	for range 3000 {
		input = append(input, edges[random.Intn(len(edges))])
	}
	input = append(input, "\xf0\x9f"...)
	python := exec.Command(testkit.Python(t), "-c", "import sys; sys.stdout.buffer.write(sys.stdin.buffer.read().decode(errors='replace').encode())")
	python.Stdin = strings.NewReader(string(input))
	want, err := python.Output()
	if got := filter(t, "input").agreed(t, string(input)); err != nil || got.output != string(want)+"\n" {
		t.Errorf("got %q, want %q; %v", got.output, want, err)
	}
}

// A typist types a line only when asked, and notes what was on the screen then.
type typist struct {
	lines  []string
	screen strings.Builder
	seen   []string
}

func (ty *typist) Read(buffer []byte) (int, error) {
	if ty.seen = append(ty.seen, ty.screen.String()); len(ty.seen) > len(ty.lines) {
		return 0, io.EOF
	}
	return copy(buffer, ty.lines[len(ty.seen)-1]), nil
}

func TestADialogueIsAnsweredLineByLine(t *testing.T) {
	for _, lines := range []string{"lines", "lines-twice"} {
		c := filter(t, `"? " ++ joined(map(fun(l) -> show(to-integer(l) * 2) ++ "\n? ", take(3, `+lines+`(characters(input)))))`)
		ty := &typist{lines: []string{"1\n", "20\n", "300\n", "never read\n"}}
		_, err := runtime.Run(t.Context(), c.term, ty, &ty.screen, runtime.Limits{Steps: runtime.DefaultSteps})
		if got := strings.Join(append(ty.seen, ty.screen.String()), "|"); err != nil || got != "? |? 2\n? |? 2\n? 40\n? |? 2\n? 40\n? 600\n? \n" {
			t.Errorf("with %s the screens were %q; %v", lines, got, err)
		}
	}
}

// Quadratic work would take several times these steps.
func TestInputTakesLinearTime(t *testing.T) {
	const size = 10_000
	for _, body := range []string{
		`let go = fun(cs) -> match cs { case [] -> 0; case [_, ...r] -> 1 + go(r) } in go(input characters)`,
		`(length(input) + length(input)) / 2`,
	} {
		got, err := filter(t, body).run(t, strings.NewReader(strings.Repeat("x\n", size/2)), runtime.Limits{Steps: 5000 * size})
		if err != nil || got.output != "10000\n" {
			t.Errorf("%s gives %v, %v", body, got, err)
		}
	}
}
