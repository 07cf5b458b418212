package partial

import (
	"math"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes/internal/share"
)

const (
	maxRounds = 4
	// maxIdiom is the size of S in iota.
	maxIdiom = 9
	// Larger programs would take more memory here than they may be allowed to run in.
	maxSize, maxHeight = 1 << 23, 1 << 18
)

// A budget keeps time and memory linear: once either part is spent, no more small
// abstractions are copied.
type budget struct {
	// fuel counts the nodes that may be copied, and maxNodes those of one graph.
	fuel, maxNodes int
	// hopeless is the size of graph at which to give up altogether.
	hopeless int
}

// budgetFor gives about twice what combinator code needs. Other code gains much
// less, and if it makes a large graph it is mostly data, which gains nothing.
func budgetFor(p program) budget {
	size := p.size()
	b := budget{fuel: 12*size + 1<<20, maxNodes: 2*size + 1<<18, hopeless: 1 << 20}
	if slices.ContainsFunc(p.defs, func(def definition) bool { return def.isPrimitive }) {
		b.hopeless = math.MaxInt
	}
	return b
}

// ForSpeed returns a program whose main term has the same tree as p's.
func ForSpeed(g *walk.Guard, p *ast.Program) *ast.Program {
	spelled := walk.Size(p)
	if share.IsHuge(p) {
		p = share.Repeats(g, p)
	}
	if isTooLarge(p) {
		return p
	}
	current := prepare(g, walk.WithExports(p, nil), maxIdiom)
	left := budgetFor(current)
	// Reading has cost that much already.
	left.hopeless = max(left.hopeless, spelled/4)
	for round := 1; round <= maxRounds; round++ {
		r := newReducer(g, current, left)
		roots := r.graph(current)
		if roots == nil {
			break
		}
		written := r.write(roots, byName)
		isLast := !r.worthRepeating || round == maxRounds
		if isLast && written.hasKnots() {
			written = r.write(roots, knotted)
		}
		if current, left = written.program, r.budget; isLast {
			break
		}
	}
	return current.result(p)
}

func isTooLarge(p *ast.Program) bool {
	height := p.Main.Height()
	for _, def := range p.Defs {
		height = max(height, def.Body.Height())
	}
	return height > maxHeight || walk.Size(p) > maxSize
}
