package tamago

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/panlam/panlam/ast"
	surface "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

// dataNode converts the forms that expressions and patterns have in common.
func dataNode[T any](src *ast.Source, d *data[T], part func(scan.Rule[T]) *surface.Node) *surface.Node {
	switch {
	case d.Literal != nil:
		return &surface.Node{Kind: surface.Literal, Offset: d.Literal.Pos.Offset, Value: literal(src, scan.TokenOf(*d.Literal))}
	case d.List.Of != nil:
		whole := &surface.Node{Kind: surface.List, Offset: d.List.Offset, Name: "[", Parts: each(d.List.Of.Items, part)}
		if rest := d.List.Of.Rest; rest.Of != nil {
			whole.Kind, whole.Parts = surface.Spread, append(whole.Parts, part(rest))
		}
		return whole
	}
	return recordNode(src, d.Record, part)
}

func recordNode[T any](src *ast.Source, r scan.Nested[record[T]], part func(scan.Rule[T]) *surface.Node) *surface.Node {
	whole := &surface.Node{Kind: surface.Record, Offset: r.Offset, Name: "{"}
	var base *surface.Node
	for _, f := range r.Of.Fields {
		switch {
		case f.Label.Value != "...":
			f.Label.Value = strings.TrimSuffix(f.Label.Value, ":")
			whole.Parts = append(whole.Parts, node(surface.Field, f.Label, part(f.Part)))
		case base != nil:
			walk.Fail(src.Errorf(f.Label.Pos.Offset, "a record can be made from only one other").WithHint("name the fields to take from this one"))
		default:
			base = part(f.Part)
		}
	}
	slices.SortStableFunc(whole.Parts, func(a, b *surface.Node) int { return strings.Compare(a.Name, b.Name) })
	if base != nil {
		whole.Kind, whole.Parts = surface.Update, append(whole.Parts, base)
	}
	return whole
}

func literal(src *ast.Source, token scan.Token) any {
	switch {
	case token.Kind == scan.Digits:
		return number(token.Text)
	case token.Kind == scan.String:
		content, _ := (&lexer{Cursor: scan.Cursor{Source: src, Offset: token.Offset}}).unquote()
		return content
	case token.Text == "nothing":
		return nil
	}
	return token.Text == "true"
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
