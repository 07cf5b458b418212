package convert

import (
	"cmp"
	"context"
	"slices"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/program"
	"github.com/panlam/panlam/passes"
)

// checkConvention fails if p cannot be asked to follow io.
func checkConvention(p *program.Program, io ast.Convention) error {
	switch {
	case io == "":
	case !slices.Contains([]ast.Convention{ast.IOLola, ast.IOBytes, ast.IOBits, ast.IOLazyK}, io):
		return ast.Diagnose(ast.Invalid, "an output cannot be asked to follow %q", io).WithHint("the conventions are lola, bytes, bits and lazyk")
	case !program.DoesIO(p.IO()):
		return ast.Diagnose(ast.Invalid, "the source names no convention, so it cannot be made to follow %s", io).WithCode(ast.CodeNoConvention)
	}
	return nil
}

func (p *Prepared) adapt(ctx context.Context) error {
	from, to := p.Source.IO, cmp.Or(p.asked, p.target.IO)
	defer p.explainHowToRun()
	if !program.DoesIO(from) || to == "" || to == from {
		return nil
	}
	adapted, err := passes.Adapt(ctx, p.Source, to)
	switch {
	case err != nil:
		return err
	case adapted == nil && p.asked != "":
		return ast.Diagnose(ast.Invalid, "there is no adapter from %s to %s", from, to)
	case adapted == nil:
		p.note(ast.Warning, "there is no adapter from %s to %s, the convention of %s, so the term is left as it is", from, to, p.target.Name).
			WithCode(ast.CodeNoAdapter).WithDetail(string(from))
		return nil
	case p.asked != "":
		p.note(ast.Note, "added the %s-to-%s adapter", from, to)
	default:
		p.note(ast.Note, "added the %s-to-%s adapter, so that the interpreters of %s run the result", from, to, p.target.Name).WithCode(ast.CodeAdapterAdded)
	}
	p.Source = adapted
	if to == ast.IOLola {
		p.note(ast.Note, "through this adapter the program starts only when its input has ended")
	}
	return nil
}

func (p *Prepared) explainHowToRun() {
	io := p.Source.IO
	if io == ast.IOBytes && (p.program.IO() != io || p.program.Lowering() != nil) {
		p.note(ast.Note, "the bytes convention has no exit code, so the program's own is lost")
	}
	switch {
	case io == "" && p.target.Has(format.RecordsIO):
		p.note(ast.Note, "the source names no convention, so the module prints its normal form").WithCode(ast.CodeModulePrints)
	case io == "" && p.target.IO != "":
		p.note(ast.Note, "the source names no convention, so the term is left as it is; the interpreters of %s expect %s",
			p.target.Name, p.target.IO).WithCode(ast.CodeNoConvention)
	case program.DoesIO(io) && p.target.IO == "" && !p.target.Has(format.RecordsIO):
		p.note(ast.Note, "%s does not record the convention: the result follows %s", p.target.Name, io).WithCode(ast.CodeConventionUnsaved).WithDetail(string(io))
	case p.asked != "" && p.target.IO != "" && p.target.IO != io:
		p.note(ast.Note, "the interpreters of %s expect %s, but the result follows %s", p.target.Name, p.target.IO, io).
			WithCode(ast.CodeConventionUnsaved).WithDetail(string(io))
	}
}
