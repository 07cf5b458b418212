package search

import "math/bits"

// Routed returns the Cost of a target without variables, where an application
// costs the router that hands its variables to its two parts. The function gets
// those as masks, the outermost lowest, with no gap that both share.
func Routed(router func(fun, arg uint64) int, leaf int, eta bool) Cost {
	return &routed{routerCost: router, leaf: leaf, eta: eta}
}

type routed struct {
	routerCost func(fun, arg uint64) int
	leaf       int
	eta        bool
	recent     [1 << 14]struct {
		fun, arg uint64
		cost     int
	}
}

func (c *routed) unit() int { return 4 }

func (c *routed) router(fun, arg uint64) int {
	if fun|arg == 0 {
		return 1
	}
	slot := &c.recent[(fun*0x9e3779b97f4a7c15+arg)*0xbf58476d1ce4e5b9>>50]
	if slot.fun != fun || slot.arg != arg {
		var denseFun, denseArg uint64
		for both, bit := fun|arg, uint64(1); both != 0; both, bit = both&(both-1), bit<<1 {
			if fun&both&-both != 0 {
				denseFun |= bit
			}
			if arg&both&-both != 0 {
				denseArg |= bit
			}
		}
		slot.fun, slot.arg, slot.cost = fun, arg, c.routerCost(denseFun, denseArg)
	}
	return slot.cost
}

// of follows bracket abstraction from the leaves up. Levels past 63 share a bit.
func (c *routed) of(t *term, w *window) (cost, work int) {
	facts := t.facts
	level := func(binder int32) uint64 { return 1 << min(int(facts[binder].depth)+w.outer, 63) }
	for at := int32(len(t.nodes) - 1); at >= 0; at-- {
		f, n := &facts[at], t.nodes[at]
		switch f.passes = false; n.kind() {
		case variable:
			f.mask, f.passes = level(n.number()), true
			cost += c.leaf
		case constant:
			if f.mask, f.passes = 0, int(n.number()) < w.outer; f.passes {
				f.mask = 1 << min(n.number(), 63)
			}
			cost += c.leaf
		case abstraction:
			body := &facts[at+1]
			switch f.mask = body.mask &^ level(at); {
			case f.uses > 0:
			case body.passes:
				// λx.y = K y, where K takes the place of y's own I
			default:
				cost += c.leaf + c.router(0, body.mask)
			}
		case application:
			fun, arg := &facts[at+1], &facts[facts[at+1].end]
			f.mask = fun.mask | arg.mask
			needsEta := f.parent != none && t.kind(f.parent) == abstraction && arg.mask == level(f.parent)
			if arg.passes && bits.Len64(fun.mask) < bits.Len64(arg.mask) && (c.eta || !needsEta) {
				cost -= c.leaf
			} else {
				cost += c.router(fun.mask, arg.mask)
			}
		}
	}
	return cost, len(t.nodes)
}
