package proof

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

type form uint8

const (
	delayed     form = iota // term in env, not yet looked at
	forcing                 // being evaluated
	forwarded               // evaluated to fun
	abstraction             // the Lam term in env
	application             // fun applied to arg, and left that way
	atom                    // a variable or constant, equal only to itself
	held                    // the same as fun, but never applied
)

// A value is a term with its substitutions pending, evaluated at most once.
type value struct {
	class
	term     *ast.Term
	env      *environment
	fun, arg *value
	form     form
}

func delay(t *ast.Term, env *environment) *value {
	if t.Kind() == ast.Var {
		return env.lookup(t.Index())
	}
	return &value{term: t, env: env}
}

// named returns v as the value of a parameter or a definition of this side.
func (s *side) named(symbol *ast.Symbol, v *value) *value {
	if v != nil && v.form != atom && v.form != held && s.hold[symbol] {
		return &value{form: held, fun: v}
	}
	return v
}

func (v *value) applyTo(arg *value) *value {
	if v.form == abstraction {
		return delay(v.term.Body(), v.env.extend(arg))
	}
	return &value{form: application, fun: v, arg: arg}
}

// An environment is a list with skew-binary jumps, so that a far index costs
// its logarithm.
type environment struct {
	value        *value
	parent, jump *environment
	side         *side
	depth        int
}

func (e *environment) extend(v *value) *environment {
	jump := e
	if e.depth-e.jump.depth == e.jump.depth-e.jump.jump.depth {
		jump = e.jump.jump
	}
	return &environment{value: v, parent: e, jump: jump, side: e.side, depth: e.depth + 1}
}

func (e *environment) lookup(index int) *value {
	for depth := e.depth - index; e.depth > depth; {
		if e.jump.depth >= depth {
			e = e.jump
		} else {
			e = e.parent
		}
	}
	return e.value
}

// force returns v as an abstraction, an application, an atom or a held value, or nil
// if the fuel runs out or v needs itself.
func (p *prover) force(v *value) *value {
	switch {
	case v == nil || v.form == forcing:
		return nil
	case v.form == forwarded:
		return v.fun
	case v.form != delayed:
		return v
	case v.term.Kind() == ast.Lam:
		v.form = abstraction
		return v
	case v.term.Kind() == ast.App && !p.contracts(v.term, v.env):
		*v = value{form: application, fun: delay(v.term.Fun(), v.env), arg: delay(v.term.Arg(), v.env)}
		return v
	}
	t, env := v.term, v.env
	*v = value{form: forcing}
	v.fun = p.evaluate(t, env)
	v.form = forwarded
	return v.fun
}

// release is force for a value that is to be compared, and so need not be held.
func (p *prover) release(v *value) *value {
	for v = p.force(v); v != nil && v.form == held && p.fuel > 0; p.fuel-- {
		v = p.force(v.fun)
	}
	return v
}

func (p *prover) contracts(app *ast.Term, env *environment) bool {
	return p.step.Normalise || env.side.hold != nil || p.step.Contract[app]
}

// evaluate is Krivine's machine, except that it passes an argument only where
// the certificate says so. Whatever it says, the result is a β-reduct of t.
func (p *prover) evaluate(t *ast.Term, env *environment) *value {
	if p.guard.Enter() {
		return walk.Continue(p.guard, func() *value { return p.evaluate(t, env) })
	}
	defer p.guard.Leave()
	base := len(p.arguments)
	for p.fuel--; p.fuel > 0; p.fuel-- {
		p.guard.Tick()
		switch {
		case t.Kind() == ast.App && p.contracts(t, env):
			p.arguments = append(p.arguments, p.operand(t.Arg(), env))
			t = t.Fun()
		case t.Kind() == ast.Lam && len(p.arguments) > base:
			t, env = t.Body(), env.extend(env.side.named(t.Symbol(), p.pop()))
		default:
			head := p.force(p.operand(t, env))
			if head != nil && head.form == abstraction && len(p.arguments) > base {
				t, env = head.term, head.env
				continue
			}
			for head != nil && len(p.arguments) > base {
				head = head.applyTo(p.pop())
			}
			return head
		}
	}
	return nil
}

func (p *prover) pop() *value {
	top := p.arguments[len(p.arguments)-1]
	p.arguments = p.arguments[:len(p.arguments)-1]
	return top
}

// operand returns the value of t without evaluating it, or nil for a name that
// has no closed definition.
func (p *prover) operand(t *ast.Term, env *environment) *value {
	switch t.Kind() {
	case ast.Free:
		if p.free[t.Name()] == nil {
			p.free[t.Name()] = &value{form: atom}
		}
		return p.free[t.Name()]
	case ast.Ref:
		return p.definition(t.Symbol(), env.side)
	}
	return delay(t, env)
}

func (p *prover) definition(symbol *ast.Symbol, s *side) *value {
	if known := s.meanings[symbol]; known != nil {
		return known
	}
	var v *value
	if !p.step.Unfold[symbol] {
		v = p.constant(symbol)
	}
	if body := s.bodies[symbol]; v == nil && body != nil && body.Loose() == 0 {
		v = s.named(symbol, delay(body, s.empty))
	}
	s.meanings[symbol] = v
	return v
}
