package program

import (
	"cmp"
	"context"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/budget"
	"github.com/panlam/panlam/internal/format"
)

func (options Options) request() format.Request {
	return format.Request{
		Entry: options.Entry, ChurchNumbers: options.Numbers == Church,
		Imports: options.Imports, MaxSize: cmp.Or(options.MaxSize, budget.DefaultMaxSize),
	}
}

func (p *Program) compile(ctx context.Context) (err error) {
	p.lowering, err = p.format.Language.Compile(ctx, p.source, p.options.request())
	if err != nil {
		return err
	}
	if numbers := p.options.Numbers; numbers == Scott || numbers == BinaryScott {
		p.note(ast.Warning, "%s has no %s numbers, so they do not apply to this file", p.format.Name, numbers)
	}
	if p.options.With != nil && !p.options.library {
		p.note(ast.Warning, "a %s program cannot use the definitions of other files", p.format.Name)
	}
	io := p.options.IO
	if DoesIO(io) && io != p.format.IO {
		p.note(ast.Warning, "%s programs follow the %s convention", p.format.Name, p.format.IO).
			WithHint("%s does not apply to this file", io).WithCode(ast.CodeConventionIgnored).WithDetail(string(io))
		io = ""
	}
	p.term = new(*p.lowering.Term)
	p.term.IO = cmp.Or(io, p.format.IO)
	return nil
}

func (p *Program) compileLibrary(ctx context.Context) (*ast.Program, error) {
	return p.format.Language.Library(ctx, p.source, p.options.request())
}

func (p *Program) compileFunction(ctx context.Context) (err error) {
	if p.format.Language.Function == nil {
		return p.Diagnose(ast.Invalid, "a %s program has no function to give arguments to", p.format.Name)
	}
	p.term, err = p.format.Language.Function(ctx, p.source, p.options.request(), p.options.Arity)
	return err
}

// CompiledFor returns p compiled straight for a convention, or p itself if that takes an adapter.
func (p *Program) CompiledFor(ctx context.Context, io ast.Convention) (*Program, error) {
	if p.lowering == nil || p.lowering.Under == nil || !DoesIO(p.IO()) || p.IO() == io {
		return p, nil
	}
	term, err := p.lowering.Under(ctx, io)
	if term == nil {
		return p, InFile(p.name, err)
	}
	q := p.WithTerm(term)
	q.lowering = new(*p.lowering)
	q.lowering.Term = term
	return q, nil
}

// WithTerm returns p with another term in place of its own.
func (p *Program) WithTerm(term *ast.Program) *Program {
	q := *p
	q.term = term
	return &q
}
