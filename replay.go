package panlam

import (
	"context"
	"fmt"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes"
	"github.com/panlam/panlam/runtime"
)

// A route is a run of the passes, made only to get hints for a proof.
type route struct {
	source *ast.Program
	steps  []ast.Step
	// remarks say how source differs from the program as it was read.
	remarks []string
}

func (r route) end() *ast.Program {
	if len(r.steps) == 0 {
		return r.source
	}
	return r.steps[len(r.steps)-1].Result
}

func (r route) leadsTo(ctx context.Context, target *ast.Program, eta bool) (bool, error) {
	return runtime.Prove(ctx, r.source, r.steps, target, eta)
}

// mapped returns r with a change made to each of its programs.
func (r route) mapped(change func(*ast.Program) *ast.Program) route {
	r.source, r.steps = change(r.source), slices.Clone(r.steps)
	for i := range r.steps {
		r.steps[i].Result = change(r.steps[i].Result)
	}
	return r
}

func (r route) withoutExports() route {
	return r.mapped(func(p *ast.Program) *ast.Program { return withExports(p, nil) })
}

// narrowed returns r with some exports of its source as its only roots.
func (r route) narrowed(exports []*ast.Term) (_ route, ok bool) {
	positions := make(map[*ast.Term]int, len(r.source.Exports))
	for i, export := range r.source.Exports {
		positions[export] = i + 1
	}
	if slices.ContainsFunc(exports, func(export *ast.Term) bool { return positions[export] == 0 }) {
		return r, false
	}
	return r.mapped(func(p *ast.Program) *ast.Program {
		roots := make([]*ast.Term, len(exports))
		for i, export := range exports {
			roots[i] = p.Exports[positions[export]-1]
		}
		q := withExports(p, roots[1:])
		q.Main = roots[0]
		return q
	}), true
}

// An effort says which proofs to look for.
type effort struct {
	levels []Level
	// cyclicNodes bounds the search for a cyclic proof.
	cyclicNodes int
	// anyTarget allows for conversions by way of other formats.
	anyTarget bool
}

var (
	quick    = effort{levels: []Level{O0, O1}, cyclicNodes: 20_000}
	thorough = effort{levels: []Level{O2}, cyclicNodes: 1_500_000, anyTarget: true}
)

// prove returns a Proved judgement, or nil.
func (c *checker) prove(ctx context.Context, e effort) (*Judgement, error) {
	for _, attempt := range []func(context.Context, effort) (*Judgement, error){c.proveSame, c.proveConverted, c.proveSimplified} {
		if proof, err := attempt(ctx, e); proof != nil || err != nil {
			return proof, err
		}
	}
	return nil, nil
}

func (c *checker) provedIf(holds bool, reason string, remarks []string) *Judgement {
	if !holds {
		return nil
	}
	return new(c.proved(reason, remarks))
}

func (c *checker) proveSame(ctx context.Context, _ effort) (*Judgement, error) {
	same, err := runtime.Prove(ctx, c.terms[0], nil, c.terms[1], false)
	return c.provedIf(same, "both unfold to the same term", nil), err
}

// proveConverted sees whether either program is a conversion of the other. The
// smaller is the likelier source.
func (c *checker) proveConverted(ctx context.Context, e effort) (*Judgement, error) {
	sides := []int{0, 1}
	if passes.Size(c.terms[1]) < passes.Size(c.terms[0]) {
		sides = []int{1, 0}
	}
	for _, side := range sides {
		routes, err := c.conversions(ctx, c.programs[side], c.programs[1-side], e)
		if err != nil {
			return nil, err
		}
		for _, r := range routes {
			// A route that keeps the input after its term is compared with the other
			// term as it stands.
			other := c.terms[1-side]
			if len(r.source.Input) > 0 {
				other = withExports(c.programs[1-side].term, nil)
			}
			if string(inputBits(r.source)) != string(inputBits(other)) {
				continue
			}
			if proved, err := r.withoutExports().leadsTo(ctx, other, c.Eta); proved || err != nil {
				return c.provedIf(proved, "a checked chain of reductions leads from one to the other", r.remarks), err
			}
		}
	}
	return nil, nil
}

