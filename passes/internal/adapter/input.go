package adapter

import (
	"context"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/trailing"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/defs"
)

// EmbedInput returns p with its Input as part of its term, or nil if it does no I/O.
//
//	M, a b  ⇒  λinput.M (cons a (cons b input))
//	M, a b  ⇒  supply (cons a (cons b false)) M     under lola
func EmbedInput(p *ast.Program) *ast.Program {
	if p.IO == "" || p.IO == ast.IONone {
		return nil
	}
	q, input := *p, trailing.Input(p)
	q.Input, q.InputIsBits, q.Defs = nil, false, slices.Clone(p.Defs)
	if len(input) == 0 {
		return &q
	}
	b := newBuilder(&q)
	if p.IO == ast.IOLola {
		list := b.prepend(input, b.bits[1])
		q.Main = ast.NewApp(borrow(walk.NewGuard(context.Background()), &q, "supply"), list, p.Main)
	} else {
		q.Main = combinator.Lambda("i", ast.NewApp(p.Main, b.prepend(input, ast.NewVar(0))))
	}
	return &q
}

// A builder adds definitions to a program.
type builder struct {
	program *ast.Program
	cons    *ast.Term
	// bits[1] is also the empty list, and the numeral 0.
	bits  [2]*ast.Term
	items [256]*ast.Term
}

func newBuilder(p *ast.Program) *builder {
	b, v := &builder{program: p}, ast.NewVar
	b.cons = b.define(combinator.Lambda("htf", ast.NewApp(v(0), v(2), v(1))))
	b.bits = [2]*ast.Term{b.define(combinator.K.Body), b.define(combinator.Lambda("ab", v(0)))}
	return b
}

func (b *builder) define(body *ast.Term) *ast.Term {
	def := defs.Anonymous(body)
	b.program.Defs = append(b.program.Defs, def)
	return ast.NewRef(def.Symbol)
}

func (b *builder) prepend(input []byte, list *ast.Term) *ast.Term {
	for _, c := range slices.Backward(input) {
		list = ast.NewApp(b.cons, b.item(c), list)
	}
	return list
}

// item returns what a byte of input is to the program.
func (b *builder) item(c byte) *ast.Term {
	switch {
	case b.items[c] != nil:
	case b.program.IO == ast.IOBits:
		b.items[c] = b.bit(c)
	case b.program.IO == ast.IOBytes:
		b.items[c] = b.byte(c)
	default:
		b.items[c] = b.numeral(c)
	}
	return b.items[c]
}

func (b *builder) bit(c byte) *ast.Term { return b.bits[c&1] }

func (b *builder) byte(c byte) *ast.Term {
	list := b.bits[1]
	for place := range 8 {
		list = ast.NewApp(b.cons, b.bit(c>>place), list)
	}
	return b.define(list)
}

// numeral goes by halves, so that no term is 255 deep.
//
//	2n  =  λf.λx.n f (n f x)        2n + 1  =  λf.λx.f (n f (n f x))
func (b *builder) numeral(c byte) *ast.Term {
	if c == 0 {
		return b.bits[1]
	}
	half, f, x := b.item(c/2), ast.NewVar(1), ast.NewVar(0)
	body := ast.NewApp(half, f, ast.NewApp(half, f, x))
	if c%2 == 1 {
		body = ast.NewApp(f, body)
	}
	return b.define(combinator.Lambda("fx", body))
}
