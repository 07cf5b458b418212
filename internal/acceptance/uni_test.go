package acceptance

import (
	"strings"
	"testing"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/internal/testkit"
)

func TestOptimisingBringsInNoTermThatUniCannotLoad(t *testing.T) {
	const double, identity = "01" + "00011010", "01" + "0010"
	for _, c := range []struct{ name, source, want string }{
		{"brought in by inlining", "(λm.m (λx.λy.x)) (λx.x x)", double + identity + "0000110"},
		{"in the source", "(λx.x x) (λx.λy.x)", double + "0000110"},
		{"another variable", "(λm.m (λx.λy.λz.y)) (λx.x x)", double + "000000110"},
		{"a fixpoint", "(λm.m (λx.λy.x x)) (λx.x x)", double + "000001110110"},
		{"one within another", "(λm.m (λx.(λn.n (λv.λw.v) (λy.x)) (λx.x x))) (λx.x x)",
			double + identity + "00" + "01" + double + identity + "0000110" + "00110"},
	} {
		got := mustProve(t, luambda(t, c.source), panlam.ConvertOptions{To: "blc", Level: panlam.O1}).Output
		if strings.TrimSpace(string(got)) != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

// The search writes a selector of 13 as (λx.x x) applied to one of 7.
func TestUniLoadsAnOptimisedLongSelector(t *testing.T) {
	uni := testkit.Peer(t, "bin/uni")
	for around := 4; around <= 10; around++ {
		selector := strings.Repeat("λa.", around) + "λx." + strings.Repeat("λb.", around) + "x"
		p := mustParse(t, "cat.luambda", "λinput.input (λhead.λtail.λnil.input) ("+selector+")", panlam.ReadOptions{IO: "bytes"})
		for _, level := range []panlam.Level{panlam.O1, panlam.O2} {
			program := string(mustProve(t, p, panlam.ConvertOptions{To: "blc8", Level: level}).Output)
			if got, exit := execute(t, program+"text", uni); got != "text" || exit != 0 {
				t.Errorf("%d binders at level %v: uni writes %q, with exit %d", 2*around+1, level, got, exit)
			}
		}
	}
}
