package panlam

import (
	"context"
	"fmt"

	"github.com/panlam/panlam/ast"
)

// areLibraries reports whether the names in a and b are to be taken at their word.
// A conversion of a library has its entry, by name, as its main term; in any other
// output, the names may be the writer's inventions.
func areLibraries(a, b *Program) bool {
	for _, p := range []*Program{a, b} {
		if p.options.Entry != "" || p.format.has(terseNames) || p.term.Main.Kind() != ast.Ref {
			return false
		}
	}
	return a.library && b.library || (a.library || b.library) && a.term.Main.Name() == b.term.Main.Name()
}

// namesakes pairs the definitions that have the same name in a and b, and lists
// those of a that have no such partner.
func namesakes(a, b *ast.Program) (pairs [][2]*ast.Term, alone []*ast.Symbol) {
	ours, theirs := definitionsByName(a), definitionsByName(b)
	for _, export := range a.Exports {
		switch partner := theirs[export.Name()]; {
		case ours[export.Name()] != export:
		case partner != nil:
			pairs = append(pairs, [2]*ast.Term{export, partner})
		default:
			alone = append(alone, export.Symbol())
		}
	}
	return pairs, alone
}

// definitionsByName gives the last definition of each name.
func definitionsByName(p *ast.Program) map[string]*ast.Term {
	byName := make(map[string]*ast.Term, len(p.Exports))
	for _, export := range p.Exports {
		byName[export.Name()] = export
	}
	return byName
}

// remarkOnLibraries says what the comparison of a library leaves out.
func (c *checker) remarkOnLibraries() (remarks []string) {
	for i, p := range c.programs {
		if !p.library {
			continue
		}
		remarks = append(remarks, fmt.Sprintf("the entry of %s is its last definition, %s; --entry takes another", p.name, p.term.Main.Name()))
		if other := c.programs[1-i]; !areLibraries(p, other) {
			remarks = append(remarks, "its other definitions were not compared")
		} else if _, alone := namesakes(p.term, other.term); len(alone) > 0 {
			remarks = append(remarks, fmt.Sprintf("these were not compared, since %s lacks them: %s", other.name, listNames(alone)))
		}
	}
	return remarks
}

// judgeDefinitions extends the judgement on the entries of two libraries to their
// other definitions.
func (c *checker) judgeDefinitions(ctx context.Context, entries Judgement) (Judgement, error) {
	pairs, _ := namesakes(c.programs[0].term, c.programs[1].term)
	unproved, err := c.unprovedDefinitions(ctx, pairs)
	if err != nil {
		return Judgement{}, err
	}
	options := c.CheckOptions
	options.MaxSteps = max(c.machine().Steps/int64(max(len(unproved), 1)), 1)
	for _, pair := range unproved {
		judgement, err := compare(ctx, c.programs[0].atDefinition(pair[0]), c.programs[1].atDefinition(pair[1]), options)
		judgement.Reason = fmt.Sprintf("in the definition %s, %s", ast.Printable(pair[0].Name()), judgement.Reason)
		if err != nil || judgement.Verdict == Different {
			return judgement, err
		}
		if judgement.Verdict != Proved && entries.Verdict != Unknown {
			entries = judgement
		}
	}
	entries.Remarks = append(entries.Remarks, "besides the entries, this covers the "+count(len(pairs), "definition")+" that both files name")
	return entries, nil
}

// atDefinition returns a definition of p as a bare term.
func (p *Program) atDefinition(export *ast.Term) *Program {
	q := *p
	q.library, q.term = false, &ast.Program{Defs: p.term.Defs, Main: export, IO: IONone, Source: p.term.Source}
	return &q
}

// unprovedDefinitions returns the pairs that no conversion of one whole library
// into the other accounts for.
func (c *checker) unprovedDefinitions(ctx context.Context, pairs [][2]*ast.Term) ([][2]*ast.Term, error) {
	unproved := pairs
	if len(pairs) == 0 {
		return nil, nil
	}
	for side, r := range c.conversions(ctx, quick) {
		var err error
		if unproved, err = c.unprovedAlong(ctx, r, side, unproved); err != nil || len(unproved) == 0 {
			return nil, err
		}
	}
	return unproved, nil
}

// unprovedAlong halves the pairs until a route proves them, or one is left.
func (c *checker) unprovedAlong(ctx context.Context, r route, side int, pairs [][2]*ast.Term) ([][2]*ast.Term, error) {
	var ours, theirs []*ast.Term
	for _, pair := range pairs {
		ours, theirs = append(ours, pair[side]), append(theirs, pair[1-side])
	}
	// The entries were judged already, and must not spoil this proof.
	other := withExports(c.programs[1-side].term, theirs[1:])
	other.Main = theirs[0]
	narrowed, ok := r.narrowed(ours)
	if !ok {
		return pairs, nil
	}
	proved, err := narrowed.leadsTo(ctx, other, c.Eta)
	switch {
	case proved || err != nil:
		return nil, err
	case len(pairs) == 1:
		return pairs, nil
	}
	first, err := c.unprovedAlong(ctx, r, side, pairs[:len(pairs)/2:len(pairs)/2])
	if err != nil {
		return nil, err
	}
	second, err := c.unprovedAlong(ctx, r, side, pairs[len(pairs)/2:])
	return append(first, second...), err
}
