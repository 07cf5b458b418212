package program

import (
	"context"

	"github.com/panlam/panlam/ast"
)

// AsFunction returns p as if it had been read with this Arity.
func (p *Program) AsFunction(ctx context.Context, arity int) (*Program, error) {
	if p.format.Language == nil || p.source == nil || p.options.Arity == arity {
		return p, nil
	}
	options := p.options
	if options.Arity = arity; p.lowering != nil {
		options.Entry = p.lowering.Entry
	}
	q, err := read(ctx, p.format, p.source, options)
	return q, InFile(p.name, err)
}

func (p *Program) compileFunction(ctx context.Context) (err error) {
	if p.format.Language.Function == nil {
		return p.Diagnose(ast.Invalid, "a %s program has no function to give arguments to", p.format.Name)
	}
	p.term, err = p.format.Language.Function(ctx, p.source, p.options.Entry, p.options.Arity)
	return err
}
