package program

import (
	"cmp"
	"context"

	"github.com/panlam/panlam/ast"
)

func (p *Program) compile(ctx context.Context) (err error) {
	p.lowering, err = p.format.Language.Compile(ctx, p.source, p.options.Entry, p.options.Numbers == Church)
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
	return p.format.Language.Library(ctx, p.source)
}

func (p *Program) compileFunction(ctx context.Context) (err error) {
	if p.format.Language.Function == nil {
		return p.Diagnose(ast.Invalid, "a %s program has no function to give arguments to", p.format.Name)
	}
	p.term, err = p.format.Language.Function(ctx, p.source, p.options.Entry, p.options.Arity)
	return err
}
