package lc

import (
	"cmp"
	"math/big"
	"strconv"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/assemble"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

// The encodings of numerals. The last two are those of codewars/lambda-calculus.
const (
	church      = "church"
	scott       = "scott"
	binaryScott = "binary-scott"
)

const (
	// A literal up to largestPlain is written out. A larger one is a term that reduces
	// to that, and is about as long as its digits.
	largestPlain = 128
	// chainLength keeps the term of a huge literal low, by cutting it into definitions.
	chainLength = 1000
)

var (
	v      = ast.NewVar
	app    = ast.NewApp
	lambda = combinator.Lambda
)

// numerals makes the definitions that literals need, each once. None is exported.
type numerals struct {
	*assemble.Builder
	encoding string
	defs     []ast.Def
	made     map[string]*ast.Term
	// first is the first literal, if there is one.
	first scan.Token
}

func newNumerals(b *assemble.Builder) *numerals {
	n := &numerals{Builder: b, encoding: cmp.Or(b.Options.Numbers, church), made: map[string]*ast.Term{}}
	if n.encoding != church && n.encoding != scott && n.encoding != binaryScott {
		walk.Fail(ast.Diagnose(ast.Invalid, "lc has no numerals in the encoding %q", n.encoding).
			WithHint("its encodings are %s, %s and %s", church, scott, binaryScott))
	}
	return n
}

func (n *numerals) define(name string, body *ast.Term) *ast.Term {
	ref := assemble.NewRef(scan.Token{Text: name, Offset: n.first.Offset})
	n.defs = append(n.defs, ast.Def{Symbol: ref.Symbol(), Body: body})
	return ref
}

func (n *numerals) shared(name string, body func() *ast.Term) *ast.Term {
	if n.made[name] == nil {
		ref := n.define(name, body())
		n.made[name] = ref
	}
	return n.made[name]
}

// undefined is what codewars/lambda-calculus writes as ().
func (n *numerals) undefined() *ast.Term {
	return n.shared("undefined", func() *ast.Term {
		twice := lambda("x", app(v(0), v(0)))
		return app(twice, twice)
	})
}

func (n *numerals) literal(text string, offset int) *ast.Term {
	if n.first.Kind == scan.End {
		n.first = scan.Token{Kind: scan.Digits, Text: text, Offset: offset}
	}
	text = cmp.Or(strings.TrimLeft(text, "0"), "0")
	return n.shared(text, func() *ast.Term {
		value, err := strconv.Atoi(text)
		isPlain := err == nil && value <= largestPlain
		switch {
		case n.encoding == binaryScott:
			return n.inBits(n.parse(text), isPlain)
		case n.encoding == church && isPlain:
			return churchNumeral(value)
		case n.encoding == church:
			return n.inTens(text)
		case isPlain:
			t := lambda("zs", v(1))
			for range value {
				t = lambda("zs", app(v(0), t))
			}
			return t
		}
		return app(n.inTens(text), lambda("nzs", app(v(0), v(2))), lambda("zs", v(1)))
	})
}

func churchNumeral(value int) *ast.Term {
	body := v(0)
	for range value {
		body = app(v(1), body)
	}
	return lambda("fx", body)
}

// inTens returns a term that reduces to Church's numeral.
func (n *numerals) inTens(text string) *ast.Term {
	digit := func(value int) *ast.Term {
		if n.encoding == church {
			return n.literal(strconv.Itoa(value), 0)
		}
		return n.shared("church"+strconv.Itoa(value), func() *ast.Term { return churchNumeral(value) })
	}
	// tens m d = 10 m + d = λf x.d f (10 (m f) x)
	tens := n.shared("tens", func() *ast.Term {
		return lambda("mdfx", app(v(2), v(1), app(digit(10), app(v(3), v(1)), v(0))))
	})
	t := digit(int(text[0] - '0'))
	for i := 1; i < len(text); i++ {
		t = app(tens, n.keepLow(t, i), digit(int(text[i]-'0')))
	}
	return t
}

func (n *numerals) keepLow(t *ast.Term, links int) *ast.Term {
	if n.Guard().Tick(); links%chainLength == 0 {
		return n.define("", t)
	}
	return t
}

// inBits returns the bits of value, the lowest outermost, without zeros to pad them.
func (n *numerals) inBits(value *big.Int, isPlain bool) *ast.Term {
	t := lambda("zeo", v(2))
	for i := value.BitLen() - 1; i >= 0; i-- {
		bit := int(value.Bit(i))
		if isPlain {
			t = lambda("zeo", app(v(1-bit), t))
			continue
		}
		prefix := n.shared([]string{"bit0", "bit1"}[bit], func() *ast.Term { return lambda("nzeo", app(v(1-bit), v(3))) })
		t = app(prefix, n.keepLow(t, value.BitLen()-i))
	}
	return t
}

// parse halves a long text, since math/big takes quadratic time over one.
func (n *numerals) parse(text string) *big.Int {
	if len(text) <= chainLength {
		value, _ := new(big.Int).SetString(text, 10)
		return value
	}
	if err := walk.Interrupted(n.Guard().Context()); err != nil {
		walk.Fail(err)
	}
	low := len(text) / 2
	value := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(low)), nil)
	value.Mul(value, n.parse(text[:len(text)-low]))
	return value.Add(value, n.parse(text[len(text)-low:]))
}

// checkNumerals warns if digits were taken for Church's numerals by default, in a
// text that may mean others.
func (r *reader) checkNumerals() {
	first := r.numerals.first
	if first.Kind == scan.End || r.Options.Numbers != "" {
		return
	}
	bodies, seen := r.Program.Bodies(), map[*ast.Term]bool{}
	for _, ref := range r.Program.Exports {
		body := bodies[ref.Symbol()]
		for hops := 0; hops < 8 && body.Kind() == ast.Ref; hops++ {
			body = bodies[body.Symbol()]
		}
		name := strings.ToLower(ref.Name())
		isZero, isSuccessor := name == "0" || name == "zero", name == "succ" || name == "suc"
		if !isZero && !isSuccessor || seen[body] {
			continue
		}
		if seen[body] = true; isZero && isOtherZero(body) || isSuccessor && r.isOtherSuccessor(ref, body) {
			r.once(ast.Warning, ast.CodeOtherNumerals, first.Offset, "%s is read as Church's numeral, but the text's own %s is not Church's",
				scan.Quote(first.Text), scan.Quote(ref.Name())).advise("say which encoding the numerals have")
		}
	}
	if r.imports {
		r.once(ast.Note, ast.CodeOtherNumerals, first.Offset, "%s is read as Church's numeral, whatever the import defines", scan.Quote(first.Text))
	}
}

func underBinders(t *ast.Term) (body *ast.Term, binders int) {
	for ; t.Kind() == ast.Lam; t = t.Body() {
		binders++
	}
	return t, binders
}

// isOtherZero reports whether t selects an argument, but not the second of two.
func isOtherZero(t *ast.Term) bool {
	body, binders := underBinders(t)
	return body.Kind() == ast.Var && (binders != 2 || body.Index() != 0)
}

// isOtherSuccessor reports whether t recurs, or hands its number to another parameter.
func (r *reader) isOtherSuccessor(ref, t *ast.Term) (found bool) {
	walk.EachRef(r.Guard(), t, func(symbol *ast.Symbol) { found = found || symbol == ref.Symbol() })
	body, binders := underBinders(t)
	head, args := walk.Spine(body)
	for _, arg := range args {
		found = found || head.Kind() == ast.Var && head.Index() < binders-1 && arg.Kind() == ast.Var && arg.Index() == binders-1
	}
	return found
}
