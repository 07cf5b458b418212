package convert

import (
	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/internal/wording"
)

// Some targets have interpreters that replace definitions of certain names. The writer
// of such a target gives those names only to what is exported. Ours never are, so only
// the names of the user's own file need thought.

// ownDefinitions returns those of result that the user's file named.
func (p *Prepared) ownDefinitions(result *ast.Program) (own []*ast.Term) {
	survivors := result.Bodies()
	for _, export := range p.program.Term().Exports {
		if survivors[export.Symbol()] != nil {
			own = append(own, export)
		}
	}
	return own
}

// isMeant reports whether the author knew what the target's interpreters do with names.
func (p *Prepared) isMeant() bool { return p.program.Format() == p.target }

// withNamesKept returns result with the user's definitions exported, except where a
// name would do harm and nothing depends on it.
func (p *Prepared) withNamesKept(result *ast.Program) *ast.Program {
	if p.target.Replaces == nil {
		return result
	}
	var kept []*ast.Term
	for _, own := range p.ownDefinitions(result) {
		if p.isMeant() || !p.target.Replaces(own.Name()) {
			kept = append(kept, own)
		}
	}
	return walk.WithExports(result, append(kept, result.Exports...))
}

func (p *Prepared) warnOfReplacedNames(result *ast.Program) {
	if p.target.Replaces == nil || p.isMeant() {
		return
	}
	exported := map[string]bool{}
	for _, export := range result.Exports {
		exported[export.Name()] = true
	}
	var kept, renamed []*ast.Symbol
	seen := map[string]bool{}
	for _, own := range p.ownDefinitions(result) {
		switch name := own.Name(); {
		case seen[name] || !p.target.Replaces(name):
		case exported[name]:
			kept = append(kept, own.Symbol())
		default:
			renamed = append(renamed, own.Symbol())
		}
		seen[own.Name()] = true
	}
	if len(kept) > 0 {
		p.note(ast.Warning, "the runtimes of %s put built-ins of their own in the place of %s, so the result may be wrong there",
			p.target.Name, wording.Names(kept)).WithHint("give each another name").WithCode(ast.CodeNameReplaced)
	}
	if len(renamed) > 0 {
		p.note(ast.Warning, "renamed %s, which the runtimes of %s would replace with built-ins of their own",
			wording.Names(renamed), p.target.Name).WithCode(ast.CodeNameChanged)
	}
}
