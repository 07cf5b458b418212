package bracket

import (
	"math/bits"

	"github.com/panlam/panlam/internal/walk"
)

// RouterCosts returns a function that gives the nodes that ToSKI spends on an
// application, from the masks of its parts' variables, outermost lowest.
func RouterCosts(g *walk.Guard) func(fun, arg uint64) int {
	in := newInline(g, ski)
	return func(fun, arg uint64) int {
		pattern := make([]byte, bits.Len64(fun|arg))
		for i := range pattern {
			pattern[i] = byte([]direction{1: toFun, 2: toArg, 3: toBoth}[fun>>i&1|arg>>i&1<<1])
		}
		return in.template(string(pattern)).cost - 2*hole.Size()
	}
}

// DirectorCost is about the bytes that ToIota spends on such an application. A
// router of many runs is likely to need definitions of its own.
func DirectorCost(fun, arg uint64) int {
	const use, perRun = len("R   "), 2
	changes := (fun ^ fun>>1) | (arg ^ arg>>1)
	return use + perRun*(bits.OnesCount64(changes)-1) + bits.Len64(fun|arg)/2
}
