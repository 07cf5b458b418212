// Package drive connects a running program to its input and output.
//
// A driver learns what a value is by applying it to neutral variables, the
// probes, and seeing which comes out at the head. It therefore goes by what a
// term does, not by how it is spelled. A driver keeps no value that it has
// finished with, so a program that streams runs in constant memory.
package drive

import (
	"context"
	"io"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/runtime/internal/machine"
)

// The numbers of the probes, and what probe returns for an abstraction.
const (
	first = iota
	second
	third
	abstraction
)

// A driver's Refs are all roots of the machine.
type driver struct {
	*machine.Machine
	*streams
	convention ast.Convention

	probes [3]machine.Ref
	// choices are λx.λy.x and λx.λy.y, which is also 0 and the empty list.
	choices  [2]machine.Ref
	identity machine.Ref
	// items are the elements that input lists are made of, by byte.
	items []machine.Ref
	// rest is the output still to come, and item the part of it being read.
	rest, item machine.Ref

	// args are the arguments that the last probe found, last first.
	args []machine.Ref
}

var constants = []*ast.Program{
	{Main: combinator.K.Body},
	{Main: combinator.Lambda("xy", ast.NewVar(0))},
	{Main: combinator.I.Body},
}

var conventions = []ast.Convention{ast.IOLola, ast.IOBytes, ast.IOBits, ast.IOLazyK}

// Run runs p under its convention and returns its exit code.
func Run(ctx context.Context, p *ast.Program, in io.Reader, out io.Writer, limits machine.Limits) (exit int, err error) {
	d := &driver{streams: newStreams(ctx, p, in, out), convention: p.IO}
	if p.IO == "" {
		d.convention = ast.IOLola
	}
	if !slices.Contains(conventions, d.convention) {
		return 0, ast.Diagnose(ast.Invalid, "a term with the convention %s cannot be run", p.IO).
			WithHint("evaluate it, or give it a convention").WithCode(ast.CodeConventionBroken).WithDetail(string(p.IO))
	}
	// What was written before a fault is still delivered.
	defer func() {
		if flushErr := d.flush(); err == nil {
			err = flushErr
		}
	}()
	defer walk.Recover(&err)
	m, mains := machine.New(ctx, limits, append([]*ast.Program{p}, constants...)...)
	defer m.Close()
	d.Machine, d.rest, d.choices, d.identity = m, mains[0], [2]machine.Ref(mains[1:3]), mains[3]
	m.Roots, m.Pause = d.roots, d.mustFlush
	m.Reserve(len(d.probes) * machine.ObjectWords)
	for i := range d.probes {
		d.probes[i] = m.Variable(uint32(i))
	}
	switch d.convention {
	case ast.IOBytes:
		d.runBytes()
	case ast.IOBits:
		d.runBits()
	case ast.IOLazyK:
		exit = d.runLazyK()
	default:
		exit = d.runLola()
	}
	return exit, nil
}

func (d *driver) roots(keep func(*machine.Ref)) {
	for _, refs := range [][]machine.Ref{d.probes[:], d.choices[:], d.items} {
		for i := range refs {
			keep(&refs[i])
		}
	}
	keep(&d.identity)
	keep(&d.rest)
	keep(&d.item)
}

// take empties a root, so that it does not keep a value alive.
func take(root *machine.Ref) (r machine.Ref) {
	r, *root = *root, 0
	return r
}

// probe applies r to the first two probes and inspects the result.
func (d *driver) probe(r machine.Ref) uint32 {
	return d.inspect(d.Apply(r, d.probes[first], d.probes[second]))
}

// inspect returns the probe at the head of a value, and sets args.
func (d *driver) inspect(value machine.Ref) (head uint32) {
	if d.args = d.args[:0]; !d.IsNeutral(value) {
		return abstraction
	}
	head, d.args = d.Spine(value, d.args)
	if free := d.FreeVariable(head); free != nil {
		walk.Fail(ast.Diagnose(ast.Invalid, "the program needs the value of %s, which is a free variable", free.Name).
			WithHint("define it, or bind it with a λ"))
	}
	return head
}

// number reads a Church numeral, but counts no further than most.
func (d *driver) number(r machine.Ref, most int) (n int, ok bool) {
	r = d.Force(r)
	if n, ok = d.AsNumeral(r); ok {
		return min(n, most), true
	}
	return d.count(d.probe(r), most)
}

// count is number for a value that has been probed.
func (d *driver) count(head uint32, most int) (n int, ok bool) {
	for ; head == first && len(d.args) == 1; head = d.inspect(d.Force(d.args[0])) {
		d.Spend(1)
		if n++; n == most {
			return n, true
		}
	}
	return n, head == second && len(d.args) == 0
}

// breach ends the run of a program that does not follow its convention.
func (d *driver) breach(what string) {
	walk.Fail(ast.Diagnose(ast.Invalid, "the program does not follow the %s convention: %s", d.convention, what).
		WithHint("it may be written for another, or be a bare term").WithCode(ast.CodeConventionBroken).WithDetail(string(d.convention)))
}
