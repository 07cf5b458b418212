package bracket

import (
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/defs"
	"github.com/panlam/panlam/passes/internal/levels"
)

var (
	v   = ast.NewVar
	app = ast.NewApp
)

// directors is the basis for a target with definitions: each router is defined
// once, from a shorter one.
type directors struct {
	// named are the combinators that are first defined as abstractions.
	named []ast.Def
	// inIota gives each of them as an application of u and earlier ones.
	inIota map[*ast.Symbol]*ast.Term
	// last routes the innermost variable, and outer puts one more in front of a router.
	last, outer map[direction]*ast.Term
	routers     []ast.Def
	made        map[routerKey]*ast.Term
}

// A routerKey stands for a run in front of the inner router, or with a nil
// inner for the function that puts it there.
type routerKey struct {
	run
	inner *ast.Term
}

func newDirectors() *directors {
	d := &directors{inIota: map[*ast.Symbol]*ast.Term{}, made: map[routerKey]*ast.Term{}}
	define := func(meaning, inIota *ast.Term) *ast.Term {
		def := defs.Anonymous(meaning)
		d.named, d.inIota[def.Symbol] = append(d.named, def), inIota
		return ast.NewRef(def.Symbol)
	}
	u := define(combinator.Iota.Body, ast.NewRef(combinator.Iota.Symbol))
	i := define(combinator.I.Body, app(u, u))
	k := define(combinator.K.Body, app(u, app(u, i)))
	s := define(combinator.S.Body, app(u, k))
	b := define(combinator.Lambda("fgx", app(v(2), app(v(1), v(0)))), app(s, app(k, s), k))
	c := define(combinator.Lambda("fgx", app(v(2), v(0), v(1))), app(s, app(b, b, s), app(k, k)))
	d.last = map[direction]*ast.Term{toBoth: s, toArg: b, toFun: c}
	d.outer = map[direction]*ast.Term{
		// S' r f g x = r (f x) (g x)
		toBoth: define(combinator.Lambda("rfgx", app(v(3), app(v(2), v(0)), app(v(1), v(0)))), app(b, app(b, s), b)),
		// B' r f g x = r f (g x)
		toArg: define(combinator.Lambda("rfgx", app(v(3), v(2), app(v(1), v(0)))), app(b, b)),
		// C' r f g x = r (f x) g
		toFun: define(combinator.Lambda("rfgx", app(v(3), app(v(2), v(0)), v(1))), app(b, app(b, c), b)),
	}
	return d
}

func (d *directors) known(t *ast.Term) *ast.Term { return lookUp(d.named, t) }

func lookUp(table []ast.Def, t *ast.Term) *ast.Term {
	for _, def := range table {
		if walk.Identical(def.Body, t) {
			return ast.NewRef(def.Symbol)
		}
	}
	return nil
}

func (*directors) improve(_ *ast.Term, _ int, _ *levels.Set, code *ast.Term) *ast.Term { return code }

func (d *directors) definitions() []ast.Def { return slices.Concat(d.named, d.routers) }

func (d *directors) route(runs []run, fun, arg *ast.Term) *ast.Term {
	router := d.extend(run{runs[0].direction, runs[0].length - 1}, d.last[runs[0].direction])
	for _, r := range runs[1:] {
		router = d.extend(r, router)
	}
	return app(router, fun, arg)
}

// extend returns the router inner with the run r in front of it.
func (d *directors) extend(r run, inner *ast.Term) *ast.Term {
	if r.length == 0 {
		return inner
	}
	return d.once(routerKey{r, inner}, func() *ast.Term {
		if shorter := d.made[routerKey{run{r.direction, r.length - 1}, inner}]; shorter != nil {
			return app(d.outer[r.direction], shorter)
		}
		return app(d.bulk(r), inner)
	})
}

// D'(m+n) = B D'm D'n
func (d *directors) bulk(r run) *ast.Term {
	if r.length == 1 {
		return d.outer[r.direction]
	}
	return d.once(routerKey{run: r}, func() *ast.Term {
		m := r.length / 2
		if d.made[routerKey{run: run{r.direction, r.length - 1}}] != nil {
			m = 1
		}
		return app(d.last[toArg], d.bulk(run{r.direction, m}), d.bulk(run{r.direction, r.length - m}))
	})
}

func (d *directors) once(key routerKey, build func() *ast.Term) *ast.Term {
	if d.made[key] == nil {
		def := defs.Anonymous(build())
		d.routers, d.made[key] = append(d.routers, def), ast.NewRef(def.Symbol)
	}
	return d.made[key]
}

// ToIota returns steps that leave p, whose definitions must come in dependency
// order, with applications of iota and definitions alone.
func ToIota(g *walk.Guard, p *ast.Program, eta bool) []ast.Step {
	d := newDirectors()
	steps := abstract(g, p, d, eta)
	q := *steps[len(steps)-1].Result
	unfold := map[*ast.Symbol]bool{combinator.Iota.Symbol: true}
	q.Defs = append([]ast.Def{combinator.Iota}, slices.DeleteFunc(slices.Clone(q.Defs), func(def ast.Def) bool {
		return def.Symbol == combinator.Iota.Symbol
	})...)
	for i, def := range q.Defs {
		if inIota := d.inIota[def.Symbol]; inIota != nil {
			q.Defs[i].Body, unfold[def.Symbol] = inIota, true
		}
	}
	return append(steps, ast.Step{Result: &q, Normalise: true, Unfold: unfold})
}
