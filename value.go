package panlam

import (
	"context"
	"errors"
	"fmt"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime"
)

// An Encoding is a way to write values as terms.
type Encoding = runtime.Encoding

// The encodings.
const (
	AsNat   = runtime.Nat   // a Church numeral
	AsInt   = runtime.Int   // PyLambda's pair of Church numerals, which stands for their difference
	AsBool  = runtime.Bool  // λa.λb.a, read as 1, or λa.λb.b, read as 0
	AsScott = runtime.Scott // λz.λs.z, or λz.λs.s n for the successor of n
)

// Decode returns the value that p behaves as, without building its normal form.
// If p is not of that encoding, the error says what it does instead.
func Decode(ctx context.Context, p *Program, as Encoding, limits Limits) (int64, error) {
	term, err := mainOnly(ctx, p.term)
	if err != nil {
		return 0, inFile(p.name, err)
	}
	n, err := runtime.Decode(ctx, term, as, limits.machine())
	if d := (*Diagnostic)(nil); errors.As(err, &d) && d.Severity == Invalid {
		if isProgram(p.IO()) {
			d.Hint += "; if this is a program with input and output, use run"
		} else if others := valuesOf(ctx, term); len(others) > 0 {
			d.Hint += fmt.Sprintf("; this is %s, which --as %s reads", others[0], others[0].as)
		}
	}
	return n, inFile(p.name, err)
}

// Recognise returns phrases for what p is known as, such as "the Church numeral 6"
// or "the combinator K". It gives up after a moment's work.
func Recognise(ctx context.Context, p *Program) (phrases []string) {
	term, err := mainOnly(ctx, p.term)
	if err != nil {
		return nil
	}
	name := combinatorName(ctx, term)
	if name != "" {
		phrases = append(phrases, "the combinator "+name)
	}
	for _, v := range valuesOf(ctx, term) {
		if name == "I" {
			phrases = append(phrases, v.String()+" up to η")
		} else {
			phrases = append(phrases, v.String())
		}
	}
	return phrases
}

// largeTerm is the size from which loading a term is more than a moment's work.
const largeTerm = 100_000

// glance returns limits that suffice for a term in normal form.
func glance(p *ast.Program) runtime.Limits {
	return runtime.Limits{Steps: 10*int64(walk.Size(p)) + 1_000_000}
}

type value struct {
	as Encoding
	n  int64
}

// valuesOf returns what p is at a glance in each encoding, or just in the first
// if it is large.
func valuesOf(ctx context.Context, p *ast.Program) (values []value) {
	for _, as := range []Encoding{AsNat, AsBool, AsScott, AsInt} {
		if n, err := runtime.Decode(ctx, p, as, glance(p)); err == nil {
			values = append(values, value{as, n})
		}
		if walk.Size(p) >= largeTerm {
			break
		}
	}
	return values
}

func (v value) String() string {
	switch v.as {
	case AsBool:
		return fmt.Sprint("the boolean ", v.n == 1)
	case AsScott:
		return fmt.Sprint("the Scott natural ", v.n)
	case AsInt:
		return fmt.Sprintf("the integer %d as a pair of Church numerals", v.n)
	}
	return fmt.Sprint("the Church numeral ", v.n)
}

func combinatorName(ctx context.Context, p *ast.Program) string {
	if walk.Size(p) >= largeTerm {
		return ""
	}
	normal, err := runtime.Normalise(ctx, p, glance(p), combinator.Iota.Body.Size())
	if err != nil {
		return ""
	}
	v, app, lambda := ast.NewVar, ast.NewApp, combinator.Lambda
	for name, body := range map[string]*ast.Term{
		"S": combinator.S.Body, "K": combinator.K.Body, "I": combinator.I.Body, "iota": combinator.Iota.Body,
		"B": lambda("xyz", app(v(2), app(v(1), v(0)))),
		"C": lambda("xyz", app(v(2), v(0), v(1))),
		"W": lambda("xy", app(v(1), v(0), v(0))),
		"M": lambda("x", app(v(0), v(0))),
		"T": lambda("xy", app(v(0), v(1))),
		"V": lambda("xyz", app(v(0), v(2), v(1))),
	} {
		if walk.Identical(normal, body) {
			return name
		}
	}
	return ""
}
