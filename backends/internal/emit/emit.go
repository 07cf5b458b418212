// Package emit holds the output of a writer, and keeps it within its size.
// Faults end the writing through walk.Fail.
package emit

import (
	"context"
	"math"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
)

// An Output is the state of one writing.
type Output struct {
	Guard   *walk.Guard
	Program *ast.Program
	format  string
	text    []byte
	limit   int
}

// Run has write turn p into at most maxBytes of the named format.
func Run(ctx context.Context, format string, p *ast.Program, maxBytes int, write func(*Output)) (text []byte, err error) {
	defer walk.Recover(&err)
	out := &Output{Guard: walk.NewGuard(ctx), Program: p, format: format, limit: maxBytes}
	if p.Main == nil {
		out.Refuse("a program without a main term")
	}
	for _, def := range p.Defs {
		out.refuseLoose(def.Body)
	}
	out.refuseLoose(p.Main)
	write(out)
	return out.text, nil
}

func (o *Output) refuseLoose(t *ast.Term) {
	if t.Loose() > 0 {
		o.Refuse("a variable without its binder")
	}
}

// Reserve refuses the program at once if it cannot fit at so many bits a node. A
// writer calls it before any walk, since a term with sharing may be a vast tree.
func (o *Output) Reserve(bitsPerNode int64) {
	nodes := int64(o.Program.Main.Size())
	for _, def := range o.Program.Defs {
		if !combinator.IsPrimitive(def.Symbol) {
			nodes += int64(def.Body.Size())
		}
	}
	least := nodes * bitsPerNode / 8
	if nodes >= math.MaxInt32 || least > int64(o.limit) {
		o.tooLarge()
	}
	o.text = make([]byte, 0, least+64)
}

func (o *Output) tooLarge() {
	walk.Fail(ast.Diagnose(ast.Limit, "as %s the program would be larger than %d bytes", o.format, o.limit).
		WithHint("raise the limit").WithCode(ast.CodeSizeLimit))
}

// Byte appends c.
func (o *Output) Byte(c byte) {
	if len(o.text) >= o.limit {
		o.tooLarge()
	}
	o.text = append(o.text, c)
}

// Text appends s.
func (o *Output) Text(s string) {
	if len(s) > o.limit-len(o.text) {
		o.tooLarge()
	}
	o.text = append(o.text, s...)
}

// Refuse ends the writing because the format cannot hold what is described.
func (o *Output) Refuse(what string) {
	walk.Fail(ast.Diagnose(ast.Invalid, "%s cannot hold %s", o.format, what))
}

// RefuseNode ends the writing because the format cannot hold the node t here.
func (o *Output) RefuseNode(t *ast.Term) {
	switch t.Kind() {
	case ast.Free:
		walk.Fail(o.Program.Source.Errorf(t.Symbol().Offset, "%s cannot hold the free variable %q", o.format, t.Name()).
			WithHint("bind the free variables").WithCode(ast.CodeFreeVariable))
	case ast.Ref:
		o.Refuse("this use of the definition \"" + t.Name() + "\"")
	default:
		o.Refuse("an abstraction here")
	}
}

// RefuseDefinitions fails if the program defines anything but primitives.
func (o *Output) RefuseDefinitions() {
	for _, def := range o.Program.Defs {
		if !combinator.IsPrimitive(def.Symbol) {
			o.Refuse("definitions")
		}
	}
}
