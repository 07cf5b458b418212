package compare

import (
	"context"
	"iter"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/convert"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/passes"
)

// If one program was converted from the other, converting it again yields the steps
// of a proof. Which way it went, and with which options, has to be guessed.

// A guess is a conversion of the program on one side, which may have given the other.
type guess struct {
	side   int
	target *format.Format
	level  convert.Level
	eta    bool
}

// Beyond these sizes, only the other file's own format is tried as the target, and
// the search of level 2 is not repeated.
const largestForAnyTarget, largestToSearch = 20_000, 100_000

// guesses lists the likeliest first: the smaller program is the likelier source.
func (c *pair) guesses(e effort) (guesses []guess) {
	sizes, sides := [2]int{passes.Size(c.terms[0]), passes.Size(c.terms[1])}, []int{0, 1}
	if sizes[1] < sizes[0] {
		slices.Reverse(sides)
	}
	add := func(side int, target *format.Format, level convert.Level, eta bool) {
		g := guess{side, target, level.For(c.programs[side], target), eta}
		if target.Write != nil && !slices.Contains(guesses, g) && (level != convert.O2 || sizes[side] <= largestToSearch) {
			guesses = append(guesses, g)
		}
	}
	for _, level := range e.levels {
		for _, side := range sides {
			add(side, c.programs[1-side].Format(), level, c.Eta)
			add(side, c.programs[1-side].Format(), level, false)
		}
	}
	for _, side := range sides {
		for _, target := range format.All {
			if e.anyTarget && sizes[side] <= largestForAnyTarget && c.programs[1-side].Lowering() == nil {
				add(side, target, convert.DefaultLevel, false)
			}
		}
	}
	return guesses
}

// replays yields the chain of each guess that can be carried out, with the side that it
// starts from.
func (c *pair) replays(ctx context.Context, e effort) iter.Seq2[int, chain] {
	return func(yield func(int, chain) bool) {
		var variants [2][]variant
		for _, g := range c.guesses(e) {
			other := c.programs[1-g.side]
			if variants[g.side] == nil {
				variants[g.side] = variantsOf(ctx, c.programs[g.side], other)
			}
			for _, v := range variants[g.side] {
				prepared, remarks := v.prepare(ctx, g, other)
				if prepared == nil {
					continue
				}
				for _, plan := range prepared.Plans() {
					t, err := convert.Follow(ctx, plan, prepared.Source)
					if ctx.Err() != nil || err == nil && !yield(g.side, chain{prepared.Source, t.Steps, remarks}) {
						return
					}
				}
			}
		}
	}
}

// A variant is a program as it would be had it been read with other options.
type variant struct {
	*program.Program
	remarks []*ast.Diagnostic
	// isUnlikely marks one that is not worth the search of level 2.
	isUnlikely bool
	// asked is the convention that was asked for in place of the target's own, if any.
	asked ast.Convention
}

func variantsOf(ctx context.Context, p, other *program.Program) []variant {
	variants, expected := []variant{{Program: p}}, other.Format().IO
	switch needsAdapter := program.DoesIO(expected) && p.IO() != expected; {
	case needsAdapter && p.IO() == "":
		variants = append(variants, variant{Program: p.WithIO(ast.IOLola)})
		for _, io := range []ast.Convention{ast.IOBytes, ast.IOLazyK} {
			if io != expected {
				variants = append(variants, variant{Program: p.WithIO(io), isUnlikely: true})
			}
		}
	case needsAdapter && p.IO() != ast.IONone:
		variants = append(variants, variant{Program: p.WithIO(expected)})
	}
	if program.DoesIO(p.IO()) && program.DoesIO(other.IO()) && p.IO() != other.IO() && other.IO() != expected {
		variants = append(variants, variant{Program: p, asked: other.IO()})
	}
	for _, io := range []ast.Convention{ast.IOBytes, ast.IOLazyK} {
		if other.IO() != "" {
			break
		}
		if compiled, err := p.CompiledFor(ctx, io); err == nil && compiled != p {
			variants = append(variants, variant{Program: compiled, remarks: []*ast.Diagnostic{remarkOnConvention(compiled)}})
		}
	}
	if p.Lowering() != nil && p.Options().Numbers == "" && p.Format().WrittenAs == other.Format().Name {
		if church, err := p.WithChurchNumbers(ctx); err == nil {
			remark := ast.Diagnose(ast.Note, "%s was compiled with Church numbers", p.Name()).WithCode(ast.CodeChurchNumbers).WithDetail(p.Name())
			variants = append(variants, variant{Program: church, remarks: []*ast.Diagnostic{remark}})
		}
	}
	return variants
}

func remarkOnConvention(compiled *program.Program) *ast.Diagnostic {
	return ast.Diagnose(ast.Note, "%s was compiled for the %s convention", compiled.Name(), compiled.IO())
}

// prepare returns nil if the guess cannot have led from v to the other program. The
// remarks say how the result differs from the program as it was read.
func (v variant) prepare(ctx context.Context, g guess, other *program.Program) (_ *convert.Prepared, remarks []*ast.Diagnostic) {
	if v.isUnlikely && g.level == convert.O2 {
		return nil, nil
	}
	prepared, err := convert.Prepare(ctx, v.Program, g.target, convert.Options{IO: v.asked, Level: g.level, Eta: g.eta})
	if err != nil {
		return nil, nil
	}
	switch from, to := v.IO(), prepared.Source.IO; {
	case from == to:
		return prepared, v.remarks
	case to == other.IO() || other.IO() == "":
		return prepared, append(slices.Clip(v.remarks), ast.Diagnose(ast.Note, "%s is %s behind the %s-to-%s adapter", other.Name(), v.Name(), from, to))
	}
	return nil, nil
}

// mayHideAdapter reports whether the trees may differ although one program is a
// conversion of the other.
func (c *pair) mayHideAdapter() bool {
	a, b := c.programs[0], c.programs[1]
	return a.IO() != b.IO() && (a.Format().IO != "" || b.Format().IO != "") && a.IO() != ast.IONone && b.IO() != ast.IONone ||
		a.Format().WrittenAs == b.Format().Name || b.Format().WrittenAs == a.Format().Name
}
