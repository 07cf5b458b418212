package runtime_test

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/panlam/panlam/runtime"
)

// binaryScott spells the bits, of which the highest comes first.
func binaryScott(bits string) string {
	text := "λz.λe.λo.z"
	for _, bit := range bits {
		text = "λz.λe.λo." + map[rune]string{'0': "e", '1': "o"}[bit] + " (" + text + ")"
	}
	return text
}

func TestBinaryScott(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for bits, length := "", 0; length < 140; length++ {
		want, _ := new(big.Int).SetString("0"+bits, 2)
		p := readBack(t, binaryScott(bits))
		if got, err := runtime.DecodeBig(t.Context(), p, runtime.BinaryScott, runtime.Limits{}); err != nil || got.Cmp(want) != 0 {
			t.Fatalf("got %v and the error %v, want %v", got, err, want)
		}
		if got, err := runtime.Decode(t.Context(), p, runtime.BinaryScott, runtime.Limits{}); (err == nil) != (length < 64) || err == nil && got != want.Int64() {
			t.Fatalf("as an int64, %v gives %d and the error %v", want, got, err)
		}
		_, err := runtime.DecodeBig(t.Context(), readBack(t, binaryScott("00"+bits)), runtime.BinaryScott, runtime.Limits{})
		if err == nil || !strings.Contains(err.Error(), "padded with 2 zeros") {
			t.Fatalf("00%s gives the error %v", bits, err)
		}
		if length > 0 && random.IntN(2) == 0 {
			bits += "0"
		} else {
			bits += "1"
		}
	}
}
