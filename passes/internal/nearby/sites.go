package nearby

import (
	"slices"

	"github.com/panlam/panlam/ast"
)

// A let binds a copy of the subterm at value round the one at site.
type let struct {
	site, value int32
	// source, if it is not nil, is a let further out that has the same value.
	source *let
	level  int32
}

// A planner chooses the lets of one round, a group of equal subterms at a time. Each
// choice is the best there is, given those before it.
type planner struct {
	*tree
	// lets lists those of each site, the innermost first; uses leads from a place to its let.
	lets map[int32][]*let
	uses map[int32]*let
	// added sums to the lets round a place. Over a subterm, crossing sums to the uses in it
	// of variables from outside, each of which a let round it makes longer by a bit.
	added, crossing sums
}

func newPlanner(t *tree) *planner {
	p := &planner{tree: t, lets: map[int32][]*let{}, uses: map[int32]*let{}, added: make(sums, len(t.nodes)), crossing: make(sums, len(t.nodes))}
	for at, n := range t.nodes {
		if n.term.Kind() == ast.Var {
			p.crossing.add(int32(at), 1)
			p.crossing.add(n.binder, -1)
		}
	}
	return p
}

// A fork is a place of the group, or one where the paths to two of them part.
type fork struct {
	at     int32
	parent *fork
	// depth counts the binders outside the lets of this site; uses, the places below it.
	depth, uses int32
	// below has the least cost of the branches, for each index that the nearest let would
	// have here. Its last item is for no let at all.
	below []int32
	// bits is the cost of the subterm written out here, and toll that of a let here
	// besides its value.
	bits, toll int32
	// Once decided: the nearest let, and its index here.
	nearest *let
	index   int32
}

// farthest is the greatest index that a new let may get.
const farthest = 255

// cost returns the least cost of the uses below f, given the index of the nearest let,
// and whether that takes a let at f.
func (f *fork) cost(index, none int32) (bits int32, binds bool) {
	bits = f.bits
	if index < none {
		bits = min(bits, nodeBits+index)
	}
	if f.below == nil {
		return bits, false
	}
	without, with := f.below[min(index, none)], bits+f.toll+f.below[0]
	return min(without, with), with < without
}

// plan chooses the lets for a group.
func (p *planner) plan(places []int32) {
	forks, first := p.forks(places), &p.nodes[places[0]]
	free, firstDepth := p.crossings(places[0]), first.depth
	if first.term.Kind() == ast.Var {
		firstDepth += p.added.before(first.binder + 1)
	}
	none := int32(0)
	for _, f := range forks {
		none = min(max(none, f.depth-forks[0].depth+1), farthest+1)
	}
	for _, f := range slices.Backward(forks) {
		f.uses = max(f.uses, 1)
		f.bits = int32(first.bits) + free*(f.depth-firstDepth)
		f.toll = letBits + max(p.crossings(f.at)-free*f.uses, 0)
		if f.parent == nil {
			break
		}
		if f.parent.uses += f.uses; f.parent.below == nil {
			f.parent.below = make([]int32, none+1)
		}
		for index := range none + 1 {
			bits, _ := f.cost(index+f.depth-f.parent.depth, none)
			f.parent.below[index] += bits
		}
	}
	for _, f := range forks {
		p.decide(f, places[0], none)
	}
}

// decide follows the costs down from the root.
func (p *planner) decide(f *fork, value, none int32) {
	if f.index = none; f.parent != nil {
		f.nearest, f.index = f.parent.nearest, f.parent.index+f.depth-f.parent.depth
	}
	var source *let
	if f.index < none && nodeBits+f.index < f.bits {
		source = f.nearest
	}
	if _, binds := f.cost(f.index, none); binds {
		f.nearest, f.index = &let{site: f.at, value: value, source: source}, 0
		p.lets[f.at] = append(p.lets[f.at], f.nearest)
		p.added.add(f.at, 1)
		p.added.add(f.at+p.nodes[f.at].size(), -1)
	} else if f.below == nil && source != nil {
		p.uses[f.at] = source
		p.crossing.add(source.site, -1)
		if n := &p.nodes[f.at]; n.term.Kind() == ast.Var {
			p.crossing.add(n.binder, 1)
		} else {
			p.crossing.add(f.at, 1)
		}
	}
}

func (p *planner) crossings(at int32) int32 {
	return p.crossing.before(at+p.nodes[at].size()) - p.crossing.before(at)
}

// forks returns, in preorder, the tree that the places span.
func (p *planner) forks(places []int32) (forks []*fork) {
	all := slices.Clone(places)
	for i := range places[1:] {
		all = append(all, p.around(places[i], places[i+1]))
	}
	slices.Sort(all)
	var last *fork
	for _, at := range slices.Compact(all) {
		for last != nil && !p.holds(last.at, at) {
			last = last.parent
		}
		last = &fork{at: at, parent: last, depth: p.nodes[at].depth + p.added.before(at+1) - int32(len(p.lets[at]))}
		forks = append(forks, last)
	}
	return forks
}
