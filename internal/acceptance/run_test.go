package acceptance

import (
	"testing"

	"github.com/panlam/panlam"
)

func TestLambadasOwnObservations(t *testing.T) {
	const booleans = "u u u u    true\ntrue u u   false\n"
	for text, want := range map[string]panlam.Observation{
		booleans + "true ": {Arity: 2}, booleans + "false ": {Arity: 2, Head: 1}, "u ": {Arity: 1, Args: 2}, "u u  ": {Arity: 1},
	} {
		if got, err := panlam.Observe(t.Context(), mustParse(t, "term.lambada", text, panlam.ReadOptions{}), panlam.Limits{}); got != want || err != nil {
			t.Errorf("%q: got %v, %v, want %v", text, got, err, want)
		}
	}
}
