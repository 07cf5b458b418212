package panlam

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/testkit"
)

const naiveDepth, naiveFuel = 6, 2000

// keepsMeaning converts p, has the naive reducer judge the result, and returns it.
func keepsMeaning(t *testing.T, rt *rapid.T, p *Program, options ConvertOptions) *Program {
	c, err := Convert(t.Context(), p, options)
	if err != nil {
		rt.Fatalf("%s to %s: %v", showProgram(p.term), options.To, err)
	}
	if c.Verdict != Proved || c.Reason == sameNormalForm+upTo(options.Eta) {
		rt.Fatalf("%s to %s at level %d: %+v", showProgram(p.term), options.To, options.Level-O0, c.Judgement)
	}
	written := mustParse(t, "converted", string(c.Output), ReadOptions{Format: options.To, IO: IONone})
	if !options.Eta && testkit.Differ(p.term, written.term, naiveDepth, naiveFuel) {
		rt.Fatalf("%s changed its meaning in %s:\n%s", showProgram(p.term), options.To, c.Output)
	}
	return written
}

func showProgram(p *ast.Program) (text string) {
	for _, def := range p.Defs {
		text += def.Symbol.Name + " = " + testkit.Show(def.Body) + "; "
	}
	return text + testkit.Show(p.Main)
}

func TestRandomProgramsKeepTheirMeaningThroughEveryPairOfFormats(t *testing.T) {
	for _, first := range targets() {
		t.Run(first, func(t *testing.T) {
			rapid.Check(t, func(rt *rapid.T) {
				level := rapid.SampledFrom([]Level{O0, O1}).Draw(rt, "level")
				p := keepsMeaning(t, rt, fromTerm(testkit.Programs(40).Draw(rt, "program")), ConvertOptions{To: first, Level: level})
				keepsMeaning(t, rt, p, ConvertOptions{To: rapid.SampledFrom(targets()).Draw(rt, "second")})
			})
		})
	}
}
