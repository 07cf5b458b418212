// Package units reads sizes, counts and times as people write them. Each type is the
// value of a flag, so a bad one is refused before any work is done.
package units

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// A Size is written as 4096, 256MiB or 1.5GB.
type Size int64

var byteUnits = map[string]float64{
	"": 1, "b": 1,
	"k": 1 << 10, "kib": 1 << 10, "kb": 1e3,
	"m": 1 << 20, "mib": 1 << 20, "mb": 1e6,
	"g": 1 << 30, "gib": 1 << 30, "gb": 1e9,
	"t": 1 << 40, "tib": 1 << 40, "tb": 1e12,
}

func (s *Size) Set(text string) error {
	digits := strings.TrimRight(strings.ToLower(text), "kmgtib")
	n, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	n *= byteUnits[strings.ToLower(text)[len(digits):]]
	if err != nil || !(n >= 1 && n < math.MaxInt) {
		return errors.New("expected a size such as 4096, 256MiB or 1.5GB")
	}
	*s = Size(n)
	return nil
}

func (s Size) String() string {
	for i, unit := range []string{"GiB", "MiB", "KiB"} {
		if size := Size(1) << (30 - 10*i); s > 0 && s%size == 0 {
			return fmt.Sprint(int64(s/size), unit)
		}
	}
	return fmt.Sprint(int64(s))
}

func (Size) Type() string { return "SIZE" }

// A Count is a whole number above zero, written as 5000000, 5_000_000 or 5e6.
type Count int64

func (p *Count) Set(text string) error {
	text = strings.ReplaceAll(text, "_", "")
	n, err := strconv.ParseInt(text, 10, 64)
	if x, floatErr := strconv.ParseFloat(text, 64); err != nil && floatErr == nil && x == math.Trunc(x) && x < math.MaxInt64 {
		n, err = int64(x), nil
	}
	if err != nil || n < 1 {
		return errors.New("expected a whole number above 0")
	}
	*p = Count(n)
	return nil
}

func (p Count) String() string { return fmt.Sprint(int64(p)) }
func (Count) Type() string     { return "N" }

// A Duration is written as 500ms or 2m, or as a number of seconds.
type Duration time.Duration

func (t *Duration) Set(text string) error {
	d, err := time.ParseDuration(text)
	if err != nil {
		d, err = time.ParseDuration(text + "s")
	}
	if err != nil || d <= 0 {
		return errors.New("expected a time such as 500ms, 10s or 2m")
	}
	*t = Duration(d)
	return nil
}

func (t Duration) String() string {
	if t == 0 {
		return ""
	}
	return time.Duration(t).String()
}

func (Duration) Type() string { return "TIME" }
