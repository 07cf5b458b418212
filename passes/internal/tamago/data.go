package tamago

import (
	"maps"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/prelude"
)

// constant returns the definition called name, which body makes on first use.
func (l *lowerer) constant(name string, body func() *ast.Term) *ast.Term {
	if l.constants[name] == nil {
		def := ast.Def{Symbol: &ast.Symbol{Name: name}, Body: body()}
		l.defs, l.constants[name] = append(l.defs, def), ast.NewRef(def.Symbol)
	}
	return l.constants[name]
}

func (l *lowerer) small(n int) *ast.Term { return l.number(big.NewInt(int64(n))) }

// number returns a bare integer. Those that may be characters are shared.
func (l *lowerer) number(n *big.Int) *ast.Term {
	switch {
	case n.Sign() <= 0 || n.Cmp(big.NewInt(utf8.MaxRune)) > 0:
		return prelude.Integer(n)
	case l.numbers[n.Int64()]:
		return l.Call(numberName(n))
	}
	return l.constant(numberName(n), func() *ast.Term { return prelude.Integer(n) })
}

func (l *lowerer) literal(value any) *ast.Term {
	switch value := value.(type) {
	case *big.Int:
		return l.Call("integerConstant", l.number(value))
	case float64:
		return l.Call("floatConstant", l.float(value))
	case string:
		return l.Call("ownText", ast.NewApp(l.text(value), l.Call("emptyText")))
	case bool:
		if value {
			return l.Call("yes")
		}
		return l.Call("no")
	}
	return l.Call("nothing")
}

func (l *lowerer) float(x float64) *ast.Term {
	negative := l.Call(strconv.FormatBool(math.Signbit(x)))
	switch {
	case math.IsInf(x, 0):
		return l.Call("infinity", negative)
	case x == 0:
		return l.Call("floatZero", negative)
	}
	const precision = 53
	fraction, exponent := math.Frexp(math.Abs(x))
	mantissa := int64(math.Ldexp(fraction, precision))
	zeros := bits.TrailingZeros64(uint64(mantissa))
	return l.Call("finite", negative, l.number(big.NewInt(mantissa>>zeros)), l.small(exponent-precision+zeros))
}

// text returns the function that puts s before a text.
func (l *lowerer) text(s string) *ast.Term {
	codes := []rune(s)
	return l.prepender(0, len(codes), func(i int) *ast.Term {
		if codes[i] >= utf8.RuneSelf {
			return l.Call("put", l.Call("beyondASCII", l.small(int(codes[i]))))
		}
		return l.Call("put", l.small(int(codes[i])))
	})
}

// longestChain is how many cells may nest directly. More are composed as a tree.
const longestChain = 256

// prepender returns λrest.cell(from) (… (cell(to-1) rest)).
func (l *lowerer) prepender(from, to int, cell func(int) *ast.Term) *ast.Term {
	if middle := (from + to) / 2; to-from > longestChain {
		return l.Call("compose", l.prepender(from, middle, cell), l.prepender(middle, to, cell))
	}
	return l.lambda("rest", func(rest level) *ast.Term { return l.chain(from, to, cell, l.at(rest)) })
}

// chain returns cell(from) (… (cell(to-1) rest)).
func (l *lowerer) chain(from, to int, cell func(int) *ast.Term, rest *ast.Term) *ast.Term {
	if to-from > longestChain {
		return ast.NewApp(l.prepender(from, to, cell), rest)
	}
	for i := to - 1; i >= from; i-- {
		rest = ast.NewApp(cell(i), rest)
	}
	return rest
}

func (l *lowerer) list(items []*syntax.Node, rest *ast.Term) *ast.Term {
	return l.chain(0, len(items), func(i int) *ast.Term { return l.Call("item", l.term(items[i])) }, rest)
}

func (l *lowerer) fields(fields []*syntax.Node) *ast.Term {
	return l.chain(0, len(fields), func(i int) *ast.Term {
		return l.Call("field", l.label(fields[i].Name), l.term(fields[i].Last()))
	}, l.Call("nil"))
}

func (l *lowerer) label(name string) *ast.Term {
	return l.constant("label_"+name, func() *ast.Term {
		before, _ := slices.BinarySearch(l.labels, name)
		return l.Call("label", prelude.Integer(big.NewInt(int64(before))), l.text(name))
	})
}

// labelsOf returns, sorted, the labels in some definitions.
func labelsOf(g *walk.Guard, definitions []*syntax.Node) []string {
	found := map[string]bool{}
	for _, definition := range definitions {
		eachNode(g, definition, func(n *syntax.Node) {
			if n.Kind == syntax.Field || n.Kind == syntax.Select {
				found[n.Name] = true
			}
		})
	}
	return slices.Sorted(maps.Keys(found))
}
