package host

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar/internal/scan"
	"github.com/panlam/panlam/internal/walk"
)

// arities holds how many parameters each function has and how many arguments each
// call, by the outermost node of its term.
type arities struct {
	of map[*ast.Term]arity
	// several is set once one of them has more than one.
	several bool
}

type arity struct{ count, offset int }

func (a *arities) record(t *ast.Term, count, offset int) {
	if a.of == nil {
		a.of = map[*ast.Term]arity{}
	}
	a.of[t], a.several = arity{count, offset}, a.several || count > 1
}

func (a *arities) count(t *ast.Term) int { return max(a.of[t].count, 1) }

// followCalls finds, by reducing terms as the host would, the two ways in which its
// calls can differ from application. A function may be called before a name in it
// gets its last value; the term then becomes the value that the host would have. And
// with LooseCalls a function may get the wrong number of arguments, and is not curried.
func (f *File) followCalls() {
	f.findSettling()
	r := reducer{File: f, values: map[*binding]*value{}, budget: stepsPerFile}
	for _, b := range f.bindings {
		if b.isKept() && b.term.Kind() == ast.App && b.time <= b.settled {
			r.freeze(b)
		}
	}
	for _, b := range f.bindings {
		if b.isKept() && f.arities.several {
			r.countArguments(b)
		}
	}
}

// findSettling gives each binding the latest time at which a name that it may reach
// inside a function changes.
func (f *File) findSettling() {
	var changing []*global
	for _, g := range f.globals {
		if !f.language.Lazy && (len(g.bindings) > 1 || f.mayComeFromHost(g.name) || f.Knows(g.name)) {
			changing = append(changing, g)
		}
	}
	slices.SortFunc(changing, func(a, b *global) int { return cmp.Compare(b.last().time, a.last().time) })
	followed := map[*global]bool{}
	for _, g := range changing {
		for queue := slices.Clone(g.lateUsers); len(queue) > 0 && g.last().time > hoisted; queue = queue[1:] {
			b := queue[0]
			if f.Guard().Tick(); b.settled != 0 {
				continue
			}
			b.settled, queue = g.last().time, append(queue, b.users...)
			if b.global != nil && !followed[b.global] {
				followed[b.global], queue = true, append(queue, b.global.lateUsers...)
			}
		}
	}
}

const (
	stepsPerBinding = 200_000
	stepsPerFile    = 10_000_000
	// afterwards is the time at which every name has its last value.
	afterwards = math.MaxInt
)

var errTooLong = errors.New("out of steps")

// A reducer evaluates arguments first, and never under an abstraction.
type reducer struct {
	*File
	values map[*binding]*value
	// steps is what is left for one binding, and budget for all.
	steps, budget int
	user          *binding
	// time is that of the statement which is being evaluated.
	time int
	// sawEarlier says that a name has given a value other than its last.
	sawEarlier bool
	warned     bool
}

// A value is an abstraction with its variables, a free variable, or a call of one.
type value struct {
	term      *ast.Term
	variables *variables
	fun, arg  *value
	// closed is the value as a term, once that is known.
	closed *ast.Term
	probed bool
}

type variables struct {
	first *value
	rest  *variables
}

// Error lets a cause end a reduction.
func (c *cause) Error() string { return c.what }

// attempt runs work for b, which it skips if that finds a cause.
func (r *reducer) attempt(b *binding, work func()) (finished bool) {
	allowed := min(stepsPerBinding, r.budget)
	r.user, r.steps = b, allowed
	err := func() (err error) {
		defer walk.Recover(&err)
		work()
		return nil
	}()
	r.budget -= allowed - max(r.steps, 0)
	if err != nil && !errors.Is(err, errTooLong) && !errors.As(err, &b.cause) {
		walk.Fail(err)
	}
	return !errors.Is(err, errTooLong)
}

func (r *reducer) stop(offset int, format string, args ...any) {
	walk.Fail(&cause{owner: r.user.name.Text, offset: offset, what: fmt.Sprintf(format, args...)})
}

func (r *reducer) freeze(b *binding) {
	r.sawEarlier = false
	finished := r.attempt(b, func() {
		if v := r.valueOf(b); r.sawEarlier {
			b.term = r.close(v)
			walk.EachRef(r.Guard(), b.term, func(symbol *ast.Symbol) {
				r.bySymbol[symbol].users = append(r.bySymbol[symbol].users, b)
			})
		}
	})
	if !finished {
		b.cause = &cause{owner: b.name.Text, offset: b.name.Offset,
			what: "is computed here, before a name that it may use gets its last value, and takes too long to follow"}
	}
}

