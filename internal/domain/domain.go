// Package domain compares two functions on arguments of given encodings, smallest first.
//
// A case is one list of arguments. Two results agree if they have the same tree, or stand
// for the same value. Trying cases can show a difference; where there are finitely many,
// package verdict is asked for a proof.
package domain

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/runtime"
)

// A Domain has the encoding of each argument.
type Domain []runtime.Encoding

// mostArguments keeps a finite domain small enough to exhaust.
const mostArguments = 12

// Parse reads a list such as "nat,bool". The empty text gives nil.
func Parse(text string) (d Domain, _ error) {
	if text == "" {
		return nil, nil
	}
	for word := range strings.SplitSeq(text, ",") {
		as := runtime.Encoding(strings.ToLower(strings.TrimSpace(word)))
		if d = append(d, as); fromEncoding[as] == "" {
			return nil, ast.Diagnose(ast.Invalid, "unknown kind of argument %q", word).WithHint("the kinds are nat, bool, scott and int")
		}
	}
	if len(d) > mostArguments {
		return nil, ast.Diagnose(ast.Invalid, "a function can be tried on at most %d arguments", mostArguments)
	}
	return d, nil
}

func (d Domain) String() string {
	words := make([]string, len(d))
	for i, as := range d {
		words[i] = string(as)
	}
	return strings.Join(words, ",")
}

func (d Domain) isFinite() bool {
	return !slices.ContainsFunc(d, func(as runtime.Encoding) bool { return as != runtime.Bool })
}

// An argument is the value that has a rank in its encoding: 0, 1, 2 …; false, true; or
// 0, 1, -1, 2, -2 …
type argument struct {
	as   runtime.Encoding
	rank int
}

// cases yields every case, by the sum of its ranks.
func (d Domain) cases() iter.Seq[[]argument] {
	return func(yield func([]argument) bool) {
		var extend func(args []argument, sum int) bool
		extend = func(args []argument, sum int) bool {
			if len(args) == len(d) {
				return sum > 0 || yield(slices.Clone(args))
			}
			as := d[len(args)]
			for rank := 0; rank <= sum && (rank < 2 || as != runtime.Bool); rank++ {
				if !extend(append(args, argument{as, rank}), sum-rank) {
					return false
				}
			}
			return true
		}
		for sum := 0; (sum <= len(d) || !d.isFinite()) && extend(nil, sum); sum++ {
		}
	}
}

// countBelow counts the cases that lie below args: each of their arguments is the same,
// or is not 0 and is nearer to it on the same side.
func countBelow(args []argument, cases [][]argument) (count int) {
	for _, other := range cases {
		if slices.EqualFunc(other, args, func(low, high argument) bool {
			return low == high || low.value()*high.value() > 0 && low.rank < high.rank
		}) {
			count++
		}
	}
	return count
}

func (a argument) value() int64 {
	switch {
	case a.as != runtime.Int:
		return int64(a.rank)
	case a.rank%2 == 0:
		return int64(-a.rank / 2)
	}
	return int64(a.rank+1) / 2
}

func (a argument) term() *ast.Term {
	v, app, lambda := ast.NewVar, ast.NewApp, combinator.Lambda
	switch a.as {
	case runtime.Bool:
		return lambda("ab", v(a.rank))
	case runtime.Int:
		return lambda("p", app(v(0), church(a.value()), church(-a.value())))
	case runtime.Scott:
		t := lambda("zs", v(1))
		for range a.rank {
			t = lambda("zs", app(v(0), t))
		}
		return t
	}
	return church(a.value())
}

// church returns the numeral for n, or for 0 if n is negative.
func church(n int64) *ast.Term {
	body := ast.NewVar(0)
	for range n {
		body = ast.NewApp(ast.NewVar(1), body)
	}
	return combinator.Lambda("fx", body)
}

func spell(as runtime.Encoding, n int64) string {
	if as == runtime.Bool {
		return strconv.FormatBool(n > 0)
	}
	return strconv.FormatInt(n, 10)
}

func spellCase(args []argument) string {
	words := make([]string, len(args))
	for i, a := range args {
		words[i] = spell(a.as, a.value())
	}
	return strings.Join(words, " ")
}
