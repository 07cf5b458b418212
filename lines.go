package panlam

import (
	"iter"
	"strings"

	"github.com/panlam/panlam/grammar"
)

// Lines returns the lines of a text file in any encoding that Parse takes, in
// UTF-8, without their ends, and numbered from 1.
func Lines(name string, data []byte) (iter.Seq2[int, string], error) {
	source, err := grammar.Decode(name, data)
	if err != nil {
		return nil, err
	}
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.Lines(source.Text) {
			if number++; !yield(number, strings.TrimSuffix(line, "\n")) {
				return
			}
		}
	}, nil
}
