package compare

import (
	"context"
	"fmt"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/internal/verdict"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/internal/wording"
)

// areLibraries reports whether the names in a and b are to be taken at their word.
// A conversion of a library has its entry, by name, as its main term; in any other
// output, the names may be the writer's inventions.
func areLibraries(a, b *program.Program) bool {
	for _, p := range []*program.Program{a, b} {
		if !keepsNames(p) || p.Term().Main.Kind() != ast.Ref {
			return false
		}
	}
	return a.IsLibrary() && b.IsLibrary() || (a.IsLibrary() || b.IsLibrary()) && a.Term().Main.Name() == b.Term().Main.Name()
}

func keepsNames(p *program.Program) bool {
	return p.Options().Entry == "" && !p.Format().Has(format.TerseNames)
}

// namesakeOfEntry returns the definition of b that is to meet the entry of library a in
// place of b's own: if the two have their definitions in another order, or b is being marked.
func namesakeOfEntry(a, b *program.Program, marking bool) *ast.Term {
	if !a.IsLibrary() || !keepsNames(a) || !keepsNames(b) {
		return nil
	}
	namesake, entry := program.Definitions(b.Term())[a.Term().Main.Name()], b.Term().Main
	switch {
	case !marking && (!b.IsLibrary() || program.Definitions(a.Term())[entry.Name()] == nil):
		return nil
	case areLibraries(a, b) && entry.Name() == a.Term().Main.Name():
		return nil
	}
	return namesake
}

// compareByName judges the definitions that have one name in a and b, and nothing else.
func compareByName(ctx context.Context, a, b *program.Program, namesake *ast.Term, options Options) (verdict.Judgement, error) {
	entries := [2]*program.Program{a.AtDefinition(a.Term().Main), b.AtDefinition(namesake)}
	judgement, err := compareDefinition(ctx, entries, options)
	if err != nil || judgement.Is(verdict.Different) {
		return judgement, err
	}
	pairs, _ := pairByName(a.Term(), b.Term())
	pairs = slices.DeleteFunc(pairs, func(p *namesakes) bool { return p.exports[1] == namesake })
	c := &pair{Options: options, programs: [2]*program.Program{a, b}}
	judgement, err = c.judgeNamesakes(ctx, judgement, pairs)
	if err != nil || judgement.Is(verdict.Different) {
		return judgement, err
	}
	if judgement.IsProved() && len(pairs) > 0 {
		judgement.Reason = fmt.Sprintf("the %d definitions that both files name are equal", len(pairs)+1)
		if options.Eta {
			judgement.Reason += " up to η"
		}
	}
	remarkOnLacking(&judgement, a, b)
	remarkOnLacking(&judgement, b, a)
	return judgement, nil
}

func compareDefinition(ctx context.Context, programs [2]*program.Program, options Options) (verdict.Judgement, error) {
	judgement, err := compare(ctx, programs[0], programs[1], options)
	judgement.Reason = fmt.Sprintf("in the definition %s, %s", ast.Printable(programs[0].Term().Main.Name()), judgement.Reason)
	return judgement, err
}

// Namesakes are the definitions of one name in the two programs.
type namesakes struct {
	exports   [2]*ast.Term
	judgement verdict.Judgement
}

// pairByName also lists the definitions of a whose names b lacks.
func pairByName(a, b *ast.Program) (pairs []*namesakes, alone []*ast.Symbol) {
	ours, theirs := program.Definitions(a), program.Definitions(b)
	for _, export := range a.Exports {
		switch namesake := theirs[export.Name()]; {
		case ours[export.Name()] != export:
		case namesake != nil:
			pairs = append(pairs, &namesakes{exports: [2]*ast.Term{export, namesake}})
		default:
			alone = append(alone, export.Symbol())
		}
	}
	return pairs, alone
}

