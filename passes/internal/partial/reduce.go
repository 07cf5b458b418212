package partial

import (
	"errors"
	"math"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A thunk is an argument or a definition. Unless it is shared, it is consumed
// at most once, so its term can move to that place. A shared one becomes a node.
type thunk struct {
	term *ast.Term
	env  *binding
	home *node
	node *node
	// busy says that the node is being made.
	shared, busy bool
	// copied marks a definition whose body is evaluated afresh wherever it is applied.
	// The term is its Ref.
	copied bool
}

// A binding is a link of an environment. It also skips ahead, in the manner of
// a skew-binary list, so that a look-up takes logarithmic time.
type binding struct {
	value        *thunk
	parent, skip *binding
	// account is the link that holds the fuel of the copy that this environment
	// belongs to. It stops one use of a small abstraction from leading to ever more.
	account     *binding
	depth, fuel int32
}

// newAccount is the empty environment of a copy that belongs to no other.
var newAccount = &binding{}

const fuelPerCopy = 1 << 9

func bind(env *binding, value *thunk) *binding {
	b := &binding{value: value, parent: env, skip: env}
	switch env {
	case nil:
		return b
	case newAccount:
		b.account, b.fuel = b, fuelPerCopy
		return b
	}
	b.account, b.depth = env.account, env.depth+1
	if far := env.skip; far != nil && far.skip != nil && env.depth-far.depth == far.depth-far.skip.depth {
		b.skip = far.skip
	}
	return b
}

func (b *binding) lookUp(index int) *thunk {
	for depth := b.depth - int32(index); b.depth > depth; {
		if b.skip.depth >= depth {
			b = b.skip
		} else {
			b = b.parent
		}
	}
	return b.value
}

// A reducer evaluates one program to a graph.
type reducer struct {
	guard *walk.Guard
	// named holds what each Ref means: the definitions, then the nodes that
	// copies of small abstractions mention.
	named []*thunk
	args  []*thunk
	// scope is the abstraction whose body is being evaluated.
	scope *node
	budget
	nodes          int
	worthRepeating bool
	// choice is nil unless the round is to be proved.
	choice *choice
}

func newReducer(g *walk.Guard, p program, left budget) *reducer {
	r := &reducer{guard: g, budget: left, named: make([]*thunk, len(p.defs))}
	for i, def := range p.defs {
		r.named[i] = &thunk{term: def.Body, shared: def.uses > 1}
	}
	return r
}

var errHopeless = errors.New("the graph is too large")

// graph returns the nodes for the roots of p, or nil if the graph grows hopeless.
func (r *reducer) graph(p program) (roots []*node) {
	var err error
	func() {
		defer walk.Recover(&err)
		nodes := []*node{r.force(r.delay(p.main, nil))}
		for _, export := range p.exports {
			nodes = append(nodes, r.force(r.delay(export, nil)))
		}
		roots = nodes
	}()
	if err != nil && !errors.Is(err, errHopeless) {
		walk.Fail(err)
	}
	return roots
}

func (r *reducer) delay(t *ast.Term, env *binding) *thunk {
	switch t.Kind() {
	case ast.Var:
		return env.lookUp(t.Index())
	case ast.Ref:
		return r.named[t.Symbol().Offset]
	}
	return &thunk{term: t, env: env, home: r.scope}
}

// force returns the node for a thunk.
func (r *reducer) force(th *thunk) *node {
	if th.node != nil {
		return th.node
	}
	if th.copied {
		return r.force(r.share(th))
	}
	if th.busy {
		th.node = r.newNode(recursion, nil, nil, nil)
		return th.node
	}
	scope := r.scope
	th.busy, r.scope = true, th.home
	n := r.normalise(th.term, th.env)
	r.scope, th.term, th.env = scope, nil, nil
	if th.node != nil {
		th.node.left = n
	} else {
		th.node = n
	}
	return th.node
}

func (r *reducer) normalise(t *ast.Term, env *binding) *node {
	n, t, env := r.reduce(t, env)
	if n != nil {
		return n
	}
	if r.guard.Enter() {
		return walk.Continue(r.guard, func() *node { return r.normalise(t, env) })
	}
	defer r.guard.Leave()
	if t.Kind() == ast.Ref {
		return r.force(r.choice.held[t.Symbol().Offset])
	}
	n = r.newNode(abstraction, r.scope, nil, nil)
	n.left, r.scope = r.newNode(parameter, n, nil, nil), n
	n.right = r.normalise(t.Body(), bind(env, &thunk{node: n.left}))
	r.scope = n.home
	if n.reach = n.right.reach; n.reach > n.depth {
		n.reach = math.MaxInt32
		if r.choice != nil {
			// At the top it can become a definition, which a later round may copy.
			n.home = nil
		}
	}
	return n
}

// reduce returns the weak head normal form of t: a node, or else an abstraction
// that nothing else uses, with its environment, or the Ref of a copied definition.
func (r *reducer) reduce(t *ast.Term, env *binding) (n *node, _ *ast.Term, _ *binding) {
	if r.guard.Enter() {
		return r.reduceOnFreshStack(t, env)
	}
	defer r.guard.Leave()
	for base := len(r.args); ; r.guard.Tick() {
		switch t.Kind() {
		case ast.App:
			r.args, t = append(r.args, r.delay(t.Arg(), env)), t.Fun()
			continue
		case ast.Lam:
			if len(r.args) == base {
				return nil, t, env
			}
			arg := pop(&r.args)
			if t.Symbol() == often {
				arg = r.share(arg)
			}
			t, env = t.Body(), bind(env, arg)
			continue
		case ast.Free:
			n = r.newNode(free, nil, nil, nil)
			n.name = t
		default:
			th := r.delay(t, env)
			if th.copied {
				if len(r.args) == base {
					return nil, th.term, nil
				}
				t, env = r.choice.bodies[th.term.Symbol().Offset], nil
				continue
			}
			var next *ast.Term
			var nextEnv *binding
			if n, next, nextEnv = r.enter(th); n == nil {
				t, env = next, nextEnv
				continue
			}
		}
		if len(r.args) > base {
			if account := r.mayCopy(n, env); account != nil {
				t, env = n.copy, account
				continue
			}
		}
		for len(r.args) > base {
			n = r.apply(n, r.force(pop(&r.args)))
		}
		return n, nil, nil
	}
}

// share returns th for a parameter that occurs more than once.
func (r *reducer) share(th *thunk) *thunk {
	if th.copied {
		return r.choice.held[th.term.Symbol().Offset]
	}
	th.shared = true
	return th
}

func (r *reducer) reduceOnFreshStack(t *ast.Term, env *binding) (n *node, _ *ast.Term, _ *binding) {
	walk.Resume(r.guard, func() { n, t, env = r.reduce(t, env) })
	return n, t, env
}

// enter returns the node for a thunk, or else a term to go on with in its place.
func (r *reducer) enter(th *thunk) (*node, *ast.Term, *binding) {
	switch {
	case th.shared || th.node != nil:
		return r.force(th), nil, nil
	case th.home == r.scope || th.term.Kind() == ast.Lam:
		return nil, th.term, th.env
	}
	// The work stays at home, and only its result comes under the binders between.
	scope := r.scope
	r.scope = th.home
	n, t, env := r.reduce(th.term, th.env)
	r.scope = scope
	return n, t, env
}

func (r *reducer) apply(fun, arg *node) *node {
	switch {
	case !isUnrolled(fun, arg):
	case r.choice == nil:
		return arg
	case r.choice.rolls && !arg.rolled:
		n := r.newNode(application, arg.home, arg.left, arg.left)
		n.rolled = true
		return n
	}
	fun.selfApplied = fun.selfApplied || fun == arg
	return r.newNode(application, r.scope, fun, arg)
}

// mayCopy returns the environment for a copy of n, which is about to be applied
// from env, or nil if n is to stay as it is.
func (r *reducer) mayCopy(n *node, env *binding) *binding {
	if r.choice != nil || n.kind != abstraction || n.large || r.fuel < 0 || r.nodes > r.maxNodes {
		return nil
	}
	if n.copy == nil {
		if n.large = !n.isSmall(); n.large {
			return nil
		}
		n.copy = r.writeCopy(n)
	}
	// A fixpoint is not unrolled.
	if n.left.selfApplied && r.force(r.args[len(r.args)-1]) == n {
		return nil
	}
	cost := n.copy.Size()
	// A copy is closed, so any environment will do for it.
	account := newAccount
	if env != nil && env.account != nil {
		if account = env.account; account.fuel < 0 {
			return nil
		}
		account.fuel -= int32(cost)
	}
	r.fuel -= cost
	return account
}
