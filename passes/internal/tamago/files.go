package tamago

import (
	"slices"
	"strings"

	"github.com/panlam/panlam/ast"
	syntax "github.com/panlam/panlam/ast/tamago"
	"github.com/panlam/panlam/internal/walk"
)

// A file has the definitions that its names may stand for: its own, and then those of
// the files that it imports itself.
type file struct {
	source      *ast.Source
	definitions []*syntax.Node
	own         map[string]*syntax.Node
	imports     []*file
	// load, in the standard library alone, returns a definition, or nil if there is none.
	load func(name string) *syntax.Node
}

// filesOf returns the file of p, and then those that it imports, however indirectly.
func filesOf(g *walk.Guard, p *syntax.Program) []*file {
	programs, files := []*syntax.Program{p}, []*file{newFile(p)}
	known := map[*syntax.Program]*file{p: files[0]}
	for i := 0; i < len(files); i++ {
		for _, other := range programs[i].Imports {
			g.Tick()
			if other.Program == nil {
				walk.Fail(files[i].source.Errorf(other.Offset, "%s has not been loaded", quote(other.Path)).WithCode(ast.CodeNoImports))
			}
			if known[other.Program] == nil {
				known[other.Program] = newFile(other.Program)
				programs, files = append(programs, other.Program), append(files, known[other.Program])
			}
			if f := known[other.Program]; !slices.Contains(files[i].imports, f) {
				files[i].imports = append(files[i].imports, f)
			}
		}
	}
	return files
}

func newFile(p *syntax.Program) *file {
	f := &file{source: p.Source, definitions: p.Definitions, own: make(map[string]*syntax.Node, len(p.Definitions))}
	for _, definition := range p.Definitions {
		if first := f.own[definition.Name]; first != nil {
			walk.Fail(f.errorAt(definition, "%s is defined twice", quote(definition.Name)).
				WithHint("the first definition is on line %d", f.errorAt(first, "").Line))
		}
		f.own[definition.Name], definition.Source = definition, p.Source
	}
	return f
}

func (f *file) errorAt(n *syntax.Node, format string, args ...any) *ast.Diagnostic {
	return f.source.Errorf(n.Offset, format, args...)
}

// isPrivate reports whether a definition is for its own file alone.
func isPrivate(signature string) bool {
	return strings.HasPrefix(strings.TrimPrefix(signature, "_ "), "_")
}

// declares reports whether f has a definition of its own or an imported one.
func (f *file) declares(signature string) bool {
	return f.own[signature] != nil ||
		!isPrivate(signature) && slices.ContainsFunc(f.imports, func(other *file) bool { return other.own[signature] != nil })
}

// imported returns the imported definition that n names, or nil. Two files may define one
// name, so long as it is not used.
func (f *file) imported(n *syntax.Node) (found *syntax.Node) {
	for _, other := range f.imports {
		switch definition := other.own[n.Name]; {
		case definition == nil || isPrivate(n.Name):
		case found != nil:
			walk.Fail(f.errorAt(n, "%s is defined both in %s and in %s", quote(n.Name), found.Source.Name, other.source.Name).
				WithHint("rename one of them, or define it in this file"))
		default:
			found = definition
		}
	}
	return found
}
