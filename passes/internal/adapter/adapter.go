// Package adapter wraps a program so that it follows another I/O convention, or so that
// it reads the input from its file with no help from the driver.
package adapter

import (
	"context"
	_ "embed"
	"slices"
	"sync"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/walk"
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
	q := *p
	adapter := borrow(g, &q, name)
	q.Main, q.IO = ast.NewApp(adapter, p.Main), to
	return &q
}

// borrow gives p a definition of adapters.lam, with all that it uses.
func borrow(g *walk.Guard, p *ast.Program, name string) *ast.Term {
	all, err := library()
	if err != nil {
		walk.Fail(err)
	}
	def := all.Defs[slices.IndexFunc(all.Defs, func(def ast.Def) bool { return def.Symbol.Name == name })]
	needed := walk.Prune(g, &ast.Program{Defs: all.Defs, Main: ast.NewRef(def.Symbol)})
	// What was borrowed earlier moves to the front, so that each definition still
	// follows those that it uses.
	bodies := needed.Bodies()
	own := slices.DeleteFunc(slices.Clone(p.Defs), func(def ast.Def) bool { return bodies[def.Symbol] != nil })
	p.Defs = slices.Concat(needed.Defs, own)
	return needed.Main
}
