package trial

import (
	"sync"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
)

// inputs returns the arguments of each run: none, numerals, and a text under each
// convention that takes a list.
var inputs = sync.OnceValue(func() [][]*ast.Term {
	return [][]*ast.Term{
		{},
		{numeral(6)},
		{numeral(40)},
		{numeral(40), numeral(12)},
		{numeral(12), numeral(40)},
		{list(bitsOf(text[:8]))},
		{list(each(text, func(b byte) *ast.Term { return list(bitsOf(string([]byte{b}))) }))},
		{list(each(text[:16], func(b byte) *ast.Term { return numeral(int(b)) }))},
	}
})

const text = "12 34 (sort) these, 5 6 7 words\n"

var bits = [2]*ast.Term{combinator.K.Body, combinator.Lambda("xy", ast.NewVar(0))}

func numeral(n int) *ast.Term {
	t := ast.NewVar(0)
	for range n {
		t = ast.NewApp(ast.NewVar(1), t)
	}
	return combinator.Lambda("fx", t)
}

func list(items []*ast.Term) *ast.Term {
	if len(items) == 0 {
		return bits[1]
	}
	return combinator.Lambda("s", ast.NewApp(ast.NewVar(0), items[0], list(items[1:])))
}

func bitsOf(text string) (items []*ast.Term) {
	for _, b := range []byte(text) {
		for place := 7; place >= 0; place-- {
			items = append(items, bits[b>>place&1])
		}
	}
	return items
}

func each(text string, encode func(byte) *ast.Term) (items []*ast.Term) {
	for _, b := range []byte(text) {
		items = append(items, encode(b))
	}
	return items
}
