package compare

import (
	"cmp"
	"context"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/convert"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/verdict"
	"github.com/panlam/panlam/internal/walk"
)

// A pair is two programs whose main terms are to be compared.
type pair struct {
	Options
	programs [2]*program.Program
	// terms are those of the programs, without unused definitions, and with the
	// input after them accounted for.
	terms [2]*ast.Program
}

func newPair(ctx context.Context, a, b *program.Program, options Options) (*pair, error) {
	c := &pair{Options: options, programs: [2]*program.Program{a, b}}
	sameInput := verdict.SameInput(a.Term(), b.Term())
	for i, p := range c.programs {
		if err := p.RequireEntry(); err != nil && !areLibraries(a, b) {
			return nil, err
		}
		term, err := walk.MainOnly(ctx, p.Term())
		if err == nil && !sameInput && len(term.Input) > 0 {
			term.IO = cmp.Or(term.IO, c.programs[1-i].IO())
			term, err = convert.EmbedInput(term)
		}
		if err != nil {
			return nil, program.InFile(p.Name(), err)
		}
		c.terms[i] = term
	}
	return c, nil
}

func (c *pair) claim() verdict.Claim { return verdict.Claim{A: c.terms[0], B: c.terms[1], Eta: c.Eta} }

func (c *pair) bothDoIO() bool { return program.DoesIO(c.terms[0].IO) && program.DoesIO(c.terms[1].IO) }

// shareClosedNames reports whether a name was free in both before they were closed.
// Closed each in its own order, x y and y x would be one term.
func shareClosedNames(a, b *program.Program) bool {
	names := map[string]bool{}
	for _, name := range a.Closed() {
		names[name.Name] = true
	}
	return slices.ContainsFunc(b.Closed(), func(name *ast.Symbol) bool { return names[name.Name] })
}
