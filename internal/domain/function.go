package domain

import (
	"context"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime"
)

// A Function is a term that takes the arguments of a Domain.
type Function struct {
	Name string
	Term *ast.Program
	// printer is set for a compiled function, whose values have a form of their own. It
	// takes the same arguments, and is then a program that prints the result.
	printer *ast.Program
}

var (
	fromEncoding = map[runtime.Encoding]string{runtime.Nat: "fromNat", runtime.Bool: "fromBool", runtime.Int: "fromInt", runtime.Scott: "fromScott"}
	toEncoding   = map[runtime.Encoding]string{runtime.Nat: "toNat", runtime.Int: "toInt", runtime.Scott: "toScott"}
)

// Functions returns the entries of two programs as functions on d.
func (d Domain) Functions(ctx context.Context, programs [2]*program.Program) (functions [2]Function, err error) {
	for i, p := range programs {
		if p, err = p.AsFunction(ctx, len(d)); err != nil {
			return functions, err
		}
		if functions[i], err = d.function(ctx, p, programs[1-i].Format().Language == nil); err != nil {
			return functions, program.InFile(p.Name(), err)
		}
	}
	return functions, nil
}

// function gives a compiled function the usual encodings for its arguments, and if it is
// to meet a plain term, for its result too.
func (d Domain) function(ctx context.Context, p *program.Program, meetsTerm bool) (f Function, err error) {
	f.Name = p.Name()
	whole := func(body *ast.Term, binders int, io ast.Convention) (*ast.Program, error) {
		for range binders {
			body = ast.NewLam(nil, body)
		}
		return walk.MainOnly(ctx, &ast.Program{Defs: p.Term().Defs, Main: body, IO: io})
	}
	if p.Format().Language == nil {
		f.Term, err = whole(p.Term().Main, 0, ast.IONone)
		return f, err
	}
	helpers, call := program.Definitions(p.Term()), p.Term().Main
	for i, as := range d {
		call = ast.NewApp(call, ast.NewApp(helpers[fromEncoding[as]], ast.NewVar(len(d)-1-i)))
	}
	if f.printer, err = whole(ast.NewApp(helpers["print"], call), len(d), p.Format().IO); err != nil {
		return f, err
	}
	if meetsTerm {
		numbers := slices.DeleteFunc(d.resultEncodings(), func(as runtime.Encoding) bool { return as == runtime.Bool })
		call = ast.NewApp(helpers["toResult"], helpers[toEncoding[numbers[0]]], call)
	}
	f.Term, err = whole(call, len(d), ast.IONone)
	return f, err
}

func applied(p *ast.Program, args []argument) *ast.Program {
	q := *p
	for _, a := range args {
		q.Main = ast.NewApp(q.Main, a.term())
	}
	return &q
}
