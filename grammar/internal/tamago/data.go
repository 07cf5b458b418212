package tamago

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	tree "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

// data reads the forms that expressions and patterns have in common.
func (r *reader) data(wanted string, part func() *tree.Node) *tree.Node {
	switch {
	case r.token.Kind == scan.Digits:
		return r.literal(number(r.token.Text))
	case r.token.Kind == scan.String:
		return r.literal(r.tokens.text)
	case r.at("true") || r.at("false"):
		return r.literal(r.at("true"))
	case r.at("nothing"):
		return r.literal(nil)
	case r.at("["):
		return r.list(part)
	case !r.at("{"):
		walk.Fail(r.expected(wanted))
	}
	return r.record(part)
}

func (r *reader) literal(value any) *tree.Node {
	return &tree.Node{Kind: tree.Literal, Offset: r.advance().Offset, Value: value}
}

func number(text string) any {
	text = strings.ReplaceAll(text, "_", "")
	if strings.ContainsAny(text, ".eE") {
		nearest, _ := strconv.ParseFloat(text, 64) // the one possible error comes with the right infinity
		return nearest
	}
	digits, negative := strings.CutPrefix(text, "-")
	n := natural(digits)
	if negative {
		n.Neg(n)
	}
	return n
}

// natural halves long numerals, on which SetString takes quadratic time.
func natural(digits string) *big.Int {
	if len(digits) <= 1000 {
		n, _ := new(big.Int).SetString(digits, 10)
		return n
	}
	half := len(digits) / 2
	n := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(len(digits)-half)), nil)
	return n.Add(n.Mul(n, natural(digits[:half])), natural(digits[half:]))
}

func (r *reader) list(part func() *tree.Node) *tree.Node {
	whole := node(tree.List, r.token)
	r.each("[", ",", "]", func() {
		if whole.Kind == tree.Spread {
			walk.Fail(r.expected(`"]"`).WithHint("...rest comes last in a list; join lists with ++"))
		}
		if r.accept("...") {
			whole.Kind = tree.Spread
		}
		whole.Parts = append(whole.Parts, part())
	})
	return whole
}

func (r *reader) record(part func() *tree.Node) *tree.Node {
	whole := node(tree.Record, r.token)
	r.each("{", ",", "}", func() {
		label := r.token
		if label.Kind != keyword && label.Kind != scan.Name {
			walk.Fail(r.expected("a label, as in {x: 1}"))
		}
		if r.advance(); label.Kind == scan.Name {
			r.expect(":")
		}
		label.Text = strings.TrimSuffix(label.Text, ":")
		whole.Parts = append(whole.Parts, node(tree.Field, label, part()))
	})
	slices.SortStableFunc(whole.Parts, func(a, b *tree.Node) int { return strings.Compare(a.Name, b.Name) })
	return whole
}
