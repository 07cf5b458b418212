// Package adapter wraps a program so that it follows another I/O convention.
package adapter

import (
	"context"
	_ "embed"
	"slices"
	"sync"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/defs"
)

//go:embed adapters.lam
var source string

var library = sync.OnceValues(func() (*ast.Program, error) {
	p, _, err := grammar.Lam(context.Background(), &ast.Source{Name: "adapters.lam", Text: source})
	return p, err
})

var names = map[[2]ast.Convention]string{
	{ast.IOLola, ast.IOBytes}:  "lolaToBytes",
	{ast.IOLola, ast.IOLazyK}:  "lolaToLazyK",
	{ast.IOBytes, ast.IOLola}:  "bytesToLola",
	{ast.IOBytes, ast.IOLazyK}: "bytesToLazyK",
	{ast.IOLazyK, ast.IOLola}:  "lazyKToLola",
	{ast.IOLazyK, ast.IOBytes}: "lazyKToBytes",
}

// Wrap returns p adapted to another convention, or nil if there is no adapter.
func Wrap(g *walk.Guard, p *ast.Program, to ast.Convention) *ast.Program {
	name := names[[2]ast.Convention{p.IO, to}]
	if name == "" {
		return nil
	}
	all, err := library()
	if err != nil {
		walk.Fail(err)
	}
	def := all.Defs[slices.IndexFunc(all.Defs, func(def ast.Def) bool { return def.Symbol.Name == name })]
	adapter := walk.Prune(g, &ast.Program{Defs: all.Defs, Main: ast.NewRef(def.Symbol)})
	q := *p
	q.Defs, q.Main, q.IO = slices.Concat(adapter.Defs, p.Defs), ast.NewApp(adapter.Main, p.Main), to
	return &q
}

// EmbedInput returns p, which follows the bytes or the bits convention, with its
// Input as part of its term.
//
//	M, a b  ⇒  λinput.M (cons a (cons b input))
func EmbedInput(p *ast.Program, bits []bool) *ast.Program {
	v, app := ast.NewVar, ast.NewApp
	q := *p
	q.Input, q.InputIsBits, q.Defs = nil, false, slices.Clone(p.Defs)
	define := func(body *ast.Term) *ast.Term {
		q.Defs = append(q.Defs, defs.Anonymous(body))
		return ast.NewRef(q.Defs[len(q.Defs)-1].Symbol)
	}
	cons := define(combinator.Lambda("htf", app(v(0), v(2), v(1))))
	digit := map[bool]*ast.Term{false: define(combinator.K.Body), true: define(combinator.Lambda("ab", v(0)))}
	prepend := func(bits []bool, list *ast.Term) *ast.Term {
		for _, bit := range slices.Backward(bits) {
			list = app(cons, digit[bit], list)
		}
		return list
	}
	input := v(0)
	if p.IO == ast.IOBits {
		input = prepend(bits, input)
	} else {
		bytes := map[[8]bool]*ast.Term{}
		for end := len(bits); end >= 8; end -= 8 {
			item := [8]bool(bits[end-8 : end])
			if bytes[item] == nil {
				bytes[item] = define(prepend(item[:], digit[true]))
			}
			input = app(cons, bytes[item], input)
		}
	}
	q.Main = combinator.Lambda("i", app(p.Main, input))
	return &q
}
