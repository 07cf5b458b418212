package testkit

import (
	"fmt"
	"math/rand/v2"

	"pgregory.net/rapid"

	"github.com/panlam/panlam/ast"
)

var binderNames = []*ast.Symbol{{Name: "x"}, {Name: "y"}, {Name: "x2"}, {Name: "f"}, {Name: "u"}, {Name: "class"}, {Name: "x'"}, nil}

// A Shape says which terms RandomTerm makes.
type Shape struct {
	// Reach is how many binders out a variable may refer; 0 means any.
	Reach int
	// Leaves are closed terms that may stand in place of a variable.
	Leaves []*ast.Term
}

// RandomTerm returns a term of about size nodes without loose indices.
func RandomTerm(random *rand.Rand, size int, shape Shape) *ast.Term {
	var grow func(size, depth int) *ast.Term
	grow = func(size, depth int) *ast.Term {
		switch {
		case size <= 1 && len(shape.Leaves) > 0 && (depth == 0 || random.IntN(3) == 0):
			return shape.Leaves[random.IntN(len(shape.Leaves))]
		case size <= 1 && depth > 0:
			if shape.Reach > 0 {
				depth = min(depth, shape.Reach)
			}
			return ast.NewVar(random.IntN(depth))
		case size <= 2 || random.IntN(5) < 2:
			return ast.NewLam(binderNames[random.IntN(len(binderNames))], grow(size-1, depth+1))
		}
		left := 1 + random.IntN(size-2)
		return ast.NewApp(grow(left, depth), grow(size-1-left, depth))
	}
	return grow(size, 0)
}

// RandomProgram returns a closed program of about size nodes with up to four
// definitions, which in one program out of three may be recursive.
func RandomProgram(random *rand.Rand, size int) *ast.Program {
	refs := make([]*ast.Term, random.IntN(5))
	for i := range refs {
		refs[i] = ast.NewRef(&ast.Symbol{Name: fmt.Sprint("d", i)})
	}
	recursive := random.IntN(3) == 0
	p := &ast.Program{Main: RandomTerm(random, size/2+1, Shape{Leaves: refs})}
	for i, ref := range refs {
		visible := refs[:i]
		if recursive {
			visible = refs
		}
		body := RandomTerm(random, 1+random.IntN(size/len(refs)+1), Shape{Leaves: visible})
		p.Defs = append(p.Defs, ast.Def{Symbol: ref.Symbol(), Body: body})
	}
	return p
}

// Programs generates what RandomProgram does, with at most maxSize nodes.
func Programs(maxSize int) *rapid.Generator[*ast.Program] {
	return rapid.Custom(func(t *rapid.T) *ast.Program {
		size := rapid.IntRange(1, maxSize).Draw(t, "size")
		return RandomProgram(rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), uint64(size))), size)
	})
}

// Numeral returns the Church numeral n.
func Numeral(n int) *ast.Term {
	body := ast.NewVar(0)
	for range n {
		body = ast.NewApp(ast.NewVar(1), body)
	}
	return ast.NewLam(&ast.Symbol{Name: "f"}, ast.NewLam(&ast.Symbol{Name: "x"}, body))
}
