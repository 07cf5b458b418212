// Package recognise names the terms that are well known: values, combinators, and
// those that plainly have no normal form.
package recognise

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime"
)

// Advise returns the error of decoding term. If that says that it is no such value, the
// hint now names an encoding in which it is one.
func Advise(ctx context.Context, term *ast.Program, err error) error {
	var d *ast.Diagnostic
	if !errors.As(err, &d) || d.Code != ast.CodeBadRequest {
		return err
	}
	if program.DoesIO(term.IO) {
		d.Hint += "; if this is a program with input and output, use run"
	} else if others := valuesOf(ctx, term); len(others) > 0 {
		return d.WithHint("%s; this is %s", d.Hint, others[0]).WithCode(ast.CodeOtherEncoding).WithDetail(string(others[0].as))
	}
	return err
}

// Phrases says what term is known as. It gives up after a moment's work.
func Phrases(ctx context.Context, term *ast.Program) (phrases []string) {
	name := combinatorName(ctx, term)
	if name != "" {
		phrases = append(phrases, "the combinator "+name)
	}
	for _, v := range valuesOf(ctx, term) {
		switch {
		case v.as == runtime.BinaryScott && v.n.Sign() == 0: // λa.λb.λc.a is seldom meant as a number
		case name == "I":
			phrases = append(phrases, v.String()+" up to η")
		default:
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
	as runtime.Encoding
	n  *big.Int
}

// valuesOf returns what p is at a glance in each encoding, or just in the first
// if it is large.
func valuesOf(ctx context.Context, p *ast.Program) (values []value) {
	for _, as := range []runtime.Encoding{runtime.Nat, runtime.Bool, runtime.Scott, runtime.Int, runtime.BinaryScott} {
		if n, err := runtime.DecodeBig(ctx, p, as, glance(p)); err == nil {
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
	case runtime.Bool:
		return fmt.Sprint("the boolean ", v.n.Sign() > 0)
	case runtime.Scott:
		return fmt.Sprint("the Scott natural ", v.n)
	case runtime.BinaryScott:
		if !v.n.IsUint64() {
			return fmt.Sprintf("a binary Scott natural of %d bits", v.n.BitLen())
		}
		return fmt.Sprint("the binary Scott natural ", v.n)
	case runtime.Int:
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
