package units

import (
	"testing"
)

func TestSizes(t *testing.T) {
	for text, want := range map[string]Size{
		"4096": 4096, "256MiB": 256 << 20, "256m": 256 << 20, "1.5GB": 1.5e9, "2 KiB": 2048, "7B": 7,
		"": 0, "0": 0, "-1": 0, "MiB": 0, "1ib": 0, "NaN": 0, "inf": 0, "1e30": 0, "1XB": 0,
	} {
		var got Size
		if err := got.Set(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q gives %d, %v; want %d", text, got, err, want)
		}
	}
}