func (r *reducer) countArguments(b *binding) {
	finished := r.attempt(b, func() {
		v := r.valueOf(b)
		r.time = afterwards
		r.probe(v)
	})
	if !finished && !r.warned {
		r.warned = true
		r.Note(ast.Warning, b.name.Offset, "not every call from here on could be followed; each is taken to give as many arguments as its function has parameters").
			WithHint("%s does not curry, so any other call would mean something else there", r.language.Name).Code = ast.CodeCallsUnchecked
	}
}

func (r *reducer) spend(steps int) {
	if r.steps -= steps; r.steps < 0 {
		walk.Fail(errTooLong)
	}
}

func (r *reducer) valueOf(b *binding) *value {
	if b.cause != nil {
		walk.Fail(b.cause)
	}
	if r.values[b] == nil {
		time := r.time
		r.time = b.time
		r.values[b] = r.evaluate(cmp.Or(b.term, b.ref), nil)
		r.time = time
	}
	return r.values[b]
}

func (r *reducer) evaluate(t *ast.Term, in *variables) *value {
	g := r.Guard()
	if g.Enter() {
		return walk.Continue(g, func() *value { return r.evaluate(t, in) })
	}
	defer g.Leave()
	r.spend(1)
	switch t.Kind() {
	case ast.Var:
		return r.lookUp(t.Index(), in)
	case ast.Ref:
		return r.valueOf(r.meant(r.bySymbol[t.Symbol()]))
	case ast.App:
		arguments, callee := make([]*value, r.arities.count(t)), t
		for i := range slices.Backward(arguments) {
			arguments[i], callee = r.evaluate(callee.Arg(), in), callee.Fun()
		}
		return r.apply(r.evaluate(callee, in), arguments, r.arities.of[t].offset)
	}
	return &value{term: t, variables: in}
}

func (r *reducer) lookUp(index int, in *variables) *value {
	r.spend(index / 16)
	for range index {
		in = in.rest
	}
	return in.first
}

// meant returns the binding that a use of b sees now.
func (r *reducer) meant(b *binding) *binding {
	if b.time < r.time || b.time == hoisted {
		return b
	}
	earlier := b.global.inForce(r.time)
	if earlier == nil && (r.mayComeFromHost(b.name.Text) || r.Knows(b.name.Text)) && !r.language.Lazy {
		r.stop(b.name.Offset, "needs %s before the file defines it here", scan.Quote(b.name.Text))
	}
	r.sawEarlier = r.sawEarlier || earlier != nil
	return cmp.Or(earlier, b)
}

func (r *reducer) apply(f *value, arguments []*value, offset int) *value {
	if f.term == nil || f.term.Kind() != ast.Lam {
		for _, argument := range arguments {
			f = &value{fun: f, arg: argument}
		}
		return f
	}
	if wanted := r.arities.count(f.term); wanted != len(arguments) {
		r.stop(offset, "comes to this call, where the arguments number %d and the function's parameters %d; %s does not curry",
			len(arguments), wanted, r.language.Name)
	}
	body, in := f.term, f.variables
	for _, argument := range arguments {
		body, in = body.Body(), &variables{argument, in}
	}
	return r.evaluate(body, in)
}

// probe calls each function in v with unknown arguments.
func (r *reducer) probe(v *value) {
	unknown := &value{term: ast.NewFree(&ast.Symbol{})}
	var seen []*value
	for todo := []*value{v}; len(todo) > 0; {
		v, todo = todo[len(todo)-1], todo[:len(todo)-1]
		switch r.spend(1); {
		case v.probed:
		case v.term == nil:
			todo = append(todo, v.fun, v.arg)
		case v.term.Kind() == ast.Lam:
			todo = append(todo, r.apply(v, slices.Repeat([]*value{unknown}, r.arities.count(v.term)), 0))
		}
		seen = append(seen, v)
	}
	for _, v := range seen {
		v.probed = true
	}
}

// close returns v as a term.
func (r *reducer) close(v *value) *ast.Term {
	g := r.Guard()
	if g.Enter() {
		return walk.Continue(g, func() *ast.Term { return r.close(v) })
	}
	defer g.Leave()
	switch {
	case v.closed != nil:
		r.spend(v.closed.Size())
	case v.term == nil:
		v.closed = ast.NewApp(r.close(v.fun), r.close(v.arg))
	default:
		r.spend(v.term.Size())
		v.closed = walk.Rewrite(g, v.term, func(t *ast.Term, depth int) *ast.Term {
			if t.Kind() == ast.Var && t.Index() >= depth {
				return r.close(r.lookUp(t.Index()-depth, v.variables))
			}
			return nil
		})
	}
	return v.closed
}
