package panlam

import (
	"cmp"
	"context"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panlam/panlam/ast"
	"github.com/panlam/panlam/grammar"
	"github.com/panlam/panlam/internal/combinator"
	"github.com/panlam/panlam/internal/walk"
	"github.com/panlam/panlam/passes"
)

// A Scope holds definitions for other programs to use, through [ReadOptions].With.
// A later definition hides an earlier one of its name, but changes nothing that
// was read before it. The zero Scope is empty. Load and Define leave it as it was
// if they fail, and must not run in parallel with another use of it.
type Scope struct {
	refs map[string]*ast.Term
	defs []ast.Def
	// places holds the place of each definition in defs.
	places map[*ast.Symbol]int
}

// Names returns the names in scope, sorted.
func (s *Scope) Names() []string { return slices.Sorted(maps.Keys(s.refs)) }

// Load adds the definitions of a file, which may use those already in scope, and
// returns the notes on its text. Lambada's u and Lazy K's S, K and I count as
// definitions. A file without any is named after itself: succ.blc defines succ.
func (s *Scope) Load(ctx context.Context, name string, data []byte, options ReadOptions) ([]*Diagnostic, error) {
	options.With, options.library = s, true
	p, err := Parse(ctx, name, data, options)
	if err != nil {
		return nil, err
	}
	var exports []*ast.Term
	for _, def := range p.term.Defs {
		if p.format.has(variableFree) && combinator.IsPrimitive(def.Symbol) {
			exports = append(exports, ast.NewRef(def.Symbol))
		}
	}
	defs := p.term.Defs
	if exports = append(exports, p.term.Exports...); len(p.term.Exports) == 0 {
		whole := &ast.Symbol{Name: strings.TrimSuffix(filepath.Base(name), filepath.Ext(name))}
		defs, exports = append(defs, ast.Def{Symbol: whole, Body: p.term.Main}), append(exports, ast.NewRef(whole))
		p.note(Note, "the file has no definitions, so its term is called %s", whole.Name)
	}
	s.add(defs, exports)
	// A library is what was asked for, so it is no news that the file is one.
	return slices.DeleteFunc(p.notes, func(d *Diagnostic) bool { return p.library && d.Severity == Note && d.Line > 0 }), nil
}

// Define gives a name to the term of a text, and returns the notes on it. If the
// term mentions that name, it is recursive.
func (s *Scope) Define(ctx context.Context, definition, name string, data []byte, options ReadOptions) ([]*Diagnostic, error) {
	ref := ast.NewRef(&ast.Symbol{Name: definition})
	options.With, options.defining = s, ref
	p, err := Parse(ctx, name, data, options)
	if err != nil {
		return nil, err
	}
	free, err := freeVariables(ctx, &ast.Program{Main: p.term.Main})
	if err != nil {
		return nil, inFile(name, err)
	}
	if len(free) > 0 {
		p.note(Warning, "%s has the free %s %s, which no later definition will bind", definition, nounFor(len(free), "variable"), listNames(free))
	}
	s.add(append(p.term.Defs, ast.Def{Symbol: ref.Symbol(), Body: p.term.Main}), []*ast.Term{ref})
	return p.notes, nil
}

func (s *Scope) add(defs []ast.Def, exports []*ast.Term) {
	if s.refs == nil {
		s.refs, s.places = map[string]*ast.Term{}, map[*ast.Symbol]int{}
	}
	for _, def := range defs {
		if _, known := s.places[def.Symbol]; !known {
			s.places[def.Symbol], s.defs = len(s.defs), append(s.defs, def)
		}
	}
	for _, export := range exports {
		s.refs[export.Name()] = export
	}
}

// readInScope reads the source of p, and binds its free variables where it can.
func (p *Program) readInScope(ctx context.Context, read reader) (err error) {
	s := p.options.With
	if s == nil {
		p.term, p.notes, err = read(ctx, p.source)
		return err
	}
	if knowing := grammar.Knowing(p.format.name, maps.Keys(s.refs)); knowing != nil {
		read = knowing
	}
	if p.term, p.notes, err = read(ctx, p.source); err != nil {
		return err
	}
	defer walk.Recover(&err)
	s.link(walk.NewGuard(ctx), p.term, p.options.defining)
	return nil
}

// link points the free variables of a new program at their definitions, and puts
// those before its own. Self, if not nil, hides the definition of its name.
func (s *Scope) link(g *walk.Guard, p *ast.Program, self *ast.Term) {
	var used []*ast.Symbol
	bind := func(t *ast.Term, _ int) *ast.Term {
		switch {
		case t.Kind() != ast.Free:
			return nil
		case self != nil && t.Name() == self.Name():
			return self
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
	if p.Main != nil {
		p.Main = walk.Rewrite(g, p.Main, bind)
	}
	needed := &ast.Program{Defs: s.needs(g, used)}
	if len(walk.FreeVariables(g, needed)) > 0 {
		p.Source = nil // their offsets are into other files
	}
	linked := needed.Bodies()
	p.Defs = append(needed.Defs, slices.DeleteFunc(p.Defs, func(def ast.Def) bool { return linked[def.Symbol] != nil })...)
}

// needs returns the definitions that the symbols reach, in their order.
func (s *Scope) needs(g *walk.Guard, pending []*ast.Symbol) (defs []ast.Def) {
	reached := map[*ast.Symbol]bool{}
	for len(pending) > 0 {
		symbol := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; !reached[symbol] {
			def := s.defs[s.places[symbol]]
			reached[symbol], defs = true, append(defs, def)
			walk.EachRef(g, def.Body, func(used *ast.Symbol) { pending = append(pending, used) })
		}
	}
	slices.SortFunc(defs, func(a, b ast.Def) int { return cmp.Compare(s.places[a.Symbol], s.places[b.Symbol]) })
	return defs
}

func readTamagoLibrary(ctx context.Context, src *ast.Source) (*ast.Program, []*Diagnostic, error) {
	tree, err := grammar.Tamago(ctx, src)
	if err != nil {
		return nil, nil, err
	}
	library, err := passes.ExportTamago(ctx, tree)
	return library, nil, err
}
