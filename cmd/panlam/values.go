package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
)

// This file holds the kinds of value that flags take. Each is checked as it is
// parsed, so a bad one is refused before any work is done.

// A byteSize is written as 4096, 256MiB or 1.5GB.
type byteSize int64

var byteUnits = map[string]float64{
	"": 1, "b": 1,
	"k": 1 << 10, "kib": 1 << 10, "kb": 1e3,
	"m": 1 << 20, "mib": 1 << 20, "mb": 1e6,
	"g": 1 << 30, "gib": 1 << 30, "gb": 1e9,
	"t": 1 << 40, "tib": 1 << 40, "tb": 1e12,
}

func (s *byteSize) Set(text string) error {
	digits := strings.TrimRight(strings.ToLower(text), "kmgtib")
	n, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	n *= byteUnits[strings.ToLower(text)[len(digits):]]
	if err != nil || !(n >= 1 && n < math.MaxInt) {
		return errors.New("expected a size such as 4096, 256MiB or 1.5GB")
	}
	*s = byteSize(n)
	return nil
}

func (s byteSize) String() string {
	for i, unit := range []string{"GiB", "MiB", "KiB"} {
		if size := byteSize(1) << (30 - 10*i); s > 0 && s%size == 0 {
			return fmt.Sprint(int64(s/size), unit)
		}
	}
	return fmt.Sprint(int64(s))
}

func (byteSize) Type() string { return "SIZE" }

// A positive is a whole number above zero, written as 5000000, 5_000_000 or 5e6.
type positive int64

func (p *positive) Set(text string) error {
	text = strings.ReplaceAll(text, "_", "")
	n, err := strconv.ParseInt(text, 10, 64)
	if x, floatErr := strconv.ParseFloat(text, 64); err != nil && floatErr == nil && x == math.Trunc(x) && x < math.MaxInt64 {
		n, err = int64(x), nil
	}
	if err != nil || n < 1 {
		return errors.New("expected a whole number above 0")
	}
	*p = positive(n)
	return nil
}

func (p positive) String() string { return fmt.Sprint(int64(p)) }
func (positive) Type() string     { return "N" }

// A timeSpan is written as 500ms or 2m, or as a number of seconds.
type timeSpan time.Duration

func (t *timeSpan) Set(text string) error {
	d, err := time.ParseDuration(text)
	if err != nil {
		d, err = time.ParseDuration(text + "s")
	}
	if err != nil || d <= 0 {
		return errors.New("expected a time such as 500ms, 10s or 2m")
	}
	*t = timeSpan(d)
	return nil
}

func (t timeSpan) String() string {
	if t == 0 {
		return ""
	}
	return time.Duration(t).String()
}

func (timeSpan) Type() string { return "TIME" }

// A choice is one of a few words, in any letter case.
type choice[T ~string] struct {
	value *T
	kind  string
	words []string
}

func (c choice[T]) Set(text string) error {
	word := strings.ToLower(text)
	if !slices.Contains(c.words, word) {
		return fmt.Errorf("expected one of %s", strings.Join(c.words, ", "))
	}
	*c.value = T(word)
	return nil
}

func (c choice[T]) String() string { return string(*c.value) }
func (c choice[T]) Type() string   { return c.kind }

// addChoice adds a flag that takes, and completes to, one of the words. The kind
// stands for the value in the help.
func addChoice[T ~string](cmd *cobra.Command, value *T, name, kind string, words []string, usage string) {
	cmd.Flags().Var(choice[T]{value, kind, words}, name, usage)
	completeFlag(cmd, name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}