// conversions returns the routes by which convert might have made other of p.
func (c *checker) conversions(ctx context.Context, p, other *Program, e effort) (routes []route, err error) {
	if other.format.write == nil {
		return nil, nil
	}
	readings, err := p.readings(ctx, other)
	for _, reading := range readings {
		for _, way := range c.ways(p, other.format, e) {
			j, jobErr := newJob(ctx, reading.Program, way.target, way.level, way.eta)
			if jobErr != nil {
				continue
			}
			remarks := reading.remarks
			if from, to := reading.IO(), j.source.IO; from != to {
				if to != other.IO() && other.IO() != "" {
					continue
				}
				remarks = append(slices.Clone(remarks), fmt.Sprintf("%s is %s behind the %s-to-%s adapter", other.name, p.name, from, to))
			}
			for _, plan := range plans(j.goal, j.source) {
				if t, planErr := follow(ctx, plan, j.source); planErr == nil {
					routes = append(routes, route{j.source, t.steps, remarks})
				}
			}
		}
	}
	if err == nil {
		err = walk.Interrupted(ctx)
	}
	return routes, err
}

type way struct {
	target *format
	level  Level
	eta    bool
}

// Beyond these sizes, only the other file's own format is tried as the target, and
// the search of level 2 is not repeated.
const largestForAnyTarget, largestToSearch = 20_000, 100_000

func (c *checker) ways(p *Program, target *format, e effort) (ways []way) {
	for _, level := range e.levels {
		if level == O2 && passes.Size(p.term) > largestToSearch {
			continue
		}
		ways = append(ways, way{target, level, false})
		if c.Eta && level != O0 {
			ways = append(ways, way{target, level, true})
		}
	}
	if e.anyTarget && passes.Size(p.term) <= largestForAnyTarget {
		for _, f := range formats {
			if f != target && f.write != nil {
				ways = append(ways, way{f, DefaultLevel, false})
			}
		}
	}
	return ways
}

// A reading is a program as the flags of a conversion might have had it.
type reading struct {
	*Program
	remarks []string
}

func (p *Program) readings(ctx context.Context, other *Program) ([]reading, error) {
	readings := []reading{{Program: p}}
	switch needsAdapter := isProgram(other.format.io) && p.IO() != other.format.io; {
	case needsAdapter && p.IO() == "":
		readings = append(readings, reading{Program: p.withIO(IOLola)})
	case needsAdapter && p.IO() != IONone:
		readings = append(readings, reading{Program: p.withIO(other.format.io)})
	}
	if p.lowering != nil && p.options.Numbers == "" && p.format.writtenAs == other.format.name {
		church, err := p.withNumbers(ctx, NumbersChurch)
		if err != nil {
			return nil, err
		}
		readings = append(readings, reading{church, []string{p.name + " was compiled with --numbers church"}})
	}
	return readings, nil
}

func (p *Program) withIO(io Convention) *Program {
	q := *p
	q.term = new(*p.term)
	q.term.IO = io
	return &q
}

// mayHideAdapter reports whether the trees may differ although one program is a
// conversion of the other.
func (c *checker) mayHideAdapter() bool {
	a, b := c.programs[0], c.programs[1]
	return a.IO() != b.IO() && (a.format.io != "" || b.format.io != "") && a.IO() != IONone && b.IO() != IONone ||
		a.format.writtenAs == b.format.name || b.format.writtenAs == a.format.name
}

// proveSimplified removes recursion by name from both programs, simplifies them,
// and looks for a cyclic proof. It also tries them as they stand.
func (c *checker) proveSimplified(ctx context.Context, e effort) (*Judgement, error) {
	const reason = "both reduce to the same term, finite or cyclic"
	if proved, err := runtime.ProveCyclic(ctx, c.terms[0], c.terms[1], c.Eta, e.cyclicNodes); proved || err != nil {
		return c.provedIf(proved, reason, nil), err
	}
	var routes [2]route
	for i, term := range c.terms {
		t, err := follow(ctx, passes.Canonical(c.Eta), term)
		if err != nil {
			return nil, err
		}
		routes[i] = route{source: term, steps: t.steps}
	}
	proved, err := runtime.ProveCyclic(ctx, routes[0].end(), routes[1].end(), c.Eta, e.cyclicNodes)
	for _, r := range routes {
		if proved {
			proved, err = r.leadsTo(ctx, r.end(), c.Eta)
		}
	}
	return c.provedIf(proved, reason, nil), err
}
