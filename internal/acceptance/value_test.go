package acceptance

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/panlam/panlam"
	"github.com/panlam/panlam/internal/testkit"
)

// termWith reads a term with the definitions of a file in scope.
func termWith(tb testing.TB, path, term string) *panlam.Program {
	tb.Helper()
	var scope panlam.Scope
	if _, err := scope.Load(tb.Context(), path, testkit.ReadFile(tb, path), panlam.ReadOptions{}); err != nil {
		tb.Fatal(err)
	}
	p, err := panlam.Parse(tb.Context(), "term.luambda", []byte(term), panlam.ReadOptions{With: &scope})
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

var churchLibrary = filepath.Join("examples", "church.lam")

func TestRecognise(t *testing.T) {
	for term, want := range map[string][]string{
		"times 2 3":                      {"the Church numeral 6"},
		"false":                          {"the Church numeral 0", "the boolean false"},
		"true":                           {"the combinator K", "the boolean true", "the Scott natural 0"},
		"power 2 0":                      {"the combinator I", "the Church numeral 1 up to η"},
		"pair 1 3":                       {"the integer -2 as a pair of Church numerals"},
		"λz.λs.s true":                   {"the Scott natural 1"},
		"λa.λb.λc.a c (b c)":             {"the combinator S"},
		"times":                          {"the combinator B"},
		"λa.λb.λc.a c b":                 {"the combinator C"},
		"λa.λb.a b b":                    {"the combinator W"},
		"λa.a a":                         {"the combinator M"},
		"power":                          {"the combinator T"},
		"pair":                           {"the combinator V"},
		"pair (λa.λb.λc.a c (b c)) true": {"the combinator iota"},
		"λz.λe.λo.o (λz.λe.λo.z)":        {"the binary Scott natural 1"},
		"λz.λe.λo.z":                     nil,
		"power 4 3 (λn.λz.λe.λo.o n) (λz.λe.λo.z)": {"the binary Scott natural 18446744073709551615"},
		"succ": nil,
		"free": nil,
		"Y id": nil,
	} {
		if got := panlam.Recognise(t.Context(), termWith(t, churchLibrary, term)); !slices.Equal(got, want) {
			t.Errorf("%s is recognised as %q, want %q", term, got, want)
		}
	}
}

func TestFactorialOfTheLambadaPrelude(t *testing.T) {
	p := termWith(t, testkit.Peer(t, "lambada/docs/library/prelude.native.txt"), "fak (Succ three)")
	programs := []*panlam.Program{p}
	for _, strategy := range []panlam.Strategy{panlam.StrategyIota, panlam.StrategyNormal} {
		reduction, err := panlam.Reduce(t.Context(), p, panlam.ReduceOptions{Strategy: strategy})
		if err != nil {
			t.Fatal(err)
		}
		programs = append(programs, reduction.Program)
	}
	for _, p := range programs {
		if n, err := panlam.Decode(t.Context(), p, panlam.AsScott, panlam.Limits{}); n != 24 || err != nil {
			t.Errorf("got %d and the error %v, want 24", n, err)
		}
	}
}

func BenchmarkDecodeNumeral(b *testing.B) {
	p := termWith(b, churchLibrary, "power 2 (times 5 5)")
	for b.Loop() {
		if n, err := panlam.Decode(b.Context(), p, panlam.AsNat, panlam.Limits{}); n != 1<<25 || err != nil {
			b.Fatal(n, err)
		}
	}
}
