package code

// Flat closures take quadratic room for a term such as λx1…λxn.x1 (x2 (… xn)).
// In such a term an object holds one link of a chain of all the variables in
// scope instead. A link also skips ahead, in the manner of a skew-binary list,
// so that any other is a logarithmic number of loads away.

// A link describes a heap object with the fields below.
type link struct {
	cell         *value
	parent, skip *link
	depth        int
}

const (
	linkValue = 1 + iota
	linkParent
	linkSkip
)

// extendChain gives a link to each of the values that needs one.
func (c *compiler) extendChain(values ...*value) {
	for _, v := range values {
		if !c.chained || v.holder == nil || v.link != nil {
			continue
		}
		l := &link{parent: c.chain}
		fields := []*value{v, v, v}
		if p := l.parent; p == nil {
			l.skip = l
		} else {
			l.depth, l.skip = p.depth+1, p
			if p.depth-p.skip.depth == p.skip.depth-p.skip.skip.depth {
				l.skip = p.skip.skip
			}
			fields[linkParent-1], fields[linkSkip-1] = p.cell, l.skip.cell
		}
		l.cell = c.allocate(scope, fields)
		v.link, l.cell.link, c.chain = l, l, l
	}
}

// lookUp emits the loads that lead from the current block's link to v, which
// is a variable or a link of an enclosing block.
func (c *compiler) lookUp(v *value) uint32 {
	at := c.block.entry
	source, target := c.operand(at.cell), uint32(c.newLocal().address)
	load := func(position uint32) {
		c.body = append(c.body, Field, target, source, position)
		source = target
	}
	for at != v.link {
		if at.skip.depth >= v.link.depth {
			load(linkSkip)
			at = at.skip
		} else {
			load(linkParent)
			at = at.parent
		}
	}
	if v != at.cell {
		load(linkValue)
	}
	return source
}
