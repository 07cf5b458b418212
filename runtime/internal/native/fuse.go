package native

import (
	"slices"

	"github.com/panlam/panlam/runtime/internal/code"
)

// Combinator code does all the work that it can between one parameter and the
// next, as in λx.let t = x a in λy.t y, in case its application to x is shared.
// That cannot be so if y lies on the stack right behind x, with no frame between.
// Then the block may as well be λx.λy.x a y, which allocates nothing.

const (
	maxFusions = 16
	// maxFused bounds the words that a fused plan allocates, takes and pushes, as
	// the margins of every machine allow.
	maxFused = code.MaxArity / 2
)

// fuse returns a plan that also does the work of the blocks that p is sure to
// call. It may need more arguments than p.
func (t *translator) fuse(p plan) plan {
	for range maxFusions {
		fused, ok := t.fuseOnce(p)
		if !ok || max(fused.arity, fused.words(), len(fused.call)) > maxFused {
			break
		}
		p = fused
	}
	return p
}

func (t *translator) fuseOnce(p plan) (_ plan, ok bool) {
	head, args := p.call[0], p.call[1:]
	header, known := t.headerOf(&p, head)
	block := t.Words[header:]
	// Of the globals, only selectors are small enough to be worth it.
	if !known || head.source != fresh && block[code.AtOp] != code.Select || header == code.Stuck || len(p.steps) > maxFused {
		return p, false
	}
	callee := planOf(block)
	switch {
	case p.loads() || callee.loads(), p.isThunk && len(args) < callee.arity:
		return p, false
	case callee.isThunk && p.uses(head) > 1: // others need its value too
		return p, false
	}
	for args = slices.Clone(args); len(args) < callee.arity; p.arity++ {
		args = append(args, operand{parameter, p.arity})
	}
	before := len(p.steps)
	p.append(callee, func(o operand) operand {
		switch o.source {
		case parameter:
			return args[o.n]
		case field:
			return p.steps[head.n].operands[o.n]
		case fresh:
			o.n += before
		}
		return o
	})
	p.call = append(p.call, args[callee.arity:]...)
	return p.withoutGarbage(), true
}

// append adds the steps of q to p, and gives p the call of q, with their operands renamed.
func (p *plan) append(q plan, rename func(operand) operand) {
	renamed := func(operands []operand) (result []operand) {
		for _, o := range operands {
			result = append(result, rename(o))
		}
		return result
	}
	p.steps = slices.Clip(p.steps)
	for _, s := range q.steps {
		p.steps = append(p.steps, step{header: s.header, operands: renamed(s.operands)})
	}
	p.call = renamed(q.call)
}

func (p *plan) loads() bool {
	return slices.ContainsFunc(p.steps, func(s step) bool { return s.header == 0 })
}

func (p *plan) uses(o operand) (uses int) {
	count := func(operands []operand) {
		for _, other := range operands {
			if other == o {
				uses++
			}
		}
	}
	count(p.call)
	for _, s := range p.steps {
		count(s.operands)
	}
	return uses
}

// withoutGarbage returns p without the objects that its call does not reach.
func (p plan) withoutGarbage() plan {
	reached := make([]bool, len(p.steps))
	reach := func(operands []operand) {
		for _, o := range operands {
			if o.source == fresh {
				reached[o.n] = true
			}
		}
	}
	reach(p.call)
	for i, s := range slices.Backward(p.steps) {
		if reached[i] {
			reach(s.operands)
		}
	}
	kept, renumbered := plan{call: p.call}, make([]int, len(p.steps))
	for i, s := range p.steps {
		if renumbered[i] = len(kept.steps); reached[i] {
			kept.steps = append(kept.steps, s)
		}
	}
	p.steps = nil
	p.append(kept, func(o operand) operand {
		if o.source == fresh {
			o.n = renumbered[o.n]
		}
		return o
	})
	return p
}
