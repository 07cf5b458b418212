package panlam

import (
	"context"
	"fmt"

	"github.com/panlam/panlam/ast"
)

// namesakes pairs the definitions that have the same name in a and b, if either is
// a library. Where a name is defined twice, the last counts.
func namesakes(a, b *Program) (pairs [][2]*ast.Term) {
	if !a.library && !b.library || a.options.Entry != "" || b.options.Entry != "" || a.format.has(terseNames) || b.format.has(terseNames) {
		return nil
	}
	ours, theirs := definitionsByName(a), definitionsByName(b)
	for _, export := range a.term.Exports {
		if ours[export.Name()] == export && theirs[export.Name()] != nil {
			pairs = append(pairs, [2]*ast.Term{export, theirs[export.Name()]})
		}
	}
	return pairs
}

func definitionsByName(p *Program) map[string]*ast.Term {
	byName := map[string]*ast.Term{}
	for _, export := range p.term.Exports {
		byName[export.Name()] = export
	}
	return byName
}

// judgeDefinitions extends the judgement on the entries of two libraries to their
// other definitions.
func (c *checker) judgeDefinitions(ctx context.Context, entries Judgement) (Judgement, error) {
	pairs := namesakes(c.programs[0], c.programs[1])
	if len(pairs) == 0 {
		return entries, nil
	}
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
