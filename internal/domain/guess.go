package domain

import (
	"context"
	"slices"

	"github.com/panlam/panlam/internal/budget"
	"github.com/panlam/panlam/runtime"
)

// A guess is only for a remark, so it is cheap.
const (
	guessedArity               = 3
	guessedCases, fewestAgreed = 30, 5
	guessedSteps               = 100_000
)

// Guess returns a domain on whose first cases two plain terms give the same values, or nil.
func Guess(ctx context.Context, functions [2]Function, limits budget.Limits) (Domain, error) {
	for arity := 1; arity <= guessedArity; arity++ {
		isTheirArity := false
		for _, as := range []runtime.Encoding{runtime.Nat, runtime.Bool, runtime.Scott} {
			t := &trial{domain: slices.Repeat(Domain{as}, arity), functions: functions, limits: limits.AtMost(guessedSteps)}
			agree, valued, err := t.glance(ctx)
			if err != nil || agree {
				return t.domain, err
			}
			isTheirArity = isTheirArity || valued && as == runtime.Nat
		}
		// Values take arguments too, but agreeing on those would say little.
		if isTheirArity {
			break
		}
	}
	return nil, nil
}

// glance reports whether the results are the same values, and whether the first function
// gave a value in each case.
func (t *trial) glance(ctx context.Context) (agree, valued bool, _ error) {
	tried, agree := 0, true
	for args := range t.domain.cases() {
		a, err := t.evaluate(ctx, t.functions[0], args)
		if err != nil || !a.isValue() {
			valued = a.unfinished && tried >= fewestAgreed
			return agree && valued, valued, err
		}
		if agree {
			b, err := t.evaluate(ctx, t.functions[1], args)
			if err != nil || b.unfinished && tried >= fewestAgreed {
				return true, true, err
			}
			texts, found := t.domain.inCommon(a, b)
			// False is also 0, so a function on numbers must not pass for one on booleans.
			agree = found && texts[0] == texts[1] && (a.values[t.domain[0]] != "" || a.values[runtime.Bool] != "")
		}
		if tried++; tried == guessedCases || !agree && tried >= fewestAgreed {
			break
		}
	}
	return agree, true, nil
}
