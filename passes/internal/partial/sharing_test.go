package partial

import (
	"math/rand/v2"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/testkit"
	"github.com/panlam/panlam/internal/walk"
)

// tick stands for costly work that the optimiser cannot do: tick M is M, and counts.
var tick = ast.NewFree(&ast.Symbol{Name: "tick"})

// A value is a function, or else a variable with these arguments.
type value struct {
	call func(lazy) value
	args []lazy
}

type lazy func() value

// A counter normalises call by need, in the plainest way.
type counter struct {
	defs        map[*ast.Symbol]lazy
	ticks, fuel int
}

func (c *counter) delay(t *ast.Term, env []lazy) lazy {
	var result *value
	return func() value {
		if result == nil {
			result = new(c.evaluate(t, env))
		}
		return *result
	}
}

func (c *counter) evaluate(t *ast.Term, env []lazy) value {
	if c.fuel--; c.fuel < 0 {
		return value{}
	}
	switch t.Kind() {
	case ast.Var:
		return env[len(env)-1-t.Index()]()
	case ast.Ref:
		return c.defs[t.Symbol()]()
	case ast.Lam:
		return value{call: func(arg lazy) value { return c.evaluate(t.Body(), append(env[:len(env):len(env)], arg)) }}
	case ast.App:
		fun, arg := c.evaluate(t.Fun(), env), c.delay(t.Arg(), env)
		if fun.call != nil {
			return fun.call(arg)
		}
		return value{args: append([]lazy{arg}, fun.args...)}
	}
	if t.Name() != tick.Name() {
		return value{}
	}
	return value{call: func(arg lazy) value { c.ticks++; return arg() }}
}

func (c *counter) explore(v value, depth int) {
	if c.fuel--; depth == 0 || c.fuel < 0 {
		return
	}
	if v.call != nil {
		c.explore(v.call(func() value { return value{} }), depth-1)
	}
	for _, arg := range v.args {
		c.explore(arg(), depth-1)
	}
}

func countTicks(p *ast.Program, fuel int) (ticks int, finished bool) {
	c := &counter{defs: map[*ast.Symbol]lazy{}, fuel: fuel}
	for _, def := range p.Defs {
		c.defs[def.Symbol] = c.delay(def.Body, nil)
	}
	c.explore(c.evaluate(p.Main, nil), 10)
	return c.ticks, c.fuel >= 0
}

func withTicks(random *rand.Rand, t *ast.Term) *ast.Term {
	switch t.Kind() {
	case ast.Lam:
		t = ast.NewLam(nil, withTicks(random, t.Body()))
	case ast.App:
		t = ast.NewApp(withTicks(random, t.Fun()), withTicks(random, t.Arg()))
	}
	if random.IntN(12) == 0 {
		return ast.NewApp(tick, t)
	}
	return t
}

func TestNoWorkIsRepeated(t *testing.T) {
	random, g, counted := rand.New(rand.NewPCG(2, 2)), walk.NewGuard(t.Context()), 0
	for range 4000 {
		p := randomProgram(random)
		p.Main = ast.NewApp(testkit.Numeral(3), p.Main)
		p = walk.MapTerms(p, func(t *ast.Term) *ast.Term { return withTicks(random, t) })
		most, finished := countTicks(p, 2000)
		if !finished || most == 0 {
			continue
		}
		counted++
		q := ForSpeed(g, p)
		if ticks, finished := countTicks(q, 100_000); !finished || ticks > most {
			t.Fatalf("%s took %d ticks, but %s takes %d", testkit.Show(p.Main), most, testkit.Show(q.Main), ticks)
		}
	}
	if counted < 1200 {
		t.Errorf("only %d programs were counted", counted)
	}
}
