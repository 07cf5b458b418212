// Package prelude holds the lambda terms that compiled programs are built on:
// booleans and digits (digits.lam), integers (integers.lam and the three files that
// follow it in Base), and input and output (io.lam).
//
// A library is a list of .lam files, each of the form "let … in id". A file may
// use the definitions before it by name, and may hide them. Libraries are
// immutable, so compilations can share one.
package prelude

import (
	"context"
	"embed"
	"fmt"
	"io/fs"
	"maps"
	"math/big"
	"math/bits"
	"slices"
	"sync"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/defs"
)

//go:embed *.lam
var files embed.FS

// A Library is a set of closed definitions. Its zero value is empty.
type Library struct {
	defs []ast.Def
	refs map[string]*ast.Term
}

// Base returns the library of this package's files, which it reads once.
var Base = sync.OnceValue(func() *Library {
	return new(Library).With(files, "digits.lam", "integers.lam", "bits.lam", "multiplication.lam", "division.lam", "io.lam")
})

// With returns l extended by the named files, in order. They are part of the
// binary, so a fault in one is a panic. Call it within a sync.OnceValue.
func (l *Library) With(files fs.FS, names ...string) *Library {
	extended := l.clone()
	for _, name := range names {
		if err := extended.load(files, name); err != nil {
			panic(err)
		}
	}
	return extended
}

// Define returns l extended by one closed definition.
func (l *Library) Define(name string, body *ast.Term) *Library {
	extended := l.clone()
	extended.add(ast.Def{Symbol: &ast.Symbol{Name: name}, Body: body})
	return extended
}

func (l *Library) clone() *Library {
	clone := &Library{defs: slices.Clone(l.defs), refs: map[string]*ast.Term{}}
	maps.Copy(clone.refs, l.refs)
	return clone
}

func (l *Library) add(def ast.Def) {
	l.defs = append(l.defs, def)
	l.refs[def.Symbol.Name] = ast.NewRef(def.Symbol)
}

func (l *Library) load(files fs.FS, name string) (err error) {
	defer walk.Recover(&err)
	data, err := fs.ReadFile(files, name)
	if err != nil {
		return err
	}
	src, err := grammar.Decode(name, data)
	if err != nil {
		return err
	}
	p, _, err := grammar.Lam(context.Background(), src)
	if err != nil {
		return err
	}
	g := walk.NewGuard(context.Background())
	for _, def := range p.Defs {
		def.Body = walk.Rewrite(g, def.Body, func(t *ast.Term, _ int) *ast.Term {
			if t.Kind() != ast.Free {
				return nil
			}
			if l.refs[t.Name()] == nil {
				walk.Fail(src.Errorf(t.Symbol().Offset, "%s is not defined", t.Name()))
			}
			return l.refs[t.Name()]
		})
		// Formats with recursion then run it without unrolling Y.
		def.Body, _ = defs.ByName(g, def)
		l.add(def)
	}
	return nil
}

// Call returns the definition called name, which must exist, applied to args.
func (l *Library) Call(name string, args ...*ast.Term) *ast.Term {
	ref := l.refs[name]
	if ref == nil {
		panic(fmt.Sprintf("the prelude does not define %s", name))
	}
	return ast.NewApp(ref, args...)
}

// Link returns the lola program that has the given main term, and those of l's
// definitions and of defs that it reaches.
func (l *Library) Link(g *walk.Guard, defs []ast.Def, main *ast.Term) *ast.Program {
	return walk.Prune(g, &ast.Program{Defs: slices.Concat(l.defs, defs), Main: main, IO: ast.IOLola})
}

// Integer returns n as a term over Base. It nests once for each hexadecimal digit.
func Integer(n *big.Int) *ast.Term {
	base := Base()
	t, names := base.Call("zero"), "0123456789ABCDEF"
	if n.Sign() < 0 {
		// The digits of n are the opposites of those of -n - 1.
		n, t, names = new(big.Int).Not(n), base.Call("minusOne"), "FEDCBA9876543210"
	}
	for place := (n.BitLen()+3)/4 - 1; place >= 0; place-- {
		digit := n.Bits()[4*place/bits.UintSize] >> (4 * place % bits.UintSize) & 15
		t = base.Call("digits", base.Call("hex"+names[digit:digit+1]), t)
	}
	return t
}
