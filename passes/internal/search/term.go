package search

// A node is one item of a term in preorder. A variable carries the identity of
// its binder and not an index, so that moving a subterm is mere copying.
type node int32

// A node is a kind, a flag and a number.
const (
	application node = iota
	abstraction      // the number is its identity
	variable         // the number is its binder's identity
	constant         // the number is its place among the window's constants
	kindMask    = 3
	// moved flags what a move has just put in a new place.
	moved       = 4
	numberShift = 3
)

func newNode(kind node, number int32) node { return kind | node(number)<<numberShift }
func (n node) kind() node                  { return n & kindMask }
func (n node) number() int32               { return int32(n >> numberShift) }

const none = -1

// A term is its nodes, and what one look at them tells. Once it is analysed,
// the identity of each binder is its position.
type term struct {
	nodes []node
	facts []fact
	// lets lists the abstractions that have an argument, and places the nodes
	// that are variables of those.
	lets, places []int32
}

type fact struct {
	// end is the position after the subterm, and parent that of the node above.
	end, parent int32
	// depth counts the binders above, and functions those without an argument.
	depth, functions int32
	// applied is the application whose argument an abstraction here would take.
	// Arguments and parameters pair like brackets.
	applied int32
	// uses counts the occurrences of a binder, which lie from first to last.
	uses, first, last int32
	// For the routed cost: the variables in the subterm, and whether it is just one.
	mask   uint64
	passes bool
}

// analyse fills in the facts. The identities of binders must be below bound.
func (t *term) analyse(renamed []int32) {
	nodes := t.nodes
	if cap(t.facts) < len(nodes) {
		t.facts = make([]fact, 2*len(nodes))
	}
	facts := t.facts[:len(nodes)]
	for i := int32(len(nodes) - 1); i >= 0; i-- {
		switch nodes[i].kind() {
		case application:
			facts[i].end = facts[facts[i+1].end].end
		case abstraction:
			facts[i].end = facts[i+1].end
		default:
			facts[i].end = i + 1
		}
	}
	t.facts, t.lets, t.places = facts, t.lets[:0], t.places[:0]
	facts[0].hang(none, 0, 0, none)
	for position, n := range nodes {
		i, f := int32(position), &facts[position]
		switch n.kind() {
		case application:
			facts[i+1].hang(i, f.depth, f.functions, i)
			facts[facts[i+1].end].hang(i, f.depth, f.functions, none)
		case abstraction:
			// Copies of one binder never nest, so the latest is the one in scope.
			renamed[n.number()], nodes[i], f.uses = i, newNode(abstraction|n&moved, i), 0
			if f.applied == none {
				facts[i+1].hang(i, f.depth+1, f.functions+1, none)
			} else {
				facts[i+1].hang(i, f.depth+1, f.functions, facts[f.applied].applied)
				t.lets = append(t.lets, i)
			}
		case variable:
			binder := renamed[n.number()]
			b := &facts[binder]
			if nodes[i], b.last = newNode(variable|n&moved, binder), i; b.uses == 0 {
				b.first = i
			}
			if b.uses++; b.applied != none {
				t.places = append(t.places, i)
			}
		}
	}
}

func (f *fact) hang(parent, depth, functions, applied int32) {
	f.parent, f.depth, f.functions, f.applied = parent, depth, functions, applied
}

func (t *term) kind(at int32) node       { return t.nodes[at].kind() }
func (t *term) argument(app int32) int32 { return t.facts[app+1].end }
func (t *term) size(at int32) int32      { return t.facts[at].end - at }
func (t *term) subterm(at int32) []node  { return t.nodes[at:t.facts[at].end] }

// value returns the argument of a let.
func (t *term) value(let int32) int32 { return t.argument(t.facts[let].applied) }

func (t *term) isUseOf(at, binder int32) bool {
	return t.nodes[at]&^moved == newNode(variable, binder)
}

// enclosing returns the smallest subterm that holds the nodes from first to last.
func (t *term) enclosing(first, last int32) int32 {
	for t.facts[first].end <= last {
		first = t.facts[first].parent
	}
	return first
}

// innermostFree returns the innermost binder outside a subterm that it uses.
func (t *term) innermostFree(at int32) int32 {
	innermost := int32(none)
	for _, n := range t.subterm(at) {
		if n.kind() == variable && n.number() < at {
			innermost = max(innermost, n.number())
		}
	}
	return innermost
}

// same is alike for subterms of any size.
func (t *term) same(a, b int32) bool { return t.size(a) == t.size(b) && t.alike(a, b) }

// alike reports whether two subterms of one size differ only in their own binders.
func (t *term) alike(a, b int32) bool {
	other := t.nodes[b:]
	for i, n := range t.subterm(a) {
		if n.kind() == abstraction || n.kind() == variable && n.number() >= a {
			n += node(b-a) << numberShift
		} else if n.kind() == variable && n.number() >= b {
			return false
		}
		if n&^moved != other[i]&^moved {
			return false
		}
	}
	return true
}

func (t *term) hash() uint64 {
	const prime = 0x9e3779b97f4a7c15
	var h uint64
	for _, n := range t.nodes {
		h = (h ^ h>>29 ^ uint64(n&^moved)) * prime
		h++
	}
	return h
}
