package trial

import "github.com/panlam/panlam/ast"

// A thunk is a term with its environment. A value has no work left, and its term is an
// abstraction, or else nil for an unknown variable, whose arguments are in env.
type thunk struct {
	term *ast.Term
	env  *binding
	work *work
	// inlined marks the value of the let, of which each use makes a copy.
	inlined bool
}

type binding struct {
	value *thunk
	outer *binding
}

// A work is what one thunk would do if the let were kept. Its copies do the same and
// make the same thunks, in the same order, so all evaluations but the first are repeats.
type work struct {
	begun, ofLet bool
	// first is that of the first thunk that this work makes; next, of the next made by the same.
	first, next *work
}

// A frame is a thunk being evaluated.
type frame struct {
	thunk *thunk
	// made is where to find the work of the next thunk that it makes.
	made    **work
	repeats bool
	// base is where its arguments begin.
	base int
	// rounds counts the values of the let, up to this frame, that each are just the next.
	rounds int
}

type run struct {
	*Trials
	let             *ast.Term
	steps, repeated int
	// tried says that the run had a chance to show the let's work repeated.
	tried bool
}

// explore evaluates the tree of t, breadth first, for as long as the run lasts.
func (r *run) explore(t *ast.Term) {
	unknown := &thunk{}
	for queue := []*thunk{{term: t, work: &work{}}}; len(queue) > 0; queue = queue[1:] {
		th := queue[0]
		for r.force(th) && th.term != nil {
			th = r.thunks.add(thunk{term: th.term.Body(), env: r.link(unknown, th.env), work: r.works.add(work{})})
		}
		if r.steps >= steps {
			return
		}
		for arg := th.env; arg != nil; arg = arg.outer {
			queue = append(queue, arg.value)
			r.steps++
		}
	}
}

// force makes a value of th, unless the run ends first.
func (r *run) force(th *thunk) bool {
	if th.work == nil {
		return true
	}
	t, env := r.enter(th)
	for r.steps < steps {
		f := &r.frames[len(r.frames)-1]
		if r.steps++; f.repeats {
			r.repeated++
		}
		switch {
		case t.Kind() == ast.App:
			r.args, t = append(r.args, r.delay(f, t.Arg(), env)), t.Fun()
			continue
		case t.Kind() == ast.Lam && len(r.args) > f.base:
			t, env = t.Body(), r.bind(t, env)
			continue
		case t.Kind() != ast.Lam:
			next := r.lookUp(t, env)
			if next.work != nil {
				t, env = r.enter(next)
				continue
			}
			t, env = next.term, next.env
		}
		if env = r.update(t, env); len(r.frames) == 0 {
			return true
		}
	}
	return false
}

func (r *run) enter(th *thunk) (*ast.Term, *binding) {
	f := frame{thunk: th, made: &th.work.first, repeats: th.work.begun, base: len(r.args)}
	if len(r.frames) > 0 && len(r.args) == 0 {
		f.rounds = r.frames[len(r.frames)-1].rounds
	}
	if th.work.ofLet {
		f.rounds++
	}
	r.frames, th.work.begun, r.tried = append(r.frames, f), true, r.tried || f.rounds >= loop
	return th.term, th.env
}

// update gives a value to the thunks that wait for it, up to one that applies an
// abstraction. An unknown variable takes up the arguments on the way.
func (r *run) update(t *ast.Term, env *binding) *binding {
	for ; len(r.frames) > 0; r.frames = r.frames[:len(r.frames)-1] {
		f := &r.frames[len(r.frames)-1]
		if t != nil && len(r.args) > f.base {
			break
		}
		for len(r.args) > f.base {
			env = r.link(r.pop(), env)
		}
		r.tried = r.tried || f.thunk.work.ofLet && r.steps <= early
		*f.thunk = thunk{term: t, env: env}
	}
	return env
}

func (r *run) pop() *thunk {
	arg := r.args[len(r.args)-1]
	r.args = r.args[:len(r.args)-1]
	return arg
}

func (r *run) link(th *thunk, outer *binding) *binding { return r.bindings.add(binding{th, outer}) }

func (r *run) bind(abstraction *ast.Term, env *binding) *binding {
	arg := r.pop()
	if abstraction == r.let && arg.work != nil {
		arg.inlined, arg.work.ofLet = true, true
	}
	return r.link(arg, env)
}

func (r *run) delay(f *frame, t *ast.Term, env *binding) *thunk {
	switch t.Kind() {
	case ast.Lam:
		return r.thunks.add(thunk{term: t, env: env})
	case ast.App:
		if *f.made == nil {
			*f.made = r.works.add(work{})
		}
		th := r.thunks.add(thunk{term: t, env: env, work: *f.made})
		f.made = &th.work.next
		return th
	}
	return r.lookUp(t, env)
}

// lookUp returns the thunk for a leaf.
func (r *run) lookUp(t *ast.Term, env *binding) *thunk {
	if t.Kind() != ast.Var {
		return r.thunks.add(thunk{})
	}
	for range t.Index() {
		env = env.outer
	}
	if th := env.value; th.inlined {
		return r.thunks.add(thunk{term: th.term, env: th.env, work: th.work})
	}
	return env.value
}
