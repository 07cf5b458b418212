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
	if d := (*Diagnostic)(nil); errors.As(err, &d) && d.Severity == Invalid && isProgram(p.IO()) {
		d.Hint += "; if this is a program with input and output, use run"
	}
	return n, inFile(p.name, err)
}

// Recognise returns phrases for what p is known as, such as "the Church numeral 6"
// or "the combinator K". It gives up after a moment's work.
func Recognise(ctx context.Context, p *Program) (phrases []string) {
	const largeTerm = 100_000
	size := walk.Size(p.term)
	glance := Limits{MaxSteps: int64(10*size) + 1_000_000, MaxSize: 32}
	name := ""
	if size < largeTerm {
		name = combinatorName(ctx, p, glance)
	}
	if name != "" {
		phrases = append(phrases, "the combinator "+name)
	}
	for _, as := range []Encoding{AsNat, AsBool, AsScott, AsInt} {
		if n, err := Decode(ctx, p, as, glance); err == nil {
			phrases = append(phrases, describeValue(as, n, name == "I"))
		}
		if size >= largeTerm {
			break
		}
	}
	return phrases
}

func describeValue(as Encoding, n int64, onlyByEta bool) string {
	switch {
	case as == AsBool:
		return fmt.Sprint("the boolean ", n == 1)
	case as == AsScott:
		return fmt.Sprint("the Scott natural ", n)
	case as == AsInt:
		return fmt.Sprintf("the integer %d as a pair of Church numerals", n)
	case onlyByEta:
		return fmt.Sprintf("the Church numeral %d up to η", n)
	}
	return fmt.Sprint("the Church numeral ", n)
}

func combinatorName(ctx context.Context, p *Program, limits Limits) string {
	normal, err := Eval(ctx, p, limits)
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
		if walk.Identical(normal.term.Main, body) {
			return name
		}
	}
	return ""
}
