package program

import (
	"cmp"
	"context"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/format"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/internal/wording"
)

// A Scope is a panlam.Scope.
type Scope struct {
	refs map[string]*ast.Term
	defs []ast.Def
	// places holds the place of each definition in defs.
	places map[*ast.Symbol]int
	// skipped has the error for each name whose latest definition was passed over.
	skipped map[string]*ast.Diagnostic
	// hasNumerals says that digits which nothing defines are Church's numerals.
	hasNumerals bool
}

// Names returns the names in scope, sorted.
func (s *Scope) Names() []string { return slices.Sorted(maps.Keys(s.refs)) }

func (s *Scope) has(name string) bool { return s.refs[name] != nil || s.skipped[name] != nil }

// Load adds the definitions of a file.
func (s *Scope) Load(ctx context.Context, name string, data []byte, options Options) ([]*ast.Diagnostic, error) {
	options.With, options.library = s, true
	p, err := Parse(ctx, name, data, options)
	if err != nil {
		return nil, err
	}
	var exports []*ast.Term
	for _, def := range p.term.Defs {
		if p.format.Has(format.VariableFree) && combinator.IsPrimitive(def.Symbol) {
			exports = append(exports, ast.NewRef(def.Symbol))
		}
	}
	defs := p.term.Defs
	exports = append(exports, p.term.Exports...)
	if len(p.term.Exports) == 0 {
		whole := &ast.Symbol{Name: strings.TrimSuffix(filepath.Base(name), filepath.Ext(name))}
		defs, exports = append(defs, ast.Def{Symbol: whole, Body: p.term.Main}), append(exports, ast.NewRef(whole))
		p.note(ast.Note, "the file has no definitions, so its term is called %s", whole.Name)
	}
	s.add(defs, exports)
	for name, fault := range p.skipped {
		s.skipped[name] = fault
		delete(s.refs, name)
	}
	// A library is what was asked for, so it is no news that the file is one.
	return slices.DeleteFunc(p.notes, func(d *ast.Diagnostic) bool {
		return p.library && d.Severity == ast.Note && d.Line > 0 && d.Code != ast.CodeHostCodeSkipped && d.Code != ast.CodeNeedsImport
	}), nil
}

// Adopt adds the definitions of a program that was read with s in scope.
func (s *Scope) Adopt(p *Program) { s.add(p.term.Defs, p.term.Exports) }

// Library returns the definitions in scope as one program, or nil if there are none.
func (s *Scope) Library(name string) *Program {
	if len(s.refs) == 0 {
		return nil
	}
	exports := slices.SortedFunc(maps.Values(s.refs), func(a, b *ast.Term) int { return s.places[a.Symbol()] - s.places[b.Symbol()] })
	term := &ast.Program{Defs: slices.Clip(s.defs), Exports: exports, Main: exports[len(exports)-1], IO: ast.IONone}
	p := New(name, format.Handwritten, walk.Prune(walk.NewGuard(context.Background()), term))
	p.library = true
	return p
}

// Define gives a name to the term of a text.
func (s *Scope) Define(ctx context.Context, definition, name string, data []byte, options Options) ([]*ast.Diagnostic, error) {
	ref := ast.NewRef(&ast.Symbol{Name: definition})
	options.With, options.defining = s, ref
	p, err := Parse(ctx, name, data, options)
	if err != nil {
		return nil, err
	}
	if options.Typed && p.library || len(p.terms) > 1 {
		return nil, wording.Invalid(name, "%s needs one term, and no more, as its definition", definition)
	}
	free, err := walk.Free(ctx, &ast.Program{Main: p.term.Main})
	if err != nil {
		return nil, InFile(name, err)
	}
	if len(free) > 0 {
		p.note(ast.Warning, "%s has %s, which no later definition will bind", definition, wording.FreeVariables(free))
	}
	s.add(append(p.term.Defs, ast.Def{Symbol: ref.Symbol(), Body: p.term.Main}), []*ast.Term{ref})
	return p.notes, nil
}

func (s *Scope) add(defs []ast.Def, exports []*ast.Term) {
	if s.refs == nil {
		s.refs, s.places, s.skipped = map[string]*ast.Term{}, map[*ast.Symbol]int{}, map[string]*ast.Diagnostic{}
	}
	for _, def := range defs {
		if _, known := s.places[def.Symbol]; !known {
			s.places[def.Symbol], s.defs = len(s.defs), append(s.defs, def)
		}
	}
	for _, export := range exports {
		s.refs[export.Name()] = export
		delete(s.skipped, export.Name())
	}
}

// link points the free variables of a new program at their definitions, and puts
// those before its own. Self, if not nil, hides the definition of its name.
func (s *Scope) link(ctx context.Context, program *Program, self *ast.Term) (err error) {
	defer walk.Recover(&err)
	g, p := walk.NewGuard(ctx), program.term
	var used []*ast.Symbol
	bind := func(t *ast.Term, _ int) *ast.Term {
		switch {
		case t.Kind() != ast.Free:
			return nil
		case self != nil && t.Name() == self.Name():
			return self
		case s.skipped[t.Name()] != nil:
			walk.Fail(new(*s.skipped[t.Name()]))
		}
		ref := s.refs[t.Name()]
		if ref != nil {
			used = append(used, ref.Symbol())
		}
		return ref
	}
	for i := range p.Defs {
		p.Defs[i].Body = walk.Rewrite(g, p.Defs[i].Body, bind)
	}
	mainAt := slices.Index(program.terms, p.Main)
	for i, t := range program.terms {
		program.terms[i] = walk.Rewrite(g, t, bind)
	}
	if mainAt >= 0 {
		p.Main = program.terms[mainAt]
	} else if p.Main != nil {
		p.Main = walk.Rewrite(g, p.Main, bind)
	}
	needed := &ast.Program{Defs: s.needs(g, used)}
	if len(walk.FreeVariables(g, needed)) > 0 {
		p.Source = nil // their offsets are into other files
	}
	linked := needed.Bodies()
	p.Defs = append(needed.Defs, slices.DeleteFunc(p.Defs, func(def ast.Def) bool { return linked[def.Symbol] != nil })...)
	return nil
}

// needs returns the definitions that the symbols reach, in their order.
func (s *Scope) needs(g *walk.Guard, pending []*ast.Symbol) (defs []ast.Def) {
	reached := map[*ast.Symbol]bool{}
	for len(pending) > 0 {
		symbol := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if !reached[symbol] {
			def := s.defs[s.places[symbol]]
			reached[symbol], defs = true, append(defs, def)
			walk.EachRef(g, def.Body, func(used *ast.Symbol) { pending = append(pending, used) })
		}
	}
	slices.SortFunc(defs, func(a, b ast.Def) int { return cmp.Compare(s.places[a.Symbol], s.places[b.Symbol]) })
	return defs
}