// remarkOnLibraries says what the comparison of a library leaves out.
func (c *pair) remarkOnLibraries(judgement *verdict.Judgement) {
	for i, p := range c.programs {
		if !p.IsLibrary() {
			continue
		}
		remarkOnEntry(judgement, p)
		if other := c.programs[1-i]; !areLibraries(p, other) {
			judgement.Remark("its other definitions were not compared")
		} else {
			remarkOnLacking(judgement, p, other)
		}
	}
}

func remarkOnLacking(judgement *verdict.Judgement, p, other *program.Program) {
	if _, alone := pairByName(p.Term(), other.Term()); len(alone) > 0 {
		judgement.Remark("these were not compared, since %s lacks them: %s", other.Name(), wording.Names(alone))
	}
}

func remarkOnEntry(judgement *verdict.Judgement, p *program.Program) {
	if p.IsLibrary() {
		judgement.Remark("the entry of %s is its last definition, %s", p.Name(), p.Term().Main.Name()).WithCode(ast.CodeLastIsEntry)
	}
}

// judgeDefinitions extends the judgement on the entries of two libraries to their
// other definitions.
func (c *pair) judgeDefinitions(ctx context.Context, whole verdict.Judgement) (verdict.Judgement, error) {
	pairs, _ := pairByName(c.programs[0].Term(), c.programs[1].Term())
	err := c.proveByReplay(ctx, pairs)
	if err != nil {
		return verdict.Judgement{}, err
	}
	whole, err = c.judgeNamesakes(ctx, whole, pairs)
	if err == nil && !whole.Is(verdict.Different) {
		whole.Remark("besides the entries, this covers the %s that both files name", wording.Count(len(pairs), "definition"))
	}
	return whole, err
}

// judgeNamesakes extends a judgement to the pairs, which share the budget.
func (c *pair) judgeNamesakes(ctx context.Context, whole verdict.Judgement, pairs []*namesakes) (_ verdict.Judgement, err error) {
	options := c.Options
	options.MaxSteps = c.Share(max(len(unproved(pairs)), 1)).Steps
	for _, p := range pairs {
		if !p.judgement.IsProved() {
			definitions := [2]*program.Program{c.programs[0].AtDefinition(p.exports[0]), c.programs[1].AtDefinition(p.exports[1])}
			p.judgement, err = compareDefinition(ctx, definitions, options)
		}
		whole = whole.And(p.judgement)
		if err != nil || whole.Is(verdict.Different) {
			break
		}
	}
	return whole, err
}

func unproved(pairs []*namesakes) (open []*namesakes) {
	for _, p := range pairs {
		if !p.judgement.IsProved() {
			open = append(open, p)
		}
	}
	return open
}

// proveByReplay proves the pairs that a conversion of one whole library into the other
// accounts for.
func (c *pair) proveByReplay(ctx context.Context, pairs []*namesakes) error {
	if len(pairs) == 0 {
		return nil
	}
	for side, chain := range c.replays(ctx, quick) {
		err := c.proveAlong(ctx, chain, side, pairs)
		pairs = unproved(pairs)
		if err != nil || len(pairs) == 0 {
			return err
		}
	}
	return nil
}

// proveAlong halves the pairs until the chain proves them, or one is left.
func (c *pair) proveAlong(ctx context.Context, whole chain, side int, pairs []*namesakes) error {
	var ours, theirs []*ast.Term
	for _, p := range pairs {
		ours, theirs = append(ours, p.exports[side]), append(theirs, p.exports[1-side])
	}
	// The entries were judged already, and must not spoil this proof.
	other := walk.WithExports(c.programs[1-side].Term(), theirs[1:])
	other.Main = theirs[0]
	narrowed, ok := whole.narrowed(ours)
	if !ok {
		return nil
	}
	judgement, err := narrowed.leadsTo(ctx, other, c.Eta)
	if err != nil || judgement.IsProved() || len(pairs) == 1 {
		for _, p := range pairs {
			p.judgement = judgement
		}
		return err
	}
	if err := c.proveAlong(ctx, whole, side, pairs[:len(pairs)/2]); err != nil {
		return err
	}
	return c.proveAlong(ctx, whole, side, pairs[len(pairs)/2:])
}
