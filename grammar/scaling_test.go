package grammar_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/testkit"
)

// largeProgram returns a program of so many random parts, each a definition
// where the format has room for them.
func largeProgram(format string, parts int) *ast.Program {
	shape, random := shapers[format], rand.New(rand.NewPCG(1, 2))
	p := &ast.Program{Defs: slices.Clone(shape.combinators)}
	var leaves []*ast.Term
	for _, def := range p.Defs {
		leaves = append(leaves, ast.NewRef(def.Symbol))
	}
	var join func(parts int) *ast.Term
	join = func(parts int) *ast.Term {
		if parts > 1 && shape.lola {
			return ast.NewLam(nil, ast.NewApp(ast.NewVar(0), join(parts/2), join(parts-parts/2)))
		}
		if parts > 1 {
			return ast.NewApp(join(parts/2), join(parts-parts/2))
		}
		part := shape.term(random, 40, 0, leaves)
		if !shape.definitions || shape.lola {
			return part
		}
		p.Defs = append(p.Defs, ast.Def{Symbol: awkwardSymbol(random), Body: part})
		leaves = append(leaves, ast.NewRef(p.Defs[len(p.Defs)-1].Symbol))
		return leaves[len(leaves)-1]
	}
	p.Main = join(parts)
	return p
}

// BenchmarkScaling shows linear growth as equal MB/s, and as ten times the B/op.
func BenchmarkScaling(b *testing.B) {
	for _, format := range slices.Sorted(maps.Keys(shapers)) {
		for _, megabytes := range []int{1, 10} {
			b.Run(fmt.Sprintf("%s/%dMB", format, megabytes), func(b *testing.B) {
				const sample = 2000
				p := largeProgram(format, sample*megabytes*1e6/len(mustWrite(b, format, largeProgram(format, sample))))
				text := mustWrite(b, format, p)
				measure(b, "write", text, func() { mustWrite(b, format, p) })
				p = nil
				measure(b, "read", text, func() { mustRead(b, format, text) })
			})
		}
	}
}

func measure(b *testing.B, name, text string, work func()) {
	b.Run(name, func(b *testing.B) {
		b.SetBytes(int64(len(text)))
		b.ReportAllocs()
		for b.Loop() {
			work()
		}
	})
}

func BenchmarkLambdaLisp(b *testing.B) {
	text := string(testkit.ReadFile(b, testkit.Peer(b, "lambdalisp/bin/lambdalisp.lazy")))
	measure(b, "read", text, func() { mustRead(b, "lazyk", text) })
}

func BenchmarkRefuseOpenParentheses(b *testing.B) {
	text := strings.Repeat("(", 3_000_000)
	for _, format := range []string{"luambda", "lam", "python", "lazyk", "lc", "debruijn"} {
		measure(b, format, text, func() {
			if _, _, err := readBytes(format, []byte(text)); err == nil {
				b.Fatal("the text is accepted")
			}
		})
	}
}
