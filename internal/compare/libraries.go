package compare

import (
	"context"
	"fmt"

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
		if p.Options().Entry != "" || p.Format().Has(format.TerseNames) || p.Term().Main.Kind() != ast.Ref {
			return false
		}
	}
	return a.IsLibrary() && b.IsLibrary() || (a.IsLibrary() || b.IsLibrary()) && a.Term().Main.Name() == b.Term().Main.Name()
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
		} else if _, alone := pairByName(p.Term(), other.Term()); len(alone) > 0 {
			judgement.Remark("these were not compared, since %s lacks them: %s", other.Name(), wording.Names(alone))
		}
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
	options := c.Options
	options.MaxSteps = c.Share(max(len(unproved(pairs)), 1)).Steps
	for _, p := range pairs {
		if !p.judgement.IsProved() {
			p.judgement, err = compare(ctx, c.programs[0].AtDefinition(p.exports[0]), c.programs[1].AtDefinition(p.exports[1]), options)
			p.judgement.Reason = fmt.Sprintf("in the definition %s, %s", ast.Printable(p.exports[0].Name()), p.judgement.Reason)
		}
		whole = whole.And(p.judgement)
		if err != nil || whole.Is(verdict.Different) {
			return whole, err
		}
	}
	whole.Remark("besides the entries, this covers the %s that both files name", wording.Count(len(pairs), "definition"))
	return whole, nil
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
