// Package proof shows two programs equal without normalising either.
//
// It knows two arguments. Same shows that two programs unfold to one term.
// Convertible shows that they are β-convertible definition by definition, where a
// certificate chooses which redexes to reduce and nothing else. Chain joins the two.
// docs/verification.md says why each is sound.
package proof

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
)

// A Link is one claim of a chain: that From equals the Result of Step.
type Link struct {
	From *ast.Program
	Step ast.Step
}

// Chain returns links which, if all hold, make source equal to target. A run of
// steps without certificates needs a single link.
func Chain(source *ast.Program, steps []ast.Step, target *ast.Program) []Link {
	var links []Link
	linked, latest := source, source
	for _, step := range steps {
		if hasCertificate(step) {
			if latest != linked {
				links = append(links, Link{linked, ast.Step{Result: latest}})
			}
			links = append(links, Link{latest, step})
			linked = step.Result
		}
		latest = step.Result
	}
	return append(links, Link{linked, ast.Step{Result: target}})
}

// Holds reports whether the link could be proved, up to η if eta is set.
func (l Link) Holds(g *walk.Guard, eta bool) bool {
	if len(l.From.Exports) != len(l.Step.Result.Exports) {
		return false
	}
	if hasCertificate(l.Step) {
		return convertible(g, l.From, l.Step, eta)
	}
	return same(g, l.From, l.Step.Result)
}

func hasCertificate(step ast.Step) bool {
	return step.Contract != nil || step.Normalise || step.Tie != nil || step.Hold != nil
}

// A class is a member of a set of things known to be equal.
type class struct{ parent *class }

func (c *class) find() *class {
	for c.parent != nil {
		if c.parent.parent != nil {
			c.parent = c.parent.parent
		}
		c = c.parent
	}
	return c
}

// merge joins two classes and reports whether they were apart.
func merge(a, b *class) bool {
	a, b = a.find(), b.find()
	if a != b {
		b.parent = a
	}
	return a != b
}
