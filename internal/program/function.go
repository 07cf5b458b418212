package program

import "context"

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
