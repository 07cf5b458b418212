package bracket

import (
	"slices"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/classic"
	"github.com/panlam/panlam/passes/internal/defs"
	"github.com/panlam/panlam/passes/internal/levels"
)

// inline is the basis for a target without definitions: every router is spelled
// out in S, K and I, by the smallest of a family of templates.
//
// A pattern has one direction for each variable, outermost first. A router is
// flipped if it takes the argument before the function.
type inline struct {
	guard     *walk.Guard
	named     []ast.Def
	s, k, i   *ast.Term
	b         *ast.Term
	templates map[string]template
	routers   map[orientedPattern]*ast.Term
	numerals  []*ast.Term
	classic   *classic.Translator
}

type orientedPattern struct {
	pattern string
	flipped bool
}

// A template routes variables to two operands, and adds cost nodes to them.
type template struct {
	build func(fun, arg *ast.Term) *ast.Term
	cost  int
}

// hole stands for an operand while a template is measured.
var hole = v(0)

func newInline(g *walk.Guard, primitives []ast.Def) *inline {
	in := &inline{guard: g, templates: map[string]template{}, routers: map[orientedPattern]*ast.Term{}}
	for _, primitive := range primitives {
		in.named = append(in.named, defs.Anonymous(primitive.Body))
	}
	in.s, in.k, in.i = in.known(combinator.S.Body), in.known(combinator.K.Body), in.known(combinator.I.Body)
	in.b = in.compose(in.s, in.k)
	return in
}

func (in *inline) known(t *ast.Term) *ast.Term { return lookUp(in.named, t) }

func (in *inline) definitions() []ast.Def { return slices.Clone(in.named) }

func (in *inline) route(runs []run, fun, arg *ast.Term) *ast.Term {
	var pattern strings.Builder
	for _, r := range slices.Backward(runs) {
		pattern.WriteString(strings.Repeat(string(r.direction), r.length))
	}
	return in.template(pattern.String()).build(fun, arg)
}

// largestClassic bounds the subterms that are abstracted a second way.
const largestClassic = 150

func (in *inline) improve(t *ast.Term, depth int, variables *levels.Set, code *ast.Term) *ast.Term {
	if in.classic == nil || t.Size() > largestClassic {
		return code
	}
	in.classic.Reset(largestClassic * code.Size())
	other := in.classic.Load(t, depth)
	for ; variables != nil; variables = variables.Outer {
		other = in.classic.Abstract(variables.Level, other)
	}
	if in.classic.Exhausted() || 2*in.classic.Cost(other)-1 >= code.Size() {
		return code
	}
	return in.classic.Unload(other, in.s, in.k, in.i)
}

// λx.f (g x) = S (K f) g
func (in *inline) compose(f, g *ast.Term) *ast.Term { return app(in.s, app(in.k, f), g) }

// λx1…λxn.c (f x1 … xn) = Bⁿ c f
func (in *inline) under(n int, c, f *ast.Term) *ast.Term { return app(in.lifted(n, c), f) }

// Bⁿ c = S (K (Bⁿ⁻¹ c)) = n B c
func (in *inline) lifted(n int, c *ast.Term) *ast.Term {
	if n > 1 && in.numeral(n).Size()+in.b.Size()+2 < 4*n {
		return app(in.numeral(n), in.b, c)
	}
	for range n {
		c = app(in.s, app(in.k, c))
	}
	return c
}

func smallest(terms ...*ast.Term) *ast.Term {
	terms = slices.DeleteFunc(terms, func(t *ast.Term) bool { return t == nil })
	return slices.MinFunc(terms, func(a, b *ast.Term) int { return a.Size() - b.Size() })
}

// numeral returns a term that composes a function with itself n times, n > 0.
func (in *inline) numeral(n int) *ast.Term {
	if in.numerals == nil {
		in.numerals = []*ast.Term{nil, in.i}
	}
	for m := len(in.numerals); m <= n; m++ {
		best := app(in.s, in.b, in.numerals[m-1]) // m+1 = S B m
		for a := 2; a*a <= m; a++ {
			if m%a == 0 {
				best = smallest(best, in.compose(in.numerals[a], in.numerals[m/a]))
			}
			for power, exponent := a*a, 2; power <= m; power, exponent = power*a, exponent+1 {
				if power == m {
					best = smallest(best, app(in.numerals[exponent], in.numerals[a]))
				}
				if power == m && exponent == a {
					best = smallest(best, app(in.s, in.i, in.i, in.numerals[a]))
				}
			}
		}
		in.numerals = append(in.numerals, best)
	}
	return in.numerals[n]
}

var ski = []ast.Def{combinator.S, combinator.K, combinator.I}

// SKIOptions say how to abstract for a target without definitions.
type SKIOptions struct {
	Eta bool
	// KeepIota leaves iota as a fourth primitive.
	KeepIota bool
	// TryClassic gives each small subterm its classic code, if that is shorter.
	TryClassic bool
}

// ToSKI returns steps that leave p, whose definitions must come in dependency
// order, as applications of S, K and I. A definition is spelled out at each use.
func ToSKI(g *walk.Guard, p *ast.Program, options SKIOptions) []ast.Step {
	primitives := ski
	if options.KeepIota {
		primitives = append(slices.Clone(ski), combinator.Iota)
	}
	in := newInline(g, primitives)
	if options.TryClassic {
		in.classic = classic.NewTranslator(g, classic.Costs{S: 1, K: 1, I: 1}, options.Eta)
	}
	steps := abstract(g, p, in, options.Eta)
	q := *steps[len(steps)-1].Result
	q.Defs = slices.Clone(q.Defs)
	// The source may define the same primitives: they are inlined first, so
	// that the names are free for the result.
	flat := defs.Inline(g, &q, func(def ast.Def) bool { return !slices.Contains(in.named, def) })
	names := map[*ast.Symbol]*ast.Term{}
	for i, def := range in.named {
		names[def.Symbol] = ast.NewRef(primitives[i].Symbol)
	}
	flat.Defs, flat.Main = primitives, walk.ReplaceRefs(g, flat.Main, names)
	return append(steps, ast.Step{Result: flat})
}
